//! Runs a loop in strides, looking each one up by the contents of the windows.

use std::array;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, End, Strider, lanes};
use super::probe::Uses;
use super::routine::Routine;
use super::slots::{Slot, Slots, Words};
use super::tuning::Work;
use super::window::{Motion, Pose, Stride, place};
use crate::engine::tape::Span;

/// The cells in a window: wide ones suit regular tapes, and narrow ones any.
pub const WIDE: usize = 64;
pub const NARROW: usize = 8;
/// Narrow windows shrink if they fill their table with fewer hits than this for each.
const GOOD_HITS: u64 = 32;
/// After a turn, this many strides in a straight line suggest an inner loop, which may have a
/// better method. The strider pauses to let that take over.
const STRAIGHT: u64 = 16;
/// The time of starting, and of each change of direction.
const CALL_WORK: Work = 150;
const TURN_WORK: Work = 50;

#[inline(always)]
fn pack<const N: usize, const W: usize>(cells: &[u8; N]) -> [u64; W] {
    array::from_fn(|word| {
        let mut bytes = [0; 8];
        bytes[..N / W].copy_from_slice(&cells[8 * word..][..N / W]);
        u64::from_le_bytes(bytes)
    })
}

#[inline(always)]
fn unpack<const N: usize, const W: usize>(words: [u64; W], cells: &mut [u8; N]) {
    for (word, cells) in words.iter().zip(cells.chunks_exact_mut(N / W)) {
        cells.copy_from_slice(&word.to_le_bytes()[..N / W]);
    }
}

