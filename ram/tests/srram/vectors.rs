//! Random programs with results from a separate, literal transcription of the paper's definitions.
//! `SRRAM_VECTORS` names another file of the same form.

use serde_json::{Map, Value, json};
use simcheck_ram::{Bits, Execution, Limits, Program, Run, Status};

fn describe(run: &Run) -> Value {
    let costs = run.costs();
    let registers: Map<_, _> = run
        .memory()
        .iter()
        .map(|(number, value)| (number.to_string(), json!(value.to_string())))
        .collect();
    json!({
        "status": if run.status() == Status::Terminated { "terminated" } else { "inaction" },
        "output": run.output().map(Bits::to_string),
        "uniform": costs.uniform,
        "bit_cost": costs.bit,
        "log_cost": costs.log,
        "space": costs.space,
        "registers": registers,
    })
}

#[test]
fn both_paths_of_the_executor_match_the_vectors() {
    let vectors = match std::env::var_os("SRRAM_VECTORS") {
        Some(path) => std::fs::read_to_string(path).unwrap(),
        None => include_str!("../data/srram-vectors.jsonl").to_owned(),
    };
    assert!(vectors.lines().count() >= 100);
    for line in vectors.lines() {
        let mut expected: Map<String, Value> = serde_json::from_str(line).unwrap();
        let program =
            Program::parse(expected.remove("program").unwrap().as_str().unwrap()).unwrap();
        let inputs = expected.remove("inputs").unwrap();
        let inputs: Vec<Bits> = inputs
            .as_array()
            .unwrap()
            .iter()
            .map(|bits| bits.as_str().unwrap().parse().unwrap())
            .collect();
        let run = program.run(&inputs, &Limits::default());
        assert_eq!(describe(&run), Value::Object(expected), "{line}");

        let mut stepped = Execution::new(&program, &inputs);
        let status =
            std::iter::repeat_with(|| stepped.step(&Limits::default())).find_map(Result::err);
        assert_eq!(stepped.finish(status.unwrap()), run, "{line}");
    }
}
