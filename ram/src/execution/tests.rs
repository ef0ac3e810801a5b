//! Holds the word loop and its trees to the general path, which [`Execution::step`] always takes.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use simcheck_base::{Limit, Limits};

use super::code::Code;
use super::coverage::NOTES;
use super::{Execution, Status};
use crate::program::{BinaryOp, Next, Position, Program, UnaryOp};
use crate::value::Bits;

/// One call of [`Execution::advance_to`].
#[derive(Clone, Debug)]
struct Leg {
    steps: u64,
    marks: Vec<Position>,
    passes: u64,
    /// Whether every instruction gets a tree first, however seldom it runs.
    plants_trees: bool,
}

fn leg(max_steps: u64) -> impl Strategy<Value = Leg> {
    let marks = prop_oneof![Just(Vec::new()), vec((0..12u32).prop_map(Position), 1..4)];
    (0..max_steps, marks, 0..max_steps / 4, prop::bool::weighted(0.7))
        .prop_map(|(steps, marks, passes, plants_trees)| Leg { steps, marks, passes, plants_trees })
}

fn draw<S: Strategy>(runner: &mut TestRunner, strategy: &S) -> S::Value {
    strategy.new_tree(runner).unwrap().current()
}

fn plant_trees(execution: &mut Execution, marks: &[Position]) {
    execution.code.set_marks(marks);
    execution.trees.clear();
    execution.trees.warm_up(&execution.code);
    let constants = &execution.memory.cells[..execution.memory.base];
    for (position, _) in execution.program.sequence().iter() {
        let root = Code::counter_of(position);
        if execution.code[root].op.is_some() {
            execution.trees.insert(root, &execution.code, constants, &execution.guard);
        }
    }
}

/// What [`Execution::advance_to`] should do.
fn step_to(execution: &mut Execution, leg: &Leg, limits: &Limits) -> Result<(), Status> {
    let mut passes = leg.passes;
    loop {
        if matches!(execution.upcoming(), Next::Perform(position) if leg.marks.contains(&position))
        {
            let Some(fewer) = passes.checked_sub(1) else { return Ok(()) };
            passes = fewer;
        }
        execution.step(limits)?;
    }
}

/// Takes two like runs through `legs`, one on each path, and compares them after every leg.
fn compare<'p>(start: impl Fn() -> Execution<'p>, legs: &[Leg], source: &str) {
    let mut fast = start();
    let mut general = start();
    for leg in legs {
        let limits = Limits::default().with_max_steps(general.costs().uniform + leg.steps);
        let expected = step_to(&mut general, leg, &limits.clone().with_max_memory(1 << 15));
        if expected == Err(Status::Limit(Limit::Memory)) {
            // Repeated multiplication would take too long to follow any further.
            return;
        }
        if leg.plants_trees {
            plant_trees(&mut fast, &leg.marks);
        }
        let outcome = fast.advance_to(&leg.marks, leg.passes, &limits);
        let observe = |run: &Execution| {
            let memory = run.memory();
            (
                run.counter,
                run.costs(),
                memory.registers_in_use(),
                memory.footprint(),
                memory.clone(),
            )
        };
        assert_eq!((outcome, observe(&fast)), (expected, observe(&general)), "{source}\n{legs:?}");
    }
}

#[test]
fn trees_match_the_general_path_on_the_vectors_at_random_stops() {
    let vectors = match std::env::var_os("SRRAM_VECTORS") {
        Some(path) => std::fs::read_to_string(path).unwrap(),
        None => include_str!("../../tests/data/srram-vectors.jsonl").to_owned(),
    };
    let mut runner = TestRunner::deterministic();
    let to_the_end = Leg { steps: 1 << 20, marks: Vec::new(), passes: 0, plants_trees: true };
    for line in vectors.lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let source = vector["program"].as_str().unwrap();
        let program = Program::parse(source).unwrap();
        let inputs = vector["inputs"].as_array().unwrap().iter();
        let inputs: Vec<Bits> =
            inputs.map(|bits| bits.as_str().unwrap().parse().unwrap()).collect();
        for stops in 0..4 {
            let mut legs = draw(&mut runner, &vec(leg(12), stops));
            legs.push(to_the_end.clone());
            compare(|| Execution::new(&program, &inputs), &legs, source);
        }
    }
    assert!(NOTES.with_borrow(|notes| notes.contains("leaf") && notes.contains("gave up")));
}

