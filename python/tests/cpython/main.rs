//! Holds the translation to CPython. It needs `python3`, so `.ci/python-check` runs it, and a bare
//! `cargo test` does not. `SIMCHECK_CASES=100` makes a hundred times as many random programs.

use std::process::Command;

use simcheck_python::{Function, Outcome, Value};
use simcheck_ram::Limits;

/// What `record.py` prints for these arguments.
fn record(arguments: &[&str]) -> String {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cpython/record.py");
    let output = Command::new("python3").arg("-B").arg(script).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// How a call ends, in the words of `record.py`.
fn ending(translation: &simcheck_python::Translation, arguments: &[Value]) -> String {
    let inputs = translation.inputs(arguments).unwrap();
    let run = translation.program().run_on(&inputs, &Limits::default().with_max_steps(50_000_000));
    match translation.outcome(&run) {
        Some(Outcome::Returned { value, arguments }) => {
            format!("{value} {}", Value::List(arguments))
        }
        Some(Outcome::Raised { line, cause }) => {
            format!("{} at {line}", cause.split(':').next().unwrap())
        }
        other => format!("{other:?}"),
    }
}

/// Returns the number of calls.
fn compare(records: &str) -> usize {
    let mut count = 0;
    let mut faults = Vec::new();
    let mut text = "";
    for record in records.split('\u{c}').skip(1) {
        let (heading, rest) = record.split_once('\n').unwrap();
        let Some(name) = heading.strip_prefix("calls ") else {
            text = rest;
            continue;
        };
        let calls = rest.lines().map(|line| line.split_once('\t').unwrap());
        let calls =
            Vec::from_iter(calls.map(|(typed, ending)| (typed.parse::<Value>().unwrap(), ending)));
        let samples = Vec::from_iter(calls.iter().map(|(arguments, _)| arguments.items().unwrap()));
        let Some(first) = samples.first() else { continue };
        let function = Function::parse(text, Some(name), "");
        let fault = match function.and_then(|function| function.translate(first.len(), &samples)) {
            Err(error) => Some(error.to_string()),
            Ok(translation) => {
                samples.iter().zip(&calls).find_map(|(arguments, (typed, expected))| {
                    let got = ending(&translation, arguments);
                    (got != *expected)
                        .then(|| format!("on {typed}\nCPython: {expected}\nhere:    {got}"))
                })
            }
        };
        let shown = if text.lines().count() < 150 { text } else { "" };
        faults.extend(fault.map(|fault| format!("{shown}\n{name}: {fault}\n")));
        count += calls.len();
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(6)].join("\n")
    );
    count
}

#[test]
#[ignore = "needs python3"]
fn algorithms_and_constructs_do_what_they_do_in_cpython() {
    assert!(compare(&record(&["files"])) > 2000);
}

#[test]
#[ignore = "needs python3"]
fn random_programs_do_what_they_do_in_cpython() {
    let factor = std::env::var("SIMCHECK_CASES").map_or(1, |factor| factor.parse().unwrap());
    let seed = std::env::var("SEED").unwrap_or("1".to_owned());
    assert!(compare(&record(&["random", &(200 * factor).to_string(), &seed])) > 1000);
}
