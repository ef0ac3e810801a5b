//! Replays stretches of steps that go the same way as before, whatever their states and groups.
//!
//! ```text
//! lift 0,* -> skip _,0 R,R      skip *,* -> test *,* R,S
//! lift 1,* -> skip _,1 R,R      test #,* -> done *,* S,S
//! ```
//!
//! Run from `lift` on `10#`, these three steps are recorded as a *trace*. Cells are counted from
//! the heads at its start:
//!
//! ```text
//! guards   cell 0 of tape 1 is 0 or 1;  cell 2 of tape 1 is #
//! writes   cell 0 of tape 1 := _;  cell 0 of tape 2 := what cell 0 of tape 1 held
//! then     3 steps, heads move by 2 and 1, state `done`
//! ```
//!
//! The trace serves `00#` and `01#` as well, since it copies a symbol without asking which. A replay
//! tests the guards and does the writes. None of these waits for another, as steps do, and a cell
//! that the head passes ten times is tested once.
//!
//! The guards of all traces from one state form a decision tree: a guard that fails leads to the
//! further guards of another trace, or else a new one is recorded there.

mod record;
mod symbolic;

use std::ops::Range;

use record::{Ending, Recording, Slot, WINDOW, Windows};
use symbolic::{SymbolSet, SymbolicSteps};

use super::budget::Cycles;
use super::loops::registry::Registry;
use super::tuning::Tuning;
use crate::engine::Group;
use crate::engine::plain::Plain;
use crate::engine::table::LANES;
use crate::engine::tape::Span;
use crate::machine::{StateId, Tape};

/// The time of a replay: in all, for each tape, for each guard and for each write.
const REPLAY_CYCLES: Cycles = 60;
const TAPE_CYCLES: Cycles = 20;
const GUARD_CYCLES: Cycles = 2;
const WRITE_CYCLES: Cycles = 2;
/// The time lost when a trace takes steps that the method of a loop would have taken.
const OVERRUN_CYCLES: Cycles = 200;

#[derive(Clone, Copy, Debug)]
struct GuardId(u32);

#[derive(Clone, Copy, Debug)]
struct TraceId(u32);

/// Where the decision tree goes on.
#[derive(Clone, Copy, Debug)]
enum Branch {
    Unknown,
    Guard(GuardId),
    Trace(TraceId),
}

/// A test of one cell. If it holds, the next guard in the list follows. The last guard of a trace
/// allows no symbol, and so always takes its branch, which is the trace.
///
/// The slot is in the top 16 bits and the allowed symbols below, to keep many guards in the
/// processor's cache.
#[derive(Clone, Copy, Debug)]
struct Guard(u64);

impl Guard {
    const LAST: Self = Self(0);

    fn new(slot: Slot, allowed: SymbolSet) -> Self {
        Self(u64::from(slot.0) << SymbolSet::CAPACITY | allowed.0)
    }

    fn slot(self) -> Slot {
        Slot((self.0 >> SymbolSet::CAPACITY) as u16)
    }

    /// The slot's bits are beyond every symbol, and do no harm.
    fn allowed(self) -> SymbolSet {
        SymbolSet(self.0)
    }
}

/// A cell of a tape's window gets what `source` held before the trace.
#[derive(Clone, Copy, Debug)]
struct Write {
    cell: u8,
    source: Slot,
}

/// What a trace does to one tape. Cells are counted within the window.
#[derive(Clone, Debug)]
struct TapeEffect {
    tape: Tape,
    head: u8,
    /// The leftmost and the rightmost cell visited.
    reach: [u8; 2],
    /// Its part of [`Traces::writes`].
    writes: Range<u32>,
}

#[derive(Clone, Debug)]
struct Trace {
    steps: u32,
    next: StateId,
    ending: Ending,
    /// Its parts of [`Traces::effects`] and [`Traces::group_steps`].
    effects: Range<u32>,
    group_steps: Range<u32>,
}

/// The branch of a tree at which a look-up ended.
#[derive(Clone, Copy)]
enum Leaf {
    Root,
    After(GuardId),
}

#[derive(Debug, Default)]
pub struct Traces {
    /// By state. Empty until traces are first tried.
    roots: Vec<Branch>,
    guards: Vec<Guard>,
    /// Where to go on when each guard fails.
    branches: Vec<Branch>,
    traces: Vec<Trace>,
    effects: Vec<TapeEffect>,
    writes: Vec<Write>,
    group_steps: Vec<(Group, u32)>,
    symbolic_steps: SymbolicSteps,
    windows: Option<Box<Windows>>,
    /// The time that recording has taken.
    invested: Cycles,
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

impl Traces {
    /// Whether the machine has few enough tapes and symbols.
    pub fn can_run(plain: &Plain<u8>) -> bool {
        plain.buffers.len() <= LANES && plain.table.radix() <= SymbolSet::CAPACITY
    }

