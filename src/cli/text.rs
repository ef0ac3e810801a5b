//! Numbers, values and tables as text for people.

use simcheck::ram::accumulator::Integer;
use simcheck::ram::{Bits, Memory, Natural, Program};
pub(super) use simcheck_base::text::{counted, grouped as count};

/// `text` with escapes for the characters that would steer a terminal, or the direction of its lines.
pub(super) fn printable(text: &str) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}

/// A share with one decimal, or as `<0.1%`.
pub(super) fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.0005 {
        "<0.1%".to_owned()
    } else {
        format!("{:.1}%", 100.0 * share)
    }
}

/// A value as it would be typed as an input: a number, or `bits:…` where that would lose leading
/// zeros. Beyond `most_bits`, only its length.
pub(super) fn value(bits: &Bits, most_bits: u64) -> String {
    if bits.len() > most_bits {
        format!("({} bits)", count(bits.len()))
    } else if *bits == Bits::from(&bits.number()) {
        bits.number().to_string()
    } else {
        format!("bits:{bits}")
    }
}

/// An integer of an accumulator RAM. Beyond `most_bits`, only its sign and length.
pub(super) fn integer(integer: &Integer, most_bits: u64) -> String {
    let sign = if integer.is_negative() { "-" } else { "" };
    format!("{sign}{}", value(&integer.magnitude().into(), most_bits))
}

pub(super) fn register(number: &Natural) -> String {
    value(&number.into(), 128)
}

/// Each register as `number=value`, with the value as [`value`] shows it.
pub(super) fn registers(memory: &Memory, most_bits: u64) -> impl Iterator<Item = String> {
    let shown = move |(number, bits)| format!("{}={}", register(&number), value(bits, most_bits));
    memory.iter().map(shown)
}

/// The name that `let` gave to a register, or else its number.
pub(super) fn named_register(program: &Program, number: &Natural) -> String {
    program.register_name(number).map_or_else(|| register(number), str::to_owned)
}

/// As [`registers`], with the names that `program` has for them.
pub(super) fn named_registers(
    program: &Program,
    memory: &Memory,
    most_bits: u64,
) -> impl Iterator<Item = String> {
    memory.iter().map(move |(number, bits)| {
        format!("{}={}", named_register(program, &number), value(bits, most_bits))
    })
}

/// At most about `most` symbols: a longer word loses its middle.
pub(super) fn shortened(
    symbols: impl DoubleEndedIterator<Item = char> + Clone,
    len: usize,
    most: usize,
) -> String {
    if len <= most {
        return symbols.collect();
    }
    let end: Vec<char> = symbols.clone().rev().take(most / 2).collect();
    let (start, end): (String, String) =
        (symbols.take(most / 2).collect(), end.iter().rev().collect());
    format!("{start}...{end} ({} symbols)", count(len as u64))
}

/// `text` in lines of at most `width` characters, broken at spaces. A longer word stays whole.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 1 + word.chars().count() <= width => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Lines with aligned columns. `left` lists the columns of text; the rest are numbers.
pub(super) fn table(rows: &[Vec<String>], left: &[usize]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = || " ".repeat(width - cell.chars().count());
            if !left.contains(&column) {
                format!("{}{cell}", padding())
            } else if column + 1 < row.len() {
                format!("{cell}{}", padding())
            } else {
                // Padding the end of every line to one very long line would take quadratic time.
                cell.clone()
            }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
