//! The claims of the paper: that they hold, and that a wrong table or record does not get past them.

use std::collections::BTreeSet;
use std::fmt::Write;

use serde_json::{Value, json};

use crate::harness::Scratch;

/// The programs of the first release, each with a size at which its own work dominates.
const LARGE: [(&str, u64); 13] = [
    ("gcd", 128),
    ("factorial", 200),
    ("fib", 500),
    ("modpow", 48),
    ("isqrt", 200),
    ("sieve", 200),
    ("sort", 30),
    ("reverse", 300),
    ("popcount", 300),
    ("successor", 30),
    ("table", 100),
    ("probe", 60),
    ("squaring", 14),
];

fn claim<'r>(result: &'r Value, name: &str) -> &'r Value {
    let claims = result["claims"].as_array().unwrap();
    claims.iter().find(|claim| claim["name"] == name).unwrap_or(&Value::Null)
}

/// A correct table in which each step of the `chosen` states is followed by nine idle ones.
fn slowed_tenfold(table: &str, chosen: impl Fn(&str) -> bool) -> String {
    let mut slowed = String::new();
    let mut delays = BTreeSet::new();
    for line in table.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [state, reads, "->", next, writes, moves] if chosen(state) => {
                writeln!(slowed, "{state} {reads} -> {state}~{next}~1 {writes} {moves}").unwrap();
                delays.insert((state, next));
            }
            _ => writeln!(slowed, "{line}").unwrap(),
        }
    }
    for (state, next) in delays {
        for idle in 1..=9 {
            let after =
                if idle == 9 { next.to_owned() } else { format!("{state}~{next}~{}", idle + 1) };
            writeln!(slowed, "{state}~{next}~{idle} *,*,*,*,* -> {after} *,*,*,*,* S,S,S,S,S")
                .unwrap();
        }
    }
    slowed
}

/// The result of a sweep over one size, with the table as `edit` changes it.
fn with_table(name: &str, size: u64, edit: impl Fn(&str) -> String, more: &str) -> (i32, Value) {
    let scratch = Scratch::new();
    scratch.write("edited.tm", edit(&scratch.run(&format!("compile {name}")).stdout));
    let output = scratch.run(&format!(
        "ram-to-tm {name} --table edited.tm --sizes {size} --trials 1 --json {more}"
    ));
    (output.status, output.json())
}

#[test]
fn the_itemised_bound_is_close_on_large_inputs() {
    let scratch = Scratch::new();
    let is_close = |&(name, size): &(&str, u64)| {
        let run = &scratch.json(&format!("ram-to-tm {name} --sizes {size} --trials 1"))["runs"][0];
        let [bound, steps] =
            [&run["itemised_bound"], &run["target_cost"]].map(|count| count.as_u64().unwrap());
        assert!(steps <= bound, "{name}");
        bound <= 3 * steps
    };
    let loose: Vec<_> = LARGE.iter().filter(|program| !is_close(program)).collect();
    assert!(loose.len() <= 2, "{loose:?}");
}

#[test]
fn a_table_slowed_tenfold_exceeds_the_itemised_bound() {
    for (name, size) in LARGE {
        let (status, result) = with_table(name, size, |table| slowed_tenfold(table, |_| true), "");
        assert_eq!((status, &result["verdict"]), (1, &json!("exceeds")), "{name}");
        assert_eq!(claim(&result, "itemised")["holds"], false, "{name}");
        assert_eq!(result["runs"][0]["agree"], true, "{name}");
    }
}

#[test]
fn slow_arithmetic_exceeds_its_bound_though_searching_hides_it() {
    // The gadget of an operation has the name of its instruction, as in `i7-add.add.carry`.
    let is_arithmetic = |state: &str| {
        let mut parts = state.split('.');
        parts
            .next()
            .zip(parts.next())
            .is_some_and(|(instruction, gadget)| instruction.ends_with(&format!("-{gadget}")))
    };
    for (name, size) in LARGE {
        let (status, result) =
            with_table(name, size, |table| slowed_tenfold(table, is_arithmetic), "");
        assert_eq!((status, &claim(&result, "arithmetic")["holds"]), (1, &json!(false)), "{name}");
        if name == "table" {
            assert_eq!(claim(&result, "itemised")["holds"], true);
        }
    }
}

#[test]
fn renaming_the_states_of_a_table_breaks_no_claim() {
    let renamed = |table: &str| table.replace("-add", "-sum").replace("load.", "read.");
    let (status, result) = with_table("table", 100, renamed, "");
    assert_eq!((status, claim(&result, "linear-steps")), (0, &Value::Null));
    assert_eq!(claim(&result, "itemised")["holds"], true);
}

