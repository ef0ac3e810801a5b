//! Every bound of the layout, on programs that are made to break them. What the public interface
//! shows is tested in `tests/compilers/move_to_front.rs`.

use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use simcheck_base::Limits;
use simcheck_ram::{Bits, Costs, EXAMPLES, Inputs, Program, Status};
use simcheck_tm::Engine;

use super::bounds::{FrontBound, most_registers};
use super::tally::UsedRegisters;
use crate::compile::{Activity, Bound, CompiledMachine};

/// What a run that kept every bound came to.
struct Checked {
    costs: Costs,
    steps: u128,
    itemised: u128,
    used: UsedRegisters,
}

/// Runs both sides, compares them, and checks every bound.
#[track_caller]
fn check(program: &Program, inputs: &Inputs) -> Checked {
    let limits = Limits::default().with_max_steps(1 << 32);
    let compiled = CompiledMachine::move_to_front(program, inputs.arity() as u32).unwrap();
    let expected = program.run_on(inputs, &limits);
    let run = compiled.start(inputs.words(), Engine::Fast).run(&limits);
    assert_eq!(compiled.disagreement(&expected, &run), None, "{program}");

    let costs = expected.costs();
    let length = inputs.length();
    let with_input = |time: u128| time + u128::from(length);
    let steps = u128::from(run.steps());
    let bounds = compiled.bounds();
    let front = bounds.front.unwrap();
    let itemised = compiled.itemise(program, inputs, &limits).unwrap();
    let used = itemised.used_registers.unwrap();

    // Each bound is derived from the one before it.
    let chain = [
        steps.into(),
        itemised.steps.into(),
        front.in_registers(costs.bit, length, used.count.into()),
        front.closed_form(costs.bit, length),
    ];
    assert!(chain.is_sorted(), "{chain:?} for {program}");
    assert!(u128::from(used.address_bits) <= 2 * costs.bit + 1, "{program}");

    let steps_of = |wanted: Activity| -> u128 {
        let counted = compiled.steps_by_origin(&run).into_iter();
        counted.filter(|part| part.1 == wanted).map(|part| u128::from(part.2)).sum()
    };
    let arithmetic = steps_of(Activity::Arithmetic);
    assert!(arithmetic <= itemised.arithmetic, "{program}");
    let linear_steps = arithmetic + steps_of(Activity::InputOutput);
    let space = costs.space.map_or(costs.footprint, |space| space + length);
    let cells: u64 = run.tapes().iter().map(|tape| tape.cells()).sum();
    let register_tape = run.tape(CompiledMachine::REGISTER_TAPE).cells();
    for (name, bound, x, cost) in [
        ("steps", bounds.steps, with_input(costs.bit), steps),
        ("log steps", bounds.log_steps, with_input(costs.log), steps),
        ("linear steps", bounds.linear_steps, with_input(costs.bit), linear_steps),
        ("register tape", bounds.register_tape, with_input(costs.bit), register_tape.into()),
        ("cells", bounds.cells, (space + used.address_bits).into(), cells.into()),
    ] {
        assert!(bound.admits(x, cost), "{name}: {cost} is above {bound} at {x} for {program}");
    }
    if let Some((passes, word_length)) = bounds.uniform_steps {
        let uniform = costs.uniform.into();
        let ceiling = passes.exactly(uniform) * word_length.exactly(with_input(uniform));
        assert!(BigUint::from(steps) <= ceiling, "{program}");
    }
    Checked { costs, steps, itemised: itemised.steps, used }
}

#[track_caller]
fn check_source(source: &str, inputs: Vec<Bits>) -> Checked {
    check(&Program::parse(source).unwrap(), &inputs.into())
}

fn ones(length: usize) -> Bits {
    std::iter::repeat_n(true, length).collect()
}

/// Does `body` as many times as input 1 says, and counts that down.
fn repeated(body: &str) -> String {
    format!("(+eq:1:#0; !; {body}; sub:1:#1:1)^w")
}

#[test]
fn the_bounds_hold_for_the_test_vectors() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/bit-costs.jsonl");
    let vectors = std::fs::read_to_string(path).unwrap();
    assert!(vectors.lines().count() >= 100);
    for line in vectors.lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let inputs = vector["inputs"].as_array().unwrap().iter();
        let inputs = inputs.map(|bits| bits.as_str().unwrap().parse().unwrap()).collect();
        let checked = check_source(vector["program"].as_str().unwrap(), inputs);
        assert_eq!(checked.costs.bit.to_string(), vector["bit_cost"].to_string());
    }
}

#[test]
fn the_itemised_bound_is_close_for_the_bundled_programs() {
    for example in EXAMPLES {
        let program = Program::parse(example.source()).unwrap();
        let mut numbers = Vec::from_iter((5..).take(program.arity() as usize).map(Bits::from));
        let inputs = if program.notes().list.is_some() {
            numbers.pop();
            let items = (0..50).map(|item: u64| Bits::from(item * item % 5 + 1)).collect();
            Inputs::with_list(&program, numbers, items).unwrap()
        } else {
            numbers.into()
        };
        let Checked { steps, itemised, .. } = check(&program, &inputs);
        assert!(3 * steps >= 2 * itemised, "{}: {steps} of {itemised}", example.name());
    }
}

