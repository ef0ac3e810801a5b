//! Both engines in step, with the fast one tuned so that short runs take every path through it.

use fearless_simd::Level;
use simcheck_base::{Limit, Limits};

use super::random::{self, Rng};
use super::{moves_followed, shaped};
use crate::engine::execution::Execution;
use crate::engine::fast::method::Skipped;
use crate::engine::fast::method::Technique::{self, *};
use crate::engine::fast::tuning::Tuning;
use crate::engine::run::Status;
use crate::engine::{Engine, Group};
use crate::machine::{Machine, StateId, Word};

/// Instruction sets that this processor has. There are always four, so that seeds mean the same.
fn levels() -> [Level; 4] {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let others = [best.as_avx2().map(Level::Avx2), best.as_sse4_2().map(Level::Sse4_2)];
    #[cfg(not(target_arch = "x86_64"))]
    let others = [None; 2];
    let [first, second] = others.map(|level| level.unwrap_or(best));
    [best, first, second, Level::baseline()]
}

/// Frequent samples, grants that let even hopeless methods run, and tiny nodes and caches.
fn eager(rng: &mut Rng) -> Tuning {
    Tuning {
        sample_interval: rng.pick(&[1 << 12, 1 << 14, 1 << 16]),
        grant: rng.pick(&[1 << 12, 1 << 22, 1 << 22]),
        // With ample credit a method hides those after it, so each is sometimes left out.
        methods: [70, 70, 70].map(|chance| rng.percent(chance)),
        traces: rng.percent(50),
        // Rests depend on the time, so few runs have them, and the shares below stay the same.
        is_timed: rng.percent(3),
        level: rng.pick(&levels()),
        shortest_skip: rng.pick(&[0, 32]),
        base_bytes: 1 << 20,
        max_windows: rng.pick(&[1, 16, 4096]),
        long_run: rng.pick(&[0, 0, 400]),
        leaf_cells: rng.pick(&[1, 2, 5, 40]),
        max_leaf_cells: rng.pick(&[1, 100, 8192]),
        warm_up: rng.pick(&[0, 1, 8]),
        max_side_cells: rng.pick(&[1, 4, 255, 255]),
        shortest_move: rng.pick(&[16, 128]),
        trace_steps: rng.pick(&[0, 128]),
        many_traces: rng.pick(&[8, 2048]),
    }
}

/// The steps of some runs, and how many of them each technique took.
#[derive(Default)]
struct Coverage {
    steps: u64,
    skipped: Skipped,
}

impl Coverage {
    /// Stops both engines at random steps up to `max_steps`, and compares them each time.
    fn compare(&mut self, rng: &mut Rng, machine: &Machine, input: &Word, max_steps: usize) {
        let tuning = eager(rng);
        let group_size = rng.pick(&[usize::MAX, usize::MAX, 40, 3]);
        let group = |state: StateId| Group((state.index() / group_size) as u32);
        let mut fast = Execution::tuned(machine, input, Some(tuning)).with_groups(group);
        let mut plain = Execution::new(machine, input, Engine::Plain).with_groups(group);
        let mut memory = rng.pick(&[1 << 15, 1 << 17, 1 << 30, 1 << 30]);
        let mut status = Status::Limit(Limit::Steps);
        while matches!(status, Status::Limit(_)) && plain.steps() < max_steps as u64 {
            let longest = rng.pick(&[3, 100, max_steps / 4]);
            let limits =
                Limits::default().with_max_steps(plain.steps() + rng.below(longest) as u64);
            status = plain.advance(&limits);
            while fast.advance(&limits.clone().with_max_memory(memory))
                == Status::Limit(Limit::Memory)
            {
                memory *= 2;
            }
            let view = |run: &Execution| {
                let heads = machine.tapes().map(|tape| (run.head(tape), run.visited(tape)));
                (run.steps(), run.state(), heads.collect::<Vec<_>>(), run.scanned())
            };
            assert_eq!(view(&fast), view(&plain), "{tuning:?}");
        }
        self.steps += fast.steps();
        self.skipped.0.iter_mut().zip(fast.skipped().0).for_each(|(sum, steps)| *sum += steps);
        assert_eq!(fast.finish(), plain.finish(), "{tuning:?}");
    }

    /// Agreement would mean nothing if the fast engine had only taken plain steps.
    fn assert_ran(&self, techniques: &[Technique]) {
        let Self { steps, skipped } = self;
        for &technique in techniques {
            let taken = skipped.0[technique as usize];
            assert!(taken > steps / 200, "{technique:?} in {skipped:?} of {steps}");
        }
    }
}

