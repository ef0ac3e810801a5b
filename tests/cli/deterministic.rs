//! `--deterministic`, on each command that takes it.

use serde_json::Value;

use crate::harness::Scratch;

fn runs(result: &Value) -> &[Value] {
    result["runs"].as_array().unwrap()
}

#[test]
fn a_sweep_checks_each_claim_and_its_file_gives_the_same_again() {
    let scratch = Scratch::new();
    let result = scratch.json("tm-to-tm partition --deterministic --budget 2e7");
    assert_eq!(result["verdict"], "consistent");
    assert_eq!(result["growth"]["source"]["class"], "n");
    assert_eq!(result["growth"]["target"]["class"], "exponential");
    assert_eq!(result["exponent"], Value::Null);
    for run in runs(&result) {
        let parts = ["load", "reset", "replay", "address", "output"]
            .map(|part| run[format!("{part}_steps")].as_u64().unwrap());
        assert_eq!(run["target_cost"], parts.iter().sum::<u64>());
    }
    let file = "partition/partition-deterministic.csv";
    assert_eq!(scratch.json(&format!("plot {file} --format svg"))["runs"], result["runs"]);
    assert!(scratch.read(file).contains(",stated_bound,rounds,"));

    let few = scratch.json("tm-to-tm partition --deterministic --sizes 1,2,3 -o few");
    assert_eq!(few["verdict"], "inconclusive");
}

#[test]
fn sizes_are_chosen_by_the_tree_of_runs() {
    let scratch = Scratch::new();
    // Its 2ⁿ runs pass through only 2n configurations.
    scratch.write(
        "merging.tm",
        "//! gen: a^n\nchoices: all\nq a -> q a R\nq a -> p a R\np a -> q a R\np a -> p a R",
    );
    for (source, ending) in
        [("merging.tm", "rejected"), ("palindrome2", "accepted"), ("bb5", "sampled")]
    {
        let result = scratch.json(&format!("tm-to-tm {source} --deterministic --budget 2e7"));
        assert_eq!(result["verdict"], "consistent", "{source}");
        assert!(runs(&result).len() >= 8, "{source}");
        assert!(runs(&result).iter().all(|run| run["ending"] == ending), "{source}");
    }
}

#[test]
fn the_budget_holds_where_the_worst_inputs_stop_growing() {
    let scratch = Scratch::new();
    let step = |at: u32| {
        let pairs = ["q", "p"].map(|from| ["q", "p"].map(|to| (from, to))).concat();
        String::from_iter(
            pairs.iter().map(|(from, to)| format!("{from}{at} a -> {to}{} a R\n", at + 1)),
        )
    };
    scratch.write("deep.tm", format!("choices: all\n{}", String::from_iter((0..45).map(step))));
    let result = scratch.json("tm-to-tm deep.tm --deterministic --budget 2e7 --timeout 10");
    assert_eq!(result["stopped"], Value::Array(Vec::new()));
}

#[test]
fn a_bound_too_large_to_write_out_is_still_checked() {
    let scratch = Scratch::new();
    scratch.write(
        "stray.tm",
        "choices: all\naccept: yes\nq a -> q a R\nq _ -> yes _ S\nq _ -> no _ S",
    );
    let result = scratch.json("tm-to-tm stray.tm --deterministic --gen a^n --sizes 20,1500");
    assert!(runs(&result)[0]["bound"].is_number() && runs(&result)[1]["bound"].is_null());
    assert_eq!(result["claims"][0]["holds"], true);
}

#[test]
fn an_input_without_a_time_is_left_out_and_a_huge_tree_meets_the_limits() {
    let scratch = Scratch::new();
    scratch.write("circle.tm", "choices: all\nq a -> q a S\nq a -> p a R");
    let result = scratch.run("tm-to-tm circle.tm --deterministic --input a --json").json();
    assert_eq!(result["left_out"][0]["input"], "a");

    scratch.write(
        "merging.tm",
        "choices: all\nq a -> q a R\nq a -> p a R\np a -> q a R\np a -> p a R",
    );
    let huge = "tm-to-tm merging.tm --deterministic --gen a^n --sizes 90";
    scratch.run(&format!("{huge} --max-steps 1e4")).exits(3);
    scratch.run(&format!("{huge} --timeout 0.2")).exits(3);
}

#[test]
fn the_written_table_runs_and_is_compiled_in_turn() {
    let scratch = Scratch::new();
    scratch.json("compile partition --deterministic -o search.tm");
    scratch.json("compile search.tm --tapes 1 -o one.tm");
    for table in ["search.tm", "one.tm"] {
        let accepted = scratch.run(&format!("run {table} --json"));
        assert_eq!(accepted.exits(0).stderr, "");
        assert_eq!(accepted.json()["output"], "+1-11+1");
        assert_eq!(scratch.json(&format!("run {table} #1#11"))["status"], "rejected");
    }
    scratch.json("run search.tm --diagram search.tex");
    let diagram = scratch.read("search.tex");
    assert!(diagram.contains("work 2") && diagram.contains("address"));
    assert_eq!(scratch.json("view partition --deterministic")["reaches_the_end"], true);
}

#[test]
fn what_it_cannot_do_is_refused() {
    let scratch = Scratch::new();
    for command in [
        "tm-to-tm partition --tapes 1",
        "tm-to-tm partition --target palindrome",
        "compile partition --tapes 2",
        "view partition --layout stacks",
    ] {
        scratch.run(&format!("{command} --deterministic")).exits(2).says("simcheck compile FILE");
    }
    scratch.run("compile gcd --deterministic").exits(2).says("is for machines");
    scratch.run("compile partition --deterministic --input-tapes 2").exits(2).says("tape 1 only");
    scratch.write("open.tm", "choices: all\nq a -> q a R\nq a -> p a R");
    scratch.run("compile open.tm --deterministic").exits(0).says("15 blanks in a row");
}
