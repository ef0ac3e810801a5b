//! Morphett's simulator: `STATE READ WRITE MOVE NEXT` on each line, with `*` as a wildcard.

use std::collections::{HashMap, HashSet};

use simcheck_base::{Diagnostic, Notes, Warnings};

use super::Loaded;
use super::recast::{self, Expander, Names, Spelling, Wildcards, Written, as_word, is_portable};
use super::scan::{Source, ascii, is_space, only_char, quoted, trim, words};
use crate::machine::{Action, BuildError, Builder, Machine, Move, Next, Rule, StateId, Verdict};

const START: &str = "0";
const ANY: &str = "*";
const BLANK: char = '_';
const INITIAL_TAPE: &str = "$INITIAL_TAPE";
const SHAPE: &str = "a rule is `STATE READ WRITE MOVE NEXT`, as in `0 1 _ r back`";

struct Line<'a> {
    text: &'a str,
    number: usize,
    state: &'a str,
    action: Action,
    next: &'a str,
}

pub(super) fn read(text: &str) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let mut warnings = Warnings::default();
    let lines = lines(source, &mut warnings)?;
    let mut builder = Builder::new(1, BLANK).map_err(source.blame(text))?;
    builder.notes(notes(source)?);
    let start = start(source, &lines, &mut warnings);
    let mut seen = HashSet::from([ANY]);
    let named = lines.iter().flat_map(|line| [line.state, line.next]);
    let names = [start].into_iter().chain(named).filter(|&name| seen.insert(name));
    let states = Vec::from_iter(names.map(|name| (name, builder.state(name))));
    let mut own: HashMap<&str, Vec<Linked>> = HashMap::new();
    for line in &lines {
        let next = (line.next != ANY).then(|| builder.state(line.next));
        own.entry(line.state).or_default().push((line, next));
    }
    // Whatever the order of the lines, a symbol beats a wildcard.
    own.values_mut().for_each(|lines| lines.sort_by_key(|(line, _)| line.action.read.is_none()));
    let shared = own.remove(ANY).unwrap_or_default();
    if states.len().saturating_mul(shared.len()) > Builder::MAX_RULES {
        return Err(source.blame(shared[0].0.text)(BuildError::TooLarge));
    }
    for &(name, state) in &states {
        let own = own.remove(name).unwrap_or_default();
        if halts(name) {
            verdict(name).into_iter().for_each(|verdict| builder.verdict(state, verdict));
            let message = "this rule can never apply: a state whose name begins with `halt` stops";
            own.iter().for_each(|(line, _)| warnings.push(|| source.about(line.text, message)));
        } else {
            add_rules(source, &mut builder, state, own.iter().chain(&shared).copied())?;
        }
    }
    let machine = builder.build(states[0].1).map_err(source.blame(text))?;
    Ok(Loaded { machine, warnings: warnings.finish() })
}

/// A line, and the state that it enters unless that is `*`.
type Linked<'a> = (&'a Line<'a>, Option<StateId>);

/// Adds `lines`, which are in order of precedence, without those that can never apply.
fn add_rules<'a>(
    source: Source<'_>,
    builder: &mut Builder,
    state: StateId,
    lines: impl Iterator<Item = Linked<'a>>,
) -> Result<(), Diagnostic> {
    let mut taken = HashSet::new();
    for (line, next) in lines.filter(|(line, _)| taken.insert(line.action.read)) {
        let rule = Rule::new(state, [line.action], Next::State(next.unwrap_or(state)));
        builder.rule(rule).map_err(source.blame(line.text))?;
        if line.action.read.is_none() {
            break;
        }
    }
    Ok(())
}

/// The well-formed lines, with the last of those that share a state and a symbol.
fn lines<'a>(source: Source<'a>, warnings: &mut Warnings) -> Result<Vec<Line<'a>>, Diagnostic> {
    let code = || source.0.lines().map(|line| trim(line.split(';').next().unwrap_or(line)));
    // Beside a real `*`, a look-alike such as `∗` is a symbol of its own.
    let typeset = !code().any(|line| line.contains('*'));
    let (mut lines, mut places) = (Vec::<Line>::new(), HashMap::new());
    let mut first_fault = None;
    for (number, text) in (1..).zip(code()).filter(|(_, text)| !text.is_empty()) {
        match parse(text, number, typeset) {
            Ok(line) => {
                source.decodable(text)?;
                let place = *places.entry((line.state, line.action.read)).or_insert(lines.len());
                if let Some(earlier) = lines.get_mut(place) {
                    let message = |number| {
                        format!(
                            "this rule replaces the one on line {number}, which has the same state and symbol"
                        )
                    };
                    warnings.push(|| source.about(text, message(earlier.number)));
                    *earlier = line;
                } else {
                    lines.push(line);
                }
            }
            Err((part, fault)) => {
                let locate = |message: String| source.about(part, message).with_help(SHAPE);
                warnings.push(|| locate(format!("{fault}, so this line is skipped")));
                first_fault.get_or_insert_with(|| locate(fault));
            }
        }
    }
    let empty =
        || Diagnostic::new("there is no machine here: the file has no rules").with_help(SHAPE);
    if lines.is_empty() { Err(first_fault.unwrap_or_else(empty)) } else { Ok(lines) }
}

