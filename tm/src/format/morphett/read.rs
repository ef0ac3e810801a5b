//! From text to a machine.

use std::collections::{HashMap, HashSet};

use simcheck_base::{Allowance, Diagnostic, Notes, Warnings};

use super::misfit::{self, Skipped};
use super::{BLANK, INITIAL_TAPE, NONDETERMINISTIC, ONE_WAY, START, halts, verdict};
use crate::format::Settings;
use crate::format::loaded::{Loaded, RULE_BYTES};
use crate::format::scan::{Source, ascii, is_space, only_char, quoted, trim, words};
use crate::machine::{Action, BuildError, Builder, Choices, Move, Next, Rule, StateId};

const ANY: &str = "*";
const SHAPE: &str = "a rule is `STATE READ WRITE MOVE NEXT`, as in `0 1 _ r back`";

struct Line<'a> {
    text: &'a str,
    number: usize,
    state: &'a str,
    action: Action,
    next: &'a str,
}

pub(in crate::format) fn read(
    text: &str,
    settings: &Settings,
    mut allowance: Allowance,
) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let mut warnings = Warnings::default();
    let has_choices =
        settings.is_nondeterministic || text.lines().any(|line| is_comment(line, NONDETERMINISTIC));
    let (mut lines, skipped) = lines(source, &mut warnings)?;
    let mut builder = Builder::new(1, BLANK).map_err(source.blame(text))?;
    builder.notes(notes(source)?);
    if has_choices {
        builder.choices(Choices::Alike);
    } else {
        lines = without_replaced(source, lines, &mut warnings);
    }
    if settings.edge.is_none() {
        warn_of_one_way(source, &mut warnings);
    }
    // Rules for any state make a state of any name.
    let is_state = |name: &&str| {
        *name != ANY
            && lines.iter().any(|line| [*name, ANY].contains(&line.state) || line.next == *name)
    };
    let chosen = settings.start.as_deref().filter(is_state);
    let start = chosen.unwrap_or_else(|| start(source, &lines, &mut warnings));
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
    allowance.take(states.len() * shared.len(), RULE_BYTES)?;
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
    let has_start_state = lines.iter().any(|line| line.state == START);
    Ok(Loaded {
        skipped_lines: skipped.iter().map(|line| line.number).collect(),
        misfit: misfit::judge(source, &skipped, lines.len(), has_start_state),
        ..Loaded::new(machine, warnings)
    })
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
    // The state that the lines for each symbol name: this one, or else `*`.
    let mut owners: HashMap<Option<char>, &str> = HashMap::new();
    for (line, next) in lines {
        let is_after_wildcard = owners.get(&None).is_some_and(|&owner| owner != line.state);
        if !is_after_wildcard && *owners.entry(line.action.read).or_insert(line.state) == line.state
        {
            let rule = Rule::new(state, [line.action], Next::State(next.unwrap_or(state)));
            builder.rule(rule).map_err(source.blame(line.text))?;
        }
    }
    Ok(())
}

fn is_comment(line: &str, comment: &str) -> bool {
    trim(line).strip_prefix(';').is_some_and(|rest| trim(rest) == comment)
}

fn warn_of_one_way(source: Source<'_>, warnings: &mut Warnings) {
    let first = source.0.lines().map(trim).find(|line| !line.is_empty());
    if let Some(mark) = first.filter(|line| is_comment(line, ONE_WAY)) {
        warnings.push(|| {
            source
                .about(mark, "`;S` marks a machine for a one-way tape, but this one is two-way")
                .with_help("add --one-way, or --one-way=no to keep it so")
        });
    }
}

/// Keeps the last of the lines that share a state and a symbol, in the place of the first.
fn without_replaced<'a>(
    source: Source<'_>,
    lines: Vec<Line<'a>>,
    warnings: &mut Warnings,
) -> Vec<Line<'a>> {
    let mut kept = Vec::<Line>::new();
    let mut places = HashMap::new();
    for line in lines {
        let place = *places.entry((line.state, line.action.read)).or_insert(kept.len());
        let Some(earlier) = kept.get_mut(place) else {
            kept.push(line);
            continue;
        };
        // A mere copy changes nothing.
        if (earlier.action, earlier.next) != (line.action, line.next) {
            warnings.push(|| {
                let message = format!(
                    "this rule replaces the one on line {}, which has the same state and symbol",
                    earlier.number
                );
                source
                    .about(line.text, message)
                    .with_help("with --nondeterministic, both may apply")
            });
        }
        *earlier = line;
    }
    kept
}

/// The well-formed lines, and the others.
fn lines<'a>(
    source: Source<'a>,
    warnings: &mut Warnings,
) -> Result<(Vec<Line<'a>>, Vec<Skipped<'a>>), Diagnostic> {
    let code = || source.0.lines().map(|line| trim(line.split(';').next().unwrap_or(line)));
    // Beside a real `*`, a look-alike such as `∗` is a symbol of its own.
    let typeset = !code().any(|line| line.contains('*'));
    let look_alike = || code().flat_map(words).find(|word| is_star(word));
    if let Some(star) = typeset.then(look_alike).flatten() {
        let message =
            format!("`{star}` is read as `*`, though the site takes it for a plain symbol");
        warnings.push(|| source.about(star, message));
    }
    let mut lines = Vec::<Line>::new();
    let mut skipped = Vec::new();
    let mut first_fault = None;
    for (number, text) in (1..).zip(code()).filter(|(_, text)| !text.is_empty()) {
        match parse(text, number, typeset) {
            Ok(line) => {
                source.decodable(text)?;
                lines.push(line);
            }
            Err((part, fault)) => {
                let locate = |message: String| source.about(part, message).with_help(SHAPE);
                warnings.push(|| locate(format!("{fault}, so this line is skipped")));
                first_fault.get_or_insert_with(|| locate(fault));
                skipped.push(Skipped { text, number });
            }
        }
    }
    let empty =
        || Diagnostic::new("there is no machine here: the file has no rules").with_help(SHAPE);
    if lines.is_empty() { Err(first_fault.unwrap_or_else(empty)) } else { Ok((lines, skipped)) }
}

fn is_star(word: &str) -> bool {
    only_char(word).is_some_and(|c| ascii(c) == '*')
}

fn parse<'a>(text: &'a str, number: usize, typeset: bool) -> Result<Line<'a>, (&'a str, String)> {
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
    warnings.push(|| source.about(first, message).with_help("--start chooses another"));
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
        notes.star_places_head = word.contains(|c| ascii(c) == '*');
    }
    Ok(notes)
}
