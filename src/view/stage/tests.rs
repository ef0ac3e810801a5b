//! Each compiled side is held against a source that differs from its own in one written value.

use simcheck_base::Limits;
use simcheck_ram::{Inputs, Program};
use simcheck_tm::{Machine, Word};

use super::clock::Clock;
use super::fewer_tapes::FewerTapes;
use super::five_tapes::FiveTapes;
use super::program::Written;
use crate::compile::{CompiledMachine, Layout, ReducedMachine, Tapes};
use crate::view::error::ViewError;
use crate::view::trace::{MachineTrace, ProgramTrace};

fn is_disagreement<T>(outcome: Result<T, ViewError>) -> bool {
    matches!(outcome, Err(ViewError::Disagreement(_)))
}

#[test]
fn five_tapes_disagree_with_another_program() {
    let clock = Clock::start(&Limits::default());
    let inputs = Inputs::from(Vec::new());
    for (own, other) in [("mov:#1:2; !", "mov:#0:2; !"), ("(mov:#1:2)^ω", "(mov:#0:2)^ω")] {
        let compiled = CompiledMachine::new(&Program::parse(own).unwrap(), 0).unwrap();
        let five = FiveTapes::record(&compiled, &inputs, 0..=500, &clock).unwrap();
        for text in [own, other] {
            let program = Program::parse(text).unwrap();
            let steps = five.trace.marks.range_above();
            let above = ProgramTrace::record(&program, &inputs, steps, &[], &clock.left()).unwrap();
            assert_eq!(is_disagreement(five.check(&program, &above, &clock)), text == other);
        }
    }
}

#[test]
fn fewer_tapes_disagree_with_another_machine() {
    let clock = Clock::start(&Limits::default());
    let word = Word::default();
    let own = Machine::parse("on * -> on 1 R").unwrap();
    let other = Machine::parse("on * -> on 0 R").unwrap();
    for tapes in [Tapes::One, Tapes::Two] {
        let reduced = ReducedMachine::new(&own, tapes).unwrap();
        let fewer = FewerTapes::record(&reduced, &word, 0..=500, &clock).unwrap();
        for source in [&own, &other] {
            let steps = fewer.trace.marks.range_above();
            let above =
                MachineTrace::record(source, &word, steps, |_| false, &clock.left()).unwrap();
            assert_eq!(
                is_disagreement(fewer.check(source, &word, &above, &clock)),
                *source == other
            );
        }
    }
}

#[test]
fn a_program_disagrees_with_another_machine() {
    let clock = Clock::start(&Limits::default());
    let word = Word::default();
    let own = Machine::parse("on _ -> on 1 R\non 0 -> on 0 R").unwrap();
    let other = Machine::parse("on _ -> on 0 R\non 1 -> on 0 R").unwrap();
    for layout in [Layout::Interleaved, Layout::Stacks] {
        for source in [&own, &other] {
            let mut written = Written::new(source, &word, layout).unwrap();
            written.compiled = Written::new(&own, &word, layout).unwrap().compiled;
            let trace = written.record(0..=200, &clock).unwrap();
            let steps = trace.marks.range_above();
            let above =
                MachineTrace::record(source, &word, steps, |_| false, &clock.left()).unwrap();
            assert_eq!(is_disagreement(written.check(&trace, &above, &clock)), *source == other);
        }
    }
}
