//! A run that can be paused, inspected and resumed.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::alphabet::{Alphabet, Cell};
use super::plain::Plain;
use super::run::Codes;
use super::{Engine, Group, Run, Status, TapeContents};
use crate::{Limit, Limits, Machine, StateId, Tape, Verdict, Word};

/// Plain steps between two looks at the clock, for each tape.
const BURST: u64 = 1 << 18;

#[derive(Debug)]
enum Core {
    Narrow(Plain<u8>),
    /// For more than 256 symbols.
    Wide(Plain<u32>),
}

/// Evaluates `$body` with `$plain` bound to the configuration, whatever the size of its cells.
macro_rules! with_plain {
    ($core:expr, $plain:ident => $body:expr) => {
        match $core {
            Core::Narrow($plain) => $body,
            Core::Wide($plain) => $body,
        }
    };
}

/// A run in progress. Methods that take a [`Tape`] panic if the machine has no such tape.
#[derive(Debug)]
pub struct Execution<'m> {
    machine: &'m Machine,
    alphabet: Alphabet,
    core: Core,
    /// The limit that ended the last call of `advance`.
    limit: Limit,
}

impl<'m> Execution<'m> {
    /// Puts `input` on tape 1 and the machine in its start state.
    pub fn new(machine: &'m Machine, input: &Word, engine: Engine) -> Self {
        let _ = engine;
        let alphabet = Alphabet::new(machine, input);
        let core = if alphabet.symbols().len() <= 256 {
            Core::Narrow(Plain::new(machine, input, &alphabet))
        } else {
            Core::Wide(Plain::new(machine, input, &alphabet))
        };
        Self { machine, alphabet, core, limit: Limit::Steps }
    }

    /// Counts the steps from now on by the group of the state that takes them.
    #[must_use]
    pub fn with_groups(mut self, group_of: impl FnMut(StateId) -> Group) -> Self {
        let groups: Vec<Group> = self.machine.states().map(group_of).collect();
        let count = groups.iter().max().map_or(0, |group| group.index()) + 1;
        with_plain!(&mut self.core, plain => {
            plain.groups = groups;
            plain.group_steps = vec![0; count];
        });
        self
    }

    /// Goes on until the machine stops or reaches a limit.
    ///
    /// [`Limits::max_steps`] counts from the start of the run and [`Limits::timeout`] from this
    /// call. After any limit, another call goes on from where this one ended.
    pub fn advance(&mut self, limits: &Limits) -> Status {
        if let Err(limit) = with_plain!(&mut self.core, plain => drive(plain, limits)) {
            self.limit = limit;
        }
        self.status()
    }

    /// [`advance`](Self::advance), then [`finish`](Self::finish).
    pub fn run(mut self, limits: &Limits) -> Run {
        self.advance(limits);
        self.finish()
    }

    /// Ends the run where it is.
    pub fn finish(self) -> Run {
        let (status, state, steps) = (self.status(), self.state(), self.steps());
        let alphabet: Arc<[char]> = self.alphabet.symbols().into();
        let (group_steps, tapes) = match self.core {
            Core::Narrow(plain) => take_apart(plain, &alphabet, Codes::Narrow),
            Core::Wide(plain) => take_apart(plain, &alphabet, Codes::Wide),
        };
        Run { status, state, steps, group_steps, tapes, output: self.machine.output_tape() }
    }

    fn status(&self) -> Status {
        if !with_plain!(&self.core, plain => plain.has_stopped()) {
            return Status::Limit(self.limit);
        }
        match self.machine.verdict(self.state()) {
            Some(Verdict::Accept) => Status::Accepted,
            Some(Verdict::Reject) => Status::Rejected,
            None => Status::Halted,
        }
    }

    /// The current state.
    pub fn state(&self) -> StateId {
        with_plain!(&self.core, plain => plain.state)
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        with_plain!(&self.core, plain => plain.steps)
    }

    /// The position of a head, which started at 0.
    pub fn head(&self, tape: Tape) -> i64 {
        with_plain!(&self.core, plain => {
            let strip = &plain.strips[tape.index()];
            strip.position(strip.head)
        })
    }

    /// The symbol at any position of a tape.
    pub fn symbol_at(&self, tape: Tape, position: i64) -> char {
        with_plain!(&self.core, plain => {
            self.alphabet.symbol(plain.strips[tape.index()].at(position))
        })
    }

    /// The positions that a head has visited.
    pub fn visited(&self, tape: Tape) -> RangeInclusive<i64> {
        with_plain!(&self.core, plain => plain.strips[tape.index()].visited())
    }

    /// The symbols under the heads.
    pub fn scanned(&self) -> Vec<char> {
        self.machine.tapes().map(|tape| self.symbol_at(tape, self.head(tape))).collect()
    }
}

fn drive<C: Cell>(plain: &mut Plain<C>, limits: &Limits) -> Result<(), Limit> {
    let watch = limits.watch();
    let burst = BURST / plain.strips.len() as u64;
    while !plain.has_stopped() {
        if plain.steps >= limits.max_steps {
            return Err(Limit::Steps);
        }
        watch.check()?;
        if plain.cramped {
            plain.make_room(limits.max_memory)?;
        }
        plain.walk(burst.min(limits.max_steps - plain.steps));
    }
    Ok(())
}

fn take_apart<C: Cell>(
    plain: Plain<C>,
    alphabet: &Arc<[char]>,
    wrap: fn(Vec<C>) -> Codes,
) -> (Vec<u64>, Vec<TapeContents>) {
    let contents = |strip| TapeContents::new(strip, Arc::clone(alphabet), wrap);
    (plain.group_steps, plain.strips.into_iter().map(contents).collect())
}
