//! Input words as people type them.

use std::collections::HashMap;

use simcheck_base::Diagnostic;
use simcheck_base::text::counted;

use super::scan::{Source, WRITE_COMMAND, ascii, is_space};
use super::{Format, tursi};
use crate::machine::{Machine, WALL, Word};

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
            (_, WALL | Word::NEXT_TAPE) => return Err(fault("is no character")),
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

pub(super) fn read_each(
    format: Format,
    machine: &Machine,
    typed: &[String],
) -> Result<Word, (usize, Diagnostic)> {
    let tapes = machine.tape_count();
    if typed.len() > tapes {
        let message = match tapes {
            1 => format!("a machine with one tape takes one input word, not {}", typed.len()),
            _ => format!(
                "the machine has {}, and cannot take {} words",
                counted(tapes as u64, "tape"),
                typed.len()
            ),
        };
        let help = "put a word in quotes if it has spaces";
        return Err((tapes, Diagnostic::new(message).with_help(help)));
    }
    let mut words = Vec::new();
    for (place, text) in typed.iter().enumerate() {
        words.push(read(format, machine, text).map_err(|error| (place, error))?);
    }
    let mut words = words.into_iter();
    let first = words.next().unwrap_or_default();
    Ok(first.with_further_tapes(words.map(|word| word.symbols().to_vec())))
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
