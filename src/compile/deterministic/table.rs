//! The rules of each state. The table has the states that these rules lead to from the first.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use simcheck_tm::Move::{Left, Right};
use simcheck_tm::{Action, BuildError, Builder, Edge, Machine, Move, Next, Rule, StateId, Verdict};

use super::layout::{FIRST_WORK, INPUT, Layout};
use super::state::State;

/// A table that lacks only its headers.
pub(super) struct Table<'s> {
    source: &'s Machine,
    layout: &'s Layout,
    pub builder: Builder,
    /// By [`StateId::index`]. The first is the start.
    pub states: Vec<(StateId, State)>,
    ids: HashMap<State, StateId>,
    /// The state that is being given its rules.
    current: usize,
}

/// What a rule does on each tape.
#[derive(Clone)]
struct Line(Vec<Action>);

impl Line {
    fn on(mut self, tape: usize, symbol: char) -> Self {
        self.0[tape].read = Some(symbol);
        self
    }

    fn put(self, tape: usize, symbol: char) -> Self {
        self.put_all(tape..=tape, symbol)
    }

    fn put_all(mut self, tapes: RangeInclusive<usize>, symbol: char) -> Self {
        self.0[tapes].iter_mut().for_each(|action| action.write = Some(symbol));
        self
    }

    fn go(self, tape: usize, movement: Move) -> Self {
        self.go_all(tape..=tape, movement)
    }

    fn go_all(mut self, tapes: RangeInclusive<usize>, movement: Move) -> Self {
        self.0[tapes].iter_mut().for_each(|action| action.movement = movement);
        self
    }
}

type Added = Result<(), BuildError>;

impl<'s> Table<'s> {
    pub fn new(source: &'s Machine, layout: &'s Layout) -> Result<Self, BuildError> {
        let mut table = Self {
            source,
            layout,
            builder: Builder::new(layout.tape_count(), layout.blank)?,
            states: Vec::new(),
            ids: HashMap::new(),
            current: 0,
        };
        table.id(State::ToInputStart(layout.head + 1));
        while let Some(&(_, state)) = table.states.get(table.current) {
            table.add_rules(state)?;
            table.current += 1;
        }
        Ok(table)
    }

    fn id(&mut self, state: State) -> StateId {
        *self.ids.entry(state).or_insert_with(|| {
            let id = self.builder.state(&state.name(self.source));
            self.states.push((id, state));
            id
        })
    }

    /// Gives the current state a rule, below those that it has.
    fn add(&mut self, line: Line, next: State) -> Added {
        let next = Next::State(self.id(next));
        self.builder.rule(Rule::new(self.states[self.current].0, line.0, next))
    }

    /// Matches anything, and changes nothing.
    fn any(&self) -> Line {
        Line(vec![Action::default(); self.layout.tape_count()])
    }

