//! The kinds of argument that are tried on a Python function.

use simcheck_python::{Function, Parameter, Value};

use super::ladder::{Allowance, Ladder, Outcome, Stop};
use super::{Contest, MARGIN, SEED, choose, srram};
use crate::experiment::arguments::Arguments;

/// For a function of integers alone. Several arguments take the two of a kind in turn.
const INTEGERS: [[&str; 2]; 3] =
    [["number(n)"; 2], ["number(2^n-1)"; 2], ["number(3^n)", "number(2^n-1)"]];
/// For one integer among other arguments.
const OTHER_INTEGERS: [&str; 3] = ["number(n)", "number(n-1)", "number(n/2)"];
/// A constant is taken only if the others make the function raise, or keep its cost from growing.
const CONSTANTS: [&str; 2] = ["2", "0"];
/// By depth, from 1 on. Of kinds that are about as dear, the first is taken.
const LISTS: [&[&str]; 4] = [
    &["list(n)", "permutation(n)", "sorted(n)", "reversed(n)", "minus(1, permutation(n))"],
    &[
        "matrix(n)",
        "neighbours(graph(n))",
        "rows(2, list(2n))",
        "edges(graph(n))",
        "weighted_edges(graph(n))",
    ],
    &["weighted_neighbours(graph(n))", "rows(n, rows(2, list(2n^2)))"],
    &["rows(2, rows(2, rows(2, list(8n))))"],
];
/// Lists of 0 and 1, by depth.
const SMALL_ITEMS: [&str; 2] = ["minus(1, list(n, 2))", "minus(1, matrix(n, 2))"];
/// What such lists need to be taken, and lists of lists of another shape than the usual one.
const CLEAR_LEAD: f64 = 4.0;
/// Beside lists, kinds are compared at the same number of items. A number counts as one for so many bits.
const BITS_PER_ITEM: u64 = 32;
const SMALL_SIZE: u64 = 64;
const MOST_VARIED: usize = 6;

/// What parameters beside a list are called, if they are its first index, its last, or its length.
const FIRST: [&str; 17] = [
    "lo", "low", "l", "left", "start", "begin", "first", "source", "src", "s", "root", "i",
    "index", "idx", "node", "vertex", "u",
];
const LAST: [&str; 6] = ["hi", "high", "r", "right", "end", "last"];
const LENGTH: [&str; 6] = ["n", "m", "k", "size", "length", "count"];

/// Whether an integer with this name is probably tied to the length of a list.
pub(crate) fn is_tied_to_a_list(name: &str) -> bool {
    let name = &name.to_lowercase();
    [&FIRST[..], &LAST, &LENGTH].iter().any(|names| names.contains(&name.as_str()))
}

/// Whether its lists are probably meant to be in order.
pub(crate) fn searches(function: &Function) -> bool {
    let name = function.name().to_lowercase();
    ["search", "bisect"].iter().any(|word| name.contains(word)) && !name.contains("linear")
}

/// How many arguments it gets: those that it needs, or else its first, as in `def primes(limit=100)`.
fn count(function: &Function) -> usize {
    function.arity().max(1)
}

