//! turingmachinesimulator.com: a rule is `state,reads` on one line and `next,writes,moves` on the
//! next. A run ends only when no rule fits, and its last state gives the verdict.

use std::collections::{HashMap, HashSet};

use simcheck_base::text::counted;
use simcheck_base::{Diagnostic, Notes, Warnings};

use super::loaded::Loaded;
use super::recast::{self, Expander, Names, Spelling, Unique, Wildcards, Written, as_word};
use super::scan::{
    Source, ascii, before_slashes, is_space, key_and_value, only_char, quoted, trim,
};
use crate::machine::{Action, Builder, Machine, Move, Next, Rule, Verdict};

const BLANK: char = '_';
const KEYS: [&str; 3] = ["name", "init", "accept"];
const SHAPE: &str = "a rule is two lines, such as `q0,1` and then `q1,0,>`";

/// One line of a rule.
#[derive(Clone, Copy)]
struct Half<'a> {
    text: &'a str,
    number: usize,
}

pub(super) fn read(text: &str) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let mut warnings = Warnings::default();
    let ([title, init, accept], halves) = split(source, &mut warnings)?;
    let first = halves.first().ok_or_else(|| {
        Diagnostic::new("there is no machine here: the file has no rules").with_help(SHAPE)
    })?;
    let tapes = first.text.matches(',').count().max(1);
    let mut builder = Builder::new(tapes, BLANK).map_err(source.blame(first.text))?;
    let mut notes = Notes::default();
    notes.title = title.filter(|title| !title.is_empty()).map(str::to_owned);
    notes.rejects_by_default = true;
    builder.notes(notes);
    let names = add_rules(source, &mut builder, &halves, tapes)?;
    let missing = |key: &str, example: &str| {
        Diagnostic::new(format!("the `{key}:` line is missing"))
            .with_help(format!("add one, such as `{key}: {example}`"))
    };
    let init = init.filter(|init| !init.is_empty()).ok_or_else(|| missing("init", "q0"))?;
    let accept = accept.ok_or_else(|| missing("accept", "qAccept"))?;
    for name in accept.split(',').map(trim).chain([init]) {
        let known = || names.iter().map(String::as_str);
        let unknown = || source.about(name, format!("no rule mentions the state {}", quoted(name)));
        if !name.is_empty() && !names.contains(&squeezed(name)) {
            warnings.push(|| unknown().suggesting(name, known()));
        }
    }
    let start = builder.state(&squeezed(init));
    for name in names.iter().chain([&squeezed(init)]) {
        let state = builder.state(name);
        builder.verdict(state, Verdict::Reject);
    }
    for name in accept.split(',').map(squeezed).filter(|name| !name.is_empty()) {
        let state = builder.state(&name);
        builder.verdict(state, Verdict::Accept);
    }
    let machine = builder.build(start).map_err(source.blame(text))?;
    Ok(Loaded::new(machine, warnings))
}

/// The last value of each of [`KEYS`], and the other lines.
fn split<'a>(
    source: Source<'a>,
    warnings: &mut Warnings,
) -> Result<([Option<&'a str>; 3], Vec<Half<'a>>), Diagnostic> {
    let (mut headers, mut halves) = ([None; 3], Vec::new());
    for (number, line) in (1..).zip(source.0.lines().map(before_slashes)) {
        // A closing `;` is decoration, unless it is a symbol.
        let bare = line.strip_suffix(|c| ascii(c) == ';').map(trim);
        let text = bare.filter(|bare| !bare.ends_with(',')).unwrap_or(line);
        let header = key_and_value(text);
        let known =
            header.and_then(|(key, _)| KEYS.iter().position(|k| key.eq_ignore_ascii_case(k)));
        if known != Some(0) {
            source.decodable(text)?;
        }
        match (header, known) {
            (Some((key, value)), Some(index)) => {
                if headers[index].replace(value).is_some_and(|earlier| earlier != value) {
                    let message = format!("this replaces an earlier `{}:` line", KEYS[index]);
                    warnings.push(|| source.about(key, message));
                }
            }
            (Some((key, _)), None) if !text.contains(',') => {
                return Err(source
                    .about(key, format!("unknown header {}", quoted(key)))
                    .with_help("the headers are name, init and accept")
                    .suggesting(key, KEYS));
            }
            _ if text.is_empty() => {}
            _ => halves.push(Half { text, number }),
        }
    }
    Ok((headers, halves))
}

/// Adds the rules, and gives the names of their states.
fn add_rules(
    source: Source<'_>,
    builder: &mut Builder,
    halves: &[Half],
    tapes: usize,
) -> Result<HashSet<String>, Diagnostic> {
    let (mut names, mut earlier) = (HashSet::new(), HashMap::new());
    for pair in halves.chunks(2) {
        let (state, reads) = fields(source, pair[0], tapes, 1)?;
        let second = *pair.get(1).ok_or_else(|| {
            source.about(pair[0].text, "this rule lacks its second line").with_help(SHAPE)
        })?;
        let (next, effects) = fields(source, second, tapes, 2)?;
        let actions = (0..tapes).map(|tape| {
            Ok(Action {
                read: Some(symbol(source, reads[tape])?),
                write: Some(symbol(source, effects[tape])?),
                movement: movement(source, effects[tapes + tape])?,
            })
        });
        let actions = actions.collect::<Result<Vec<_>, Diagnostic>>()?;
        let rule = Rule::new(builder.state(&state), actions, Next::State(builder.state(&next)));
        names.extend([state, next]);
        match earlier.insert(squeezed(pair[0].text), (pair[0].number, rule.clone())) {
            None => builder.rule(rule).map_err(source.blame(pair[0].text))?,
            Some((_, same)) if same == rule => {}
            Some((line, _)) => {
                let message = format!(
                    "the rule on line {line} has the same state and symbols, and acts differently"
                );
                return Err(source
                    .about(pair[0].text, message)
                    .with_help("the machine must be deterministic, so keep one of the two"));
            }
        }
    }
    Ok(names)
}

/// The state of a line, and the `per_tape` fields for each tape that follow it.
fn fields<'a>(
    source: Source<'_>,
    half: Half<'a>,
    tapes: usize,
    per_tape: usize,
) -> Result<(String, Vec<&'a str>), Diagnostic> {
    let found = half.text.matches(',').count();
    let mut fields = half.text.split(',').map(trim);
    let state = fields.next().unwrap_or(half.text);
    if found == tapes * per_tape && !state.is_empty() {
        return Ok((squeezed(state), fields.collect()));
    }
    let (symbols, moves) = (counted(tapes as u64, "symbol"), counted(tapes as u64, "move"));
    let expected = match per_tape {
        1 => format!("a state and {symbols} to read"),
        _ => format!("the next state, {symbols} to write and {moves}"),
    };
    let message = format!("expected {expected}, found {}", quoted(half.text));
    Err(source
        .about(half.text, message)
        .with_help(format!("{SHAPE}, and the first rule sets the number of tapes")))
}

