//! U1–U7 and A1–A7.

use proptest::prelude::*;
use simcheck_ram::thread::{BasicInstruction, Ram, Thread, Used};
use simcheck_ram::{Comparison, Instruction, Limits, Memory, Source};

use crate::random::{instruction, memory, ram, ram_thread};
use crate::{prefix, project};

type RamThread = Thread<Instruction>;

fn used(x: &RamThread, u: &Ram) -> Used {
    x.interact(u.clone(), &Limits::default()).unwrap().used
}

fn applied(x: &RamThread, u: &Ram) -> Ram {
    x.interact(u.clone(), &Limits::default()).unwrap().applied
}

fn tau_then(rest: Used) -> Used {
    match rest {
        Used::Stop(taus) => Used::Stop(taus + 1),
        Used::Dead(taus) => Used::Dead(taus + 1),
        Used::Endless => Used::Endless,
    }
}

fn as_thread(used: Used, at_least: u64) -> RamThread {
    let end = if matches!(used, Used::Stop(_)) { Thread::stop() } else { Thread::dead() };
    (0..used.depth().unwrap_or(at_least)).fold(end, |rest, _| prefix(None, &rest))
}

/// An instruction with the reply asked for, and the memory before and after it.
fn replying(reply: bool) -> impl Strategy<Value = (Instruction, Ram, Ram)> {
    (instruction(), memory()).prop_filter_map("the other reply", move |(instruction, before)| {
        let mut after: Memory = before.clone();
        instruction.effect(&mut after);
        // Counting a long number down would take too long.
        let short = after.iter().all(|(_, value)| value.len() < 8);
        (short && instruction.reply(&before) == reply).then_some((
            instruction,
            Ram::Operative(before),
            Ram::Operative(after),
        ))
    })
}

properties! { 200;
    #[test]
    fn u1(u in ram()) {
        assert_eq!(used(&Thread::stop(), &u), Used::Stop(0));
    }

    #[test]
    fn u2(u in ram()) {
        assert_eq!(used(&Thread::dead(), &u), Used::Dead(0));
    }

    #[test]
    fn u3(x in ram_thread(), u in ram()) {
        assert_eq!(used(&prefix(None, &x), &u), tau_then(used(&x, &u)));
    }

    #[test]
    fn u4(x in ram_thread(), y in ram_thread(), (a, before, after) in replying(true)) {
        assert_eq!(used(&Thread::postconditional(&x, Some(&a), &y), &before), tau_then(used(&x, &after)));
    }

    #[test]
    fn u5(x in ram_thread(), y in ram_thread(), (a, before, after) in replying(false)) {
        assert_eq!(used(&Thread::postconditional(&x, Some(&a), &y), &before), tau_then(used(&y, &after)));
    }

    #[test]
    fn u6(x in ram_thread(), a in instruction(), y in ram_thread()) {
        assert_eq!(used(&Thread::postconditional(&x, Some(&a), &y), &Ram::Inoperative), Used::Dead(1));
    }

    #[test]
    fn u7(n in 0..12u64, x in ram_thread(), u in ram()) {
        assert_eq!(project(n, &as_thread(used(&x, &u), n)), as_thread(used(&project(n, &x), &u), n));
    }

    #[test]
    fn a1(u in ram()) {
        assert_eq!(applied(&Thread::stop(), &u), u);
    }

    #[test]
    fn a2(u in ram()) {
        assert_eq!(applied(&Thread::dead(), &u), Ram::Inoperative);
    }

    #[test]
    fn a3(x in ram_thread(), u in ram()) {
        assert_eq!(applied(&prefix(None, &x), &u), applied(&x, &u));
    }

    #[test]
    fn a4(x in ram_thread(), y in ram_thread(), (a, before, after) in replying(true)) {
        assert_eq!(applied(&Thread::postconditional(&x, Some(&a), &y), &before), applied(&x, &after));
    }

    #[test]
    fn a5(x in ram_thread(), y in ram_thread(), (a, before, after) in replying(false)) {
        assert_eq!(applied(&Thread::postconditional(&x, Some(&a), &y), &before), applied(&y, &after));
    }

    #[test]
    fn a6(x in ram_thread(), a in instruction(), y in ram_thread()) {
        let thread = Thread::postconditional(&x, Some(&a), &y);
        assert_eq!(applied(&thread, &Ram::Inoperative), Ram::Inoperative);
    }

    /// From some depth on, every approximation gives what the thread itself gives.
    #[test]
    fn a7(x in ram_thread(), u in ram(), more in 1..100u64) {
        let k = used(&x, &u).depth().unwrap_or(0) + more;
        assert_eq!(applied(&project(k, &x), &u), applied(&x, &u));
    }
}

#[test]
fn a_false_reply_picks_the_right_branch() {
    let never =
        Instruction::Compare(Comparison::Gt, Source::Direct(0.into()), Source::Direct(0.into()));
    let thread = Thread::postconditional(&Thread::dead(), Some(&never), &Thread::stop());
    assert_eq!(used(&thread, &Ram::Operative(Memory::default())).to_string(), "tau ∘ S");
}
