//! The search through all runs, against a literal reading of nondeterminism.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use simcheck_tm::{
    Action, Builder, Edge, Engine, Format, Limit, Limits, Machine, Move, Next, Rule, Status,
    Verdict, Word,
};

const STATES: usize = 4;
const DEPTH: u64 = 6;

/// A state, what the rule does, and the next state. State [`STATES`] accepts.
type Line = (usize, Vec<Action>, usize);

fn lines() -> impl Strategy<Value = Vec<Line>> {
    let symbol = || prop::option::weighted(0.7, prop::sample::select(&['_', 'a', 'b'][..]));
    let movement = prop::sample::select(&[Move::Left, Move::Stay, Move::Right, Move::Right][..]);
    let action = (symbol(), symbol(), movement).prop_map(|(read, write, movement)| Action {
        read,
        write,
        movement,
    });
    (1..=3_usize).prop_flat_map(move |tapes| {
        let line = (0..STATES, prop::collection::vec(action.clone(), tapes), 0..=STATES);
        prop::collection::vec(line, 4..14)
    })
}

fn build(lines: &[Line], edge: Edge) -> Machine {
    let mut builder = Builder::new(lines[0].1.len(), '_').unwrap();
    let states = Vec::from_iter((0..=STATES).map(|state| builder.state(&format!("q{state}"))));
    builder.verdict(states[STATES], Verdict::Accept);
    builder.nondeterministic();
    builder.edge(edge);
    for (from, actions, to) in lines {
        builder.rule(Rule::new(states[*from], actions.clone(), Next::State(states[*to]))).unwrap();
    }
    builder.build(states[0]).unwrap()
}

/// Follows every run for [`DEPTH`] steps, repeated configurations and all.
fn by_definition(lines: &[Line], edge: Edge, word: &str) -> Option<(Status, u64)> {
    let mut tapes = vec![(0_i64, BTreeMap::new()); lines[0].1.len()];
    tapes[0].1.extend((0..).zip(word.chars()));
    let mut level = vec![(0, false, tapes)];
    for depth in 0..=DEPTH {
        if level.iter().any(|(state, ..)| *state == STATES) {
            return Some((Status::Accepted, depth));
        }
        let mut next_level = Vec::new();
        for (state, _, tapes) in level.iter().filter(|(_, has_stopped, _)| !has_stopped) {
            let under = |tape: usize| tapes[tape].1.get(&tapes[tape].0).copied().unwrap_or('_');
            let matches = |actions: &[Action]| {
                (0..tapes.len()).all(|tape| actions[tape].read.is_none_or(|c| c == under(tape)))
            };
            for (_, actions, to) in lines.iter().filter(|line| line.0 == *state && matches(&line.1))
            {
                let mut tapes = tapes.clone();
                let mut has_stopped = false;
                for ((head, cells), action) in tapes.iter_mut().zip(actions) {
                    cells.extend(action.write.map(|symbol| (*head, symbol)));
                    *head += i64::from(action.movement.offset());
                    if *head < 0 && edge != Edge::Open {
                        *head = 0;
                        has_stopped = edge == Edge::Halt;
                    }
                }
                next_level.push((*to, has_stopped, tapes));
            }
        }
        if next_level.is_empty() {
            return Some((Status::Rejected, depth));
        }
        level = next_level;
    }
    None
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() })]

    #[test]
    fn verdicts_and_times_follow_the_definition(
        lines in lines(),
        edge in prop::sample::select(&[Edge::Open, Edge::Open, Edge::Stay, Edge::Halt][..]),
        word in "[ab]{0,4}",
    ) {
        let machine = build(&lines, edge);
        let input = Word::from(word.as_str());
        let limits = Limits::default().with_max_steps(DEPTH);
        let outcome = |machine: &Machine| {
            let found = machine.explore(&input, &limits);
            let has_time = !matches!(found.status(), Status::Limit(_)) && !found.has_endless_run();
            (has_time && found.steps() <= DEPTH).then(|| (found.status(), found.steps()))
        };
        let expected = by_definition(&lines, edge, &word);
        prop_assert_eq!(outcome(&machine), expected);

        if let Some((status, steps)) = expected.filter(|_| machine.has_choices()) {
            let found = machine.explore(&input, &limits);
            let run = found.replay(&machine, &input, Engine::Fast).run(&Limits::default());
            prop_assert_eq!((run.status(), run.steps()), (status, steps));
        }
        // Where wildcards are spelt out, they stand only for the symbols that the machine names.
        let is_named = word.chars().all(|symbol| machine.symbols().contains(&symbol));
        let formats = if is_named { &[Format::Tm, Format::Jflap, Format::Morphett][..] } else { &[Format::Tm] };
        for format in formats.iter().filter(|&&format| edge == Edge::Open || format == Format::Tm) {
            match format.write(&machine) {
                Ok(text) => prop_assert_eq!(outcome(&format.read(&text).unwrap().machine), expected, "{}", text),
                Err(refusal) => prop_assert_eq!(*format, Format::Morphett, "{}", refusal),
            }
        }
    }
}

#[test]
fn a_configuration_that_comes_back_is_not_followed_again() {
    // Walks either way within the word, and never finds a `b`.
    let wander = "choices: all\naccept: yes\nq a -> q a L\nq a -> q a R\nq b -> yes b S";
    let machine = Machine::parse(wander).unwrap();
    let found = machine.explore(&"aaaaa".into(), &Limits::default());
    assert_eq!((found.status(), found.has_endless_run()), (Status::Rejected, true));
    assert_eq!(found.configurations(), 7);
}

#[test]
fn the_search_obeys_each_limit() {
    let machine = Machine::parse("choices: all\nq _ -> q 0 R\nq _ -> q 1 R").unwrap();
    let explore = |limits: Limits| machine.explore(&Word::default(), &limits);
    let deep = explore(Limits::default().with_max_steps(10));
    assert_eq!(
        (deep.status(), deep.steps(), deep.configurations()),
        (Status::Limit(Limit::Steps), 10, 2047)
    );
    let full = explore(Limits::default().with_max_memory(1 << 20));
    assert_eq!(full.status(), Status::Limit(Limit::Memory));
    assert!((1000..20_000).contains(&full.configurations()), "{full:?}");
    let late = explore(Limits::default().with_timeout(std::time::Duration::ZERO));
    assert_eq!(late.status(), Status::Limit(Limit::Time));
}
