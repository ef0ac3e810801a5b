//! From a machine to the standard text.

use super::{MOST_STATES, MOST_SYMBOLS};
use crate::format::recast::{Spelling, Written, alphabet, require_tapes};
use crate::format::scan::{only_char, quoted};
use crate::machine::{Machine, Move, StateId};

pub(in crate::format) fn write(machine: &Machine, spelling: &Spelling) -> Written {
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
pub(in crate::format) fn spelling(machine: &Machine) -> Spelling {
    let mut symbols = alphabet(machine);
    for (place, digit) in ('0'..='9').enumerate().take(symbols.len()).skip(1) {
        if let Some(found) = symbols.iter().position(|&c| c == digit).filter(|&found| found > 0) {
            symbols.swap(place, found);
        }
    }
    Spelling::from_pairs(symbols.into_iter().zip('0'..='9'))
}
