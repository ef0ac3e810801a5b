//! Python functions in every command.

use serde_json::{Value, json};

use crate::harness::Scratch;

const TOTAL: &str = "def total(rows):\n    return sum(x for row in rows for x in row)\n";

#[test]
fn run_gives_the_value_and_the_changed_arguments() {
    let scratch = Scratch::new();
    let sorted = scratch.json("run heapsort [5,-3,8]");
    assert_eq!([&sorted["value"], &sorted["arguments"]], [&Value::Null, &json!([[-3, 5, 8]])]);
    assert_eq!(sorted["changed"], json!(["items"]));
    scratch.write("two.py", "def one(n): return n, [n < 0]\ndef other(n): return 2 ** n");
    assert_eq!(scratch.json("run two.py --function one -3")["value"], json!([-3, [true]]));
    let large = scratch.json("run two.py --function other 70");
    assert_eq!(large["value"].to_string(), "1180591620717411303424");
    scratch.run("run two.py 1").exits(2).says("--function");
    scratch.run("run two.py --function one").exits(2).says("`one(n)` takes 1 argument");
}

#[test]
fn an_exception_or_a_refusal_names_its_line() {
    let scratch = Scratch::new();
    scratch
        .write("last.py", "def last(a):\n    return a[-1]")
        .write("half.py", "def half(n):\n    return n / 2");
    let raised = scratch.run("run last.py [] --json").exits(2).says("line 2 of last.py").json();
    assert_eq!((&raised["line"], raised.get("value")), (&json!(2), None));
    assert!(raised["exception"].as_str().unwrap().starts_with("IndexError"));
    scratch.run("run half.py 4").exits(2).says("half.py:2:12").says("write `//`");
}

#[test]
fn the_converted_program_has_the_same_costs() {
    let scratch = Scratch::new();
    scratch.write("total.py", TOTAL).run("convert total.py -o total.pga").exits(0);
    assert!(scratch.read("total.pga").contains("// 2: return sum("));
    let python = scratch.json("run total.py [[1,-2],[],[7]]");
    let inputs = python["inputs"].as_array().unwrap().iter().map(|input| input.as_str().unwrap());
    let program = scratch.json(&format!("run total.pga {}", Vec::from_iter(inputs).join(" ")));
    assert_eq!((&python["value"], &program["output"]), (&json!(6), &json!("0011")));
    for cost in ["uniform", "bit_cost", "log_cost", "space"] {
        assert_eq!(python[cost], program[cost]);
    }
    scratch.run("compile total.py -o total.tm").exits(0);
}

#[test]
fn a_bare_file_gets_inputs_that_suit_it() {
    let scratch = Scratch::new();
    let reach = "def reach(g, start):\n    seen = [False] * len(g)\n    todo = [start]\n    while todo:
        for v, weight in g[todo.pop()]:\n            if not seen[v]: seen[v] = True; todo.append(v)\n    return seen";
    scratch.write("total.py", TOTAL).write("reach.py", reach);
    let swept = scratch.json("measure total.py --budget 2e7 --measure uniform");
    assert_eq!(
        (&swept["generator"], &swept["growth"]["source"]["class"]),
        (&json!("matrix(n)"), &json!("n^2"))
    );
    scratch.write("euler.py", "def solution(limit=10): return sum(range(limit))");
    assert_eq!(scratch.json("measure euler.py --sizes 2,4")["generator"], "number(n)");
    let swept = scratch.json("ram-to-tm reach.py --sizes 2,4");
    assert_eq!(swept["generator"], "weighted_neighbours(graph(n)) | 0");
    assert!(swept["runs"].as_array().unwrap().iter().all(|run| run["agree"] == true));
}

#[test]
fn generators_arrange_their_numbers() {
    let scratch = Scratch::new();
    scratch.write("same.py", "def same(a): return a").write("other.py", "def other(a): return 0");
    for (generator, first) in [
        ("rows(2, minus(3, 1 2 3 4 5^n))", "[[-2,-1],[0,1],[2]]"),
        ("neighbours(1 2 2 3 (3 3)^n)", "[[1],[0,2],[1,2,2]]"),
        ("edges(1 2 (2 3)^n)", "[[0,1],[1,2]]"),
    ] {
        let tested =
            scratch.run(&format!("test other.py --against same.py --gen '{generator}' --json"));
        assert_eq!(tested.exits(1).json()["results"][0]["input"], first);
    }
}

#[test]
fn an_input_that_raises_is_left_out_and_named() {
    let scratch = Scratch::new();
    scratch.write("picky.py", "def picky(n):\n    assert n != 4\n    return sum(range(n))");
    let swept = scratch.run("ram-to-tm picky.py --gen number(n) --sizes 2,4,8 --json");
    let json = swept.exits(0).says("on the input `4`: line 2 raises AssertionError").json();
    assert_eq!(
        (json["runs"].as_array().unwrap().len(), &json["stopped"][0]["cause"]),
        (2, &json!("raised"))
    );
    scratch.run("plot picky/picky.csv").exits(0);
    scratch.run("ram-to-tm picky.py --input 4").exits(2).says("line 2 raises");
}

#[test]
fn traces_and_profiles_show_lines_and_variables() {
    let scratch = Scratch::new();
    let traced = scratch.run("run mergesort-py [2,1] --trace").exits(0).stdout.clone();
    assert!(traced.contains("items = [2, 1]; left = [2]"), "{traced}");
    assert!(traced.contains("merged = [1, 2]"), "{traced}");
    let both = scratch.run("ram-to-tm heapsort --input [2,1] --trace --profile --json");
    let json = both.exits(0).says("line 11, items[0], items[end]").says("items=[1,2]").json();
    let lines = json["profile"].as_array().unwrap();
    let sum = |field: &str| lines.iter().map(|line| line[field].as_u64().unwrap()).sum::<u64>();
    assert_eq!(
        [sum("bit_cost"), sum("steps")],
        ["source_cost", "target_cost"].map(|field| json["runs"][0][field].as_u64().unwrap())
    );
    assert!(lines.iter().all(|line| line["line"].as_u64().is_none_or(|line| line <= 24)));
}

#[test]
fn functions_are_tested_against_each_other_and_against_programs() {
    let scratch = Scratch::new();
    scratch
        .write("new.py", "def f(a): return sorted(a)")
        .write("nothing.py", "def f(a): a[:1] = a[:1]");
    scratch.write("first.py", "def f(a): return [a[0]] * 0 + sorted(a)");
    let inputs = |arguments: &str, status| {
        let json = scratch.run(&format!("test {arguments} --json")).exits(status).json();
        Value::from_iter(json["results"].as_array().unwrap().iter().map(|one| one["input"].clone()))
    };
    assert_eq!(
        inputs("heapsort nothing.py first.py mergesort --against new.py", 1),
        json!([null, "[2,1]", "[]", null])
    );
    assert_eq!(inputs("new.py nothing.py --against mergesort", 1), json!([null, "[2,1]"]));
    // The reference sorts in place.
    assert_eq!(inputs("new.py --against heapsort", 1), json!(["[2,1]"]));
    inputs("heapsort quicksort mergesort-py dijkstra subsequence --max-steps 1e5", 0);
}

#[test]
fn merge_sort_costs_about_three_times_the_hand_written_one() {
    let scratch = Scratch::new();
    let cost = |name: &str| {
        let swept = scratch.json(&format!("measure {name} --sizes 4096 --trials 1"));
        swept["runs"][0]["source_cost"].as_u64().unwrap()
    };
    assert!(cost("mergesort-py") <= 3 * cost("mergesort"));
}
