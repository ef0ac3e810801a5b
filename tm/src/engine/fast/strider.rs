//! Runs a loop in strides, looking each one up by the contents of the windows.

use std::array;
use std::fmt::Debug;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, End, lanes};
use super::probe::Uses;
use super::routine::Routine;
use super::tuning::Work;
use super::window::{Motion, Pose, Stride, place};
use crate::engine::tape::Span;

/// The cells in a window: wide ones suit regular tapes, and narrow ones any.
pub const WIDE: usize = 64;
pub const NARROW: usize = 8;
/// Narrow windows shrink if they fill their table with fewer hits than this for each.
const GOOD_HITS: u64 = 32;
/// The time of starting, and of each change of direction.
const CALL_WORK: Work = 150;
const TURN_WORK: Work = 30;

/// The remembered strides of one routine.
pub trait Strider: Debug + Send + Sync {
    fn run(&mut self, cursor: &mut Cursor) -> End;
    /// A narrower window, if there are too many different ones of this width.
    fn better_width(&self) -> Option<usize>;
    fn bytes(&self) -> usize;
}

/// A strider with windows of `width` cells, which remembers up to `capacity` of them.
pub fn new(routine: &Routine, width: usize, capacity: usize) -> Box<dyn Strider> {
    fn sized<const K: usize>(routine: &Routine, width: usize, capacity: usize) -> Box<dyn Strider> {
        match width {
            WIDE => Box::new(Strides::<K, WIDE, 8>::new(routine, capacity.div_ceil(8))),
            NARROW => Box::new(Strides::<K, NARROW, 1>::new(routine, capacity)),
            4 => Box::new(Strides::<K, 4, 1>::new(routine, capacity)),
            _ => Box::new(Strides::<K, 2, 1>::new(routine, capacity)),
        }
    }
    match routine.lanes.len() {
        1 => sized::<1>(routine, width, capacity),
        2 => sized::<2>(routine, width, capacity),
        3 => sized::<3>(routine, width, capacity),
        _ => sized::<4>(routine, width, capacity),
    }
}

/// `K` windows of `W` words.
type Words<const K: usize, const W: usize> = [[u64; W]; K];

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

/// A [`Stride`], under the pose and contents that it starts from.
#[derive(Clone, Copy, Debug)]
struct Slot<const K: usize, const W: usize> {
    pose: Pose,
    next: Pose,
    steps: u32,
    /// An index into [`Strides::motions`].
    motion: u32,
    key: Words<K, W>,
    keep: Words<K, W>,
    write: Words<K, W>,
}

impl<const K: usize, const W: usize> Slot<K, W> {
    const EMPTY: Self = {
        let (pose, zero) = (Pose::NONE, [[0; W]; K]);
        Self { pose, next: pose, steps: 0, motion: 0, key: zero, keep: zero, write: zero }
    };
}

/// The index of the slot that holds `pose` and `key`, or else of the empty one that should.
/// At least one of the `slots`, whose number is a power of two, must be empty.
#[inline(always)]
fn locate<const K: usize, const W: usize>(
    slots: &[Slot<K, W>],
    pose: Pose,
    key: &Words<K, W>,
) -> Result<usize, usize> {
    let (mut hash, mut factor) = (0_u64, 1_u64);
    for &word in key.as_flattened() {
        factor = factor.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        hash = hash.wrapping_add(word.wrapping_mul(factor));
    }
    // The pose comes in last, so that the hash can be computed before the previous stride ends.
    let mut index = (hash >> (slots.len() as u64 - 1).leading_zeros()) as usize ^ pose.0 as usize;
    loop {
        index &= slots.len() - 1;
        let slot = &slots[index];
        let pairs = slot.key.as_flattened().iter().zip(key.as_flattened());
        if slot.pose == pose && pairs.fold(0, |difference, (a, b)| difference | (a ^ b)) == 0 {
            return Ok(index);
        } else if slot.pose == Pose::NONE {
            return Err(index);
        }
        index += 0x9e37;
    }
}

/// Where a run of strides is.
struct Place<const K: usize> {
    pose: Pose,
    /// The first cell of each window.
    bases: [usize; K],
    reach: [Span; K],
}

impl<const K: usize> Place<K> {
    fn visit(&mut self, bases: [usize; K], motion: &Motion<K>) {
        for (lane, base) in bases.into_iter().enumerate() {
            let [low, high] = motion.reach[lane].map(|at| base.wrapping_add_signed(at.into()));
            self.reach[lane].include(Span { low, high });
        }
    }
}

/// A hash table of strides over `K` windows of `N` cells, which are `W` words.
#[derive(Debug)]
struct Strides<const K: usize, const N: usize, const W: usize> {
    slots: Vec<Slot<K, W>>,
    used: usize,
    capacity: usize,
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

