//! What is refused, which function is taken, and what its translation costs. `cpython/` checks values.

use simcheck_python::{Function, Outcome, Value};
use simcheck_ram::{Costs, Limits};

fn parse(text: &str) -> Result<Function, simcheck_ram::Diagnostic> {
    Function::parse(text, None, "file")
}

fn call(text: &str, arguments: &[Value]) -> (Outcome, Costs) {
    let (translation, inputs) = parse(text).unwrap().prepare(arguments).unwrap();
    let run = translation.program().run_on(&inputs, &Limits::default());
    (translation.outcome(&run).unwrap(), run.costs())
}

fn numbers(count: i64) -> Value {
    Value::List((0..count).map(Value::from).collect())
}

#[test]
fn what_is_not_supported_is_refused_at_its_line_by_name() {
    for (code, what, instead) in [
        ("return n / 2", "`/`", "`//`"),
        ("return float('inf')", "a float", "None"),
        ("return int(n ** 0.5)", "a float", "isqrt"),
        ("return math.sqrt(n)", "a float", "isqrt"),
        ("return len(str(n))", "a string", "list"),
        ("seen = {}", "a dictionary", "list"),
        ("seen = set()", "a set", "list"),
        ("return Node(n)", "a class", "list"),
        ("return n.real", "an attribute", "list"),
        ("print(n)", "`print`", "return"),
        ("yield n", "`yield`", "append"),
        ("return n is 5", "`is`", "`==`"),
        ("return max(*[n, 1])", "`*`", "list"),
        ("g = (i for i in [n])", "iterator", "list("),
        ("down = reversed(range(n))", "iterator", "list("),
        ("return memo is None", "`memo`", ""),
        ("return f", "a function as a value", "name"),
        ("return pow(n, 2)", "a float", "integers"),
        ("return numpy.sum(n)", "`numpy", "define"),
        ("return [n].sorted()", "`sorted`", "append"),
        ("return f(n, 1)", "arguments", ""),
    ] {
        let text = format!(
            "import math, numpy\nfrom math import pow\nclass Node: pass\ndef f(n):\n    {code}"
        );
        let error = parse(&text).unwrap_err();
        assert_eq!(error.position().map(|(line, _)| line), Some(5), "{code}");
        assert!(error.message().contains(what), "{code}: {error}");
        assert!(error.help().unwrap_or_default().contains(instead), "{code}: {:?}", error.help());
    }
    assert!(parse("import functools\n@functools.cache\ndef f(n): return n").is_err());
    assert!(parse("def f(n): return n\nf = cached(f)").is_err());
}

#[test]
fn a_name_that_changes_its_meaning_is_refused() {
    for text in [
        "LIMIT = pow(2, 5)\ndef pow(a, b): return a\ndef file(n): return n + LIMIT",
        "max = max(1, 2)\ndef file(n): return n + max",
        "def gcd(a, b): return 0\nfrom math import *\ndef file(n): return gcd(n, 2)",
        "def file(n):\n    for i in range(n):\n        if i: g()\n        def g(): pass",
    ] {
        assert!(parse(text).unwrap_err().message().contains("may also mean"), "{text}");
    }
}

#[test]
fn an_example_at_the_top_level_runs_only_if_it_leaves_something_behind() {
    let reads = "COINS = [1, 2]\ndef f(n): return sum(c * i for c in COINS for i in range(n))\n";
    let with_example = format!("{reads}print('%d ways' % f(1000), 1 / 2)");
    assert_eq!(call(&with_example, &[3.into()]), call(reads, &[3.into()]));
    let keeps = "SEEN = []\ndef f(n):\n    SEEN.append(n)\n    return SEEN[0]\nprint('{}'.format(f(7)) + str(f(8)))";
    assert_eq!(
        call(keeps, &[3.into()]).0,
        Outcome::Returned { value: 7.into(), arguments: vec![3.into()] }
    );
    assert_eq!(parse(keeps).unwrap().warnings().len(), 1);
}

