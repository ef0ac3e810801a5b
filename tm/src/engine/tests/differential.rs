//! Both engines in step, with the fast one tuned so that short runs take every path through it.

use super::random::{self, Rng};
use crate::engine::fast::Tuning;
use crate::{Engine, Execution, Group, Limit, Limits, Machine, Status, Word};

/// Frequent probes, credit that lets even hopeless methods run, and tiny blocks and tables.
fn eager(rng: &mut Rng) -> Tuning {
    Tuning {
        probe_interval: rng.pick(&[1 << 12, 1 << 14, 1 << 16]),
        grant: rng.pick(&[1 << 12, 1 << 22, 1 << 22]),
        // With ample credit a method hides those after it, so each is sometimes left out.
        methods: [70, 40, 70].map(|chance| rng.percent(chance)),
        shortest_skip: rng.pick(&[0, 32]),
        base_bytes: 1 << 20,
        max_windows: rng.pick(&[1, 16, 4096]),
        min_leaf: rng.pick(&[1, 2, 5, 32]),
        max_refresh: rng.pick(&[7, 100, 1 << 20]),
        maturity: rng.pick(&[0, 1, 8]),
        max_sights: rng.pick(&[1, 4, 256]),
    }
}

/// The steps of some runs, and how many of them each method skipped.
#[derive(Default)]
struct Coverage {
    steps: u64,
    skipped: [u64; 3],
}

impl Coverage {
    /// Stops both engines at random steps up to `max_steps`, and compares them each time.
    fn compare(&mut self, rng: &mut Rng, machine: &Machine, input: &Word, max_steps: usize) {
        let tuning = eager(rng);
        let group_size = rng.pick(&[usize::MAX, usize::MAX, 40, 3]);
        let group = |state: crate::StateId| Group((state.index() / group_size) as u32);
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
        self.skipped.iter_mut().zip(fast.skipped()).for_each(|(sum, steps)| *sum += steps);
        assert_eq!(fast.finish(), plain.finish(), "{tuning:?}");
    }

    /// Agreement would mean nothing if the fast engine had only taken plain steps.
    fn assert_every_method_ran(&self) {
        let Self { steps, skipped } = self;
        assert!(skipped.iter().all(|&part| part > steps / 100), "{skipped:?} of {steps}");
    }
}

#[test]
fn random_tables_agree() {
    let (rng, mut coverage) = (&mut Rng(2), Coverage::default());
    for _ in 0..1000 {
        let symbols = random::symbols(rng.pick(&[1, 2, 2, 2, 3, 3, 5, 20, 255]));
        let tapes = rng.pick(&[1, 1, 1, 1, 2, 2, 3, 4, 9]);
        let input = random::word(rng, &[&symbols[..], &['?']].concat(), 500);
        let machine = random::table(rng, tapes, &symbols);
        coverage.compare(rng, &machine, &input, 10_000);
    }
    coverage.assert_every_method_ran();
}

#[test]
fn sweeping_tables_agree() {
    let (rng, mut coverage) = (&mut Rng(3), Coverage::default());
    for _ in 0..600 {
        let symbols = random::symbols(rng.pick(&[2, 3, 3, 3, 4]));
        let tapes = rng.pick(&[1, 2, 2, 3, 3, 4, 5]);
        let longest = rng.pick(&[30, 300, 2000]);
        let input = random::word(rng, &symbols[1..], longest);
        let machine = random::sweeper(rng, tapes, &symbols);
        coverage.compare(rng, &machine, &input, 50_000);
    }
    coverage.assert_every_method_ran();
}

#[test]
fn a_compiled_program_agrees() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../bench/workloads/fill-compiled.tm");
    let machine = Machine::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
    let (rng, mut coverage) = (&mut Rng(4), Coverage::default());
    for _ in 0..60 {
        let input = format!("{:b}", 8 + rng.below(60)).chars().rev().collect();
        coverage.compare(rng, &machine, &input, 1_000_000);
    }
    coverage.assert_every_method_ran();
}
