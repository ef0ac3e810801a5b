//! `normalize`, `thread` and `equiv`.

use serde_json::json;

use crate::harness::Scratch;

#[test]
fn what_is_printed_can_be_read_again() {
    let scratch = Scratch::new();
    for command in
        ["normalize sort", "normalize sort --srram", "thread sort", "thread sort --ascii"]
    {
        let printed = scratch.run(command).exits(0).stdout.clone();
        scratch.pipe("equiv - sort", &printed).exits(0);
        let run = scratch.pipe("run - 0x010302 --json", &printed).exits(0).json();
        assert_eq!(run["output"], scratch.json("run sort 0x010302")["output"], "{command}");
    }
}

#[test]
fn normalize_gives_the_term_its_kind_and_latex() {
    let scratch = Scratch::new();
    let expected = json!({
        "term": "-a; (#0)^ω",
        "latex": r"{-}\mathsf{a} \mathbin{;} (\#0)^\omega",
        "class": null,
        "prefix_length": 1,
        "cycle_length": 1,
    });
    assert_eq!(scratch.json("normalize '-a; #3; (#1; #1)^w'"), expected);
    assert_eq!(scratch.json("normalize 'sub:1:2:0; !' --srram")["class"], "standard");
    scratch.write("echo.txt", "READ 1\nWRITE 1\nHALT");
    assert_eq!(scratch.json("normalize echo.txt")["class"], "srram");
    scratch.run("normalize '+mov:1:0; !; #0' --srram").exits(0).says("a branch was dropped");
}

#[test]
fn equiv_tells_the_three_levels_apart() {
    let scratch = Scratch::new();
    for (terms, levels) in [
        ("'(a; b)^w' 'a; (b; a)^w'", [true, true, true]),
        ("'#1; #1; a' '#2; #1; a'", [false, true, true]),
        ("a -a", [false, false, true]),
        ("'X = tau o X' 'Y = Y <| tau |> S'", [false, false, true]),
        ("a b", [false, false, false]),
    ] {
        let result =
            scratch.run(&format!("equiv {terms} --json")).exits((!levels[2]).into()).json();
        assert_eq!(
            ["same_sequence", "structural", "behavioural"].map(|key| &result[key] == true),
            levels
        );
        assert_eq!(result["witness"].is_null(), levels[2]);
    }
    let witness = json!({
        "steps": [{ "action": "a", "reply": false }],
        "first": { "does": "action", "action": "b" },
        "second": { "does": "inaction", "action": null },
    });
    assert_eq!(scratch.run("equiv '+a; !; b' '+a; !' --json").exits(1).json()["witness"], witness);
}

#[test]
fn use_and_apply_agree_with_run() {
    let scratch = Scratch::new();
    scratch.write("second", "462\n");
    let (thread, run) =
        (scratch.json("thread gcd 1071 file:second"), scratch.json("run gcd 1071 462"));
    assert_eq!(thread["use"]["depth"], run["uniform"]);
    assert_eq!(thread["apply"], json!({ "operative": true, "registers": run["registers"] }));
    for (arguments, used) in [
        ("gcd --inoperative", "tau ∘ D"),
        ("gcd 1071 462 --depth 3", "tau^3 ∘ D"),
        ("'(+gt:0:#0; !)^w' --empty", "tau^ω"),
    ] {
        let result = scratch.json(&format!("thread {arguments}"));
        assert_eq!(
            (&result["use"]["text"], &result["apply"]["operative"]),
            (&used.into(), &false.into())
        );
    }
}

#[test]
fn limits_name_their_flag() {
    let scratch = Scratch::new();
    let stopped = scratch.run("thread gcd 1071 462 --max-steps 2 --json");
    assert_eq!(stopped.exits(3).says("--max-steps").json()["limit"], "steps");
    scratch.run("thread a^w --depth 1e12 --max-memory 1M").exits(3).says("--max-memory");
}

#[test]
fn bad_input_is_explained() {
    let scratch = Scratch::new();
    for (command, words) in [
        ("normalize gdc", "did you mean the example `gcd`?"),
        ("normalize --srrm", "there is no such flag"),
        ("normalize bb4", "is a Turing machine"),
        ("normalize 'X = tau o S'", "perform tau"),
        ("thread 'X = a o Y'", "the variable `Y` has no equation"),
        ("thread 'a; !' 1", "`a` is abstract"),
        ("equiv - -", "only one of the two"),
    ] {
        scratch.run(command).exits(2).says(words);
    }
}
