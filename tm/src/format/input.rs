//! Input words as people type them.

use std::collections::HashMap;

use simcheck_base::Diagnostic;

use super::Format;
use super::scan::{Source, ascii, is_space};
use crate::machine::{Machine, Word};

pub(super) fn read(format: Format, machine: &Machine, typed: &str) -> Result<Word, Diagnostic> {
    Source(typed).decodable(typed)?;
    let named = machine.input_alphabet().map_or_else(|| machine.symbols(), <[char]>::to_vec);
    let knows = |c: char| c == machine.blank() || named.binary_search(&c).is_ok();
    // A file or a word that was pasted from a PDF may have `−` where the other has `-`.
    let twins = HashMap::<_, _>::from_iter(named.iter().map(|&symbol| (ascii(symbol), symbol)));
    let meant = |c| match c {
        '*' if format == Format::Morphett => c,
        _ if knows(c) => c,
        _ => twins.get(&ascii(c)).copied().unwrap_or(c),
    };
    let (mut symbols, mut head) = (Vec::new(), None);
    for (position, (at, c)) in typed.char_indices().enumerate() {
        let fault = |what: &str| {
            let message = format!("{c:?}, symbol {} of the input, {what}", position + 1);
            Diagnostic::at(typed, at..at + c.len_utf8(), message)
        };
        let symbol = match (format, meant(c)) {
            (Format::Morphett, c) if ascii(c) == '*' && !knows(c) => {
                head.get_or_insert(symbols.len());
                continue;
            }
            (Format::Morphett, c) if is_space(c) => machine.blank(),
            (Format::Ugarte, c) if is_space(c) => {
                return Err(fault("is white space").with_help("type `_` for a blank"));
            }
            (Format::Jflap, '□') => machine.blank(),
            (_, c) => c,
        };
        match machine.input_alphabet() {
            Some([]) => return Err(fault("is not allowed: this machine takes no input")),
            Some(alphabet) if alphabet.binary_search(&symbol).is_err() => {
                return Err(fault(&format!("is not in the input alphabet {}", set(alphabet))));
            }
            _ => symbols.push(symbol),
        }
    }
    Ok(Word::with_head(symbols, head.unwrap_or(0)))
}

fn set(symbols: &[char]) -> String {
    const MOST_SHOWN: usize = 64;
    let shown = Vec::from_iter(symbols.iter().take(MOST_SHOWN).map(|c| format!("{c:?}")));
    format!("{{{}{}}}", shown.join(", "), if symbols.len() > MOST_SHOWN { ", …" } else { "" })
}
