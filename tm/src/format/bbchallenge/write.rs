//! bbchallenge.org's text: a row per state, joined by `_`, with three characters per symbol.

use simcheck_base::Diagnostic;

use super::Loaded;
use super::recast::{Spelling, Written, alphabet, require_tapes};
use super::scan::{Source, ascii, before_slashes, counted, is_space, only_char, quoted, trim};
use crate::machine::{Action, Builder, Machine, Move, Next, Rule, StateId};

const MOST_STATES: usize = 26;
const MOST_SYMBOLS: usize = 10;
const SHAPE: &str = "an entry is a digit, L or R, and a state letter, as in `1RB`, or else `---`";
/// Where `---` leads.
const UNDEFINED: &str = "halt";

pub(super) fn read(text: &str) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let line = only_line(source)?;
    let rows: Vec<&str> = line.split('_').map(trim).take(MOST_STATES + 1).collect();
    if let Some(extra) = rows.get(MOST_STATES) {
        return Err(source.about(extra, "there are more rows than the 26 states A to Z"));
    }
    let mut builder = Builder::new(1, '0').map_err(source.blame(line))?;
    builder.input_alphabet([]);
    let states =
        Vec::from_iter(('A'..='Z').take(rows.len()).map(|c| builder.state(&c.to_string())));
    let table = rows.iter().map(|row| entries(source, row)).collect::<Result<Vec<_>, _>>()?;
    let symbols = table[0].len();
    for ((row, entries), &state) in rows.iter().zip(table).zip(&states) {
        if entries.len() != symbols {
            let found = counted(entries.len(), "symbol");
            return Err(
                source.about(row, format!("this row is for {found}, the first for {symbols}"))
            );
        }
        for (read, entry) in ('0'..='9').zip(entries) {
            if entry.write.is_some_and(|digit| digit as usize - '0' as usize >= symbols) {
                let message =
                    format!("the rows have entries only for symbols 0 to {}", symbols - 1);
                return Err(source.about(entry.text, message).with_help("is a `_` misplaced?"));
            }
            let action = Action { read: Some(read), write: entry.write, movement: entry.movement };
            let next = Next::State(builder.state(&entry.next));
            builder.rule(Rule::new(state, [action], next)).map_err(source.blame(entry.text))?;
        }
    }
    let machine = builder.build(states[0]).map_err(source.blame(line))?;
    Ok(Loaded { machine, warnings: Vec::new() })
}

fn only_line(source: Source<'_>) -> Result<&str, Diagnostic> {
    let code = source.0.lines().map(|line| trim(before_slashes(line).trim_end_matches(';')));
    let mut lines = code.filter(|line| !line.is_empty() && !line.starts_with(['#', ';']));
    match (lines.next(), lines.next()) {
        (Some(line), None) => Ok(line),
        (None, _) => Err(Diagnostic::new("there is no machine here").with_help(SHAPE)),
        (_, Some(second)) => Err(source
            .about(second, "expected one machine on one line")
            .with_help("join rows with `_`, and give each machine its own file")),
    }
}

struct Entry<'a> {
    text: &'a str,
    write: Option<char>,
    movement: Move,
    next: String,
}

fn entries<'a>(source: Source<'_>, row: &'a str) -> Result<Vec<Entry<'a>>, Diagnostic> {
    if let Some(space) = row.matches(is_space).next() {
        return Err(source
            .about(space, "a space does not say whether a row ends here")
            .with_help("join a row's entries directly and rows with `_`, as in `1RB1LB_1LA1RZ`"));
    }
    let (mut entries, mut rest) = (Vec::new(), row);
    while !rest.is_empty() || entries.is_empty() {
        let text;
        (text, rest) = rest.split_at(rest.char_indices().nth(3).map_or(rest.len(), |(at, _)| at));
        if entries.len() == MOST_SYMBOLS {
            return Err(source
                .about(text, "a row has at most 10 entries")
                .with_help("separate the rows with `_`"));
        }
        entries.push(
            match Vec::from_iter(text.chars().map(|c| ascii(c).to_ascii_uppercase()))[..] {
                ['-', '-', '-'] => {
                    Entry { text, write: None, movement: Move::Stay, next: UNDEFINED.to_owned() }
                }
                [write @ '0'..='9', side @ ('L' | 'R'), next @ 'A'..='Z'] => {
                    let movement = if side == 'L' { Move::Left } else { Move::Right };
                    Entry { text, write: Some(write), movement, next: next.to_string() }
                }
                [] => return Err(source.about(text, "this row is empty").with_help(SHAPE)),
                _ => {
                    let message = format!("{} is not an entry", quoted(text));
                    return Err(source.about(text, message).with_help(SHAPE));
                }
            },
        );
    }
    Ok(entries)
}

pub(super) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    require_tapes(machine, 1)?;
    let mut symbols = alphabet(machine);
    if symbols.len() > MOST_SYMBOLS {
        return Err(format!("it has {} symbols, and the format allows 10", symbols.len()));
    }
    symbols.sort_by_key(|&symbol| spelling.of(symbol));
    let mut rows = Vec::from_iter(machine.states().filter(|&s| !machine.rules_of(s).is_empty()));
    // Rows that are named by letters keep their order.
    rows.sort_by_key(|&s| (s != machine.start(), only_char(machine.name(s))));
    if rows.first() != Some(&machine.start()) {
        return Err("its start state has no rules".to_owned());
    }
    let too_many = || format!("it has {} working states, and the letters end at Z", rows.len());
    if rows.len() > MOST_STATES {
        return Err(too_many());
    }
    let entry = |state: StateId, read: char| {
        let place = || format!("state {} on {read:?}", quoted(machine.name(state)));
        let rule = machine.rule_for(state, &[read]);
        let Some((action, next)) = rule.and_then(|rule| Some((rule.actions()[0], rule.target()?)))
        else {
            return Err(format!("it has no rule for {}, and `---` would add a step", place()));
        };
        let write = action.write.unwrap_or(read);
        let digit = spelling.of(write);
        let row = rows.iter().position(|&row| row == next);
        let letter = row.map_or('Z', |row| char::from(b'A' + row as u8));
        match action.movement {
            Move::Stay if row.is_none() && write == read => Ok("---".to_owned()),
            Move::Stay => Err(format!("it has a stay move in {}", place())),
            _ if row.is_none() && rows.len() == MOST_STATES => Err(too_many()),
            Move::Left => Ok(format!("{digit}L{letter}")),
            Move::Right => Ok(format!("{digit}R{letter}")),
        }
    };
    let row = |&state| symbols.iter().map(|&read| entry(state, read)).collect();
    Ok(rows.iter().map(row).collect::<Result<Vec<String>, _>>()?.join("_") + "\n")
}

/// The blank becomes 0. Other digits keep their value if they can.
pub(super) fn spelling(machine: &Machine) -> Spelling {
    let mut symbols = alphabet(machine);
    for (place, digit) in ('0'..='9').enumerate().take(symbols.len()).skip(1) {
        if let Some(found) = symbols.iter().position(|&c| c == digit).filter(|&found| found > 0) {
            symbols.swap(place, found);
        }
    }
    Spelling::from_pairs(symbols.into_iter().zip('0'..='9'))
}
