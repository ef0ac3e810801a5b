//! Input words as people type them.

use simcheck_base::Diagnostic;

use super::Format;
use super::scan::{Source, ascii, is_space};
use crate::{Machine, Word};

pub(super) fn read(format: Format, machine: &Machine, typed: &str) -> Result<Word, Diagnostic> {
    Source(typed).decodable(typed)?;
    let named = if typed.is_ascii() { Vec::new() } else { machine.symbols() };
    let knows = |c: char| c == machine.blank() || named.binary_search(&c).is_ok();
    let (mut symbols, mut head) = (Vec::new(), None);
    for (position, (at, c)) in typed.char_indices().enumerate() {
        let fault = |what: &str| {
            let message = format!("{c:?}, symbol {} of the input, {what}", position + 1);
            Diagnostic::at(typed, at..at + c.len_utf8(), message)
        };
        // A pasted `−` means `-` to a machine that knows only the latter.
        let symbol = match (format, if !knows(c) && knows(ascii(c)) { ascii(c) } else { c }) {
            (Format::Morphett, c) if ascii(c) == '*' => {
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