    pub fn bytes(&self) -> usize {
        fn of<T>(items: &Vec<T>) -> usize {
            items.capacity() * size_of::<T>()
        }
        let trees = of(&self.roots) + of(&self.guards) + of(&self.branches);
        let traces =
            of(&self.traces) + of(&self.effects) + of(&self.writes) + of(&self.group_steps);
        trees + traces + self.symbolic_steps.bytes()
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
        if self.roots.is_empty() {
            self.roots = vec![Branch::Unknown; plain.table.rows.len()];
            cycles += size_of_val(&self.roots[..]) as Cycles;
        }
        let mut windows = self.windows.take().unwrap_or_default();
        loop {
            windows.load(&plain.buffers);
            cycles += REPLAY_CYCLES + TAPE_CYCLES * plain.buffers.len() as Cycles;
            let id = self.look_up(plain.state, &windows, &mut cycles).unwrap_or_else(|leaf| {
                let steps = &mut self.symbolic_steps;
                let recording = Recording::make(plain, &windows, steps, loops, tuning);
                cycles += recording.cycles;
                self.invested += recording.cycles;
                self.insert(plain.state, leaf, &windows, &recording)
            });
            let trace = &self.traces[id.0 as usize];
            if trace.steps == 0 || u64::from(trace.steps) > max_steps - plain.steps {
                break;
            }
            cycles += self.replay(trace, &windows, plain);
            let row = &plain.table.rows[plain.state.index()];
            if trace.ending != Ending::BeforeLoop && loops.starts_long_runs(row) {
                self.wasted += OVERRUN_CYCLES;
                break;
            }
            let hands_over = trace.ending != Ending::Elsewhere && row.hot.is_some();
            if hands_over || cycles > deadline || plain.cramped {
                break;
            }
        }
        if self.wasted > self.invested {
            *self = Self::default();
        }
        self.windows = Some(windows);
        cycles
    }

    /// The trace whose guards hold, or else where in the tree it is missing.
    #[inline]
    fn look_up(
        &self,
        state: StateId,
        windows: &Windows,
        cycles: &mut Cycles,
    ) -> Result<TraceId, Leaf> {
        let mut branch = self.roots[state.index()];
        let mut leaf = Leaf::Root;
        loop {
            match branch {
                Branch::Unknown => return Err(leaf),
                Branch::Trace(id) => return Ok(id),
                Branch::Guard(first) => {
                    let failed = self.first_failure(first, windows);
                    // The processor often fails to foresee which guard it is.
                    *cycles += GUARD_CYCLES * Cycles::from(failed.0 - first.0) + 10;
                    branch = self.branches[failed.0 as usize];
                    leaf = Leaf::After(failed);
                }
            }
        }
    }

    #[inline(always)]
    fn first_failure(&self, first: GuardId, windows: &Windows) -> GuardId {
        let mut guards = self.guards[first.0 as usize..].iter();
        let passed = guards.position(|guard| !guard.allowed().contains(windows[guard.slot()]));
        GuardId(first.0 + passed.expect("the last guard of a trace always fails") as u32)
    }

    /// Does the writes and moves of a trace, and counts its steps. Returns the time taken.
    #[inline]
    fn replay(&self, trace: &Trace, windows: &Windows, plain: &mut Plain<u8>) -> Cycles {
        let mut cycles = 0;
        for effect in part(&self.effects, &trace.effects) {
            let buffer = &mut plain.buffers[effect.tape.index()];
            let start = buffer.head - WINDOW / 2;
            let cells = &mut buffer.cells[start..start + WINDOW];
            let writes = part(&self.writes, &effect.writes);
            for write in writes {
                cells[usize::from(write.cell) % WINDOW] = windows[write.source];
            }
            let [low, high] = effect.reach.map(|cell| start + usize::from(cell));
            buffer.settle(start + usize::from(effect.head), Span { low, high }, !writes.is_empty());
            plain.cramped |= buffer.is_cramped();
            cycles += WRITE_CYCLES * writes.len() as Cycles;
        }
        for &(group, steps) in part(&self.group_steps, &trace.group_steps) {
            plain.group_steps[group.index()] += u64::from(steps);
        }
        plain.steps += u64::from(trace.steps);
        plain.state = trace.next;
        cycles
    }

    /// Adds a recording to the tree of `state`, at the `leaf` to which `windows` lead.
    fn insert(
        &mut self,
        state: StateId,
        leaf: Leaf,
        windows: &Windows,
        recording: &Recording,
    ) -> TraceId {
        // Leave out the guards that follow from those on the way to the leaf.
        let mut possible = [recording.alphabet; Slot::CELLS];
        let mut branch = self.roots[state.index()];
        while let Branch::Guard(first) = branch {
            let failed = self.first_failure(first, windows);
            for passed in part(&self.guards, &(first.0..failed.0)) {
                possible[passed.slot().index()] &= passed.allowed();
            }
            let guard = self.guards[failed.0 as usize];
            possible[guard.slot().index()] &= !guard.allowed();
            branch = self.branches[failed.0 as usize];
        }
        let needed = recording
            .guards()
            .filter(|&(slot, allowed)| !possible[slot.index()].is_within(allowed));
        let guards = needed.map(|(slot, allowed)| Guard::new(slot, allowed));

        let id = TraceId(self.traces.len() as u32);
        let first =
            Branch::Guard(GuardId(append(&mut self.guards, guards.chain([Guard::LAST])).start));
        self.branches.resize(self.guards.len() - 1, Branch::Unknown);
        self.branches.push(Branch::Trace(id));
        match leaf {
            Leaf::Root => self.roots[state.index()] = first,
            Leaf::After(guard) => self.branches[guard.0 as usize] = first,
        }

        let effects = recording.tapes().map(|(tape, head, reach)| {
            let writes = recording.writes(tape).map(|(cell, source)| Write { cell, source });
            TapeEffect { tape, head, reach, writes: append(&mut self.writes, writes) }
        });
        let effects = effects
            .filter(|effect| effect.reach[0] != effect.reach[1] || !effect.writes.is_empty());
        self.traces.push(Trace {
            steps: recording.steps,
            next: recording.state,
            ending: recording.ending,
            effects: append(&mut self.effects, effects),
            group_steps: append(&mut self.group_steps, recording.group_steps.iter().copied()),
        });
        id
    }
}
