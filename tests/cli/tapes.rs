//! `tm-to-tm`, and `--tapes` on the other commands.

use serde_json::{Value, json};

use crate::harness::Scratch;

fn count(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

#[test]
fn a_sweep_checks_each_claim_and_its_file_gives_the_same_again() {
    let scratch = Scratch::new();
    for (command, file) in [
        ("tm-to-tm palindrome2 --tapes 1 --sizes 8..256", "palindrome2/palindrome2-one-tape.csv"),
        ("tm-to-tm palindrome2 --tapes 2 --sizes 8..256", "palindrome2/palindrome2-two-tapes.csv"),
        ("tm-to-tm bb4 --tapes 2 --sizes 2,4,8,16,32,64,200", "bb4/bb4-two-tapes.csv"),
        ("ram-to-tm fib --tapes 1 --sizes 2..32", "fib/fib-ram-to-one-tape.csv"),
        (
            "ram-to-tm mergesort --tapes 2 --sizes 1..8 --trials 1",
            "mergesort/mergesort-ram-to-two-tapes.csv",
        ),
    ] {
        let result = scratch.json(command);
        let claims = result["claims"].as_array().unwrap();
        assert!(
            claims.len() >= 3 && claims.iter().all(|claim| claim["holds"] == true),
            "{command}"
        );
        for run in result["runs"].as_array().unwrap() {
            let fields = run.as_object().unwrap();
            let is_part = |name: &str| name.ends_with("_steps") && name != "source_steps";
            let parts: u64 = fields
                .iter()
                .filter(|(name, _)| is_part(name))
                .map(|(_, steps)| count(steps))
                .sum();
            assert_eq!(
                (&run["agree"], parts),
                (&json!(true), count(&run["target_cost"])),
                "{command}"
            );
            assert!(
                parts <= count(&run["itemised_bound"]) && count(&run["itemised_bound"]) < 2 * parts
            );
        }
        let replotted = scratch.run(&format!("plot {file} --format svg --json"));
        assert_eq!(
            (replotted.exits(0).stderr.as_str(), &replotted.json()["runs"]),
            ("", &result["runs"])
        );
    }
}

#[test]
fn one_tape_is_quadratic_on_palindromes_and_two_tapes_overtake_it() {
    let scratch = Scratch::new();
    let sweep = |tapes: u8| {
        scratch.json(&format!("tm-to-tm palindrome2 --tapes {tapes} --sizes 16..1024 --trials 1"))
    };
    let [one, two] = [1, 2].map(sweep);
    assert!(one["exponent"].as_f64().unwrap() > 1.9 && two["exponent"].as_f64().unwrap() < 1.25);
    assert_eq!([&one["verdict"], &two["verdict"]], ["consistent"; 2]);
    let steps = |result: &Value, size: usize| count(&result["runs"][size]["target_cost"]);
    assert!(
        steps(&one, 4) < 282_153
            && steps(&one, 0) < steps(&two, 0)
            && steps(&two, 6) < steps(&one, 6)
    );
}

#[test]
fn a_program_becomes_a_classic_machine_for_other_simulators() {
    let scratch = Scratch::new();
    assert_eq!(scratch.json("compile gcd --tapes 1 -o gcd.tm")["tapes"], 1);
    for (format, file) in [("morphett", "gcd.txt"), ("tmio", "gcd.yaml")] {
        scratch.run(&format!("convert gcd.tm --to {format} -o {file}")).exits(0);
        assert_eq!(scratch.json(&format!("run {file} 0011_01001"))["output"], "011", "{format}");
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let scratch = Scratch::new();
    scratch.run("tm-to-tm gcd --tapes 1").exits(2).says("ram-to-tm gcd --tapes 1");
    scratch.run("tm-to-tm copy --tapes 3").exits(2).says("1 or 2");
    scratch.run("ram-to-tm gcd --tapes 1 --measure log").exits(2).says("five-tape");
    let stopped = scratch
        .run("tm-to-tm copy --tapes 1 --sizes 8,800 --max-steps 5000 --json")
        .exits(3)
        .json();
    assert_eq!((&stopped["runs"][2]["n"], &stopped["stopped"][0]["n"]), (&json!(8), &json!(800)));
}
