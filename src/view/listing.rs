//! The numbered lines that a layer shows.

use std::collections::BTreeSet;

use serde_json::{Value, json};

/// Of a longer text, only the lines that the run reaches are shown.
const MOST_LINES: usize = 3000;
/// A longer line loses its end.
const MOST_CHARS: usize = 2000;

/// Each line with its number, counted from 1.
pub(super) fn listing(
    lines: impl ExactSizeIterator<Item = impl AsRef<str>>,
    reached: &BTreeSet<u32>,
) -> Value {
    let is_short = lines.len() <= MOST_LINES;
    let shown = (1..).zip(lines).filter(|(number, _)| is_short || reached.contains(number));
    shown.map(|(number, line)| json!([number, shortened(line.as_ref(), MOST_CHARS)])).collect()
}

/// At most `most` characters, and an ellipsis if there were more.
pub(super) fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