#[test]
fn a_stopped_run_is_still_held_against_its_bounds() {
    let looping = |table: &str| {
        table.replace("accept: done", "") + "done *,*,*,*,* -> done *,*,*,*,* S,S,S,S,S\n"
    };
    let bound = Scratch::new().json("ram-to-tm fib --sizes 30")["runs"][0]["itemised_bound"]
        .as_u64()
        .unwrap();
    for limit in [String::new(), format!("--max-steps {}", bound * 3 / 2)] {
        let (status, result) = with_table("fib", 30, looping, &limit);
        assert_eq!(
            (status, &result["verdict"], &result["runs"][0]["agree"]),
            (1, &json!("exceeds"), &json!(false))
        );
    }
    let (status, early) = with_table("fib", 30, looping, "--max-steps 1000");
    assert_eq!((status, &early["verdict"]), (3, &json!("inconclusive")));
}

#[test]
fn uniform_time_has_a_cubic_bound_without_products() {
    let scratch = Scratch::new();
    let table = scratch.json("ram-to-tm table --measure uniform --sizes 4..1024");
    assert_eq!(
        (&table["verdict"], &claim(&table, "uniform-time")["holds"]),
        (&json!("consistent"), &json!(true))
    );
    let powers = scratch.json("ram-to-tm powers --measure uniform --sizes 16..2048");
    assert!((2.8..3.0).contains(&powers["exponent"].as_f64().unwrap()), "{}", powers["exponent"]);
    assert_eq!(powers["verdict"], "consistent");
}

#[test]
fn with_products_only_growth_can_refute_uniform_time() {
    let scratch = Scratch::new();
    let long = format!("#0x{}", "f".repeat(36));
    scratch.write(
        "product.pga",
        format!("mov:1:2; (mul:{long}:{long}:3; sub:2:#1:2; +gt:2:#0; #2; !)^w"),
    );
    let result =
        scratch.json("ram-to-tm product.pga --gen number(n) --sizes 1..256 --measure uniform");
    assert_eq!(
        (&result["verdict"], claim(&result, "uniform-time")),
        (&json!("consistent"), &Value::Null)
    );
    assert!(result["reason"].as_str().unwrap().starts_with("no bound in uniform time"));
    let squaring = scratch.run("ram-to-tm squaring --measure uniform --json").exits(1).json();
    assert!(squaring["reason"].as_str().unwrap().ends_with("steadily faster than T³"));
}

#[test]
fn logarithmic_cost_has_a_quadratic_bound_even_with_products() {
    for name in ["squaring", "factorial"] {
        let result = Scratch::new().json(&format!("ram-to-tm {name} --measure log --budget 1e8"));
        assert_eq!(
            (&result["verdict"], &claim(&result, "log-time")["holds"]),
            (&json!("consistent"), &json!(true))
        );
    }
}

#[test]
fn preloading_leaves_out_the_conversions_and_nothing_else() {
    let scratch = Scratch::new();
    let whole = scratch.json("tm-to-ram copy --sizes 64..4096");
    assert!(whole["reason"].as_str().unwrap().starts_with("in the simulate phase"));
    assert!(
        whole["total_exponent"].as_f64().unwrap() > 1.8
            && whole["exponent"].as_f64().unwrap() < 1.2
    );
    let preloaded = scratch.json("tm-to-ram copy --sizes 64..4096 --preloaded");
    let runs = |result: &Value, field: &str| {
        Vec::from_iter(
            result["runs"].as_array().unwrap().iter().map(|run| run["ram"][field].clone()),
        )
    };
    assert_eq!(runs(&preloaded, "bit_cost"), runs(&whole, "simulate"));
    assert!(
        scratch.path("copy/copy.csv").exists() && scratch.path("copy/copy-preloaded.csv").exists()
    );
}

#[test]
fn preloaded_sizes_stop_where_the_registers_would_outgrow_the_memory() {
    let scratch = Scratch::new();
    let sweep = scratch.json("tm-to-ram copy --preloaded --trials 1 --max-memory 8M");
    assert_eq!(sweep["stopped"], json!([]));
    assert!(sweep["runs"].as_array().unwrap().last().unwrap()["n"].as_u64().unwrap() > 30_000);
}

#[test]
fn stacks_keep_space_within_a_constant_factor_and_interleaving_does_not() {
    let scratch = Scratch::new();
    let growth_of_bits_per_cell = |layout: &str| {
        let result =
            scratch.json(&format!("tm-to-ram copy --sizes 64..4096 --trials 1 --layout {layout}"));
        assert_eq!(
            (&result["verdict"], &claim(&result, "space")["holds"]),
            (&json!("consistent"), &json!(true))
        );
        let per_cell =
            |run: &Value| run["ram"]["space"].as_f64().unwrap() / run["n"].as_f64().unwrap();
        per_cell(&result["runs"][6]) / per_cell(&result["runs"][0])
    };
    assert!(
        growth_of_bits_per_cell("stacks") < 1.0 && growth_of_bits_per_cell("interleaved") > 1.3
    );
    scratch.run("compile copy --layout stacks -o copy.pga").exits(0);
    assert_eq!(scratch.json("run copy.pga bits:0110")["output"], "0110");
    scratch.run("compile gcd --layout stacks").exits(2).says("is for machines");
}