    fn new(routine: &Routine, capacity: usize) -> Self {
        let has = |lane: usize, uses| routine.lanes[lane].includes(uses);
        let mask = |lane| {
            let moves = has(lane, Uses::LEFT) || has(lane, Uses::RIGHT);
            let seen = |cell| has(lane, Uses::READ) && (moves || cell == 0);
            pack::<N, W>(&array::from_fn(|cell| if seen(cell) { !0 } else { 0 }))
        };
        Self {
            slots: vec![Slot::EMPTY; 8],
            used: 0,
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
    #[inline(never)]
    fn replay(&mut self, cursor: &mut Cursor, place: &mut Place<K>) -> Result<End, Words<K, W>> {
        let tapes = lanes::<K>(cursor.strips, cursor.tapes).map(|strip| &mut strip.cells[..]);
        let (slots, masks, writes) = (&self.slots[..], self.masks, self.writes);
        let (mut pose, mut bases, mut steps_left) = (place.pose, place.bases, cursor.steps_left);
        let allowed = cursor.deadline.saturating_sub(cursor.work) / Self::HIT_WORK + 1;
        let (mut hits_left, mut motion, mut shift) = (allowed, u32::MAX, [0; K]);
        let previous = |bases: [usize; K], shift: [isize; K]| {
            array::from_fn(|lane| bases[lane].wrapping_add_signed(-shift[lane]))
        };
        let mut exits = false;
        let end = 'strides: loop {
            let mut old: Words<K, W> = [[0; W]; K];
            for lane in 0..K {
                // A head may end one cell outside its window, and that must be in the buffer too.
                let around =
                    tapes[lane].get(bases[lane].wrapping_sub(1)..bases[lane].wrapping_add(N + 1));
                let Some(window) = around.and_then(|cells| cells.get(1..)?.first_chunk::<N>())
                else {
                    break 'strides Ok(End::Pause);
                };
                old[lane] = pack(window);
            }
            let key = array::from_fn(|lane| array::from_fn(|w| old[lane][w] & masks[lane][w]));
            let Ok(index) = locate(slots, pose, &key) else { break Err(key) };
            let slot = &slots[index];
            let Some(rest) = steps_left.checked_sub(slot.steps.into()) else {
                break Ok(End::Stuck);
            };
            // While the motion stays the same, the next windows are known ahead of this look-up,
            // and only the first and the last stride can extend the visited cells.
            if slot.motion != motion {
                if let Some(motion) = self.motions.get(motion as usize) {
                    place.visit(previous(bases, shift), motion);
                }
                motion = slot.motion;
                let new = &self.motions[motion as usize];
                place.visit(bases, new);
                (shift, exits) = (new.shift.map(isize::from), new.exits);
                cursor.work += TURN_WORK;
            }
            for lane in 0..K {
                if let (true, Some(window)) =
                    (writes[lane], tapes[lane][bases[lane]..].first_chunk_mut::<N>())
                {
                    let word = |w: usize| old[lane][w] & slot.keep[lane][w] | slot.write[lane][w];
                    unpack::<N, W>(array::from_fn(word), window);
                }
                bases[lane] = bases[lane].wrapping_add_signed(shift[lane]);
            }
            (pose, steps_left, hits_left) = (slot.next, rest, hits_left - 1);
            if exits || hits_left == 0 {
                break Ok(if exits { End::Exit } else { End::Pause });
            }
        };
        if let Some(motion) = self.motions.get(motion as usize) {
            place.visit(previous(bases, shift), motion);
        }
        (place.pose, place.bases, cursor.steps_left) = (pose, bases, steps_left);
        self.hits += allowed - hits_left;
        cursor.work += (allowed - hits_left) * Self::HIT_WORK;
        end
    }

    /// Works out a stride and remembers it. Returns the time that took.
    fn learn(&mut self, routine: &Routine, pose: Pose, key: Words<K, W>) -> Work {
        let mut cells = [[0; N]; K];
        (0..K).for_each(|lane| unpack(key[lane], &mut cells[lane]));
        let Stride { steps, next, motion, keep, write } = Stride::simulate(routine, pose, cells);
        let motion = *self.motion_ids.entry(motion).or_insert_with(|| {
            self.motions.push(motion);
            self.motions.len() as u32 - 1
        });
        let (keep, write) = (keep.each_ref().map(pack), write.each_ref().map(pack));
        self.make_room();
        self.insert(Slot { pose, next, steps, motion, key, keep, write });
        Self::MISS_WORK + Work::from(steps) * Self::STEP_WORK
    }

    fn make_room(&mut self) {
        if self.used >= self.capacity {
            self.too_wide = self.hits < GOOD_HITS * self.used as u64;
            self.slots.fill(Slot::EMPTY);
            (self.used, self.hits) = (0, 0);
        } else if 4 * self.used >= self.slots.len() {
            let larger = vec![Slot::EMPTY; 2 * self.slots.len()];
            let old = std::mem::replace(&mut self.slots, larger);
            self.used = 0;
            old.into_iter()
                .filter(|slot| slot.pose != Pose::NONE)
                .for_each(|slot| self.insert(slot));
        }
    }

    fn insert(&mut self, slot: Slot<K, W>) {
        let (Ok(index) | Err(index)) = locate(&self.slots, slot.pose, &slot.key);
        self.slots[index] = slot;
        self.used += 1;
    }
}

impl<const K: usize, const N: usize, const W: usize> Strider for Strides<K, N, W> {
    fn run(&mut self, cursor: &mut Cursor) -> End {
        let head = |lane: usize| cursor.strips[usize::from(cursor.tapes[lane])].head;
        let mut place = Place {
            pose: Pose::new(cursor.state, self.offsets),
            bases: array::from_fn(|lane| head(lane) - self.offsets[lane]),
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
            strip.head = place.bases[lane].wrapping_add(place.pose.offset(lane));
            strip.visited.include(place.reach[lane]);
            if self.writes[lane] {
                strip.dirty.include(place.reach[lane]);
            }
        }
        cursor.state = place.pose.state();
        end
    }

    fn better_width(&self) -> Option<usize> {
        (self.too_wide && (4..=NARROW).contains(&N)).then_some(N / 2)
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.slots[..]) + 4 * size_of_val(&self.motions[..])
    }
}