    fn add_rules(&mut self, state: State) -> Added {
        let layout = self.layout;
        let Layout { blank, left_mark, right_mark, running, .. } = *layout;
        let address = layout.address_tape();
        let marked = || layout.marked_tapes();
        let output = FIRST_WORK + self.source.output_tape().index();
        let any = self.any();
        match state {
            State::ToInputStart(0) => {
                let line = any.put_all(INPUT..=address, left_mark).go_all(INPUT..=address, Right);
                self.add(line, State::PastHead(layout.head))
            }
            State::ToInputStart(moves) => {
                self.add(any.go(INPUT, Left), State::ToInputStart(moves - 1))
            }
            State::PastHead(moves) => {
                let next = moves.checked_sub(1).map_or(State::ToInputEnd(0), State::PastHead);
                self.add(any.go_all(marked(), Right), next)
            }
            State::ToInputEnd(blanks) => {
                let on_blank = any.clone().on(INPUT, blank);
                if blanks == layout.gap {
                    self.add(on_blank, State::BackOverGap(blanks))?;
                } else {
                    self.add(on_blank.go_all(marked(), Right), State::ToInputEnd(blanks + 1))?;
                }
                self.add(any.go_all(marked(), Right), State::ToInputEnd(0))
            }
            State::BackOverGap(0) => self.put_right_marks(false),
            State::BackOverGap(moves) => {
                self.add(any.go_all(marked(), Left), State::BackOverGap(moves - 1))
            }

            State::Copy { is_new_level } => self.copy(is_new_level),
            State::PutLeftMark => {
                let line = any.put_all(marked(), left_mark).go_all(marked(), Right);
                self.add(line.go(address, Left), State::Return)
            }
            // The address is as long as the way from the left marks to the input.
            State::Return => {
                self.add(any.clone().on(address, left_mark).go(address, Right), State::Begin)?;
                let movement = if layout.is_two_way() { Right } else { Move::Stay };
                self.add(any.go_all(marked(), movement).go(address, Left), state)
            }
            State::Begin => self.add(any, self.placing_head(layout.head)),
            State::PlaceHead(moves) => {
                self.add(any.go(FIRST_WORK, Right), self.placing_head(moves - 1))
            }

            State::Replay(at) => self.replay(at),
            State::OffTheEdge(at) => self.end_branch(any, at),
            State::CheckEdge(at) => {
                let next = if layout.edge == Edge::Halt { State::OffTheEdge(at) } else { state };
                for tape in layout.work_tapes() {
                    self.add(any.clone().on(tape, left_mark).go(tape, Right), next)?;
                }
                self.add(any, State::Replay(at))
            }

            State::NoteRunning => {
                self.add(any.put(address, running).go(address, Left), State::Count)
            }
            State::Count => self.count(),
            State::ToAddressEnd { is_new_level } => {
                let at_end = any.clone().on(address, blank);
                if is_new_level {
                    self.add(at_end.go(address, Right), State::Decide)?;
                } else {
                    self.add(at_end, State::Gather { tape: INPUT, is_new_level })?;
                }
                self.add(any.go(address, Right), state)
            }
            State::Decide => {
                let goes_on = any.clone().on(address, running).put(address, blank);
                self.add(goes_on.go(address, Left), State::Lengthen)?;
                self.add(any, State::EraseRightMark(Some(Verdict::Reject)))
            }
            State::Lengthen => {
                let line = any.put(address, layout.digits[0]).go(address, Right);
                self.add(line, State::Gather { tape: INPUT, is_new_level: true })
            }
            State::Gather { tape, is_new_level } => self.gather(tape, is_new_level),
            // The left end of a one-way tape stays where it is.
            State::PutRightMark => self.put_right_marks(layout.is_two_way()),

            State::EraseRightMark(verdict) => {
                let erase = any.clone().on(output, right_mark).put(output, blank);
                self.add(erase.go(output, Left), State::EraseLeftMark(verdict))?;
                self.add(any.go(output, Right), state)
            }
            State::EraseLeftMark(verdict) => {
                let erase = any.clone().on(output, left_mark).put(output, blank);
                self.add(erase.go(output, Right), State::Done(verdict))?;
                self.add(any.go(output, Left), state)
            }
            State::Done(verdict) => {
                if let Some(verdict) = verdict {
                    self.builder.verdict(self.states[self.current].0, verdict);
                }
                Ok(())
            }
        }
    }

    fn put_right_marks(&mut self, is_new_level: bool) -> Added {
        let marked = || self.layout.marked_tapes();
        let line = self.any().put_all(marked(), self.layout.right_mark).go_all(marked(), Left);
        self.add(line, State::Copy { is_new_level })
    }

    /// The heads end a branch in different places, so they go to their right marks one by one.
    fn gather(&mut self, tape: usize, is_new_level: bool) -> Added {
        let layout = self.layout;
        let marked = || layout.marked_tapes();
        let arrived = self.any().on(tape, layout.right_mark);
        if tape < *marked().end() {
            self.add(arrived, State::Gather { tape: tape + 1, is_new_level })?;
        } else if is_new_level {
            let line = arrived.put_all(marked(), layout.blank).go_all(marked(), Right);
            self.add(line, State::PutRightMark)?;
        } else {
            self.add(arrived.go_all(marked(), Left), State::Copy { is_new_level })?;
        }
        self.add(self.any().go(tape, Right), State::Gather { tape, is_new_level })
    }

