//! A run that can be paused, inspected and resumed.

use std::ops::RangeInclusive;
use std::sync::Arc;

use simcheck_base::{Limit, Limits};

use super::alphabet::{Alphabet, Cell};
use super::fast::Fast;
#[cfg(test)]
use super::fast::method::Skipped;
use super::fast::tuning::Tuning;
use super::plain::Plain;
use super::restart::Restarts;
use super::run::{Codes, Run, Status, TapeContents};
use super::sparse::Sparse;
use super::{Engine, Group};
use crate::machine::{Edge, Machine, StateId, Tape, Word};
use crate::repetition::{self, Configuration, Repetition};

/// Plain steps between two looks at the clock.
const BURST: u64 = 1 << 18;
/// So many legs of fewer steps than this make one look at the clock.
const SHORT_LEG: u64 = 16;
/// The steps before the first look for a repetition.
const FIRST_LOOK: u64 = 64;

#[derive(Debug)]
enum Core<'m> {
    Narrow(Plain<'m, u8>, Option<Box<Fast>>),
    /// For more than 256 symbols, where nothing is skipped.
    Wide(Plain<'m, u32>),
}

/// Evaluates `$body` with `$plain` bound to the configuration, whatever the size of its cells.
macro_rules! with_plain {
    ($core:expr, $plain:ident => $body:expr) => {
        match $core {
            Core::Narrow($plain, _) => $body,
            Core::Wide($plain) => $body,
        }
    };
}

/// A run in progress. Methods that take a [`Tape`] panic if the machine has no such tape.
#[derive(Debug)]
pub struct Execution<'m> {
    machine: &'m Machine,
    core: Core<'m>,
    /// The limit that ended the last call of `advance`.
    limit: Limit,
    /// The positions of the input on each tape.
    input: Vec<RangeInclusive<i64>>,
    restarts: Restarts<'m>,
    /// The group that the run may not enter yet.
    held: Option<Group>,
}

impl<'m> Execution<'m> {
    /// Puts `input` on the tapes and the machine in its start state. Words for tapes that the
    /// machine lacks are left out.
    pub fn new(machine: &'m Machine, input: &Word, engine: Engine) -> Self {
        Self::tuned(machine, input, (engine == Engine::Fast).then(Tuning::default))
    }

    /// On the fast engine if there is a `tuning` for it.
    pub(super) fn tuned(machine: &'m Machine, input: &Word, tuning: Option<Tuning>) -> Self {
        let table = machine.for_engines();
        let alphabet = Alphabet::new(table, input);
        let mut core = if alphabet.symbols().len() <= 256 {
            let fast = tuning.map(|tuning| Box::new(Fast::new(tuning)));
            Core::Narrow(Plain::new(table, input, alphabet), fast)
        } else {
            Core::Wide(Plain::new(table, input, alphabet))
        };
        let restarts = with_plain!(&mut core, plain => Restarts::new(machine, input, plain));
        let cells = |tape| input.first(tape)..=input.first(tape) + input.on(tape).len() as i64;
        let input = machine.tapes().map(cells).collect();
        Self { machine, core, limit: Limit::Steps, input, restarts, held: None }
    }

    /// Makes the run take these options, one at each choice that it meets.
    pub(crate) fn picking(mut self, picks: &[u32]) -> Self {
        self.restarts.picks = picks.iter().copied().collect();
        self
    }

    /// Counts the steps from now on by the group of the state that takes them.
    #[must_use]
    pub fn with_groups(mut self, mut group_of: impl FnMut(StateId) -> Group) -> Self {
        // The loops found so far may span the new groups.
        if let Core::Narrow(plain, Some(fast)) = &mut self.core {
            fast.shrink_to(0, &mut plain.table);
        }
        with_plain!(&mut self.core, plain => {
            let mut highest = Group(0);
            for (state, row) in self.machine.states().zip(&mut plain.table.rows) {
                row.group = group_of(state);
                highest = highest.max(row.group);
            }
            plain.group_steps = vec![0; highest.index() + 1];
        });
        self
    }

