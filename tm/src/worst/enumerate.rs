//! Tries all short words, shortest first.

use std::collections::VecDeque;

/// Gives `try_word` up to `most` words over `alphabet`. It answers whether the run came to the
/// word's end. If not, longer words with that start would run the same, and are skipped; so a
/// machine that rejects early is explored to a much greater length.
pub(super) fn short_words(
    alphabet: &[char],
    most: usize,
    longest: usize,
    mut try_word: impl FnMut(&[char]) -> bool,
) {
    let mut waiting = VecDeque::from([Vec::new()]);
    let mut listed = 1;
    while let Some(word) = waiting.pop_front() {
        if try_word(&word) && word.len() < longest && listed < most {
            listed += alphabet.len();
            waiting.extend(alphabet.iter().map(|&symbol| [&word[..], &[symbol]].concat()));
        }
    }
}
