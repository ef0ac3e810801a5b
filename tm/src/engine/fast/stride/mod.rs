//! Runs any loop in *strides*: the steps until a head leaves a small window of cells.
//!
//! ```text
//! pack 1,* -> pack *,1 R,R
//! pack 0,* -> pack *,* R,S
//! ```
//!
//! With windows of four cells, `1011` on tape 1 gives the stride "4 steps; write `111` on tape 2;
//! move the windows by 4 and by 3". It is worked out once, in [`window`], and kept in a [`cache`]
//! under the state, the places of the heads, and the cells that the loop can read. Whenever these
//! recur, one look-up takes all four steps.

mod cache;
mod window;

use std::array;

use cache::{Slot, StrideCache, Words};
use rustc_hash::FxHashMap;
use window::{CELLS, Motion, MotionId, Phase, Stride, best_offset};

use super::budget::Cycles;
use super::loops::routine::Routine;
use super::loops::run::{End, LoopRun, Runner, lane_buffers};
use super::loops::usage::Uses;
use super::method::Technique;
use crate::engine::tape::Span;

/// After a turn, this many strides in a straight line suggest an inner loop, which may have a
/// better method. The strides pause to let that take over.
const STRAIGHT: u64 = 16;
/// The time of starting, and of each change of direction.
const START_CYCLES: Cycles = 100;
const TURN_CYCLES: Cycles = 50;
/// A look-up in a cache of more than this size takes that much longer.
const NEAR_BYTES: usize = 1 << 17;
const FAR_CYCLES: Cycles = 20;

/// Strides for `routine`, with a cache of up to `capacity` windows.
pub fn for_routine(routine: &Routine, capacity: usize) -> Box<dyn Runner> {
    match routine.lanes.len() {
        1 => Box::new(Strides::<1>::new(routine, capacity)),
        2 => Box::new(Strides::<2>::new(routine, capacity)),
        3 => Box::new(Strides::<3>::new(routine, capacity)),
        _ => Box::new(Strides::<4>::new(routine, capacity)),
    }
}

/// The window of each tape from its base on, unless one of them would stick out.
#[inline(always)]
fn windows<'a, const K: usize>(
    tapes: &'a mut [&mut [u8]; K],
    bases: [usize; K],
) -> Option<[&'a mut [u8; CELLS]; K]> {
    let fits =
        |lane: usize| tapes[lane].len().checked_sub(CELLS).is_some_and(|last| bases[lane] <= last);
    if !(0..K).all(fits) {
        return None;
    }
    let mut lanes = tapes.iter_mut().zip(bases);
    Some(array::from_fn(|_| {
        let window = lanes.next().and_then(|(tape, base)| tape[base..].first_chunk_mut());
        window.expect("it fits")
    }))
}

/// Where a run of strides is.
struct Position<const K: usize> {
    phase: Phase,
    /// The cell before each window.
    bases: [usize; K],
    reach: [Span; K],
}

impl<const K: usize> Position<K> {
    fn visit(&mut self, bases: [usize; K], motion: &Motion<K>) {
        for (lane, base) in bases.into_iter().enumerate() {
            let [low, high] =
                motion.reach[lane].map(|cell| base.wrapping_add_signed(1 + isize::from(cell)));
            self.reach[lane].include(Span { low, high });
        }
    }
}

/// The known strides of a routine over `K` windows.
#[derive(Debug)]
struct Strides<const K: usize> {
    cache: StrideCache<K>,
    capacity: usize,
    motions: Vec<Motion<K>>,
    motion_ids: FxHashMap<Motion<K>, MotionId>,
    /// The cells that the routine can read.
    masks: Words<K>,
    writes: [bool; K],
    offsets: [usize; K],
}

impl<const K: usize> Strides<K> {
    /// The time of a hit, and of a miss apart from its steps.
    const HIT_CYCLES: Cycles = (8 + 8 * K) as Cycles;
    const MISS_CYCLES: Cycles = (300 + 150 * K) as Cycles;
    const STEP_CYCLES: Cycles = (12 + 8 * K) as Cycles;

    fn new(routine: &Routine, capacity: usize) -> Self {
        let has = |lane: usize, uses| routine.does(lane, uses);
        let mask = |lane| {
            let moves = has(lane, Uses::LEFT) || has(lane, Uses::RIGHT);
            let seen = |cell| has(lane, Uses::READ) && (moves || cell == 0);
            u64::from_le_bytes(array::from_fn(|cell| if seen(cell) { !0 } else { 0 }))
        };
        Self {
            cache: StrideCache::new(),
            capacity,
            motions: Vec::new(),
            motion_ids: FxHashMap::default(),
            masks: array::from_fn(mask),
            writes: array::from_fn(|lane| has(lane, Uses::WRITE)),
            offsets: array::from_fn(|lane| {
                best_offset(has(lane, Uses::LEFT), has(lane, Uses::RIGHT))
            }),
        }
    }