/// The `N` cells of each tape from its base on, unless one of them would stick out.
#[inline(always)]
fn windows<'a, const K: usize, const N: usize>(
    tapes: &'a mut [&mut [u8]; K],
    bases: [usize; K],
) -> Option<[&'a mut [u8; N]; K]> {
    let fits =
        |lane: usize| tapes[lane].len().checked_sub(N).is_some_and(|last| bases[lane] <= last);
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
struct Place<const K: usize> {
    pose: Pose,
    /// The cell before each window.
    bases: [usize; K],
    reach: [Span; K],
}

impl<const K: usize> Place<K> {
    fn visit(&mut self, bases: [usize; K], motion: &Motion<K>) {
        for (lane, base) in bases.into_iter().enumerate() {
            let [low, high] =
                motion.reach[lane].map(|at| base.wrapping_add_signed(1 + isize::from(at)));
            self.reach[lane].include(Span { low, high });
        }
    }
}

/// The known strides of a routine over `K` windows of `N` cells, which are `W` words.
#[derive(Debug)]
pub struct Strides<const K: usize, const N: usize, const W: usize> {
    slots: Slots<K, W>,
    capacity: usize,
    /// Since `slots` was last emptied.
    hits: u64,
    too_wide: bool,
    motions: Vec<Motion<K>>,
    motion_ids: FxHashMap<Motion<K>, u32>,
    /// The cells that the routine can read.
    masks: Words<K, W>,
    writes: [bool; K],
    offsets: [usize; K],
}

impl<const K: usize, const N: usize, const W: usize> Strides<K, N, W> {
    /// The time of a hit, and of a miss apart from its steps.
    const HIT_WORK: Work = (8 + K * (4 + 4 * W)) as Work;
    const MISS_WORK: Work = (300 + 150 * K * W) as Work;
    const STEP_WORK: Work = (12 + 8 * K) as Work;

    pub fn new(routine: &Routine, capacity: usize) -> Self {
        let has = |lane: usize, uses| routine.lanes[lane].includes(uses);
        let mask = |lane| {
            let moves = has(lane, Uses::LEFT) || has(lane, Uses::RIGHT);
            let seen = |cell| has(lane, Uses::READ) && (moves || cell == 0);
            pack::<N, W>(&array::from_fn(|cell| if seen(cell) { !0 } else { 0 }))
        };
        Self {
            slots: Slots::new(),
            capacity,
            hits: 0,
            too_wide: false,
            motions: Vec::new(),
            motion_ids: FxHashMap::default(),
            masks: array::from_fn(mask),
            writes: array::from_fn(|lane| has(lane, Uses::WRITE)),
            offsets: array::from_fn(|lane| place(has(lane, Uses::LEFT), has(lane, Uses::RIGHT), N)),
        }
    }

    /// Takes known strides. Gives the contents of the windows if it comes to an unknown one.
    fn replay(&mut self, cursor: &mut Cursor, place: &mut Place<K>) -> Result<End, Words<K, W>> {
        // A head may end one cell outside its window, and that must be in the buffer too.
        let mut tapes = lanes::<K>(cursor.strips, cursor.tapes).map(|strip| {
            let len = strip.cells.len();
            &mut strip.cells[1..len - 1]
        });
        let mut longest = u64::MAX;
        loop {
            let Some(windows) = windows::<K, N>(&mut tapes, place.bases) else {
                return Ok(End::Pause);
            };
            let key = self.key(&windows);
            let slot = self.slots.get(place.pose, &key).ok_or(key)?;
            let (first, motion) = (place.bases, self.motions[slot.motion as usize]);
            let time = cursor.deadline.saturating_sub(cursor.work) / Self::HIT_WORK;
            let most = if motion.exits { 1 } else { longest.min(time + 1) };
            let shift = motion.shift.map(isize::from);
            let hits = self.repeat(&mut tapes, place, (slot, shift), most, &mut cursor.steps_left);
            if hits == 0 {
                return Ok(End::Stuck);
            }
            // Only the first and the last of these strides can extend the visited cells.
            let last = array::from_fn(|lane| place.bases[lane].wrapping_add_signed(-shift[lane]));
            place.visit(first, &motion);
            place.visit(last, &motion);
            (self.hits, longest) = (self.hits + hits, STRAIGHT);
            cursor.work += TURN_WORK + hits * Self::HIT_WORK;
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
        place: &mut Place<K>,
        (mut slot, shift): (&'a Slot<K, W>, [isize; K]),
        most: u64,
        steps_left: &mut u64,
    ) -> u64 {
        let mut tapes = tapes.each_mut().map(|tape| &mut **tape);
        let (mut pose, mut bases, mut steps) = (place.pose, place.bases, *steps_left);
        let (motion, mut left) = (slot.motion, most);
        let Some(mut current) = windows::<K, N>(&mut tapes, bases) else { return 0 };
        while let Some(rest) = steps.checked_sub(slot.steps.into()) {
            for lane in 0..K {
                // Rewriting a narrow window is quicker than asking whether it has changed.
                if W == 1 || self.writes[lane] {
                    let old = pack::<N, W>(current[lane]);
                    let word = |w: usize| old[w] & slot.keep[lane][w] | slot.write[lane][w];
                    unpack::<N, W>(array::from_fn(word), current[lane]);
                }
                bases[lane] = bases[lane].wrapping_add_signed(shift[lane]);
            }
            (pose, steps, left) = (slot.next, rest, left - 1);
            let Some(next) = windows::<K, N>(&mut tapes, bases).filter(|_| left > 0) else { break };
            current = next;
            match self.slots.get(pose, &self.key(&current)) {
                Some(next) if next.motion == motion => slot = next,
                _ => break,
            }
        }
        (place.pose, place.bases, *steps_left) = (pose, bases, steps);
        most - left
    }

    #[inline(always)]
    fn key(&self, windows: &[&mut [u8; N]; K]) -> Words<K, W> {
        array::from_fn(|lane| {
            let words = pack::<N, W>(windows[lane]);
            array::from_fn(|word| words[word] & self.masks[lane][word])
        })
    }

    /// Works out a stride and remembers it. Returns the time that took.
    fn learn(&mut self, routine: &Routine, pose: Pose, key: Words<K, W>) -> Work {
        if self.slots.len() >= self.capacity {
            self.too_wide = self.hits < GOOD_HITS * self.slots.len() as u64;
            (self.slots, self.hits) = (Slots::new(), 0);
        }
        let mut cells = [[0; N]; K];
        (0..K).for_each(|lane| unpack(key[lane], &mut cells[lane]));
        let Stride { steps, next, motion, keep, write } = Stride::simulate(routine, pose, cells);
        let motion = *self.motion_ids.entry(motion).or_insert_with(|| {
            self.motions.push(motion);
            self.motions.len() as u32 - 1
        });
        let (keep, write) = (keep.each_ref().map(pack), write.each_ref().map(pack));
        self.slots.insert(Slot { pose, next, steps, motion, key, keep, write });
        Self::MISS_WORK + Work::from(steps) * Self::STEP_WORK
    }
}

impl<const K: usize, const N: usize, const W: usize> Strider for Strides<K, N, W> {
    fn run(&mut self, cursor: &mut Cursor) -> End {
        let head = |lane: usize| cursor.strips[usize::from(cursor.tapes[lane])].head;
        let mut place = Place {
            pose: Pose::new(cursor.state, self.offsets),
            bases: array::from_fn(|lane| head(lane) - self.offsets[lane] - 1),
            reach: [Span::EMPTY; K],
        };
        cursor.work += CALL_WORK;
        let end = loop {
            match self.replay(cursor, &mut place) {
                Ok(end) => break end,
                Err(_) if cursor.work > cursor.deadline + CALL_WORK => break End::Pause,
                Err(key) => cursor.work += self.learn(cursor.routine, place.pose, key),
            }
        };
        for (lane, strip) in lanes::<K>(cursor.strips, cursor.tapes).into_iter().enumerate() {
            let head = place.bases[lane].wrapping_add(place.pose.offset(lane) + 1);
            strip.settle(head, place.reach[lane], self.writes[lane]);
        }
        cursor.state = place.pose.state();
        end
    }

    fn better_width(&self) -> Option<usize> {
        (self.too_wide && N == NARROW).then_some(N / 2)
    }

    fn bytes(&self) -> usize {
        self.slots.bytes() + 4 * size_of_val(&self.motions[..])
    }
}