    /// One sweep from mark to mark erases and copies, whatever blanks a branch has written.
    fn copy(&mut self, is_new_level: bool) -> Added {
        let layout = self.layout;
        let marked = || layout.marked_tapes();
        let arrived = self.any().on(INPUT, layout.left_mark);
        if is_new_level {
            let line = arrived.put_all(marked(), layout.blank).go_all(marked(), Left);
            self.add(line, State::PutLeftMark)?;
        } else {
            let line = arrived.go_all(marked(), Right).go(layout.address_tape(), Left);
            self.add(line, State::Return)?;
        }
        let erase = self.any().put_all(layout.work_tapes(), layout.blank).go_all(marked(), Left);
        let others = layout.input_symbols.iter().filter(|&&symbol| symbol != layout.blank);
        for &symbol in others.chain([&layout.blank]) {
            let line = erase.clone().on(INPUT, symbol).put(FIRST_WORK, symbol);
            self.add(line, State::Copy { is_new_level })?;
        }
        Ok(())
    }

    fn placing_head(&self, moves: usize) -> State {
        if moves == 0 { State::Replay(self.source.start()) } else { State::PlaceHead(moves) }
    }

    /// A step of the source is one step here. Its cases keep their order and their wildcards.
    fn replay(&mut self, at: StateId) -> Added {
        let Self { source, layout, .. } = *self;
        let address = layout.address_tape();
        for options in source.cases_of(at) {
            let mut reading = self.any();
            for (own, action) in reading.0[FIRST_WORK..].iter_mut().zip(options[0].actions()) {
                own.read = action.read;
            }
            if options[0].target().is_some() {
                let address_is_over = reading.on(address, layout.blank).go(address, Right);
                self.add(address_is_over, State::NoteRunning)?;
                self.take_option(options)?;
            } else {
                self.end_branch(reading, at)?;
            }
            if options[0].actions().iter().all(|action| action.read.is_none()) {
                // Nothing below this case could apply.
                return Ok(());
            }
        }
        self.end_branch(self.any(), at)
    }

    fn take_option(&mut self, options: &[Rule]) -> Added {
        let layout = self.layout;
        let address = layout.address_tape();
        for (index, option) in options.iter().enumerate() {
            let Some(target) = option.target() else { continue };
            let mut line = self.any().go(address, Right);
            line.0[layout.work_tapes()].copy_from_slice(option.actions());
            let line = if index + 1 < options.len() {
                line.on(address, layout.digits[index])
            } else {
                line.put(address, layout.last_option)
            };
            let may_leave = !layout.is_two_way()
                && option.actions().iter().any(|action| action.movement == Left);
            self.add(
                line,
                if may_leave { State::CheckEdge(target) } else { State::Replay(target) },
            )?;
        }
        Ok(())
    }

    /// The source stops in `at` on what `line` reads. If it has no choices, there is no other branch.
    fn end_branch(&mut self, line: Line, at: StateId) -> Added {
        let verdict = self.source.verdict(at);
        if verdict == Some(Verdict::Accept) || !self.source.has_choices() {
            self.add(line, State::EraseRightMark(verdict))
        } else {
            self.add(line.go(self.layout.address_tape(), Left), State::Count)
        }
    }

    /// Goes left to the last step that has a further option, and resets the digits on the way.
    fn count(&mut self) -> Added {
        let layout = self.layout;
        let address = layout.address_tape();
        let any = self.any();
        let on = |symbol| any.clone().on(address, symbol);
        self.add(on(layout.blank).go(address, Left), State::Count)?;
        let carry = on(layout.last_option).put(address, layout.digits[0]);
        self.add(carry.go(address, Left), State::Count)?;
        for pair in layout.digits.windows(2) {
            let raise = on(pair[0]).put(address, pair[1]).go(address, Right);
            self.add(raise, State::ToAddressEnd { is_new_level: false })?;
        }
        let none_is_left = on(layout.left_mark).go(address, Right);
        self.add(none_is_left, State::ToAddressEnd { is_new_level: true })
    }
}
