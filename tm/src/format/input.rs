//! Input words as people type them.

use std::collections::HashMap;

use simcheck_base::Diagnostic;

use super::scan::{Source, WRITE_COMMAND, ascii, is_space};
use super::{Format, tursi};
use crate::machine::{Machine, Word};

pub(super) fn read(format: Format, machine: &Machine, typed: &str) -> Result<Word, Diagnostic> {
    Source(typed).decodable(typed)?;
    if format == Format::Tursi && typed.starts_with(WRITE_COMMAND) {
        return tursi::typed_command(typed, machine.blank());
    }
    let allowed = allowed(format, machine);
    let named = allowed.clone().unwrap_or_else(|| machine.symbols());
    let knows = |c: char| c == machine.blank() || named.binary_search(&c).is_ok();
    // A file or a word that was pasted from a PDF may have `−` where the other has `-`.
    let symbols = named.iter().copied().chain([machine.blank()]);
    let twins = HashMap::<_, _>::from_iter(symbols.map(|symbol| (ascii(symbol), symbol)));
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
            (Format::Ugarte | Format::Tursi, c) if is_space(c) && !knows(c) => {
                let help = format!("type `{}` for a blank", machine.blank());
                return Err(fault("is white space").with_help(help));
            }
            (Format::Jflap, '□') => machine.blank(),
            (_, c) => c,
        };
        match allowed.as_deref() {
            Some([]) => return Err(fault("is not allowed: this machine takes no input")),
            Some(alphabet) if alphabet.binary_search(&symbol).is_err() => {
                return Err(fault(&format!("is not in the input alphabet {}", set(alphabet))));
            }
            _ => symbols.push(symbol),
        }
    }
    Ok(Word::with_head(symbols, head.unwrap_or(0)))
}

/// The symbols that an input may hold, sorted, unless any will do.
pub(super) fn allowed(format: Format, machine: &Machine) -> Option<Vec<char>> {
    let mut symbols = machine.input_alphabet()?.to_vec();
    // A beaver takes no input, but the site can start it on any tape of its symbols.
    if format == Format::BbChallenge && symbols.is_empty() {
        symbols = machine.symbols();
        symbols.push(machine.blank());
        symbols.sort_unstable();
    }
    Some(symbols)
}

fn set(symbols: &[char]) -> String {
    const MOST_SHOWN: usize = 64;
    let shown = Vec::from_iter(symbols.iter().take(MOST_SHOWN).map(|c| format!("{c:?}")));
    format!("{{{}{}}}", shown.join(", "), if symbols.len() > MOST_SHOWN { ", …" } else { "" })
}
