//! Rules in words.
//!
//! | label | meaning |
//! |---|---|
//! | `0 → 1,R` | on reading 0, write 1 and move right |
//! | `0,1 → R` | on reading 0 or 1, leave it and move right |
//! | `(0,*) → (*,0),RS` | the same for two tapes, where `*` reads anything or leaves the cell |

use simcheck_tm::{Action, Machine, Move, Next, Rule};

/// The reads that share a line take about this many characters at most.
const READ_CHARS: usize = 16;

/// A rule as a line of a `.tm` file has it, but with the machine's own names.
pub(crate) fn rule_text(machine: &Machine, rule: &Rule) -> String {
    let state = machine.name(rule.state());
    let reads = joined(rule, ",", |action| symbol(action.read));
    let Some(target) = rule.target() else {
        let next = if matches!(rule.next(), Next::Ambiguous(_)) { "a choice" } else { "stop" };
        return format!("{state} {reads} → ({next})");
    };
    let writes = joined(rule, ",", |action| symbol(action.write));
    format!("{state} {reads} → {} {writes} {}", machine.name(target), joined(rule, ",", letter))
}

/// What a rule reads, writes and moves, without its states.
pub(crate) fn actions_text(rule: &Rule) -> String {
    let reads = joined(rule, ",", |action| symbol(action.read));
    let writes = joined(rule, ",", |action| symbol(action.write));
    format!("{reads} → {writes} {}", joined(rule, ",", letter))
}

/// The label of an arrow. Rules that do the same share a line, unless they have numbers.
pub(super) fn lines(rules: &[(Option<usize>, &Rule)]) -> Vec<String> {
    let mut lines: Vec<(String, String)> = Vec::new();
    for &(number, rule) in rules {
        let reads = tuple(rule, |action| symbol(action.read));
        let effect = effect(rule);
        let has_room = |earlier: &str| earlier.chars().count() + reads.chars().count() < READ_CHARS;
        let shared = lines.iter_mut().find(|(earlier, same)| *same == effect && has_room(earlier));
        match (number, shared) {
            (Some(number), _) => lines.push((format!("{number}. {reads}"), effect)),
            (None, Some((earlier, _))) => earlier.extend([",", &reads]),
            (None, None) => lines.push((reads, effect)),
        }
    }
    lines.into_iter().map(|(reads, effect)| reads + &effect).collect()
}

fn effect(rule: &Rule) -> String {
    let change = |action: &Action| action.write.filter(|_| action.write != action.read);
    let moves = joined(rule, "", letter);
    if rule.target().is_none() {
        String::new()
    } else if rule.actions().iter().all(|action| change(action).is_none()) {
        format!(" → {moves}")
    } else {
        format!(" → {},{moves}", tuple(rule, |action| symbol(action.write)))
    }
}

fn tuple(rule: &Rule, item: impl Fn(&Action) -> String) -> String {
    let items = joined(rule, ",", item);
    if rule.actions().len() == 1 { items } else { format!("({items})") }
}

fn joined(rule: &Rule, separator: &str, item: impl Fn(&Action) -> String) -> String {
    Vec::from_iter(rule.actions().iter().map(item)).join(separator)
}

fn letter(action: &Action) -> String {
    let letter = match action.movement {
        Move::Left => "L",
        Move::Stay => "S",
        Move::Right => "R",
    };
    letter.to_owned()
}

fn symbol(symbol: Option<char>) -> String {
    match symbol {
        None => "*".to_owned(),
        Some(' ') => "␣".to_owned(),
        Some(symbol @ ('*' | ',' | '\'' | '→' | '␣')) => format!("'{symbol}'"),
        Some(symbol) if symbol.is_whitespace() || symbol.is_control() => {
            format!("U+{:04X}", u32::from(symbol))
        }
        Some(symbol) => symbol.to_string(),
    }
}
