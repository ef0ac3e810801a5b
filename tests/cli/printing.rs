//! Results that are too large to print within the limits.
//!
//! No test measures time. Where a reader holds the output up, the limit is certain to pass.

use std::io::Read;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};

use crate::harness::{Output, Scratch};

/// Leaves 2^(2^k) in register 1 by squaring; the k is to follow.
const SQUARINGS: &str = "mov:#2:1; (mul:1:1:1)^";
/// Longer than printing may go on after a limit.
const PAST_GRACE: Duration = Duration::from_millis(1200);

/// Starts a command, and does `meanwhile` once it has begun to print. Its output is then read slowly.
fn held_up(scratch: &Scratch, arguments: &str, meanwhile: impl FnOnce(&Child)) -> Output {
    let mut child = scratch.command(arguments).spawn().unwrap();
    let mut start = vec![0; 1 << 19];
    let pipe = child.stdout.as_mut().unwrap();
    pipe.read_exact(&mut start[..1 << 18]).unwrap();
    meanwhile(&child);
    // This is more than a pipe holds, so the command has gone on and seen the limit.
    child.stdout.as_mut().unwrap().read_exact(&mut start[1 << 18..]).unwrap();
    std::thread::sleep(PAST_GRACE);
    let mut output = child.wait_with_output().unwrap();
    output.stdout.splice(..0, start);
    output.into()
}

/// The output of a command whose printing the timeout stops.
fn timed_out(scratch: &Scratch, arguments: &str) -> Output {
    let wait = |_: &Child| std::thread::sleep(Duration::from_secs(3));
    let output = held_up(scratch, &format!("{arguments} --timeout 3"), wait);
    output.exits(3).says("warning: the time limit stopped the printing");
    output
}

/// The output of a command that gets Ctrl-C while it prints.
#[cfg(unix)]
fn interrupted(scratch: &Scratch, arguments: &str) -> Output {
    let output = held_up(scratch, &format!("{arguments} --timeout 0"), |child| {
        let signal = format!("kill -INT {}", child.id());
        std::process::Command::new("sh").args(["-c", &signal]).status().unwrap();
        std::thread::sleep(Duration::from_millis(200));
    });
    output.exits(3).says("warning: an interrupt stopped the printing");
    output
}

/// How many items `omitted` says that `field` lacks.
fn missing(result: &Value, field: &str) -> usize {
    let omitted = result["omitted"].as_array().unwrap();
    let entry = omitted.iter().find(|entry| entry["field"] == field).unwrap();
    entry["missing"].as_u64().unwrap() as usize
}

/// The length of a string before the mark of its cut.
fn length_before_cut(string: &Value) -> usize {
    string.as_str().unwrap().strip_suffix("...").unwrap().len()
}

#[test]
fn huge_register_numbers_do_not_outlast_the_timeout() {
    let program = "mov:#3:1; (mul:1:1:1; mov:#1:@1)^w";
    let output = Scratch::new().pipe("run - --timeout 1 --json", program);
    let result = output.exits(3).says("stopped the run").json();
    assert_eq!(result["limit"], "time");
    // Each round writes one more register. On a fast computer none need be missing.
    let omitted = result.get("omitted").map_or(0, |_| missing(&result, "registers"));
    let whole = result["registers"].as_object().unwrap().values();
    let whole = whole.filter(|value| !value.as_str().unwrap().ends_with("...")).count();
    assert_eq!(whole + omitted, 1 + (result["uniform"].as_u64().unwrap() as usize - 1) / 2);
}

#[test]
fn a_number_that_takes_too_long_to_convert_is_left_out_of_a_finished_run() {
    let scratch = Scratch::new();
    // This number has 40 million decimal digits.
    scratch.write("far", format!("0x{}", "f".repeat(1 << 25)));
    let output = scratch.run("run 'mov:#1:@1; mov:#5:0; mov:#0:1; !' file:far --timeout 1 --json");
    let result = output.exits(3).says("leaves out 1 register").json();
    assert_eq!((&result["status"], &result["limit"]), (&json!("terminated"), &Value::Null));
    assert_eq!(result["registers"], json!({ "0": "101", "1": "0" }));
    assert_eq!(result["omitted"], json!([{ "field": "registers", "limit": "time", "missing": 1 }]));
}

