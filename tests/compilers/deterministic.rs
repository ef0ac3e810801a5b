//! Nondeterministic machines on the table that tries every branch.

use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use simcheck::tm::{
    Action, Builder, Edge, Engine, Format, Machine, Move, Next, Rule, Run, Status, Tape, Verdict,
    Word,
};
use simcheck::{
    CompiledProgram, DeterministicMachine, Document, Experiment, Layout, Limit, Limits, Options,
    ReducedMachine, Simulation, Tapes,
};

use crate::for_all;

const STATES: usize = 6;
/// Longer runs could have trees too large for a quick test.
const LONGEST_RUN: u64 = 9;

/// The first symbol of each is the blank. Some take symbols that the table would like for itself.
const ALPHABETS: [&str; 5] = ["_01", "_1", "1[]", ".+2", "_abω"];

/// Most rules lead to a later state, so that most trees are finite. State 0 is the start.
fn machine_and_input() -> impl Strategy<Value = (Machine, Word)> {
    (select(&ALPHABETS[..]), 1..4usize).prop_flat_map(|(alphabet, tapes)| {
        let alphabet = Vec::from_iter(alphabet.chars());
        let symbol = |share| weighted(share, select(alphabet.clone()));
        let movement = select(vec![Move::Left, Move::Stay, Move::Right]);
        let action = (symbol(0.5 / tapes as f64), symbol(0.7), movement)
            .prop_map(|(read, write, movement)| Action { read, write, movement });
        let leap = prop_oneof![8 => Just(1), 2 => 2..4usize, 1 => 0..STATES];
        let rules = vec((0..STATES - 1, vec(action, tapes), weighted(0.97, leap)), 4..20);
        let verdict = select(vec![None, None, Some(Verdict::Reject), Some(Verdict::Accept)]);
        let edge = select(vec![Edge::Open, Edge::Open, Edge::Stay, Edge::Halt]);
        let settings = (vec(verdict, STATES), edge, 0..tapes, proptest::bool::weighted(0.85));
        // No rule names the `?`.
        let symbols = vec(select([&alphabet[..], &['?']].concat()), 0..7);
        let word = (symbols, weighted(0.3, 0..7usize))
            .prop_map(|(symbols, head)| Word::with_head(symbols, head.unwrap_or(0)));
        (rules, settings, word).prop_map(move |(rules, settings, word)| {
            let (verdicts, edge, output, has_choices) = settings;
            let mut builder = Builder::new(tapes, alphabet[0]).unwrap();
            let states = Vec::from_iter((0..STATES).map(|at| builder.state(&format!("q{at}"))));
            for (state, actions, leap) in rules {
                let next = leap.map_or(Next::Stop, |by| Next::State(states[(state + by) % STATES]));
                builder.rule(Rule::new(states[state], actions, next)).unwrap();
            }
            for (&state, verdict) in states.iter().zip(verdicts) {
                verdict.into_iter().for_each(|verdict| builder.verdict(state, verdict));
            }
            if has_choices {
                builder.nondeterministic();
            }
            builder.edge(edge);
            builder.output_tape(Tape::new(output as u16)).unwrap();
            (builder.build(states[0]).unwrap(), word)
        })
    })
}

/// The run that gives the time of `word`, if it has one that is short enough.
fn timed_run(source: &Machine, word: &Word) -> Option<Run> {
    let limits = Limits::default().with_max_steps(LONGEST_RUN);
    let found = source.explore(word, &limits);
    let has_time = !matches!(found.status(), Status::Limit(_)) && !found.has_endless_run();
    let run = found.replay(source, word, Engine::Plain).run(&limits);
    (has_time && found.steps() <= LONGEST_RUN).then_some(run)
}

fn generous() -> Limits {
    Limits::default().with_max_steps(1 << 32)
}

#[test]
fn the_table_gives_the_answer_of_the_search_within_its_bounds() {
    for_all(1500, machine_and_input(), |(source, word)| {
        let Some(expected) = timed_run(&source, &word) else {
            return Err(TestCaseError::reject(""));
        };
        let table = DeterministicMachine::for_inputs_like(&source, &word).unwrap();
        prop_assert!(!table.machine().has_choices());
        let found = table.machine().run(&word, &generous());
        prop_assert_eq!(found.status(), expected.status());
        if expected.status() == Status::Accepted || !source.has_choices() {
            prop_assert_eq!(found.output(), expected.output());
        }
        let size = u128::from(expected.steps()) + word.symbols().len() as u128;
        let cells = found.tapes().iter().map(|tape| u128::from(tape.cells())).sum();
        prop_assert!(table.step_bound().admits(size, found.steps().into()));
        prop_assert!(table.cell_bound().admits(size, cells));
        Ok(())
    });
}

