//! List inputs, and the bundled programs that take one against answers computed without them.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use simcheck_ram::{Bits, EXAMPLES, Execution, Inputs, Limits, Program, Run};

fn for_all<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    let config =
        Config { rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Config::default() };
    let passes = |value| {
        test(value);
        Ok(())
    };
    TestRunner::new(config).run(&strategy, passes).unwrap();
}

fn run_example(name: &str, before: &[usize], items: &[u64]) -> Run {
    let example = EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    let program = Program::parse(example.source()).unwrap();
    assert_eq!(program.arity() as usize, before.len() + 1);
    let before = before.iter().map(|&number| Bits::from(number as u64)).collect();
    let items = items.iter().map(|&item| item.into()).collect();
    let inputs = Inputs::with_list(&program, before, items).unwrap();
    let run = program.run_on(&inputs, &Limits::default());
    assert!(run.costs().space.is_some(), "{name} changes an input");
    run
}

fn output(run: &Run) -> u64 {
    run.output().unwrap().number().to_u64().unwrap()
}

/// The numbers in `count` registers from `first` on.
fn registers(run: &Run, first: usize, count: usize) -> Vec<u64> {
    let number = |register| run.memory().get(&(register as u64).into()).number().to_u64().unwrap();
    (first..first + count).map(number).collect()
}

#[test]
fn mergesort_sorts() {
    for_all(vec(prop_oneof![0..9u64, any::<u64>()], 0..70), |mut items| {
        let run = run_example("mergesort", &[], &items);
        items.sort_unstable();
        assert_eq!(registers(&run, 16 + items.len(), items.len()), items);
        assert_eq!(output(&run), items.get(items.len() / 2).copied().unwrap_or(0));
    });
}

/// If T is n·log n·(a·log n + b), then T/(n·log n) rises by the same amount whenever n is
/// multiplied by 8. It would level off for n·log n, and rise faster and faster for n·log³ n.
#[test]
fn mergesort_takes_n_log_squared_n() {
    let per_item_and_pass = [8, 11, 14, 17].map(|log: u32| {
        let n = 1u64 << log;
        // Counting with the bits reversed interleaves the runs of every merge.
        let items = Vec::from_iter((0..n).map(|index| index.reverse_bits() >> (64 - log)));
        run_example("mergesort", &[], &items).costs().bit as f64 / (n * u64::from(log)) as f64
    });
    let rises = Vec::from_iter(per_item_and_pass.windows(2).map(|pair| pair[1] - pair[0]));
    assert!(per_item_and_pass[3] > 1.4 * per_item_and_pass[0], "{per_item_and_pass:?}");
    assert!(rises.iter().all(|rise| (rise / rises[2] - 1.0).abs() < 0.15), "{rises:?}");
}

#[test]
fn bfs_finds_every_distance() {
    let graphs = (1..25usize).prop_flat_map(|n| (Just(n), vec([0..n, 0..n], 0..2 * n)));
    for_all(graphs, |(n, edges)| {
        // Relaxing every edge n times needs no queue.
        let mut distances = vec![None; n];
        distances[0] = Some(0u64);
        for &[a, b] in edges.iter().cycle().take(n * edges.len()) {
            for (from, to) in [(a, b), (b, a)] {
                let through = distances[from].map(|distance| distance + 1);
                distances[to] = distances[to].into_iter().chain(through).min();
            }
        }
        let ends = Vec::from_iter(edges.iter().flatten().map(|&vertex| vertex as u64 + 1));
        let run = run_example("bfs", &[n], &ends);
        let levels = distances.iter().map(|distance| distance.map_or(0, |distance| distance + 1));
        assert_eq!(registers(&run, 16 + ends.len() + 1, n), Vec::from_iter(levels));
        assert_eq!(Some(output(&run)), distances.into_iter().flatten().max());
    });
}

