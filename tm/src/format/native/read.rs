//! From text to a machine.

use std::collections::{HashMap, HashSet};

use simcheck_base::text::counted;
use simcheck_base::{Diagnostic, Notes, Warnings};

use super::headers::{self, Ending, Headers};
use super::line::{Cursor, RuleLine};
use super::shadow::{Dead, dead_rules};
use crate::format::Settings;
use crate::format::loaded::Loaded;
use crate::format::scan::{Source, before_slashes, key_and_value, quoted, words};
use crate::machine::{BuildError, Builder, Choices, Machine, Next, Rule, StateId, Tape};

pub(in crate::format) fn read(text: &str, settings: &Settings) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let mut warnings = Warnings::default();
    let notes = Notes::read(text, &mut warnings)?;
    let (headers, rules) = split(source)?;
    let mut builder = configure(source, &headers, &rules)?;
    // Which rules can apply depends on it. A wrong number is refused once the machine is read.
    if let Some(count) = settings.input_tapes {
        builder.input_tapes(count).ok();
    }
    let choices = match headers.choices.unwrap_or_default() {
        Choices::First if settings.is_nondeterministic => Choices::All,
        own => own,
    };
    builder.choices(choices);
    builder.notes(notes);
    let endings = endings(source, &headers, &rules, &mut warnings)?;
    let start = headers.start.or(rules.first().map(|(_, rule)| rule.state)).ok_or_else(|| {
        Diagnostic::new("there is no machine here: the file has no rules")
            .with_help("a rule looks like `scan 0 -> scan 1 R`")
    })?;
    if !rules.is_empty()
        && !endings.contains_key(start)
        && rules.iter().all(|(_, rule)| rule.state != start)
    {
        warnings.push(|| {
            let warning =
                source.about(start, format!("the start state {} has no rules", quoted(start)));
            warning.suggesting(start, rules.iter().map(|(_, rule)| rule.state))
        });
    }
    let start = builder.state(start);
    let mut lines = Vec::with_capacity(rules.len());
    for (line, rule) in rules {
        if endings.get(rule.state).is_some_and(|ending| ending.stops) {
            let stops = || format!("the machine stops on entering {}", quoted(rule.state));
            warnings.push(|| source.about(line, format!("this rule can never apply: {}", stops())));
            continue;
        }
        if rule.next.is_none() && choices == Choices::All {
            let message =
                "`!` cannot hold other rules back, since every rule that matches may apply";
            return Err(source.about(line, message).with_help("with `choices: alike` it can"));
        }
        let state = builder.state(rule.state);
        let next = rule.next.map_or(Next::Stop, |next| Next::State(builder.state(next)));
        builder.rule(Rule::new(state, rule.actions, next)).map_err(source.blame(line))?;
        lines.push((state, line));
    }
    let mut endings = Vec::from_iter(endings);
    endings.sort_unstable_by_key(|&(name, _)| name);
    for (name, ending) in endings {
        let state = builder.state(name);
        builder.verdict(state, ending.verdict);
    }
    let machine = builder.build(start).map_err(source.blame(text))?;
    if choices == Choices::First {
        warn_of_dead_rules(source, &machine, lines, &mut warnings);
    }
    Ok(Loaded::new(machine, warnings))
}

type Rules<'a> = Vec<(&'a str, RuleLine<'a>)>;

fn split(source: Source<'_>) -> Result<(Headers<'_>, Rules<'_>), Diagnostic> {
    let (mut headers, mut rules, mut actions) = (Headers::default(), Vec::new(), 0);
    for line in source.0.lines().map(before_slashes).filter(|line| !line.is_empty()) {
        source.decodable(line)?;
        // A state's name may hold a colon, so a line is a header only if it is no rule.
        match Cursor(line).rule() {
            Ok(rule) => {
                actions += rule.actions.len();
                if rules.len() == Builder::MAX_RULES || actions > Builder::MAX_ACTIONS {
                    return Err(source.blame(line)(BuildError::TooLarge));
                }
                rules.push((line, rule));
            }
            Err(fault) => match key_and_value(line) {
                Some((key, value)) if headers::known(key).is_some() || !line.contains("->") => {
                    headers.add(source, key, value)?;
                }
                _ if line.starts_with(['#', ';', '%']) && !line.contains("->") => {
                    return Err(fault.locate(source).with_help("a comment starts with `//`"));
                }
                _ => return Err(fault.locate(source)),
            },
        }
    }
    Ok((headers, rules))
}

