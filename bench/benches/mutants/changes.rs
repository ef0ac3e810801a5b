//! Changed copies of a course machine: with one rule altered, or the same in another guise.

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;
use simcheck::{Document, Language};
use simcheck_tm::{Action, Builder, Format, Machine, Move, Next, Rule};

use crate::Fallible;
use crate::course::{Exercise, Matters};

/// The places of the words in `STATE READS -> NEXT WRITES MOVES`.
const READS: usize = 1;
const NEXT: usize = 3;
const WRITES: usize = 4;
const MOVES: usize = 5;

pub fn below(limit: usize, random: &mut ChaCha8Rng) -> usize {
    random.next_u32() as usize % limit
}

/// `count` texts, each with its change in words: a rule is dropped, or one item of it replaced.
pub fn mutants(text: &str, count: usize, random: &mut ChaCha8Rng) -> Vec<(String, String)> {
    let rules = Vec::from_iter(text.lines().filter(|line| is_rule(line)));
    let items_at = |place: usize| {
        let items = rules.iter().flat_map(|rule| words(rule)[place].split(','));
        Vec::from_iter(BTreeSet::from_iter(items))
    };
    let mut mutants = BTreeSet::new();
    while mutants.len() < count {
        let rule = rules[below(rules.len(), random)];
        let mut changed = Vec::from_iter(words(rule).into_iter().map(str::to_owned));
        let place = [NEXT, NEXT, WRITES, WRITES, MOVES, READS][below(6, random)];
        let choices = if place == MOVES { vec!["L", "R", "S"] } else { items_at(place) };
        let mut items = Vec::from_iter(words(rule)[place].split(','));
        let item = below(items.len(), random);
        items[item] = choices[below(choices.len(), random)];
        changed[place] = items.join(",");
        let changed = if below(8, random) == 0 { String::new() } else { changed.join(" ") };
        if words(&changed) != words(rule) {
            let lines = text.lines().map(|line| if line == rule { &changed } else { line });
            // The first rule names the start state, and may be the one that is dropped.
            let start = format!("start: {}", words(rules[0])[0]);
            let start = Some(&*start).filter(|_| !text.contains("start:"));
            let mutant = Vec::from_iter(lines.chain(start)).join("\n");
            mutants.insert((format!("`{rule}` as `{changed}`"), mutant));
        }
    }
    mutants.into_iter().collect()
}

/// Machines that are as right as the `original`, whose file is `text`.
pub fn disguises(
    exercise: &Exercise,
    text: &str,
    original: &Machine,
) -> Fallible<Vec<(String, Document)>> {
    let mut disguises = Vec::new();
    let mut add = |change: String, machine: &Machine, format: Format| -> Fallible<()> {
        // A format that renames a symbol or loses a verdict makes it another machine.
        let keeps_all = format == Format::Tm || format.caveats(machine).is_empty();
        if let (Ok(text), true) = (format.write(machine), keeps_all) {
            let document = Document::read(exercise.name, &text, Some(Language::Machine(format)))?;
            disguises.push((change, document));
        }
        Ok(())
    };
    let is_given = |symbol: char| {
        let is_output = exercise.matters != Matters::Verdict;
        is_output || symbol == original.blank() || exercise.letters.contains(symbol)
    };
    let other_marker = |symbol: char| match is_given(symbol) {
        true => symbol,
        false => char::from_u32(u32::from(symbol) + 0x400).unwrap_or(symbol),
    };
    add("other names and markers".into(), &rebuilt(original, other_marker, 0, false)?, Format::Tm)?;
    add("a further tape".into(), &rebuilt(original, |symbol| symbol, 1, false)?, Format::Tm)?;
    if !text.contains('*') {
        add("needless choices".into(), &rebuilt(original, |symbol| symbol, 0, true)?, Format::Tm)?;
    }
    for format in
        [Format::Jflap, Format::Morphett, Format::TuringMachineIo, Format::Ugarte, Format::Tursi]
    {
        add(format!("the format {format:?}"), original, format)?;
    }
    Ok(disguises)
}

/// With other names for its states, and `more_tapes` on which it counts its steps. With `twins`,
/// there are two copies of each state that has rules, and each rule may lead to either.
fn rebuilt(
    original: &Machine,
    respelt: impl Fn(char) -> char,
    more_tapes: usize,
    twins: bool,
) -> Fallible<Machine> {
    let mut builder = Builder::new(original.tape_count() + more_tapes, original.blank())?;
    builder.output_tape(original.output_tape())?;
    if twins {
        builder.nondeterministic();
    }
    let mut copies = Vec::new();
    for state in original.states() {
        let count = if twins && !original.rules_of(state).is_empty() { 2 } else { 1 };
        let ids = (0..count).map(|copy| builder.state(&format!("s{}_{copy}", state.index())));
        let ids = Vec::from_iter(ids);
        if let Some(verdict) = original.verdict(state) {
            ids.iter().for_each(|&id| builder.verdict(id, verdict));
        }
        copies.push(ids);
    }
    for rule in original.rules() {
        let own = rule.actions().iter().map(|action| Action {
            read: action.read.map(&respelt),
            write: action.write.map(&respelt),
            ..*action
        });
        let counting = Action { read: None, write: Some('1'), movement: Move::Right };
        let actions = Vec::from_iter(own.chain(vec![counting; more_tapes]));
        let target = rule.target().ok_or("a course machine stops without a step")?;
        for &from in &copies[rule.state().index()] {
            for &to in &copies[target.index()] {
                builder.rule(Rule::new(from, actions.clone(), Next::State(to)))?;
            }
        }
    }
    Ok(builder.build(copies[original.start().index()][0])?)
}

fn is_rule(line: &str) -> bool {
    !line.starts_with("//") && line.contains("->")
}

fn words(rule: &str) -> Vec<&str> {
    rule.split_whitespace().take(MOVES + 1).collect()
}