fn parse<'a>(text: &'a str, number: usize, typeset: bool) -> Result<Line<'a>, (&'a str, String)> {
    let is_star = |word: &str| only_char(word).is_some_and(|c| ascii(c) == '*');
    let mut fields = words(text).map(|word| if typeset && is_star(word) { ANY } else { word });
    let mut field = |what: &str| {
        let missing =
            || (&text[text.len()..], format!("expected {what}, found the end of the line"));
        fields.next().ok_or_else(missing)
    };
    let unexpected =
        |word: &'a str, what: &str| (word, format!("expected {what}, found {}", quoted(word)));
    let state = field("a state")?;
    let mut symbol = |what: &str| match field(what)? {
        ANY => Ok(None),
        word => only_char(word).map(Some).ok_or_else(|| unexpected(word, what)),
    };
    let (read, write) = (symbol("one symbol to read")?, symbol("one symbol to write")?);
    let movement = match field("a move")? {
        "l" | "L" => Move::Left,
        "r" | "R" => Move::Right,
        word if is_star(word) => Move::Stay,
        word => return Err(unexpected(word, "a move (l, r or *)")),
    };
    let next = field("the next state")?;
    // `!` marks a breakpoint.
    match fields.enumerate().find(|&extra| extra != (0, "!")) {
        Some((_, word)) => Err(unexpected(word, "the end of the rule or a `;` comment")),
        None => Ok(Line { text, number, state, action: Action { read, write, movement }, next }),
    }
}

/// The start state is a setting of the web page, so a file may have been written for another.
fn start<'a>(source: Source<'_>, lines: &[Line<'a>], warnings: &mut Warnings) -> &'a str {
    let has_rules = |state| lines.iter().any(|line| line.state == state);
    let first = lines.iter().map(|line| line.state).find(|&state| state != ANY);
    let Some(first) = first.filter(|_| !has_rules(START)) else { return START };
    // Rules for any state let the machine run as the page's default has it.
    let start = if has_rules(ANY) { START } else { first };
    let message = format!("no rule names the start state `0`; the run starts in {}", quoted(start));
    warnings.push(|| source.about(first, message));
    start
}

fn notes(source: Source<'_>) -> Result<Notes, Diagnostic> {
    let mut notes = Notes::default();
    let comments = source.0.lines().filter_map(|line| Some(line.split_once(';')?.1));
    if let Some((_, rest)) = comments.filter_map(|comment| comment.split_once(INITIAL_TAPE)).next()
    {
        let word = trim(trim(rest).strip_prefix(':').unwrap_or(rest));
        source.decodable(word)?;
        // `_` means the same as a space here, and still does after a conversion.
        notes.inputs.push(word.replace(is_space, "_"));
    }
    Ok(notes)
}

fn halts(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

/// What the name of a halting state says.
fn verdict(state: &str) -> Option<Verdict> {
    let letters = state.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "");
    let says = |word: &str| {
        let negated =
            |before: &str| ["no", "not", "non", "un"].iter().any(|no| before.ends_with(no));
        letters.split_once(word).is_some_and(|(before, _)| !negated(before))
    };
    match (says("accept"), says("reject")) {
        (true, false) => Some(Verdict::Accept),
        (false, true) => Some(Verdict::Reject),
        _ => None,
    }
}

pub(super) fn spelling(machine: &Machine) -> Spelling {
    Spelling::new(machine, BLANK, |c| is_portable(c) && !matches!(c, '*' | ';'))
}

pub(super) fn write(machine: &Machine, spelling: &Spelling) -> Written {
    recast::require_tapes(machine, 1)?;
    recast::require_final_acceptance(machine)?;
    let names = Names::new(machine, |state| name(machine, state));
    let title = machine.notes().title.iter().map(|title| recast::one_line(title).replace('$', ""));
    let mut text =
        String::from_iter(title.map(|title| format!("; {title}\n"))) + &spelling.legend(";");
    let mut expander = Expander::new(machine, spelling, Wildcards::Fallback);
    for state in machine.states() {
        expander.expand(state, &mut text, |text, case| {
            let [read, write] = [case.read(0), case.write(0)].map(|symbol| symbol.unwrap_or('*'));
            let movement = match case.movement(0) {
                Move::Left => 'l',
                Move::Stay => '*',
                Move::Right => 'r',
            };
            *text +=
                &format!("{} {read} {write} {movement} {}\n", &names[state], &names[case.next]);
            Ok(())
        })?;
    }
    if !text.lines().any(|line| line.starts_with("0 ")) {
        return Err("its start state has no rules".to_owned());
    }
    if let Some(word) = recast::default_input(machine) {
        text += &format!("; {INITIAL_TAPE}: {}\n", spelling.word(word));
    }
    Ok(text)
}

/// Here a state's name is what makes it start, halt, accept or reject.
fn name(machine: &Machine, state: StateId) -> String {
    let name = as_word(machine.name(state), |c| matches!(ascii(c), ';' | '*'));
    if state == machine.start() {
        START.to_owned()
    } else if machine.rules_of(state).is_empty() {
        let plain = match machine.verdict(state) {
            Some(Verdict::Accept) => "halt-accept",
            Some(Verdict::Reject) => "halt-reject",
            None => "halt",
        };
        let mut candidates = [name.clone(), format!("halt-{name}")].into_iter();
        let fits = |name: &String| halts(name) && verdict(name) == machine.verdict(state);
        candidates.find(fits).unwrap_or_else(|| plain.to_owned())
    } else if name == START || halts(&name) {
        format!("q{name}")
    } else {
        name
    }
}
