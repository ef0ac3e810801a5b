//! Joins the routines into one program. The SRRAM has no computed jump, so a call pushes its own
//! number, and a routine returns by comparing that with the numbers of its calls.
//!
//! Every variable has a fixed register. A call that may come back into its own routine first pushes
//! the registers that it will need again. Those that other routines use too are pushed by the routine
//! that owns them, when it starts, since a nested function may have to change them.

use std::collections::BTreeSet;

use super::liveness::live_after;
use super::{
    Code, Instruction, Label, Mark, Mnemonic, Operand, Operation, Register, RoutineId, Variable,
};
use crate::layout::BLOCK;

const STACK_TOP: Operand = Operand::Indirect(Register::StackTop);

pub(super) fn link(code: &mut Code) -> Vec<Instruction> {
    let mut new_label = || {
        code.next_label += 1;
        Label(code.next_label)
    };
    let entries = Vec::from_iter(code.routines.iter().map(|_| new_label()));
    let exits = Vec::from_iter(code.routines.iter().map(|_| new_label()));
    // By routine: where its calls go on.
    let mut returns = vec![Vec::new(); code.routines.len()];
    let mut linked = Vec::new();

    for (own, routine) in code.routines.iter().enumerate() {
        let is_owned = |variable: &Variable| {
            let info = &code.variables[variable.0 as usize];
            own != RoutineId::MAIN.0 && info.is_shared && info.routine.0 == own
        };
        let shared = (0..code.variables.len() as u32).map(Variable).filter(is_owned);
        let shared = Vec::from_iter(shared.map(Register::Variable));
        let mut out = Output(Vec::new());
        if let Some(first) = routine.code.first() {
            let first = &Instruction { line: routine.line, ..first.clone() };
            out.add(first, Operation::Label(entries[own]));
            shared.iter().for_each(|&register| out.push(first, register.into()));
        }
        for (like, live) in routine.code.iter().zip(live_after(&routine.code, &code.variables)) {
            match &like.operation {
                Operation::Call { routine: called, arguments } => {
                    let comes_back =
                        reached_from(&code.routines, *called).contains(&RoutineId(own));
                    let saved = if comes_back { &live[..] } else { &[] };
                    let back = new_label();
                    saved.iter().for_each(|&register| out.push(like, register.into()));
                    out.push(like, (returns[called.0].len() as u64).into());
                    out.mark_last(Mark::Calls);
                    returns[called.0].push(back);
                    out.pass(like, arguments, &code.routines[called.0].parameters);
                    out.add(like, Operation::Jump(entries[called.0]));
                    out.add(like, Operation::Label(back));
                    out.move_stack(like, Mnemonic::Sub);
                    out.mark_last(Mark::IsBackFromCall);
                    saved.iter().rev().for_each(|&register| out.pop(like, register));
                }
                Operation::Return => {
                    shared.iter().rev().for_each(|&register| out.pop(like, register));
                    out.add(like, Operation::Jump(exits[own]));
                }
                _ => out.0.push(like.clone()),
            }
        }
        linked.push(out);
    }

    // The way back is known only when all calls are. It counts towards the line of the `def`.
    for ((out, exit), returns) in linked.iter_mut().zip(exits).zip(returns) {
        let (Some((&last, earlier)), Some(like)) = (returns.split_last(), &out.0.first().cloned())
        else {
            continue;
        };
        out.add(like, Operation::Label(exit));
        for (number, &to) in (0_u64..).zip(earlier) {
            let sources = vec![STACK_TOP, number.into()];
            out.add(like, Operation::Test { mnemonic: Mnemonic::Eq, sources, reply: true, to });
            out.mark_last(Mark::Returns);
        }
        out.add(like, Operation::Jump(last));
    }
    linked.into_iter().flat_map(|out| out.0).collect()
}

/// `start`, and the routines that it may call, directly or not.
fn reached_from(routines: &[super::Routine], start: RoutineId) -> BTreeSet<RoutineId> {
    let mut reached = BTreeSet::from([start]);
    let mut waiting = vec![start];
    while let Some(next) = waiting.pop() {
        for instruction in &routines[next.0].code {
            if let Operation::Call { routine, .. } = instruction.operation
                && reached.insert(routine)
            {
                waiting.push(routine);
            }
        }
    }
    reached
}

struct Output(Vec<Instruction>);

impl Output {
    /// With the line and depth of `like`.
    fn add(&mut self, like: &Instruction, operation: Operation) {
        self.0.push(Instruction {
            operation,
            line: like.line,
            depth: like.depth,
            mark: Mark::None,
        });
    }

    fn mark_last(&mut self, mark: Mark) {
        self.0.last_mut().into_iter().for_each(|last| last.mark = mark);
    }

    fn move_stack(&mut self, like: &Instruction, mnemonic: Mnemonic) {
        let sources = vec![Register::StackTop.into(), BLOCK.into()];
        self.add(like, Operation::Compute { mnemonic, sources, to: Register::StackTop.into() });
    }

    fn push(&mut self, like: &Instruction, operand: Operand) {
        self.move_stack(like, Mnemonic::Add);
        self.add(like, Operation::mov(operand, STACK_TOP));
    }

    fn pop(&mut self, like: &Instruction, register: Register) {
        self.add(like, Operation::mov(STACK_TOP, register));
        self.move_stack(like, Mnemonic::Sub);
    }

    /// Copies as if all at once: in `gcd(b, a)`, each argument is the other parameter.
    fn pass(&mut self, like: &Instruction, arguments: &[Operand], parameters: &[Register]) {
        let copies = arguments.iter().cloned().zip(parameters.iter().copied());
        let mut copies = Vec::from_iter(copies.filter(|(from, to)| *from != (*to).into()));
        while let Some(&(_, first_goal)) = copies.first() {
            let is_read = |goal: Register| copies.iter().any(|(from, _)| *from == goal.into());
            if let Some(ready) = copies.iter().position(|&(_, goal)| !is_read(goal)) {
                let (from, to) = copies.remove(ready);
                self.add(like, Operation::mov(from, to));
                continue;
            }
            // Only circles are left, so no argument is still in register 0.
            self.add(like, Operation::mov(first_goal, Register::Result));
            let readers = copies.iter_mut().filter(|(from, _)| *from == first_goal.into());
            readers.for_each(|(from, _)| *from = Register::Result.into());
        }
    }
}