#[test]
fn a_sweep_finds_every_claim_true_and_the_itemised_bound_close() {
    for_all(600, machine_and_input(), |(source, word)| {
        let text = Format::Tm.write(&source).unwrap();
        let document = Document::read("random", &text, Some("tm".parse().unwrap())).unwrap();
        let typed = String::from_iter(word.symbols());
        prop_assume!(timed_run(&source, &typed.as_str().into()).is_some());
        let mut options = Options::default();
        options.simulation = Some(Simulation::Deterministic);
        options.inputs = Some(vec![typed]);
        options.jobs = 1;
        let rows = Experiment::new(&document, options).unwrap().run().rows;
        prop_assert_eq!(rows.len(), 1);
        let verdict = simcheck::Verdict::of(&rows);
        prop_assert_eq!(&rows[0].counts.disagreement, &None);
        prop_assert!(!verdict.is_failure(), "{}", verdict.reason);
        let itemised = rows[0].counts.own("itemised_bound").unwrap();
        prop_assert!(itemised < 3 * rows[0].target_cost());
        prop_assert!(itemised <= rows[0].bound_digits().parse().unwrap());
        Ok(())
    });
}

#[test]
fn the_saved_table_composes_with_the_other_constructions() {
    for_all(60, machine_and_input(), |(source, word)| {
        prop_assume!(timed_run(&source, &word).is_some_and(|run| run.steps() <= 5));
        let table = DeterministicMachine::for_inputs_like(&source, &word).unwrap();
        let expected = table.machine().run(&word, &generous());
        let saved = Machine::parse(&table.to_tm().unwrap()).unwrap();
        prop_assert_eq!(saved.run(&word, &generous()).steps(), expected.steps());
        for tapes in [Tapes::One, Tapes::Two] {
            let reduced = ReducedMachine::for_inputs_like(&saved, tapes, &word).unwrap();
            let found = reduced.machine().run(&word, &generous());
            prop_assert_eq!(
                (found.status(), found.output()),
                (expected.status(), expected.output())
            );
        }
        let program = CompiledProgram::for_word(&saved, Layout::Interleaved, &word).unwrap();
        let (run, _) = program.run_until(program.encode(&word).unwrap(), None, &generous());
        prop_assert_eq!(program.decode(run.output().unwrap()), Some(expected.output()));
        Ok(())
    });
}

fn run_on_table(rules: &str, word: &str) -> Run {
    let source = Machine::parse(&format!("choices: all\naccept: yes\nstart: q\n{rules}")).unwrap();
    let word = Word::from(word);
    let table = DeterministicMachine::for_inputs_like(&source, &word).unwrap();
    table.machine().run(&word, &Limits::default().with_max_steps(1_000_000))
}

#[test]
fn an_endless_first_branch_hides_no_accepting_one() {
    let rules = "q a -> away a R\naway * -> away * R\nq a -> q a R\nq b -> yes b S";
    assert_eq!(run_on_table(rules, "aaab").status(), Status::Accepted);
    assert_eq!(run_on_table(rules, "aaa").status(), Status::Limit(Limit::Steps));
}

#[test]
fn a_table_is_made_for_the_gaps_of_its_word() {
    let rules = "q a -> p _ R\nq a -> no a R\np _ -> p _ R\np b -> yes b S";
    let found = run_on_table(rules, &format!("a{}bb", "_".repeat(40)));
    assert_eq!((found.status(), found.output().as_str()), (Status::Accepted, "bb"));
}

#[test]
fn a_choice_may_have_more_options_than_there_are_digits() {
    let guesses = String::from_iter((0..120).map(|option| format!("q a -> p{option} a R\n")));
    assert_eq!(
        run_on_table(&format!("{guesses}p118 _ -> yes _ S"), "a").status(),
        Status::Accepted
    );
    assert_eq!(
        run_on_table(&format!("{guesses}p118 b -> yes _ S"), "a").status(),
        Status::Rejected
    );
}
