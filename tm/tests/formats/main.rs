//! Reading and writing machines.

mod bbchallenge;
mod detect;
mod examples;
mod jflap;
mod morphett;
mod native;
mod round_trip;
mod tmio;
mod tursi;
mod ugarte;

use proptest::test_runner::{Config, RngSeed};
use simcheck_tm::{Format, Limits, Loaded, Machine, Next, Run, Status};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1936), failure_persistence: None, ..Config::default() }
}

/// Reads `text`, which must be recognised as being in `format`.
#[track_caller]
fn load(format: Format, text: &str) -> Loaded {
    assert_eq!(Format::detect(text), Some(format), "{text}");
    format.read(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The status, the steps and the tapes of a run, in one line.
#[track_caller]
fn outcome(format: Format, text: &str, input: &str) -> String {
    let machine = load(format, text).machine;
    let word = format.read_input(&machine, input).unwrap();
    let run = machine.run(&word, &Limits::default().with_max_steps(1000));
    let tapes = Vec::from_iter(run.tapes().iter().map(ToString::to_string)).join("|");
    format!("{} {} {tapes}", status(&machine, &run), run.steps()).trim_end().to_owned()
}

fn status(machine: &Machine, run: &Run) -> &'static str {
    let rule = machine.rule_for(run.state(), &run.scanned());
    match run.status() {
        _ if rule.is_some_and(|rule| matches!(rule.next(), Next::Ambiguous(_))) => "ambiguous",
        Status::Accepted => "accepted",
        Status::Rejected => "rejected",
        Status::Halted => "halted",
        _ => "limit",
    }
}

/// Checks that each text goes to the reader of `format`, whose error has the given part.
#[track_caller]
fn assert_errors(format: Format, cases: &[(impl AsRef<str>, &str)]) {
    for (text, part) in cases {
        let text = text.as_ref();
        assert_eq!(Format::detect(text), Some(format), "{text:.500}");
        let error = format.read(text).map(|_| ()).expect_err(part).to_string();
        assert!(error.contains(part), "{error:?} lacks {part:?}");
    }
}

/// Checks that there is one warning for each of `parts`, in order.
#[track_caller]
fn assert_warnings(format: Format, text: &str, parts: &[&str]) {
    let warnings = Vec::from_iter(load(format, text).warnings.iter().map(ToString::to_string));
    let matches = warnings.iter().zip(parts).all(|(warning, part)| warning.contains(part));
    assert!(matches && warnings.len() == parts.len(), "{warnings:#?}");
}

/// Every word over `symbols` of at most `longest` of them.
fn all_words(symbols: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| symbols.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