/// Mostly small, so that tests hold and pointers lead to registers in use; else near a word's end.
fn number() -> impl Strategy<Value = u128> {
    let edge =
        (select(&[31, 62, 63, 64][..]), 0..3u128).prop_map(|(power, off)| (1 << power) + off - 1);
    prop_oneof![12 => 0..4u128, 4 => 0..40u128, 1 => edge]
}

fn string() -> impl Strategy<Value = Bits> {
    let len = prop_oneof![4 => 0..5usize, 1 => 61..67usize];
    len.prop_flat_map(|len| vec(any::<bool>(), len)).prop_map(Bits::from_iter)
}

/// A few instructions that may overwrite inputs and pointers, and jump anywhere.
fn fragment() -> impl Strategy<Value = String> {
    let register = || prop_oneof![60 => 0..10u64, 1 => Just(70_000)];
    let place =
        || (select(&["", "", "", "@"][..]), register()).prop_map(|(at, r)| format!("{at}{r}"));
    let source = || prop_oneof![2 => place(), 1 => number().prop_map(|c| format!("#{c}"))];
    let sign = || select(&["+", "-"][..]);
    let case = (0..5u8, 1..9u8);
    prop_oneof![
        3 => (select(BinaryOp::ALL), source(), source(), place())
            .prop_map(|(op, x, y, to)| format!("{}:{x}:{y}:{to}", op.mnemonic())),
        3 => (select(UnaryOp::ALL), source(), place())
            .prop_map(|(op, x, to)| format!("{}:{x}:{to}", op.mnemonic())),
        2 => (sign(), select(&["eq", "gt"][..]), source(), source(), 1..9u8)
            .prop_map(|(sign, op, x, y, jump)| format!("{sign}{op}:{x}:{y}; #{jump}")),
        // The rest are the instructions that a faster path treats specially.
        1 => (select(UnaryOp::ALL), register(), select(&[1u128 << 63, 1 << 64, 5 << 70][..]))
            .prop_map(|(op, r, c)| format!("or:{r}:#{c}:{r}; {}:{r}:{r}", op.mnemonic())),
        1 => (select(&["or", "xor"][..]), register(), number())
            .prop_map(|(op, r, c)| format!("{op}:{r}:#{c}:{r}")),
        3 => (number(), register()).prop_map(|(c, r)| format!("mov:#{c}:{r}")),
        3 => (register(), register()).prop_map(|(p, r)| format!("mov:@{p}:{r}")),
        3 => (select(&["add", "sub"][..]), register(), number())
            .prop_map(|(op, r, c)| format!("{op}:{r}:#{c}:{r}")),
        1 => (sign(), register(), number()).prop_map(|(sign, r, c)| format!("{sign}gt:{r}:#{c}")),
        1 => (register(), vec(case, 1..9)).prop_map(|(r, cases)| {
            let tests = cases.iter().map(|(c, jump)| format!("+eq:{r}:#{c}; #{jump}"));
            tests.collect::<Vec<_>>().join("; ")
        }),
    ]
}

#[test]
fn every_fast_path_runs_and_matches_the_general_path_on_random_loops() {
    let mut runner = TestRunner::deterministic();
    let cases =
        (vec(fragment(), 1..12), vec(string(), 0..4), vec(string(), 0..3), vec(leg(200), 1..5));
    for _ in 0..4000 {
        let (fragments, inputs, items, legs) = draw(&mut runner, &cases);
        let source = format!("({})^w", fragments.join("; "));
        let program = Program::parse(&source).unwrap();
        compare(|| Execution::with_items(&program, &inputs, 8, &items), &legs, &source);
    }

    let notes = NOTES.take();
    let missing: BTreeSet<String> = expected_notes().filter(|note| !notes.contains(note)).collect();
    assert!(missing.is_empty(), "never ran: {missing:#?}");
    // One or two of three short assignments, before a leaf, a switch, a comparison or a box.
    let fused = notes.iter().filter(|note| note.starts_with("node") && note.contains("fuse::"));
    assert_eq!(fused.count(), (3 + 3 * 3) * 4);
}