    /// Makes the run pause on reaching a state of `group`, as it does at a step limit, until
    /// [`release`](Self::release). It takes a run that has groups and has not been advanced yet.
    #[must_use]
    pub fn held_before(mut self, group: Group) -> Self {
        self.held = Some(group);
        with_plain!(&mut self.core, plain => {
            let table = &mut plain.table;
            // To the engines, these states have no rules.
            for state in self.machine.states().filter(|state| table.rows[state.index()].group == group) {
                table.sparse.insert(state, Sparse::new(&[], &table.alphabet));
            }
        });
        self
    }

    /// Undoes [`held_before`](Self::held_before).
    pub fn release(&mut self) {
        let Some(group) = self.held.take() else { return };
        with_plain!(&mut self.core, plain => {
            let table = &mut plain.table;
            table.sparse.retain(|state, _| table.rows[state.index()].group != group);
        });
    }

    /// Goes on until the machine stops or reaches a limit.
    ///
    /// [`Limits::max_steps`] counts from the start of the run and [`Limits::timeout`] from this
    /// call. After any limit, another call goes on from where this one ended.
    pub fn advance(&mut self, limits: &Limits) -> Status {
        let restarts = &mut self.restarts;
        let stopped = match &mut self.core {
            Core::Narrow(plain, Some(fast)) => {
                fast.start_lap(plain);
                drive(plain, restarts, limits, |plain| fast.advance(plain, limits))
            }
            Core::Narrow(plain, None) => {
                drive(plain, restarts, limits, |plain| burst(plain, limits))
            }
            Core::Wide(plain) => drive(plain, restarts, limits, |plain| burst(plain, limits)),
        };
        if let Err(limit) = stopped {
            self.limit = limit;
        }
        self.status()
    }

    /// As [`advance`](Self::advance), but gives up on a run that provably never ends. Whether and
    /// when it does so depends on the steps alone, not on the engine or the clock.
    ///
    /// # Errors
    /// The stretch that repeats for ever. The run is paused at its start.
    pub fn advance_unless_endless(&mut self, limits: &Limits) -> Result<Status, Repetition> {
        let watch = limits.watch();
        let mut next_look = FIRST_LOOK;
        loop {
            if next_look >= limits.max_steps {
                return Ok(self.advance(&limits.within(&watch)));
            }
            if next_look >= self.steps() {
                let status = self.advance(&limits.within(&watch).with_max_steps(next_look));
                if status != Status::Limit(Limit::Steps) {
                    return Ok(status);
                }
                if let Some(repetition) = repetition::find(self.machine, self) {
                    return Err(repetition);
                }
            }
            next_look = next_look.saturating_mul(repetition::SPACING);
        }
    }

    /// [`advance`](Self::advance), then [`finish`](Self::finish).
    pub fn run(mut self, limits: &Limits) -> Run {
        self.advance(limits);
        self.finish()
    }

    /// Ends the run where it is.
    pub fn finish(mut self) -> Run {
        let status = self.status();
        let state = self.state();
        let steps = self.steps();
        with_plain!(&mut self.core, plain => self.restarts.remove_walls(plain));
        let (group_steps, tapes) = match self.core {
            Core::Narrow(plain, _) => take_apart(plain, Codes::Narrow),
            Core::Wide(plain) => take_apart(plain, Codes::Wide),
        };
        let output = self.machine.output_tape();
        Run {
            status,
            state,
            steps,
            group_steps,
            tapes,
            output,
            edge_moves: self.restarts.edge_moves,
        }
    }

    /// The steps that each method of the fast engine has skipped.
    #[cfg(test)]
    pub(super) fn skipped(&self) -> Skipped {
        match &self.core {
            Core::Narrow(_, Some(fast)) => fast.skipped,
            _ => Skipped::default(),
        }
    }

    fn status(&mut self) -> Status {
        let group = with_plain!(&self.core, plain => plain.table.rows[plain.state.index()].group);
        if self.held == Some(group) {
            return Status::Limit(Limit::Steps);
        }
        if !with_plain!(&mut self.core, plain => self.restarts.is_over(plain)) {
            return Status::Limit(self.limit);
        }
        Status::on_stopping(self.machine, self.state())
    }

