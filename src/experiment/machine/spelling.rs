//! Writes what the search found in the generator language, so that a paper can state it.
//!
//! The pattern a^k # b^(2k+1) has 2 fixed symbols and 3 more in each round. Its longest word of at
//! most n symbols is `a^((n-2)/3) # b^(2*((n-2)/3)+1)`.

use simcheck_tm::Word;
use simcheck_tm::worst::{Input, Part, Pattern};

/// What stands between the generators of two tapes.
pub(super) const NEXT_TAPE: &str = " tape() ";

pub(super) fn generator(input: &Input) -> String {
    match input {
        Input::Word(pattern) | Input::LastRound(pattern) => spell(pattern),
    }
}

pub(super) fn spell(pattern: &Pattern) -> String {
    let partings =
        |part: &Part| part.block.iter().filter(|&&c| c == Word::NEXT_TAPE).count() as u64;
    let partings: u64 = pattern.parts().iter().map(|part| part.fixed * partings(part)).sum();
    let round = match (pattern.fixed_len() - partings, pattern.len_per_round()) {
        (0, 1) => "n".to_owned(),
        (0, per_round) => format!("n/{per_round}"),
        (fixed, 1) => format!("n-{fixed}"),
        (fixed, per_round) => format!("(n-{fixed})/{per_round}"),
    };
    let parts: Vec<String> = pattern.parts().iter().map(|part| spell_part(part, &round)).collect();
    // An empty text would read as no generator at all.
    if parts.is_empty() { "()".to_owned() } else { parts.join(" ") }
}

fn spell_part(part: &Part, round: &str) -> String {
    let symbols: Vec<String> = part.block.iter().copied().map(symbol).collect();
    // Three letters in a row might spell the name of a function.
    let has_name = part.block.windows(3).any(|three| three.iter().all(char::is_ascii_alphabetic));
    let block =
        symbols.join(if has_name || part.block.contains(&Word::NEXT_TAPE) { " " } else { "" });
    let count = match (part.per_round, part.fixed) {
        (0, 1) => return block,
        (0, fixed) => fixed.to_string(),
        (1, 0) => round.to_owned(),
        (1, fixed) => format!("{round}+{fixed}"),
        (per_round, 0) => format!("{per_round}*({round})"),
        (per_round, fixed) => format!("{per_round}*({round})+{fixed}"),
    };
    let bracketed =
        |text: String, is_simple: bool| if is_simple { text } else { format!("({text})") };
    let is_atom = count.chars().all(char::is_alphanumeric);
    format!("{}^{}", bracketed(block, symbols.len() == 1), bracketed(count, is_atom))
}

pub(super) fn alphabet(symbols: &[char]) -> String {
    Vec::from_iter(symbols.iter().copied().map(symbol)).join(" ")
}

/// One symbol, in quotes if it could be taken for syntax.
fn symbol(symbol: char) -> String {
    if symbol == Word::NEXT_TAPE {
        return NEXT_TAPE.trim().to_owned();
    }
    let is_plain = symbol.is_alphanumeric() && symbol.is_alphabetic()
        || symbol.is_ascii_graphic() && !"()^'".contains(symbol);
    if is_plain { symbol.to_string() } else { format!("'{symbol}'") }
}