#[test]
fn the_function_is_chosen_by_a_note_the_file_or_the_calls() {
    let chosen =
        |text: &str, stem| Function::parse(text, None, stem).map(|one| one.name().to_owned());
    let two = "def merge_sort(a): return a\ndef other(a): return a\n";
    assert_eq!(chosen(two, "MergeSort").unwrap(), "merge_sort");
    assert_eq!(chosen(&format!("{two}#! function: other"), "mergesort").unwrap(), "other");
    assert!(chosen(two, "file").unwrap_err().help().unwrap().contains("--function"));
    let called = "def top(a): return helper(a)\ndef helper(a): return a\ndef main(): print(top(1))";
    assert_eq!(chosen(called, "file").unwrap(), "top");
}

#[test]
fn the_depth_of_an_argument_follows_from_its_hint_or_its_use() {
    let text = "def degree(row): return len(row)
def f(graph, start, pairs, hinted: 'any', table: list[list[int]], extra=None):
    return degree(graph[start]) + sum(w for rows in pairs for _, w in rows) + hinted";
    let depths = Vec::from_iter(parse(text).unwrap().parameters().map(|parameter| parameter.depth));
    assert_eq!(depths, [2, 0, 3, 0, 2, 0]);
}

#[test]
fn costs_grow_as_they_do_in_python() {
    let instructions =
        |body: &str, count| call(&format!("def f(a):\n    {body}"), &[numbers(count)]).1.uniform;
    for (body, power) in [
        ("return a[-1] + len(a)", 0),
        ("a.pop(); a.append(1); a[2:4] = [0, 0]", 0),
        ("return sum(a)", 1),
        ("return a == a[:]", 1),
        ("b, c = [], []\n    for x in a: b.append(x); c += [x]", 1),
        ("b = a[:]\n    for x in a: b.pop(); b.append(x); b.append(x); b.pop(); c = [x]", 1),
        ("b = []\n    for x in a: b.insert(0, x)", 2),
        ("return [x in a for x in a]", 2),
    ] {
        let growth = instructions(body, 800) as f64 / instructions(body, 100) as f64;
        assert!((growth.log(8.0) - f64::from(power)).abs() < 0.15, "{body}: {growth}");
    }
}

#[test]
fn tests_that_cannot_fail_are_left_out() {
    let text = "def f(a):\n    for i in range(len(a)):\n        for j in range(len(a) - i - 1):\n            a[j] = a[j + 1]";
    let translation = parse(text).unwrap().translate(1, &[]).unwrap();
    assert!(!translation.text().contains("and:"), "{}", translation.text());
    assert!(!translation.text().contains("exception"), "{}", translation.text());
}

#[test]
fn values_and_loops_without_an_end_are_told_apart() {
    assert_eq!(call("def f(a):\n    a.append(a)", &[numbers(1)]).0, Outcome::TooLarge);
    assert_eq!(call("def f():\n    while True: pass", &[]).0, Outcome::Idle);
}

#[test]
fn a_file_of_any_size_or_depth_gives_a_program_or_an_error() {
    for expression in ["(".repeat(100_000), "-".repeat(100_000) + "n", "n+".repeat(100_000) + "n"] {
        assert!(parse(&format!("def f(n): return {expression}")).is_err());
    }
    assert!(parse(&"#".repeat(Function::MAX_BYTES + 1)).unwrap_err().message().contains("KiB"));
    // Written out at each call, this would be 2³⁰ functions.
    let level =
        |level| format!("def f{level}(n): return f{0}(n) if n else f{0}(n + 1)\n", level + 1);
    let text = String::from_iter((0..30).map(level)) + "def f30(n): return n";
    let expected = Outcome::Returned { value: 1.into(), arguments: vec![0.into()] };
    assert_eq!(call(&text, &[0.into()]).0, expected);
}

#[test]
fn a_value_is_read_as_json_or_as_python() {
    let value: Value = " [ -3, (1,), (2), (), null, True, [ ], ]".parse().unwrap();
    assert_eq!(value.to_string(), "[-3, (1,), 2, (), None, True, []]");
    assert_eq!(format!("{value:#}"), "[-3,[1],2,[],null,true,[]]");
    for wrong in ["", "[1 2]", "[1,", "1.5", "\"a\"", "[1]]", &"[".repeat(10_000)] {
        assert!(wrong.parse::<Value>().is_err(), "{wrong}");
    }
}