#[test]
fn random_tables_agree() {
    let rng = &mut Rng(2);
    let mut coverage = Coverage::default();
    for _ in 0..1000 {
        let symbols = random::symbols(rng.pick(&[1, 2, 2, 2, 3, 3, 5, 20, 255]));
        let tapes = rng.pick(&[1, 1, 1, 1, 2, 2, 3, 4, 9]);
        let input = random::word(rng, &[&symbols[..], &['?']].concat(), 500);
        let machine = random::table(rng, tapes, &symbols);
        coverage.compare(rng, &machine, &input, 10_000);
    }
    coverage.assert_ran(&[Sweep, Stride, Lockstep, Trace]);
}

#[test]
fn one_way_tapes_and_further_words_agree() {
    let rng = &mut Rng(10);
    let mut coverage = Coverage::default();
    for round in 0..800 {
        let symbols = random::symbols(rng.pick(&[2, 3, 3, 4]));
        let tapes = rng.pick(&[1, 1, 2, 2, 3]);
        let make = if round % 2 == 0 { random::table } else { random::sweeper };
        let table = make(rng, tapes, &symbols);
        let (machine, input) = random::with_settings(rng, table, &symbols[1..], 300);
        coverage.compare(rng, &machine, &input, 20_000);
    }
    coverage.assert_ran(&[Sweep, Stride, Trace]);
}

#[test]
fn sweeping_tables_agree() {
    let rng = &mut Rng(3);
    let mut coverage = Coverage::default();
    for _ in 0..600 {
        let symbols = random::symbols(rng.pick(&[2, 3, 3, 3, 4]));
        let tapes = rng.pick(&[1, 2, 2, 3, 3, 4, 5]);
        let longest = rng.pick(&[30, 300, 2000]);
        let input = random::word(rng, &symbols[1..], longest);
        let machine = random::sweeper(rng, tapes, &symbols);
        coverage.compare(rng, &machine, &input, 50_000);
    }
    coverage.assert_ran(&[Sweep, Stride, Scan, Lockstep, Trace]);
}

#[test]
fn a_compiled_program_agrees() {
    let machine = Machine::parse(include_str!("../../../tests/data/fill-compiled.tm")).unwrap();
    let rng = &mut Rng(4);
    let mut coverage = Coverage::default();
    for _ in 0..60 {
        let input = format!("{:b}", 8 + rng.below(60)).chars().rev().collect();
        coverage.compare(rng, &machine, &input, 1_000_000);
    }
    coverage.assert_ran(&[Sweep, Stride, Lockstep, Trace]);
}

#[test]
fn tables_that_carry_symbols_agree() {
    let rng = &mut Rng(5);
    let mut coverage = Coverage::default();
    for _ in 0..300 {
        let symbols = random::symbols(rng.pick(&[3, 3, 4, 6, 20]));
        let input = random::word(rng, &symbols[1..], 1500);
        let machine = shaped::carrier(rng, &symbols);
        coverage.compare(rng, &machine, &input, 100_000);
    }
    coverage.assert_ran(&[Sweep, Scan, Shift, Lockstep]);
}

#[test]
fn tables_at_a_fixed_pace_agree() {
    let rng = &mut Rng(6);
    let mut coverage = Coverage::default();
    for _ in 0..400 {
        let symbols = random::symbols(rng.pick(&[2, 3, 4, 5]));
        let tapes = rng.pick(&[1, 2, 2, 3, 4]);
        let input = random::word(rng, &symbols[1..], 600);
        let machine = shaped::transducer(rng, tapes, &symbols);
        coverage.compare(rng, &machine, &input, 20_000);
    }
    coverage.assert_ran(&[Stride, Lockstep, Trace]);
}

#[test]
fn searches_of_a_tape_that_keeps_changing_agree() {
    let rng = &mut Rng(7);
    let mut coverage = Coverage::default();
    for _ in 0..200 {
        let symbols = random::symbols(rng.pick(&[4, 5, 8]));
        let input = random::word(rng, &symbols[1..], 1500);
        let machine = shaped::editor(rng, &symbols);
        coverage.compare(rng, &machine, &input, 300_000);
    }
    coverage.assert_ran(&[Sweep]);
    assert!(moves_followed() > 1000, "{}", moves_followed());
}
