//! Replays stretches of steps that go the same way as before, whatever their states and groups.
//!
//! ```text
//! lift 0,* -> skip _,0 R,R      skip *,* -> seek *,* R,S      seek #,* -> done *,* S,S
//! lift 1,* -> skip _,1 R,R                                    seek *,* -> seek *,* R,S
//! ```
//!
//! Run from `lift` on `1011…#`, the first three steps are [recorded](record) as a *trace*. Cells are
//! counted from the heads at its start:
//!
//! ```text
//! guards   cell 0 of tape 1 is 0 or 1;  cell 2 of tape 1 is not #
//! writes   cell 0 of tape 1 := _;  cell 0 of tape 2 := what cell 0 of tape 1 held
//! then     3 steps, heads move by 3 and 1, state `seek`, and a scan of tape 1 for #
//! ```
//!
//! The trace serves `0011…#` as well, since it copies a symbol without asking which. A replay tests
//! the guards and does the writes, with one vector for each tape ([`effect`]).
//!
//! Any trace of the current state whose guards hold is right. The first to be tried is the one
//! that last followed the previous trace. Failing that, the traces of a state form a tree: the
//! earliest guard that fails leads to another trace, or else a new one is recorded there.

mod effect;
mod record;
mod symbolic;

use std::num::NonZeroU32;
use std::ops::Range;

use effect::Effects;
use fearless_simd::{Simd, dispatch};
use record::{Ending, Recording};
use symbolic::{SymbolSet, SymbolicSteps};

use super::budget::Cycles;
use super::loops::registry::{LoopId, Registry};
use super::tuning::Tuning;
use super::vector::Stored;
use crate::engine::Group;
use crate::engine::plain::Plain;
use crate::engine::table::LANES;
use crate::machine::StateId;

/// The time of a replay, apart from its tests and writes.
const REPLAY_CYCLES: Cycles = 40;
/// The time lost when a guard fails.
const FAILURE_CYCLES: Cycles = 40;
/// The time lost when a trace takes steps that the method of a loop would have taken.
const OVERRUN_CYCLES: Cycles = 200;
/// With fewer replays than this for each, traces have not repaid their recording.
const GOOD_REPLAYS: u64 = 6;
/// Traces that stop early go on only while their way is more likely than this.
const LEAST_CHANCE: f32 = 1.0 / 64.0;
/// After so many steps within one loop, its method gets a turn.
const LONG_STAY: u32 = 96;

#[derive(Clone, Copy, Debug)]
struct TraceId {
    number: NonZeroU32,
    /// Where its part of [`Traces::vectors`] starts. Knowing that here, the processor can fetch the
    /// trace and its vectors at the same time.
    first_vector: u32,
}

impl TraceId {
    fn index(self) -> usize {
        self.number.get() as usize - 1
    }

    fn vectors(self, all: &[Stored]) -> &[Stored] {
        &all[self.first_vector as usize..]
    }
}

/// What to try in a state, or when a guard has failed.
#[derive(Clone, Copy, Debug, Default)]
struct Link {
    /// The next trace in the tree.
    child: Option<TraceId>,
    /// The trace that was right the last time that this guard failed in a guess.
    second_guess: Option<TraceId>,
}

#[derive(Clone, Debug)]
struct Trace {
    /// The trace that followed it last, which starts in `next`.
    successor: Option<TraceId>,
    /// Where the link of its first guard is in [`Traces::links`].
    first_link: u32,
    effects: Effects,
    steps: u32,
    next: StateId,
    ending: Ending,
    /// Its part of [`Traces::group_steps`].
    group_steps: Range<u32>,
}

/// The steps of the latest traces that all began and ended in one loop.
#[derive(Default)]
struct Stay {
    inside: Option<LoopId>,
    steps: u32,
}

