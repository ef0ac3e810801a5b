//! The kinds of input that are tried on an accumulator RAM program.
//!
//! How many integers it reads is found out by giving it the same one over and over. If it reads 7 of
//! 3, 3, 3, …, and 9 of 4, 4, 4, …, and so on, it is tried on `number(n) list(2n)`. A program that
//! reads without end is waiting for a closing mark.

use simcheck_base::Diagnostic;
use simcheck_ram::accumulator::{Cause, Execution, Integer, Program, Rounding, Status};

use super::ladder::{Allowance, Ladder, Outcome, Stop};
use super::{Contest, MARGIN, MOST_MIXED, SEED, choose};
use crate::experiment::generator::Domain;
use crate::experiment::program_inputs::integers;
use crate::experiment::subject::Generators;
use crate::record::Job;

/// The kinds of one number: n itself, a random one up to n, one of n ones, and one of mixed bits.
const NUMBERS: [&str; 4] = ["number(n)", "list(1, n)", "number(2^n-1)", "number(3^n)"];
/// Usual layouts of lists. `{…}` stands for the items, and holds their count.
const LAYOUTS: [&str; 10] = [
    "number(n) {n}",
    "{n} 0",
    "{n} -1",
    "number(n) {n} {1}",
    "{1} number(n) {n}",
    "number(n) {n} number(n) {n}",
    "{n} 0 {1}",
    "{1} {n} 0",
    "{n} 0 {n} 0",
    "number(n) number(n) {n}",
];
/// The kinds of items: a function, and its arguments after the count.
const ITEMS: [(&str, &str); 5] =
    [("list", ""), ("list", ", n"), ("list", ", 2"), ("sorted", ""), ("reversed", "")];
/// A program that reads this many integers is taken to read without end.
const MOST_READ: usize = 1000;

/// A generator for `program`, or `None` if it reads nothing.
///
/// # Errors
/// It reads past the end of every kind.
pub(in crate::experiment) fn generator(
    program: &Program,
    rounding: Rounding,
) -> Result<Option<String>, Diagnostic> {
    let runner = Runner { program, rounding };
    let counts = [3, 4, 5, 6].map(|value| runner.count_read(value));
    if counts == [0; 4] {
        return Ok(None);
    }
    // Equal integers may have ended the reading early, so lists are tried whatever the counts.
    let fitted = fitted_layouts(counts);
    let layouts = fitted.iter().map(String::as_str).chain(LAYOUTS);
    let mut lists = Vec::from_iter(layouts.flat_map(|layout| ITEMS.map(|kind| fill(layout, kind))));
    lists.retain(|text| runner.reads_to_the_end(text));
    let most = counts.into_iter().max().unwrap_or(0);
    let enter = |contest: &mut Contest<'_>| {
        if most < MOST_READ {
            enter_numbers(contest, most);
        }
        lists.iter().for_each(|text| contest.enter(vec![text.clone()], MARGIN));
    };
    let texts = choose(|texts, allowance| runner.climb(texts, allowance), enter).ok_or_else(|| {
        Diagnostic::new(
            "the program reads past the end of the usual inputs: numbers, counted lists, and lists closed by 0 or -1",
        )
        .with_help("describe its input with a generator, such as `number(n) list(2n)`")
    })?;
    Ok(Some(texts.join(" ")))
}

fn enter_numbers(contest: &mut Contest<'_>, count: usize) {
    for kind in NUMBERS {
        let texts = match count {
            ..=MOST_MIXED => vec![kind.to_owned(); count],
            _ => vec![format!("{kind}^{count}")],
        };
        contest.enter(texts, MARGIN);
    }
    if (2..=MOST_MIXED).contains(&count) {
        (0..count).for_each(|input| contest.vary(input, &NUMBERS, MARGIN));
    }
}

