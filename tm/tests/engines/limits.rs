//! Runs that a limit ends.

use std::time::Duration;

use simcheck_tm::{Execution, Group, Limit, Limits, Status, Tape, Word};

use crate::{ENGINES, machine};

/// Goes back and forth over its input for ever.
const BOUNCE: &str =
    "right _ -> left * L\nright * -> right * R\nleft _ -> right * R\nleft * -> left * L";

fn noise(len: u64) -> Word {
    (0..len).map(|n| if (n * n / 7).count_ones() % 2 == 0 { '0' } else { '1' }).collect()
}

#[test]
fn stopping_at_the_step_limit_is_not_a_limit() {
    let machine = machine("accept: yes\nscan _ -> yes * S\nscan * -> scan * R");
    for engine in ENGINES {
        let mut run = Execution::new(&machine, &"abc".into(), engine);
        let mut until = |steps| run.advance(&Limits::default().with_max_steps(steps));
        assert_eq!(until(3), Status::Limit(Limit::Steps));
        assert_eq!(until(4), Status::Accepted);
        assert_eq!(until(9), Status::Accepted);
        assert_eq!(run.finish().steps(), 4);
    }
}

#[test]
fn a_step_limit_falls_exactly_inside_a_huge_skip() {
    let (machine, len, rounds) = (machine(BOUNCE), 100_000, 500_000);
    let one_way = len + 1;
    let steps = 2 * one_way * rounds + 12_345;
    let run = Execution::new(&machine, &noise(len), Default::default())
        .with_groups(|state| Group(u32::from(machine.name(state) == "left")))
        .run(&Limits::default().with_max_steps(steps));
    assert_eq!((run.steps(), run.tape(Tape::INPUT).head()), (steps, 12_345));
    assert_eq!(run.group_steps(), [one_way * rounds + 12_345, one_way * rounds]);
    assert_eq!(run.tape(Tape::INPUT).visited(), -1..=len as i64);
}

#[test]
fn endless_loops_heed_the_clock_and_the_interrupt() {
    for (text, engine) in
        [BOUNCE, "wait * -> wait * S"].into_iter().flat_map(|t| ENGINES.map(|e| (t, e)))
    {
        let machine = machine(text);
        let mut run = Execution::new(&machine, &noise(5000), engine);
        let limits = Limits::default().with_timeout(Duration::from_millis(30));
        assert_eq!(run.advance(&limits), Status::Limit(Limit::Time));

        let limits = Limits::default();
        std::thread::scope(|scope| {
            scope.spawn(|| {
                std::thread::sleep(Duration::from_millis(30));
                limits.interrupt.raise();
            });
            assert_eq!(run.advance(&limits), Status::Limit(Limit::Interrupt));
        });
    }
}

#[test]
fn endless_growth_uses_most_of_the_memory_and_no_more() {
    let memory = 1 << 20;
    for (rule, engine) in
        ["1,1 L,R", "1,* L,S", "*,* S,R"].into_iter().flat_map(|r| ENGINES.map(|e| (r, e)))
    {
        let machine = machine(&format!("go *,* -> go {rule}"));
        let limits = Limits::default().with_max_memory(memory);
        let run = Execution::new(&machine, &Word::default(), engine).run(&limits);
        assert_eq!(run.status(), Status::Limit(Limit::Memory));
        let cells: u64 = run.tapes().iter().map(|tape| tape.cells()).sum();
        assert!((memory * 3 / 4..=memory).contains(&cells), "{cells}");
    }
}

#[test]
fn too_little_memory_for_caches_does_not_end_a_run() {
    let (machine, input) = (machine(BOUNCE), noise(5000));
    let limits = Limits::default().with_max_steps(5_000_000).with_max_memory(6000);
    let [fast, plain] = ENGINES.map(|engine| Execution::new(&machine, &input, engine).run(&limits));
    assert_eq!((fast.status(), &fast), (Status::Limit(Limit::Steps), &plain));
}