#[derive(Debug, Default)]
pub struct Traces {
    traces: Vec<Trace>,
    /// One for each state, and then one for each guard.
    links: Vec<Link>,
    vectors: Vec<Stored>,
    group_steps: Vec<(Group, u32)>,
    symbolic_steps: SymbolicSteps,
    /// The time that recording has taken.
    invested: Cycles,
    replays: u64,
    /// Whether traces end where they become unlikely. Where the data choose among many ways, long
    /// ones would multiply without end.
    stops_early: bool,
    /// The time lost by traces that run on into a long loop, which was not known when they were
    /// recorded. When it exceeds `invested`, all are recorded anew.
    wasted: Cycles,
}

fn part<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}

/// Appends `new` to `items`, and returns where they are.
fn append<T>(items: &mut Vec<T>, new: impl IntoIterator<Item = T>) -> Range<u32> {
    let start = items.len() as u32;
    items.extend(new);
    start..items.len() as u32
}

fn bytes_of<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}

impl Traces {
    /// Whether the machine has few enough tapes and symbols.
    pub fn can_run(plain: &Plain<u8>) -> bool {
        plain.buffers.len() <= LANES && plain.table.radix() <= SymbolSet::CAPACITY
    }

    pub fn bytes(&self) -> usize {
        let lists = bytes_of(&self.traces) + bytes_of(&self.links) + bytes_of(&self.group_steps);
        lists + bytes_of(&self.vectors) + self.symbolic_steps.bytes()
    }

    /// Takes traces until one of `loops` should take over or `deadline` has passed. Returns the
    /// time taken.
    #[inline(never)]
    pub fn run(
        &mut self,
        plain: &mut Plain<u8>,
        max_steps: u64,
        deadline: Cycles,
        loops: &Registry,
        tuning: &Tuning,
    ) -> Cycles {
        let mut cycles = 0;
        if self.links.is_empty() {
            self.links = vec![Link::default(); plain.table.rows.len()];
            cycles += bytes_of(&self.links) as Cycles;
        }
        dispatch!(tuning.level, simd => {
            let mut previous: Option<TraceId> = None;
            let mut stay = Stay::default();
            while cycles <= deadline {
                let guess = previous.and_then(|previous| self.traces[previous.index()].successor);
                let id = self.choose(simd, guess, plain, loops, tuning, &mut cycles);
                if let Some(previous) = previous.replace(id) {
                    self.traces[previous.index()].successor = Some(id);
                }
                let time = deadline.saturating_sub(cycles);
                let Some(spent) = self.replay(simd, id, plain, max_steps, time, loops) else { break };
                cycles += spent;
                self.replays += 1;
                if plain.cramped || self.hands_over(id, &mut stay, plain, loops) {
                    break;
                }
            }
        });
        let count = self.traces.len() as u64;
        let multiply = count > tuning.many_traces && self.replays < GOOD_REPLAYS * count;
        if self.wasted > self.invested || multiply && !self.stops_early {
            self.stops_early |= multiply;
            self.clear();
        }
        cycles
    }

    pub fn clear(&mut self) {
        *self = Self { stops_early: self.stops_early, ..Self::default() };
    }

    /// A trace whose guards hold, which is recorded if there is none.
    #[inline(always)]
    fn choose<S: Simd>(
        &mut self,
        simd: S,
        mut guess: Option<TraceId>,
        plain: &mut Plain<u8>,
        loops: &Registry,
        tuning: &Tuning,
        cycles: &mut Cycles,
    ) -> TraceId {
        let mut link = plain.state.index();
        let mut link_of_guess = None;
        let id = loop {
            let Some(id) = guess.or_else(|| self.links[link].child) else {
                break self.record(link, plain, loops, tuning, cycles);
            };
            let trace = &self.traces[id.index()];
            *cycles += trace.effects.cycles(simd);
            let Some(guard) =
                trace.effects.first_failure(simd, id.vectors(&self.vectors), &plain.buffers)
            else {
                break id;
            };
            *cycles += FAILURE_CYCLES;
            let failed = trace.first_link as usize + usize::from(guard);
            if guess.take().is_none() {
                link = failed;
            } else if link_of_guess.is_none() {
                link_of_guess = Some(failed);
                guess = self.links[failed].second_guess;
            }
        };
        if let Some(link) = link_of_guess {
            self.links[link].second_guess = Some(id);
        }
        id
    }