#[test]
fn a_huge_output_is_cut_with_a_mark() {
    let scratch = Scratch::new();
    scratch.write("long.pga", format!("{SQUARINGS}22; mov:1:0; mov:#0:1; mov:#5:2; !"));
    let result = timed_out(&scratch, "run long.pga --json").json();
    assert_eq!(length_before_cut(&result["output"]) + missing(&result, "output"), (1 << 22) + 1);
    assert_eq!((missing(&result, "registers"), &result["uniform"]), (1, &json!(26)));
    assert_eq!(result["registers"]["2"], "101");
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_long_list_of_registers() {
    let scratch = Scratch::new();
    scratch.write("many.pga", "mov:#2:1; (mov:#1:@1; add:1:#1:1; +eq:1:#500001; !)^w");
    let result = interrupted(&scratch, "run many.pga --json").json();
    let printed = result["registers"].as_object().unwrap().len();
    assert_eq!(printed + missing(&result, "registers"), 500_000);
    assert_eq!(result["omitted"][0]["limit"], "interrupt");
}

#[cfg(unix)]
#[test]
fn an_accumulator_output_is_cut_between_integers() {
    let scratch = Scratch::new();
    scratch.write("many.ram", "LOAD =300000\nnext: WRITE =-1234567\nSUB =1\nJGTZ next\nHALT");
    let result = interrupted(&scratch, "run many.ram --json").json();
    let output = result["output"].as_array().unwrap();
    assert_eq!(output.len() + missing(&result, "output"), 300_000);
    assert!(output.iter().all(|integer| *integer == -1_234_567));

    let text = interrupted(&scratch, "run many.ram");
    assert!(
        text.says("integers of the output").stdout.contains(" -1234567 ...\nsteps     900,002\n")
    );
}

#[cfg(unix)]
#[test]
fn a_huge_tape_is_cut_and_the_short_ones_are_whole() {
    let scratch = Scratch::new();
    scratch.write("fill.tm", "a _,_ -> a 1,x R,S\na _,x -> a 1,x R,S");
    let result = interrupted(&scratch, "run fill.tm --max-steps 4e6 --json").json();
    assert_eq!(length_before_cut(&result["tapes"][0]) + missing(&result, "tapes"), 4_000_000);
    assert_eq!((&result["tapes"][1], &result["non_blank"]), (&json!("x"), &json!(4_000_001)));
    assert_eq!(
        result["omitted"][0],
        json!({ "field": "output", "limit": "interrupt", "missing": null })
    );
}

#[test]
fn a_large_result_is_whole_if_there_is_time() {
    let scratch = Scratch::new();
    scratch.write("far.pga", format!("{SQUARINGS}20; mov:#1:@1; mov:1:0; !"));
    let result = scratch.json("run far.pga");
    assert_eq!(result["output"].as_str().unwrap().len(), (1 << 20) + 1);
    let numbers = result["registers"].as_object().unwrap().keys();
    // 2^20 · log₁₀ 2 = 315,652.8
    assert_eq!(Vec::from_iter(numbers.map(String::len)), [1, 1, 315_653]);
    assert_eq!(result.get("omitted"), None);
}

#[test]
fn a_machine_with_the_most_tapes_is_printed_and_traced() {
    const TAPES: usize = 65_535;
    let each = |symbol| vec![symbol; TAPES].join(",");
    let scratch = Scratch::new();
    scratch.write("wide.tm", format!("a {} -> b {} {}", each("_"), each("1"), each("R")));
    let output = scratch.run("run wide.tm --trace");
    assert!(output.exits(0).stdout.ends_with("\ntape 65534  1\ntape 65535  1\n"));
    assert_eq!(output.stdout.matches("1[_]").count(), TAPES);
}
