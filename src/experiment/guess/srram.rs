//! The kinds of input that are tried on an SRRAM program.

use simcheck_ram::{Execution, Inputs, Program, Status};

use super::ladder::{Allowance, Ladder, Outcome, Stop};
use super::{Contest, MARGIN, MOST_MIXED, SEED, choose};
use crate::experiment::program_inputs::ProgramInputs;

/// Of kinds that are about as dear, the first is taken.
const STRINGS: [&str; 3] = ["number(n)", "random(n)", "ones(n)"];
const LISTS: [&str; 4] = ["list(n)", "permutation(n)", "sorted(n)", "reversed(n)"];
const SMALL_ITEMS: &str = "list(n, 2)";
/// More small items fit a length, which makes them a little dearer for almost any program. Only a
/// clear lead outweighs the ordinary list that its author had in mind.
const SMALL_ITEMS_MARGIN: f64 = 4.0;
/// For a program that has too many inputs to try.
const FALLBACK: &str = "random(n)";
const MOST_INPUTS: usize = 200;

/// A generator for each of the `arity` inputs, of which there is at least one.
pub(in crate::experiment) fn generators(program: &Program, arity: usize) -> Vec<String> {
    let takes_list = program.notes().list.is_some();
    let strings = arity - usize::from(takes_list);
    let all = |kind: &str| {
        let mut texts = vec![kind.to_owned(); strings];
        texts.extend(takes_list.then(|| LISTS[0].to_owned()));
        texts
    };
    let enter = |contest: &mut Contest<'_>| {
        for kind in STRINGS.into_iter().take(if strings == 0 { 1 } else { STRINGS.len() }) {
            contest.enter(all(kind), MARGIN);
        }
        if (2..=MOST_MIXED).contains(&arity) {
            (0..strings).for_each(|input| contest.vary(input, &STRINGS, MARGIN));
        }
        if takes_list {
            contest.vary(strings, &LISTS, MARGIN);
            contest.vary(strings, &[SMALL_ITEMS], SMALL_ITEMS_MARGIN);
        }
    };
    let climb = |texts: &[String], allowance: Allowance| {
        let supply = ProgramInputs::generated(program, texts.to_vec(), SEED).ok()?;
        let limits = Allowance::GENEROUS.limits();
        let inputs = |job| supply.of(program, job, &limits).ok();
        Ladder::climb(
            |job| inputs(job).as_ref().map(Inputs::length),
            |job| inputs(job).map_or(Outcome::CutShort, |inputs| run(program, &inputs, allowance)),
        )
    };
    (arity <= MOST_INPUTS).then(|| choose(climb, enter)).flatten().unwrap_or_else(|| all(FALLBACK))
}

pub(super) fn run(program: &Program, inputs: &Inputs, allowance: Allowance) -> Outcome {
    let mut execution = Execution::on(program, inputs);
    let mut status = Status::Inaction;
    let stopped = allowance.lets_stop(|limits| {
        status = execution.advance(limits);
        let limit = if let Status::Limit(limit) = status { Some(limit) } else { None };
        (limit, execution.costs().bit)
    });
    if !stopped {
        return Outcome::CutShort;
    }
    let costs = execution.costs();
    let is_proper = status == Status::Terminated;
    Outcome::Stopped(Stop { instructions: costs.uniform, cost: costs.bit, is_proper })
}