    /// Takes the steps of a trace and of its scan, which may take about `time`. Returns the time
    /// taken, or `None` if the trace has no steps or too many.
    #[inline(always)]
    fn replay<S: Simd>(
        &self,
        simd: S,
        id: TraceId,
        plain: &mut Plain<u8>,
        max_steps: u64,
        time: Cycles,
        loops: &Registry,
    ) -> Option<Cycles> {
        let trace = &self.traces[id.index()];
        if trace.steps == 0 || u64::from(trace.steps) > max_steps - plain.steps {
            return None;
        }
        let mut cycles = REPLAY_CYCLES + trace.effects.cycles(simd);
        plain.cramped = trace.effects.apply(simd, id.vectors(&self.vectors), &mut plain.buffers);
        for &(group, steps) in part(&self.group_steps, &trace.group_steps) {
            plain.group_steps[group.index()] += u64::from(steps);
        }
        plain.steps += u64::from(trace.steps);
        plain.state = trace.next;
        if let Ending::InScan(tape, scan) = &trace.ending
            && !plain.cramped
            && !loops.is_swept(&plain.table.rows[plain.state.index()])
        {
            let buffer = &mut plain.buffers[tape.index()];
            let (count, _) = scan.measure(simd, buffer, max_steps - plain.steps, time);
            scan.advance(buffer, count, false);
            cycles += scan.cycles(buffer, count);
            plain.cramped = buffer.is_cramped();
            plain.count(count as u64);
        }
        Some(cycles)
    }

    /// Whether the method of a loop should go on after this trace.
    #[inline(always)]
    fn hands_over(
        &mut self,
        id: TraceId,
        stay: &mut Stay,
        plain: &Plain<u8>,
        loops: &Registry,
    ) -> bool {
        let row = &plain.table.rows[plain.state.index()];
        let trace = &self.traces[id.index()];
        let inside = loops.loop_at(row);
        let steps = if inside == stay.inside { stay.steps.saturating_add(trace.steps) } else { 0 };
        *stay = Stay { inside, steps };
        if inside.is_none() {
            return false;
        }
        match trace.ending {
            Ending::BeforeLoop => true,
            _ if loops.starts_long_runs(row) => {
                self.wasted += OVERRUN_CYCLES;
                true
            }
            Ending::AtEdge => true,
            Ending::InScan(..) => loops.is_swept(row),
            Ending::Elsewhere => steps >= LONG_STAY,
        }
    }

    /// Records the next steps of `plain` as the trace that `link` leads to.
    #[inline(never)]
    fn record(
        &mut self,
        link: usize,
        plain: &mut Plain<u8>,
        loops: &Registry,
        tuning: &Tuning,
        cycles: &mut Cycles,
    ) -> TraceId {
        let least_chance = if self.stops_early { LEAST_CHANCE } else { 0.0 };
        let steps = &mut self.symbolic_steps;
        let recording = Recording::make(plain, steps, loops, tuning, least_chance);
        *cycles += recording.cycles;
        self.invested += recording.cycles;
        let number = NonZeroU32::MIN.saturating_add(self.traces.len() as u32);
        let id = TraceId { number, first_vector: self.vectors.len() as u32 };
        self.links[link].child = Some(id);
        self.traces.push(Trace {
            steps: recording.steps,
            next: recording.state,
            ending: recording.ending,
            successor: None,
            first_link: append(&mut self.links, (0..recording.guards).map(|_| Link::default()))
                .start,
            effects: Effects::new(&recording.tracks, plain.table.radix(), &mut self.vectors),
            group_steps: append(&mut self.group_steps, recording.group_steps),
        });
        id
    }
}
