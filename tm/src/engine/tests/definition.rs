//! The plain engine against a literal reading of the model.

use std::collections::BTreeMap;

use simcheck_base::{Limit, Limits};

use super::random::{self, Rng};
use crate::engine::execution::Execution;
use crate::engine::run::{Run, Status};
use crate::engine::{Engine, Group};
use crate::machine::{Edge, Machine, Word};

fn check(machine: &Machine, input: &Word, max_steps: u64) {
    let filled = |tape| (input.first(tape)..).zip(input.on(tape).iter().copied()).collect();
    let mut cells: Vec<BTreeMap<i64, char>> = machine.tapes().map(filled).collect();
    let mut edge_moves = 0;
    let mut paths = vec![vec![0_i64]; machine.tape_count()];
    let mut state = machine.start();
    let mut steps = 0;
    let mut state_steps = vec![0; machine.states().len()];
    let (status, scanned) = loop {
        let under = |(cells, path): (&BTreeMap<i64, char>, &Vec<i64>)| {
            cells.get(&path[steps]).copied().unwrap_or(machine.blank())
        };
        let scanned: Vec<char> = cells.iter().zip(&paths).map(under).collect();
        let rule = machine.rule_for(state, &scanned);
        let rule = rule.filter(|_| edge_moves == 0 || machine.edge() != Edge::Halt);
        let Some((rule, next)) = rule.and_then(|rule| Some((rule, rule.target()?))) else {
            break (Status::Halted, scanned);
        };
        if steps as u64 == max_steps {
            break (Status::Limit(Limit::Steps), scanned);
        }
        for ((action, cells), path) in rule.actions().iter().zip(&mut cells).zip(&mut paths) {
            cells.extend(action.write.map(|symbol| (path[steps], symbol)));
            path.push(path[steps] + i64::from(action.movement.offset()));
        }
        let mut is_held = false;
        for (tape, path) in machine.tapes().zip(&mut paths) {
            if machine.edge() != Edge::Open && path[steps + 1] < input.first(tape) {
                path[steps + 1] += 1;
                is_held = true;
            }
        }
        edge_moves += u64::from(is_held);
        state_steps[state.index()] += 1;
        state = next;
        steps += 1;
    };

    let limits = Limits::default().with_max_steps(max_steps);
    let plain = || Execution::new(machine, input, Engine::Plain);
    let mut grouped = plain().with_groups(|state| Group(state.index() as u32));
    // The engine chooses its loop anew after a pause.
    grouped.advance(&limits.clone().with_max_steps(max_steps / 2));
    let run = grouped.run(&limits);
    let ungrouped = plain().run(&limits);
    assert_eq!(ungrouped, Run { group_steps: vec![steps as u64], ..run.clone() });
    assert_eq!((run.status(), run.state(), run.steps()), (status, state, steps as u64));
    assert_eq!((run.scanned(), run.group_steps()), (scanned, &state_steps[..]));
    assert_eq!(run.edge_moves(), edge_moves);
    for ((tape, mut cells), path) in run.tapes().iter().zip(cells).zip(paths) {
        assert_eq!(tape.head(), path[steps]);
        assert_eq!(tape.visited(), *path.iter().min().unwrap()..=*path.iter().max().unwrap());
        cells.retain(|_, symbol| *symbol != machine.blank());
        let marks = (tape.first()..).zip(tape.symbols()).filter(|mark| mark.1 != machine.blank());
        assert_eq!(marks.collect::<BTreeMap<_, _>>(), cells);
        assert!(!tape.to_string().starts_with('_') && !tape.to_string().ends_with('_'));
    }
}

#[test]
fn random_tables_follow_the_definition() {
    let rng = &mut Rng(1);
    for _ in 0..1000 {
        let symbols = random::symbols(rng.pick(&[1, 2, 2, 3, 3, 3, 5, 20, 300]));
        let tapes = rng.pick(&[1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 40]);
        // The input may hold a symbol that no rule names.
        let input = random::word(rng, &[&symbols[..], &['?']].concat(), 80);
        check(&random::table(rng, tapes, &symbols), &input, rng.below(300) as u64);
    }
}

#[test]
fn long_runs_that_keep_changing_state_follow_the_definition() {
    let rng = &mut Rng(8);
    for _ in 0..100 {
        let symbols = random::symbols(rng.pick(&[2, 3]));
        let tapes = rng.pick(&[1, 2, 3, 4]);
        let input = random::word(rng, &symbols, 80);
        check(&random::table(rng, tapes, &symbols), &input, 10_000);
    }
}

#[test]
fn one_way_tapes_and_further_words_follow_the_definition() {
    let rng = &mut Rng(9);
    for _ in 0..1000 {
        let symbols = random::symbols(rng.pick(&[2, 3, 3, 5, 255, 300]));
        let tapes = rng.pick(&[1, 1, 2, 2, 3, 5, 9]);
        let table = random::table(rng, tapes, &symbols);
        let (machine, input) = random::with_settings(rng, table, &symbols, 8);
        check(&machine, &input, rng.pick(&[3, 30, 3000]));
    }
}
