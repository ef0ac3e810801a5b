//! The simulate phase: a block of instructions for each state.

use simcheck_ram::Comparison::Eq;
use simcheck_tm::{Machine, Move, Rule, StateId, Tape};

use super::codes::Codes;
use super::emitter::{Emitter, Label};
use super::operand::Place::Small;
use super::operand::{Cost, Number};
use super::registers::{Register, STATE};
use crate::compile::CompileError;

/// How a layout's program works the heads. Each action returns the most that it can cost.
pub(super) trait Heads {
    /// Where the instructions go.
    fn out(&mut self) -> &mut Emitter;

    /// Holds the code of the symbol under the head, after [`read`](Self::read).
    fn scanned(&self, tape: Tape) -> Register;

    fn read(&mut self, tape: Tape) -> Cost;

    fn write(&mut self, tape: Tape, code: u64) -> Cost;

    fn move_head(&mut self, tape: Tape, movement: Move) -> Cost;
}

/// The emitted blocks.
pub(super) struct Blocks {
    /// The index of each state's first instruction.
    pub(super) entries: Vec<usize>,
    /// The index after the last block, where the program goes on once the machine has stopped.
    pub(super) end: usize,
    /// The most that one visit to a block can cost.
    pub(super) per_visit: Cost,
}

/// Emits a jump to the start state's block, and then every block.
pub(super) fn emit(
    heads: &mut dyn Heads,
    machine: &Machine,
    codes: &Codes,
) -> Result<Blocks, CompileError> {
    let labels: Vec<Label> = machine.states().map(|_| heads.out().label()).collect();
    let stopped = heads.out().label();
    heads.out().jump(labels[machine.start().index()]);

    let mut writer = BlockWriter { heads, machine, codes, labels: &labels, stopped };
    let mut entries = Vec::new();
    let mut per_visit = Cost::default();
    for state in machine.states() {
        entries.push(writer.heads.out().place(labels[state.index()]));
        per_visit = per_visit.max(writer.block(state)?);
    }
    Ok(Blocks { entries, end: heads.out().place(stopped), per_visit })
}

struct BlockWriter<'a> {
    heads: &'a mut dyn Heads,
    machine: &'a Machine,
    codes: &'a Codes,
    /// Each state's block.
    labels: &'a [Label],
    stopped: Label,
}

impl BlockWriter<'_> {
    /// Records the state, reads the heads that its rules look at, and tries the rules in order.
    /// Returns the most that one visit to the block can cost.
    fn block(&mut self, state: StateId) -> Result<Cost, CompileError> {
        let rules = self.machine.rules_of(state);
        self.heads.out().comment(format!("state {}: {}", state.index(), self.machine.name(state)));
        let mut choosing = self.heads.out().mov(Number(state.index() as u64), Small(STATE));
        for tape in self.machine.tapes() {
            if rules.iter().any(|rule| rule.actions()[tape.index()].read.is_some()) {
                choosing += self.heads.read(tape);
            }
        }
        let mut worst = Cost::default();
        for rule in rules {
            let mismatch = self.heads.out().label();
            choosing += self.test(rule, mismatch);
            if let Some(next) = rule.target() {
                worst = worst.max(choosing + self.apply(rule));
                self.heads.out().jump(self.labels[next.index()]);
            } else {
                self.heads.out().jump(self.stopped);
            }
            self.heads.out().place(mismatch);
            self.heads.out().check_length()?;
        }
        self.heads.out().jump(self.stopped);
        Ok(worst.max(choosing))
    }

    fn test(&mut self, rule: &Rule, mismatch: Label) -> Cost {
        let mut cost = Cost::default();
        for (tape, action) in self.machine.tapes().zip(rule.actions()) {
            if let Some(code) = action.read.and_then(|symbol| self.codes.code(symbol)) {
                let scanned = Small(self.heads.scanned(tape));
                cost += self.heads.out().jump_unless(Eq, scanned, Number(code), mismatch);
            }
        }
        cost
    }

    fn apply(&mut self, rule: &Rule) -> Cost {
        let mut cost = Cost::default();
        for (tape, action) in self.machine.tapes().zip(rule.actions()) {
            let changed_to = action.write.filter(|_| action.write != action.read);
            if let Some(code) = changed_to.and_then(|symbol| self.codes.code(symbol)) {
                cost += self.heads.write(tape, code);
            }
            cost += self.heads.move_head(tape, action.movement);
        }
        cost
    }
}