/// Straight-line programs on a few registers, which are often empty, long, or used as pointers.
#[test]
fn the_bounds_hold_for_random_accesses() {
    let register = |modes: &'static [&str]| {
        (select(modes), 0..8u8).prop_map(|(mode, number)| format!("{mode}{number}"))
    };
    let source = || register(&["", "", "@", "@", "#"]);
    let destination = || register(&["", "@"]);
    let binary = select(&["add", "sub", "mul", "div", "xor"][..]);
    let instruction = prop_oneof![
        (select(&["mov", "shl", "shr"][..]), source(), destination())
            .prop_map(|(op, x, to)| format!("{op}:{x}:{to}")),
        (binary, source(), source(), destination())
            .prop_map(|(op, x, y, to)| format!("{op}:{x}:{y}:{to}")),
        (source(), source()).prop_map(|(x, y)| format!("eq:{x}:{y}")),
    ];
    let length = prop_oneof![4 => 0..4usize, 1 => 0..200usize];
    let word = || length.clone().prop_flat_map(|n| vec(any::<bool>(), n)).prop_map(Bits::from_iter);
    let list = proptest::option::of(vec(word(), 0..20));
    let cases = (vec(instruction, 0..16), select(&["!", "#0"][..]), vec(word(), 0..5), list);

    let factor = std::env::var("SIMCHECK_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config {
        cases: 200 * factor,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&cases, |(mut lines, ending, words, list)| {
        lines.push(ending.to_owned());
        if list.is_some() {
            lines.insert(0, format!("//! list: {}", words.len() + 2));
        }
        let program = Program::parse(&lines.join("\n")).unwrap();
        let inputs = match list {
            Some(items) => Inputs::with_list(&program, words, items).unwrap(),
            None => words.into(),
        };
        let run = program.run_on(&inputs, &Limits::default().with_max_memory(1 << 16));
        prop_assume!(!matches!(run.status(), Status::Limit(_)) && run.costs().bit < 500_000);
        check(&program, &inputs);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_bounds_hold_for_programs_that_aim_at_the_argument() {
    for body in [
        // Long values in turn, so that each read crosses the others.
        "eq:2:3; eq:4:2; eq:3:4",
        // A long value is refreshed between cheap reads of many registers.
        "mov:2:5; eq:6:7; eq:8:9; eq:10:11; eq:12:13; eq:14:15",
        // New long addresses, read and never written.
        "add:2:#1:2; eq:@2:@3",
        // A long value is erased by a cheap write.
        "mov:2:5; mov:#0:5",
        // Registers are filled and emptied.
        "add:1:#9:5; mov:2:@5; mov:6:@5",
        // Six accesses an instruction, through empty pointers.
        "xor:@5:@6:@7",
        // A new empty register each time, behind unread inputs.
        "shl:1:5; eq:@5:@1",
    ] {
        for length in [0, 1, 300] {
            let inputs = vec![40.into(), ones(length), ones(length), ones(length)];
            assert!(check_source(&repeated(body), inputs).costs.uniform > 120);
        }
    }
}

#[test]
fn unread_inputs_and_items_are_no_registers_of_the_run() {
    let inputs = vec![ones(3); 300];
    let used = check_source("eq:300:299; mov:@1:1000; !", inputs).used;
    assert_eq!(used, UsedRegisters { count: 6, address_bits: 9 + 9 + 1 + 3 + 10 + 1 });

    for first in [2, 1u64 << 40] {
        for item in [Bits::EMPTY, ones(1), ones(64)] {
            for (body, count) in [("!", 1), ("eq:1:@0; !", 2)] {
                let program = Program::parse(&format!("//! list: {first}\n{body}")).unwrap();
                let items = vec![item.clone(); 1000];
                let inputs = Inputs::with_list(&program, Vec::new(), items).unwrap();
                assert_eq!(check(&program, &inputs).used.count, count);
            }
        }
    }
}

/// The smallest numbers are the cheapest, and a unit of time pays for at most two of their bits.
#[test]
fn no_run_can_use_more_registers_than_the_closed_form_allows() {
    let mut registers = 1u64;
    let mut bits = 0;
    for time in 0..20_000 {
        while bits + Bits::from(registers).len() <= 2 * time {
            bits += Bits::from(registers).len();
            registers += 1;
        }
        let allowed = most_registers(time.into());
        assert!(allowed >= registers.into() && allowed <= (2 * registers).into(), "T = {time}");
        assert!(registers <= time + 1);
    }
}

#[test]
fn the_values_are_those_of_the_formulas() {
    let bound = FrontBound { per_register: Bound::Linear(20, 5), rest: Bound::Linear(30, 7) };
    assert_eq!(bound.formula_in_registers("T"), "(20·(T + N) + 5)·R + 30·(T + N) + 7");
    assert_eq!(bound.in_registers(14, 6, 3), BigUint::from(405u32 * 3 + 607));
    assert_eq!(
        bound.closed_formula("B"),
        "(20·(B + N) + 5)·⌊(3·B + 1)/⌊log₂(B + 2)⌋⌋ + 30·(B + N) + 7"
    );
    assert_eq!(bound.closed_form(14, 6), BigUint::from(405u32 * 10 + 607));
    assert_eq!(bound.closed_form(0, 0), BigUint::from(12u8));
    assert!(bound.closed_form(u128::MAX, u64::MAX).bits() > 250);
}

/// The itemised bound is exact but for the search, so a lone entry tests its constants.
#[test]
fn an_access_to_the_first_entry_takes_just_what_is_itemised() {
    let slack = |source: &str| {
        let checked = check_source(source, vec![ones(9)]);
        checked.itemised - checked.steps
    };
    // Writing the address 1 takes one step where two are allowed, and `mov` itself none.
    assert_eq!(slack("mov:1:1; mov:1:1; !") - slack("mov:1:1; !"), 2);
}
