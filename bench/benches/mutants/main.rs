//! Changes one rule of each course machine in many ways, and counts how many of the wrong machines
//! `simcheck test` catches. It fails below 99 of 100, or if a right machine fails the test.

#![expect(clippy::print_stdout, reason = "a benchmark prints its results")]

mod changes;
mod course;
mod judge;

use std::error::Error;
use std::ops::Add;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rayon::prelude::*;
use simcheck::{Document, Model, TestOptions, Tester};
use simcheck_tm::Machine;

use course::{COURSE, Exercise};
use judge::Judge;

type Fallible<T> = Result<T, Box<dyn Error + Send + Sync>>;

const MUTANTS_PER_MACHINE: usize = 25;

#[derive(Clone, Copy, Default)]
struct Tally {
    wrong: usize,
    caught: usize,
    right: usize,
    failed_though_right: usize,
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            wrong: self.wrong + other.wrong,
            caught: self.caught + other.caught,
            right: self.right + other.right,
            failed_though_right: self.failed_though_right + other.failed_though_right,
        }
    }
}

fn main() -> Fallible<()> {
    let seed = std::env::var("SEED").map_or(Ok(1), |seed| seed.parse())?;
    let tallies: Vec<Tally> =
        COURSE.par_iter().map(|exercise| examine(exercise, seed)).collect::<Fallible<_>>()?;
    let all = tallies.into_iter().fold(Tally::default(), Tally::add);
    println!("caught {} of {} wrong machines", all.caught, all.wrong);
    println!("failed {} of {} right machines", all.failed_though_right, all.right);
    match 100 * all.caught >= 99 * all.wrong && all.failed_though_right == 0 {
        true => Ok(()),
        false => Err("the target is missed".into()),
    }
}

fn examine(exercise: &Exercise, seed: u64) -> Fallible<Tally> {
    let text = exercise.text()?;
    let original = Document::read(exercise.name, &text, None)?;
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let judge = Judge::new(exercise, machine(&original)?, &mut random);
    let tester = Tester::new(Some(&original), TestOptions::default())?;
    let mut tally = Tally::default();

    for (change, text) in changes::mutants(&text, MUTANTS_PER_MACHINE, &mut random) {
        let mutant = Document::read(exercise.name, &text, None)?;
        let found = tester.test(&mutant).counterexample;
        // The test may know a word that the judge has not thought of.
        let hint = found.as_ref().map(|wrong| wrong.input.as_str());
        match (judge.differing_word(machine(&mutant)?, hint), &found) {
            (Some(_), Some(_)) => {
                tally.wrong += 1;
                tally.caught += 1;
            }
            (Some(word), None) => {
                tally.wrong += 1;
                println!("{}: missed {change}, which is wrong on `{word}`", exercise.name);
            }
            (None, None) => tally.right += 1,
            (None, Some(wrong)) => {
                tally.right += 1;
                tally.failed_though_right += 1;
                println!("{}: failed {change} {wrong}", exercise.name);
            }
        }
    }

    for (change, document) in changes::disguises(exercise, &text, machine(&original)?)? {
        let result = tester.test(&document);
        tally.right += 1;
        if !result.passes() {
            tally.failed_though_right += 1;
            let why = result.counterexample.map(|wrong| wrong.to_string()).or(result.flaw);
            println!("{}: failed with {change}: {}", exercise.name, why.unwrap_or_default());
        }
    }
    Ok(tally)
}

fn machine(document: &Document) -> Fallible<&Machine> {
    match document.model() {
        Model::Machine(machine, _) => Ok(machine),
        _ => Err("a course file is no machine".into()),
    }
}