    /// The current state.
    pub fn state(&self) -> StateId {
        with_plain!(&self.core, plain => plain.state)
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        with_plain!(&self.core, plain => plain.steps)
    }

    /// The steps taken so far from the states of each group, as in [`Run::group_steps`].
    pub fn group_steps(&self) -> &[u64] {
        with_plain!(&self.core, plain => &plain.group_steps)
    }

    /// The position of a head, which started at 0.
    pub fn head(&self, tape: Tape) -> i64 {
        with_plain!(&self.core, plain => {
            let buffer = &plain.buffers[tape.index()];
            buffer.position(buffer.head)
        })
    }

    /// The symbol at any position of a tape.
    pub fn symbol_at(&self, tape: Tape, position: i64) -> char {
        if self.first_cell(tape).is_some_and(|first| position < first) {
            return self.machine.blank();
        }
        with_plain!(&self.core, plain => {
            plain.table.alphabet.symbol(plain.buffers[tape.index()].at(position))
        })
    }

    /// The positions that a head has visited.
    pub fn visited(&self, tape: Tape) -> RangeInclusive<i64> {
        let visited =
            with_plain!(&self.core, plain => plain.buffers[tape.index()].visited_positions());
        self.first_cell(tape).unwrap_or(i64::MIN).max(*visited.start())..=*visited.end()
    }

    /// The symbols under the heads.
    pub fn scanned(&self) -> Vec<char> {
        self.machine.tapes().map(|tape| self.symbol_at(tape, self.head(tape))).collect()
    }
}

impl Configuration for Execution<'_> {
    fn state(&self) -> StateId {
        self.state()
    }

    fn steps(&self) -> u64 {
        self.steps()
    }

    fn head(&self, tape: Tape) -> i64 {
        self.head(tape)
    }

    fn symbol_at(&self, tape: Tape, position: i64) -> char {
        self.symbol_at(tape, position)
    }

    fn first_cell(&self, tape: Tape) -> Option<i64> {
        (self.machine.edge() != Edge::Open).then(|| *self.input[tape.index()].start())
    }

    fn extent(&self, tape: Tape) -> RangeInclusive<i64> {
        let visited = self.visited(tape);
        let input = &self.input[tape.index()];
        *visited.start().min(input.start())..=*visited.end().max(input.end())
    }
}

/// Lets an engine `proceed`, a few milliseconds at a time, until the machine stops.
fn drive<'m, C: Cell>(
    plain: &mut Plain<'m, C>,
    restarts: &mut Restarts<'m>,
    limits: &Limits,
    mut proceed: impl FnMut(&mut Plain<'m, C>) -> Result<(), Limit>,
) -> Result<(), Limit> {
    let watch = limits.watch();
    let mut restarts_unwatched = 0;
    while !restarts.is_over(plain) {
        if plain.steps >= limits.max_steps {
            return Err(Limit::Steps);
        }
        if restarts_unwatched == 0 {
            watch.check()?;
        }
        let steps_before = plain.steps;
        plain.effort = 0;
        if !restarts.take_pick(plain, limits)? {
            proceed(plain)?;
        }
        restarts.leave_walls(plain);
        // A machine may hit its edge at every step, and the clock is slow to read.
        let was_short = plain.steps - steps_before < SHORT_LEG;
        restarts_unwatched = if was_short { (restarts_unwatched + 1) % SHORT_LEG } else { 0 };
    }
    Ok(())
}

fn burst<C: Cell>(plain: &mut Plain<C>, limits: &Limits) -> Result<(), Limit> {
    if plain.cramped {
        plain.make_room(limits.max_memory)?;
    }
    plain.walk(BURST.min(limits.max_steps - plain.steps));
    Ok(())
}

fn take_apart<C: Cell>(
    plain: Plain<C>,
    wrap: fn(Vec<C>) -> Codes,
) -> (Vec<u64>, Vec<TapeContents>) {
    let alphabet: Arc<[char]> = plain.table.alphabet.symbols().into();
    let contents = |buffer| TapeContents::new(buffer, Arc::clone(&alphabet), wrap);
    (plain.group_steps, plain.buffers.into_iter().map(contents).collect())
}