fn symbol(source: Source<'_>, field: &str) -> Result<char, Diagnostic> {
    only_char(field).ok_or_else(|| {
        let found = if field.is_empty() { "none".to_owned() } else { quoted(field) };
        source
            .about(field, format!("expected one symbol, found {found}"))
            .with_help("a symbol is one character, and `_` is the blank")
    })
}

fn movement(source: Source<'_>, field: &str) -> Result<Move, Diagnostic> {
    match only_char(field).map(ascii) {
        Some('<') => Ok(Move::Left),
        Some('-') => Ok(Move::Stay),
        Some('>') => Ok(Move::Right),
        _ => Err(source
            .about(field, format!("expected a move, found {}", quoted(field)))
            .with_help("`<` goes left, `>` goes right and `-` stays")),
    }
}

/// The site ignores white space even inside names.
fn squeezed(text: &str) -> String {
    text.replace(is_space, "")
}

pub(super) fn spelling(machine: &Machine) -> Spelling {
    Spelling::new(machine, BLANK, |c| recast::is_portable(c) && c != ',')
}

pub(super) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    let names = Names::for_javascript(machine, |s| {
        as_word(machine.name(s), |c| matches!(ascii(c), ',' | ':' | ';'))
    });
    let accepting = machine.states().filter(|&s| machine.verdict(s) == Some(Verdict::Accept));
    let mut accept = Vec::from_iter(accepting.map(|state| &names[state])).join(", ");
    if accept.is_empty() {
        // The site insists on the line.
        let mut unique = Unique::default();
        machine.states().for_each(|state| drop(unique.claim(&names[state])));
        accept = unique.claim("never");
    }
    let mut text = recast::remarks(machine, spelling, "//");
    if let Some(word) = recast::default_input(machine) {
        text += &format!("// Example input: {}\n", spelling.word(word));
    }
    if let Some(title) = &machine.notes().title {
        text += &format!("name: {}\n", recast::one_line(title));
    }
    text += &format!("init: {}\naccept: {accept}\n", &names[machine.start()]);
    let (headers, tapes) = (text.len(), 0..machine.tape_count());
    let mut expander = Expander::new(machine, spelling, Wildcards::Never);
    for state in machine.states() {
        expander.expand(state, &mut text, |text, case| {
            let moves = tapes.clone().map(|tape| match case.movement(tape) {
                Move::Left => '<',
                Move::Stay => '-',
                Move::Right => '>',
            });
            text.extend(["\n", &names[state]]);
            text.extend(tapes.clone().filter_map(|tape| case.read(tape)).flat_map(|c| [',', c]));
            text.extend(["\n", &names[case.next]]);
            text.extend(
                tapes.clone().filter_map(|t| case.write(t)).chain(moves).flat_map(|c| [',', c]),
            );
            text.push('\n');
            Ok(())
        })?;
    }
    if text.len() == headers { Err("it has no rules".to_owned()) } else { Ok(text) }
}