    /// Takes known strides. Gives the contents of the windows if it comes to an unknown one.
    fn replay(&mut self, run: &mut LoopRun, at: &mut Position<K>) -> Result<End, Words<K>> {
        // A head may end one cell outside its window, and that must be in the buffer too.
        let mut tapes = lane_buffers::<K>(run.buffers, run.tapes).map(|buffer| {
            let len = buffer.cells.len();
            &mut buffer.cells[1..len - 1]
        });
        let mut longest = u64::MAX;
        loop {
            let Some(windows) = windows::<K>(&mut tapes, at.bases) else {
                return Ok(End::Pause);
            };
            let key = self.key(&windows);
            let slot = self.cache.get(at.phase, &key).ok_or(key)?;
            let first = at.bases;
            let motion = self.motions[slot.motion.0 as usize];
            let time = run.deadline.saturating_sub(run.cycles) / Self::HIT_CYCLES;
            let most = if motion.exits { 1 } else { longest.min(time + 1) };
            let shift = motion.shift.map(isize::from);
            let hits = self.repeat(&mut tapes, at, slot, shift, most, &mut run.steps_left);
            if hits == 0 {
                return Ok(End::Stuck);
            }
            // Only the first and the last of these strides can extend the visited cells.
            let last = array::from_fn(|lane| at.bases[lane].wrapping_add_signed(-shift[lane]));
            at.visit(first, &motion);
            at.visit(last, &motion);
            longest = STRAIGHT;
            run.cycles += TURN_CYCLES + hits * Self::HIT_CYCLES;
            if self.cache.bytes() > NEAR_BYTES {
                run.cycles += hits * FAR_CYCLES;
            }
            if hits == most {
                return Ok(if motion.exits { End::Exit } else { End::Pause });
            }
        }
    }

    /// Takes the stride in `slot` and those after it that have the same motion, up to `most` in
    /// all, and returns how many. Since every window moves by its `shift`, the processor can load
    /// the next ones before it knows this stride.
    #[inline(never)]
    fn repeat<'a>(
        &'a self,
        tapes: &mut [&mut [u8]; K],
        at: &mut Position<K>,
        mut slot: &'a Slot<K>,
        shift: [isize; K],
        most: u64,
        steps_left: &mut u64,
    ) -> u64 {
        let mut tapes = tapes.each_mut().map(|tape| &mut **tape);
        let mut phase = at.phase;
        let mut bases = at.bases;
        let mut steps = *steps_left;
        let mut left = most;
        let motion = slot.motion;
        let Some(mut current) = windows::<K>(&mut tapes, bases) else { return 0 };
        while let Some(rest) = steps.checked_sub(slot.steps.into()) {
            for lane in 0..K {
                // Rewriting a window is quicker than asking whether it has changed.
                let kept = u64::from_le_bytes(*current[lane]) & slot.keep[lane];
                *current[lane] = (kept | slot.write[lane]).to_le_bytes();
                bases[lane] = bases[lane].wrapping_add_signed(shift[lane]);
            }
            phase = slot.next;
            steps = rest;
            left -= 1;
            let Some(next) = windows::<K>(&mut tapes, bases).filter(|_| left > 0) else { break };
            current = next;
            match self.cache.get(phase, &self.key(&current)) {
                Some(next) if next.motion == motion => slot = next,
                _ => break,
            }
        }
        at.phase = phase;
        at.bases = bases;
        *steps_left = steps;
        most - left
    }

    #[inline(always)]
    fn key(&self, windows: &[&mut [u8; CELLS]; K]) -> Words<K> {
        array::from_fn(|lane| u64::from_le_bytes(*windows[lane]) & self.masks[lane])
    }

    /// Simulates a stride and caches it. Returns the time that took.
    fn learn(&mut self, routine: &Routine, phase: Phase, key: Words<K>) -> Cycles {
        if self.cache.len() >= self.capacity {
            self.cache = StrideCache::new();
        }
        let cells = key.map(u64::to_le_bytes);
        let Stride { steps, next, motion, keep, write } = Stride::simulate(routine, phase, cells);
        let motion = *self.motion_ids.entry(motion).or_insert_with(|| {
            self.motions.push(motion);
            MotionId(self.motions.len() as u32 - 1)
        });
        let keep = keep.map(u64::from_le_bytes);
        let write = write.map(u64::from_le_bytes);
        self.cache.insert(Slot { phase, next, steps, motion, key, keep, write });
        Self::MISS_CYCLES + Cycles::from(steps) * Self::STEP_CYCLES
    }
}

impl<const K: usize> Runner for Strides<K> {
    fn run(&mut self, run: &mut LoopRun) -> End {
        let head = |lane: usize| run.buffer(lane).head;
        let mut at = Position {
            phase: Phase::new(run.state, self.offsets),
            bases: array::from_fn(|lane| head(lane) - self.offsets[lane] - 1),
            reach: [Span::EMPTY; K],
        };
        run.cycles += START_CYCLES;
        let end = loop {
            match self.replay(run, &mut at) {
                Ok(end) => break end,
                Err(_) if run.cycles > run.deadline + START_CYCLES => break End::Pause,
                Err(key) => run.cycles += self.learn(run.routine, at.phase, key),
            }
        };
        for (lane, buffer) in lane_buffers::<K>(run.buffers, run.tapes).into_iter().enumerate() {
            let head = at.bases[lane].wrapping_add(at.phase.offset(lane) + 1);
            buffer.settle(head, at.reach[lane], self.writes[lane]);
        }
        run.state = at.phase.state();
        end
    }

    fn technique(&self) -> Technique {
        Technique::Stride
    }

    fn bytes(&self) -> usize {
        self.cache.bytes() + 4 * size_of_val(&self.motions[..])
    }
}
