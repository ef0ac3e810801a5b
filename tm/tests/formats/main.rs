//! Reading and writing machines.

mod bbchallenge;
mod examples;
mod native;

/// Every word over `symbols` of at most `longest` of them.
fn all_words(symbols: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| symbols.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