/// Layouts of some sizes and then items, if the program read a·n² + b·n + c integers at n = 3 to 6.
fn fitted_layouts(counts: [usize; 4]) -> Vec<String> {
    let [at_3, at_4, at_5, at_6] = counts.map(|count| count as i64);
    let a = (at_5 - 2 * at_4 + at_3) / 2;
    let b = at_4 - at_3 - 7 * a;
    let c = at_3 - 9 * a - 3 * b;
    let fits = 25 * a + 5 * b + c == at_5 && 36 * a + 6 * b + c == at_6;
    if !fits || a < 0 || b < 0 || a + b == 0 {
        return Vec::new();
    }
    let term = |factor: i64, power: &str| match factor {
        0 => None,
        1 if !power.is_empty() => Some(power.to_owned()),
        _ => Some(format!("{factor}{power}")),
    };
    let layout = |sizes: i64| {
        let terms = [term(a, "n*n"), term(b, "n"), term(c - sizes, "")];
        let count = Vec::from_iter(terms.into_iter().flatten()).join("+");
        format!("{}{{{count}}}", "number(n) ".repeat(sizes as usize))
    };
    (1..=c.min(3)).map(layout).filter(|layout| !LAYOUTS.contains(&layout.as_str())).collect()
}

/// `layout` with one kind of items, in the generator language's shortest words.
fn fill(layout: &str, (function, more): (&str, &str)) -> String {
    let text = layout.replace('{', &format!("{function}(")).replace('}', &format!("{more})"));
    let list = format!("list(n{more})");
    text.replace(&format!("number(n) {list}"), &format!("counted(n{more})"))
        .replace(&format!("{list} 0"), &format!("closed(n{more})"))
}

struct Runner<'p> {
    program: &'p Program,
    rounding: Rounding,
}

impl Runner<'_> {
    /// How many integers it reads if all are `value`.
    fn count_read(&self, value: i64) -> usize {
        let input = vec![Integer::from(value); MOST_READ];
        MOST_READ - self.run(&input, Allowance::GENEROUS).1
    }

    /// Whether it reads all of a small input of this kind, and no more.
    fn reads_to_the_end(&self, text: &str) -> bool {
        let Ok(generators) = Generators::parse(vec![text.to_owned()], &Domain::Integers, SEED)
        else {
            return false;
        };
        let limits = Allowance::GENEROUS.limits();
        let inputs = [4, 7].map(|n| integers(&generators, Job { n, trial: 1 }, &limits));
        inputs.iter().flatten().any(|input| {
            let (outcome, unread) = self.run(input, Allowance::USUAL);
            unread == 0 && !matches!(outcome, Outcome::Starved)
        })
    }

    fn climb(&self, texts: &[String], allowance: Allowance) -> Option<Ladder> {
        let generators = Generators::parse(vec![texts.join(" ")], &Domain::Integers, SEED).ok()?;
        let limits = Allowance::GENEROUS.limits();
        let input = |job| integers(&generators, job, &limits).ok();
        let bits = |input: Vec<Integer>| input.iter().map(|item| item.magnitude().bit_len()).sum();
        Ladder::climb(
            |job| input(job).map(bits),
            |job| input(job).map_or(Outcome::CutShort, |input| self.run(&input, allowance).0),
        )
    }

    /// Also gives the number of integers left unread. The cost is the program's own, since that of
    /// its translation is largely the unpacking of the input.
    fn run(&self, input: &[Integer], allowance: Allowance) -> (Outcome, usize) {
        let mut execution = Execution::new(self.program, input, self.rounding);
        let mut status = Status::Halted;
        let stopped = allowance.lets_stop(|limits| {
            status = execution.advance(limits);
            let limit = if let Status::Limit(limit) = status { Some(limit) } else { None };
            (limit, execution.log_cost())
        });
        let outcome = match status {
            _ if !stopped => Outcome::CutShort,
            Status::Fault(fault) if fault.cause == Cause::ExhaustedInput => Outcome::Starved,
            _ => Outcome::Stopped(Stop {
                instructions: execution.steps(),
                cost: execution.log_cost(),
                is_proper: status == Status::Halted && execution.unread() == 0,
            }),
        };
        (outcome, execution.unread())
    }
}