fn expected_notes() -> impl Iterator<Item = String> {
    let binary = BinaryOp::ALL.iter().map(|op| (format!("{op:?}"), "Direct"));
    let unary = UnaryOp::ALL.iter().map(|op| (format!("{op:?}"), "Absent"));
    let direct = binary.chain(unary).flat_map(|(opcode, right)| {
        let mut notes = vec![
            format!("one {opcode}"),
            format!("{opcode} Unknown Unknown Unknown MayChange"),
            format!("{opcode} Direct {right} Direct MayChange"),
        ];
        if opcode != "Mul" && opcode != "Div" {
            notes.push(format!("in place {opcode}"));
        }
        if !opcode.starts_with("Sh") {
            notes.push(format!("{opcode} Direct {right} Direct MustStay"));
        }
        notes
    });
    let comparisons = ["Eq", "Gt"].into_iter().flat_map(|opcode| {
        let shapes = ["Direct Direct Direct", "Direct Constant InPlace", "Unknown Unknown Unknown"];
        shapes.map(|shape| format!("{opcode} {shape}")).into_iter().chain([format!("one {opcode}")])
    });
    let others = [
        "Mov Constant Absent Direct MustStay",
        "Mov Constant Absent Direct MayChange",
        "Mov Indirect Absent Direct MayChange",
        "Mov Direct Absent Indirect MayChange",
        "Add Direct Constant InPlace MustStay",
        "Add Direct Constant InPlace MayChange",
        "Sub Direct Constant InPlace MayChange",
        "in place Eq",
        "in place Gt",
        "first case",
        "later case",
        "no case",
        "leaf",
        "passed a mark",
        "stopped at a mark",
        "gave up",
        "gave up after a mark",
    ];
    direct.chain(comparisons).chain(others.map(String::from))
}

#[test]
fn a_loop_gets_trees_by_itself_and_they_stop_at_any_step() {
    // It is longer than a tree is deep, and has more branches than one tree can hold.
    let branches: Vec<String> =
        (1..100).map(|c| format!("-gt:0:#{c}; #4; add:2:#1:2; +eq:2:#{c}; shr:2:2")).collect();
    let sources = [
        "(add:0:#1:0; and:0:#15:5; add:5:#16:5; mov:0:@5; sub:9:#1:9; +gt:9:#0; #2; mov:#5:9)^w"
            .to_owned(),
        format!("(add:0:#1:0; (xor:0:3:3)^40; {})^w", branches.join("; ")),
    ];
    for source in sources {
        let program = Program::parse(&source).unwrap();
        let leg = |steps| Leg { steps, marks: Vec::new(), passes: 0, plants_trees: false };
        let legs: Vec<Leg> = [200_000].into_iter().chain(0..80).map(leg).collect();
        compare(|| Execution::new(&program, &[]), &legs, &source);
        assert!(NOTES.take().contains("leaf"), "{source}");
    }
}

#[test]
fn trees_share_the_memory_limit_and_give_way_to_registers() {
    // It fills one register after another, in a loop that is long enough for many trees.
    let program = Program::parse("(add:9:#1:9; mov:9:@9; (xor:0:9:0; +gt:0:#7; shr:0:0)^300)^w");
    let program = program.unwrap();
    let start = || Execution::new(&program, &[]);
    let mut unlimited = start();
    unlimited.advance(&Limits::default().with_max_steps(200_000));
    let max_memory = 40_000;
    assert!(unlimited.trees.bytes() > 2 * max_memory);

    let mut limited = start();
    let mut most_tree_bytes = 0;
    let mut status = Status::Limit(Limit::Steps);
    let limits = Limits::default().with_max_memory(max_memory);
    while status == Status::Limit(Limit::Steps) {
        status = limited.advance(&limits.clone().with_max_steps(limited.costs().uniform + 5000));
        most_tree_bytes = most_tree_bytes.max(limited.trees.bytes());
        assert!(limited.trees.bytes() + limited.memory.bytes() <= max_memory);
    }
    assert!(most_tree_bytes > max_memory / 2);

    let mut without_trees = start();
    while without_trees.step(&limits).is_ok() {}
    assert_eq!((status, limited.costs()), (Status::Limit(Limit::Memory), without_trees.costs()));
}