#[test]
fn matmul_multiplies() {
    for_all((0..7usize).prop_flat_map(|n| (Just(n), vec(0..1000u64, 2 * n * n))), |(n, items)| {
        let (left, right) = items.split_at(n * n);
        let entry = |at: usize| (0..n).map(|k| left[at / n * n + k] * right[k * n + at % n]).sum();
        let product: Vec<u64> = (0..n * n).map(entry).collect();
        let run = run_example("matmul", &[n], &items);
        assert_eq!(registers(&run, 16 + items.len(), n * n), product);
        assert_eq!(output(&run), product.iter().sum::<u64>());
    });
}

#[test]
fn editdistance_follows_the_definition() {
    fn distance(x: &[u64], y: &[u64]) -> u64 {
        let ([a, x_rest @ ..], [b, y_rest @ ..]) = (x, y) else {
            return (x.len() + y.len()) as u64;
        };
        let keep_or_change = distance(x_rest, y_rest) + u64::from(a != b);
        keep_or_change.min(1 + distance(x_rest, y)).min(1 + distance(x, y_rest))
    }
    for_all((vec(0..3u64, 0..8), vec(0..3u64, 0..8)), |(x, y)| {
        let run = run_example("editdistance", &[x.len()], &[&x[..], &y].concat());
        assert_eq!(output(&run), distance(&x, &y));
    });
}

#[test]
fn items_count_in_the_input_and_not_in_space() {
    let program = Program::parse("//! list: 15 \n add:15:17:0; !").unwrap();
    let inputs = Inputs::parse(&program, &["[5, bits:, 0x8]"]).unwrap();
    // The count, two items, and the register numbers 15, 16 and 17.
    assert_eq!(inputs.length(), 2 + (3 + 4) + (4 + 5 + 5));
    let run = program.run_on(&inputs, &Limits::default());
    assert_eq!((output(&run), run.costs().space), (13, Some(1 + 4)));
    assert_eq!(run.costs().footprint, 5 + inputs.length() + 1);
}

#[test]
fn only_changing_an_item_or_the_count_leaves_space_undefined() {
    for first in [16u64, 5000, 1 << 40] {
        let cases = [(1, true), (2, false), (first - 1, false), (first, true)];
        let more = [(first + 1, true), (first + 2, true), (first + 3, false)];
        for (register, is_input) in cases.into_iter().chain(more) {
            for (write, changes) in [
                (format!("mov:#9:{register}"), is_input),
                (format!("mov:#{register}:3; mov:#9:@3"), is_input),
                (format!("mov:#{register}:3; mov:@3:@3"), false),
            ] {
                let program = Program::parse(&format!("//! list: {first}\n{write}; !")).unwrap();
                let inputs = Inputs::parse(&program, &["[5,bits:,8]"]).unwrap();
                let costs = program.run_on(&inputs, &Limits::default()).costs();
                assert_eq!(costs.space.is_none(), changes, "{write} with a list at {first}");

                let mut stepped = Execution::on(&program, &inputs);
                while stepped.step(&Limits::default()).is_ok() {}
                assert_eq!(stepped.costs(), costs);
            }
        }
    }
}

#[test]
fn a_program_that_reads_items_directly_does_not_take_them_for_inputs() {
    for (source, arity) in [("//! list: 2\nadd:2:3:0; !", 1), ("//! list: 9\nmov:9:0; !", 1)] {
        assert_eq!(Program::parse(source).unwrap().arity(), arity);
    }
}

#[test]
fn writing_a_named_item_gets_a_warning() {
    for (code, expected) in [
        (
            "let a = 3, b, c \n mov:1:a; mov:1:c; mov:1:c; !",
            &["`c` is register 5, so this overwrites item 2"][..],
        ),
        ("let a = 4, b \n mov:a:b; mov:b:a; !", &["`b`", "`a`"]),
        ("let first = 4, second \n add:first:second:0; mov:#first:2; mov:1:@2; mov:1:6; !", &[]),
        ("let far = 1000000 \n mov:1:far; !", &[]),
    ] {
        let program = Program::parse(&format!("//! list: 4\n{code}")).unwrap();
        assert_eq!(program.warnings().len(), expected.len(), "{code}");
        for (warning, part) in program.warnings().iter().zip(expected) {
            assert!(warning.message().contains(part), "{warning}");
        }
    }
}