fn configure(source: Source<'_>, headers: &Headers, rules: &Rules) -> Result<Builder, Diagnostic> {
    let first = rules.first().map(|(_, rule)| (rule.actions.len(), rule.reads));
    let (tapes, place) = headers.tapes.or(first).unwrap_or((1, source.0));
    let mut builder =
        Builder::new(tapes, headers.blank.unwrap_or('_')).map_err(source.blame(place))?;
    if let Some((_, rule)) = rules.iter().find(|(_, rule)| rule.actions.len() != tapes) {
        let origin = if headers.tapes.is_some() { "`tapes:` says" } else { "the first rule has" };
        let found = counted(rule.actions.len() as u64, "tape");
        return Err(source
            .about(rule.reads, format!("this rule is for {found}, but {origin} {tapes}"))
            .with_help("to leave a tape alone, read `*`, write `*` and move `S`"));
    }
    if let Some((number, place)) = headers.output {
        if !(1..=tapes).contains(&number) {
            let message = format!("there is no tape {number}: they are numbered 1 to {tapes}");
            return Err(source.about(place, message));
        }
        builder.output_tape(Tape::new(number as u16 - 1)).map_err(source.blame(place))?;
    }
    if let Some(symbols) = &headers.input {
        builder.input_alphabet(symbols.iter().copied());
    }
    if let Some((count, place)) = headers.input_tapes {
        builder.input_tapes(count).map_err(source.blame(place))?;
    }
    builder.edge(headers.edge.unwrap_or_default());
    Ok(builder)
}

/// The states that the verdict headers list.
fn endings<'a>(
    source: Source<'_>,
    headers: &Headers<'a>,
    rules: &Rules<'a>,
    warnings: &mut Warnings,
) -> Result<HashMap<&'a str, Ending>, Diagnostic> {
    let named = || rules.iter().flat_map(|(_, rule)| [rule.state].into_iter().chain(rule.next));
    let items = |list| words(list).map(|word| word.trim_end_matches(','));
    let listed = |word: &'a str| word.split(',').chain([word]);
    let lists = headers.endings.iter().flat_map(|&(_, list)| items(list));
    let mut unused: HashSet<&str> = lists.flat_map(listed).collect();
    for name in named().chain(headers.start) {
        unused.remove(name);
    }
    let mut endings = HashMap::new();
    for &(ending, list) in &headers.endings {
        // Commas separate too, except inside a name that the rules use.
        let names = items(list).flat_map(|word| {
            let whole = !unused.contains(word);
            word.split(move |c| c == ',' && !whole)
        });
        for name in names.filter(|name| !name.is_empty()) {
            if endings.insert(name, ending).is_some_and(|earlier| earlier != ending) {
                return Err(
                    source.about(name, format!("{} is listed under two headers", quoted(name)))
                );
            }
            if unused.contains(name) {
                warnings.push(|| {
                    let message = format!("no rule mentions the state {}", quoted(name));
                    source.about(name, message).suggesting(name, named().take(100_000))
                });
            }
        }
    }
    Ok(endings)
}

fn warn_of_dead_rules(
    source: Source<'_>,
    machine: &Machine,
    mut lines: Vec<(StateId, &str)>,
    warnings: &mut Warnings,
) {
    // The same stable sort as the machine's, so that lines and rules pair up.
    lines.sort_by_key(|&(state, _)| state);
    for (index, cause) in dead_rules(machine) {
        let warning = |cause: &str| {
            source.about(lines[index].1, format!("this rule can never apply: {cause}"))
        };
        warnings.push(|| match cause {
            Dead::Shadowed => warning("earlier rules match whatever it matches")
                .with_help("the first rule that matches applies, so put special cases first; or say `choices: all`"),
            Dead::Unseen(symbol) => {
                warning(&format!("no rule writes {symbol:?}, and the input cannot put it there"))
            }
        });
    }
}