/// A generator for each argument. It has at least one parameter.
pub(in crate::experiment) fn generators(function: &Function) -> Vec<String> {
    let parameters = Vec::from_iter(function.parameters().take(count(function)));
    let deepest = parameters.iter().map(|parameter| parameter.depth).max().unwrap_or(0);
    let enter = |contest: &mut Contest<'_>| {
        contest.enter(usual(function), MARGIN);
        if deepest == 0 {
            // Longer numbers are no use to a function that is already too slow on small ones.
            let is_explosive =
                contest.best.as_ref().is_some_and(|(_, ladder)| ladder.fails_by(SMALL_SIZE));
            for pair in INTEGERS[1..].iter().filter(|_| !is_explosive) {
                contest.enter(
                    (0..parameters.len()).map(|place| pair[place % 2].to_owned()).collect(),
                    MARGIN,
                );
            }
        } else if !searches(function) || deepest > 1 {
            let margin = if deepest == 1 { MARGIN } else { CLEAR_LEAD };
            lists(deepest).iter().for_each(|kind| contest.enter(around(function, kind), margin));
            let small = SMALL_ITEMS.get(usize::from(deepest) - 1);
            small.into_iter().for_each(|kind| contest.enter(around(function, kind), CLEAR_LEAD));
        }
        for (place, parameter) in parameters.iter().enumerate().take(MOST_VARIED) {
            match parameter.depth {
                _ if parameters.len() == 1 => {}
                0 => {
                    contest.vary(place, &OTHER_INTEGERS, MARGIN);
                    contest.vary(place, &CONSTANTS, f64::INFINITY);
                }
                depth if depth < deepest => contest.vary(place, lists(depth), MARGIN),
                _ => {}
            }
        }
    };
    let length = if deepest == 0 { Value::bit_len } else { item_count };
    let climb = |texts: &[String], allowance: Allowance| {
        let arguments = Arguments::generated(function, texts.to_vec(), SEED).ok()?;
        let translation = &arguments.translation;
        let limits = Allowance::GENEROUS.limits().with_max_memory(64 << 20);
        let run = |job| {
            let inputs = translation.inputs(&arguments.values(job, &limits).ok()?)?;
            Some(match srram::run(translation.program(), &inputs, allowance) {
                // A sweep would leave it out.
                Outcome::Stopped(stop) if !stop.is_proper => {
                    Outcome::Stopped(Stop { instructions: 0, cost: 0, ..stop })
                }
                outcome => outcome,
            })
        };
        let ladder = Ladder::climb(
            |job| Some(arguments.values(job, &limits).ok()?.iter().map(length).sum()),
            |job| run(job).unwrap_or(Outcome::CutShort),
        )?;
        // A function that returns at once on some constant says nothing of its growth.
        let is_new_constant =
            |(text, usual): (&String, String)| CONSTANTS.contains(&text.as_str()) && *text != usual;
        (ladder.instructions_grow() || !texts.iter().zip(usual(function)).any(is_new_constant))
            .then_some(ladder)
    };
    choose(climb, enter).unwrap_or_else(|| usual(function))
}

/// `generator` for the arguments that nest deepest, and the usual ones for the others.
pub(in crate::experiment) fn around(function: &Function, generator: &str) -> Vec<String> {
    let parameters = || function.parameters().take(count(function));
    let deepest = parameters().map(|parameter| parameter.depth).max();
    let chosen = |(parameter, usual): (Parameter<'_>, String)| {
        if Some(parameter.depth) == deepest { generator.to_owned() } else { usual }
    };
    parameters().zip(usual(function)).map(chosen).collect()
}

fn usual(function: &Function) -> Vec<String> {
    let parameters = || function.parameters().take(count(function));
    let has_lists = parameters().any(|parameter| parameter.depth > 0);
    let kind = |parameter: Parameter<'_>| match (
        parameter.depth,
        parameter.name.to_lowercase().as_str(),
    ) {
        (0, name) if has_lists && FIRST.contains(&name) => "0",
        (0, name) if has_lists && LAST.contains(&name) => "number(n-1)",
        (0, _) => "number(n)",
        (2, name) if name.contains("edge") => "edges(graph(n))",
        (2, name) if name.contains("graph") || name.contains("adj") => "neighbours(graph(n))",
        (1, _) if searches(function) => "sorted(n)",
        (depth, _) => lists(depth)[0],
    };
    parameters().map(kind).map(str::to_owned).collect()
}

fn lists(depth: u8) -> &'static [&'static str] {
    LISTS[usize::from(depth).clamp(1, LISTS.len()) - 1]
}

fn item_count(value: &Value) -> u64 {
    value.items().map_or_else(
        || value.bit_len().div_ceil(BITS_PER_ITEM),
        |items| items.iter().map(item_count).sum(),
    )
}
