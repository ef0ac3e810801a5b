//! Writes instructions, and carries the facts along the jumps.

use super::knowledge::Place;
use super::{Held, Made, Translator};
use crate::code::{Instruction, Label, Mark, Mnemonic, Operand, Operation, Register};
use crate::facts::{Fact, Kinds};

/// Where a condition leads. The code for one never runs off its end.
#[derive(Clone, Copy)]
pub(super) struct Exits {
    pub(super) yes: Label,
    pub(super) no: Label,
}

impl Exits {
    pub(super) fn swapped(self) -> Self {
        Self { yes: self.no, no: self.yes }
    }

    pub(super) fn for_answer(self, answer: bool) -> Label {
        if answer { self.yes } else { self.no }
    }
}

/// Where `continue` and `break` lead.
#[derive(Clone, Copy)]
pub(super) struct LoopExits {
    pub(super) next: Label,
    pub(super) end: Label,
}

impl Translator<'_> {
    pub(super) fn is_reached(&self) -> bool {
        self.state.is_some()
    }

    pub(super) fn emit(&mut self, operation: Operation) {
        if self.is_reached() {
            let depth = self.loop_depth;
            self.code.push(Instruction { operation, line: self.line, depth, mark: Mark::None });
        }
    }

    /// For an `operation` after which the run does not go on here.
    pub(super) fn end_with(&mut self, operation: Operation) {
        self.emit(operation);
        self.state = None;
    }

    pub(super) fn temporary(&mut self) -> Register {
        self.next_temporary += 1;
        Register::Temporary(self.next_temporary)
    }

    pub(super) fn operand(&self, value: Held) -> Operand {
        match (value, self.fact(value).word()) {
            (Held::Word(word), _) | (_, Some(word)) => word.into(),
            (Held::In(register), None) => register.into(),
        }
    }

    pub(super) fn compute_into(
        &mut self,
        mnemonic: Mnemonic,
        sources: &[&Operand],
        to: impl Into<Operand>,
    ) {
        let sources = sources.iter().copied().cloned().collect();
        self.emit(Operation::Compute { mnemonic, sources, to: to.into() });
    }

    pub(super) fn compute(&mut self, mnemonic: Mnemonic, sources: &[&Operand]) -> Register {
        let result = self.temporary();
        self.compute_into(mnemonic, sources, result);
        result
    }

    /// Notes that `register` has just been given a value with this `fact`.
    pub(super) fn holds(&mut self, register: Register, fact: Fact) -> Held {
        match &mut self.state {
            Some(_) if fact.kinds() == Kinds::NO => self.end_with(Operation::Stuck),
            Some(state) => state.set(register, fact),
            None => {}
        }
        Held::In(register)
    }

    /// For a temporary register, which other ways to the same point may set too.
    pub(super) fn copy_into(&mut self, register: Register, value: Held) -> Held {
        self.emit(Operation::mov(self.operand(value), register));
        self.holds(register, self.fact(value))
    }

    /// `value` in a place where no assignment can change it.
    pub(super) fn steady(&mut self, value: Held) -> Held {
        let Held::In(Register::Variable(_)) = value else { return value };
        let copy = self.temporary();
        self.copy_into(copy, value)
    }

    /// Adds to what is known of `value` from here on.
    pub(super) fn refine(&mut self, value: Held, change: impl FnOnce(&mut Fact)) {
        let mut fact = self.fact(value);
        change(&mut fact);
        fact.keep(!Kinds::NO);
        match value {
            Held::In(register) => drop(self.holds(register, fact)),
            Held::Word(_) if fact.kinds() == Kinds::NO => self.end_with(Operation::Stuck),
            Held::Word(_) => {}
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.next_label += 1;
        Label(self.next_label)
    }

    pub(super) fn exits(&mut self) -> Exits {
        Exits { yes: self.label(), no: self.label() }
    }

    fn arrive_at(&mut self, label: Label) {
        let Some(state) = &self.state else { return };
        let joined = self.arriving.get(&label).map_or_else(|| state.clone(), |old| old.join(state));
        self.arriving.insert(label, joined);
    }

    /// To a label that is still to come.
    pub(super) fn jump(&mut self, label: Label) {
        self.arrive_at(label);
        self.end_with(Operation::Jump(label));
    }

    /// Jumps to a label that is still to come, if the comparison's reply is `reply`.
    pub(super) fn jump_if(
        &mut self,
        reply: bool,
        mnemonic: Mnemonic,
        pair: [&Operand; 2],
        to: Label,
    ) {
        self.arrive_at(to);
        self.emit(Operation::Test {
            mnemonic,
            sources: pair.map(Operand::clone).into(),
            reply,
            to,
        });
    }

    pub(super) fn place(&mut self, label: Label) {
        self.arrive_at(label);
        self.state = self.arriving.remove(&label);
        self.emit(Operation::Label(label));
    }

    /// Writes `when(true)` or `when(false)` for the runs on which `condition` holds or does not.
    pub(super) fn either(
        &mut self,
        condition: impl FnOnce(&mut Self, Exits) -> Made<()>,
        mut when: impl FnMut(&mut Self, bool) -> Made<()>,
    ) -> Made<()> {
        let exits = self.exits();
        let end = self.label();
        condition(self, exits)?;
        for answer in [true, false] {
            self.place(exits.for_answer(answer));
            if self.is_reached() {
                when(self, answer)?;
            }
            self.jump(end);
        }
        self.place(end);
        Ok(())
    }

    /// Ends the runs on which `condition` does not hold.
    pub(super) fn require(&mut self, cause: &str, condition: impl FnOnce(&mut Self, Exits)) {
        let exits = self.exits();
        condition(self, exits);
        self.place(exits.no);
        self.fault(cause);
        self.place(exits.yes);
    }

    pub(super) fn fault(&mut self, cause: &str) {
        if self.is_reached() {
            self.conduct.faults.push((self.line_of(self.user_span), cause.to_owned()));
            self.end_with(Operation::Fault(self.conduct.faults.len() - 1));
        }
    }

    /// Repeats `round` until it jumps out. It may jump to the label that it gets, to end early.
    pub(super) fn repeat(&mut self, round: impl FnOnce(&mut Self, Label) -> Made<()>) -> Made<()> {
        let place = (self.scope, self.span);
        self.cover_in_loop(place);
        let Some(state) = &mut self.state else { return Ok(()) };
        // A temporary value outlasts the loop, but the variables that it is compared with may change.
        let mut at_top = self.memory.knowledge.loops[&place].clone();
        let others =
            state.iter().filter(|(register, _)| !matches!(register, Register::Variable(_)));
        others.for_each(|(register, fact)| at_top.set(register, fact.lasting()));
        *state = at_top;

        let [top, next] = [self.label(), self.label()];
        self.loop_depth += 1;
        self.emit(Operation::Label(top));
        round(self, next)?;
        self.place(next);
        self.cover_in_loop(place);
        self.end_with(Operation::Jump(top));
        self.loop_depth -= 1;
        Ok(())
    }

    /// Lets the facts at the top of a loop cover those that hold here.
    fn cover_in_loop(&mut self, place: Place) {
        let Some(mut state) = self.state.clone() else { return };
        state.retain(|register| matches!(register, Register::Variable(_)));
        let loops = &mut self.memory.knowledge.loops;
        let covering = loops.get(&place).map_or_else(|| state.clone(), |old| old.widen(&state));
        loops.insert(place, covering);
    }
}
