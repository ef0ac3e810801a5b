//! A hash table of strides, laid out so that a look-up usually reads one cache line.

use super::window::Pose;

/// `K` windows of `W` words.
pub type Words<const K: usize, const W: usize> = [[u64; W]; K];

/// A [`Stride`](super::window::Stride), under the pose and contents that it starts from.
#[derive(Clone, Copy, Debug)]
pub struct Slot<const K: usize, const W: usize> {
    pub pose: Pose,
    pub next: Pose,
    pub steps: u32,
    /// The number of its motion.
    pub motion: u32,
    pub key: Words<K, W>,
    pub keep: Words<K, W>,
    pub write: Words<K, W>,
}

/// Their number is a power of two, and three quarters of them or more are empty.
#[derive(Debug)]
pub struct Slots<const K: usize, const W: usize> {
    slots: Vec<Slot<K, W>>,
    used: usize,
}

impl<const K: usize, const W: usize> Slots<K, W> {
    pub fn new() -> Self {
        Self::with_slots(8)
    }

    fn with_slots(count: usize) -> Self {
        let (pose, zero) = (Pose::NONE, [[0; W]; K]);
        let empty =
            Slot { pose, next: pose, steps: 0, motion: 0, key: zero, keep: zero, write: zero };
        Self { slots: vec![empty; count], used: 0 }
    }

    pub fn len(&self) -> usize {
        self.used
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[inline(always)]
    pub fn get(&self, pose: Pose, key: &Words<K, W>) -> Option<&Slot<K, W>> {
        self.locate(pose, key).ok()
    }

    /// Adds a slot, unless its pose and key are there.
    pub fn insert(&mut self, slot: Slot<K, W>) {
        if 4 * self.used >= self.slots.len() {
            let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len())).slots;
            old.into_iter()
                .filter(|slot| slot.pose != Pose::NONE)
                .for_each(|slot| self.insert(slot));
        }
        if let Err(index) = self.locate(slot.pose, &slot.key) {
            self.slots[index] = slot;
            self.used += 1;
        }
    }

    /// The slot that holds `pose` and `key`, or else the index of the empty one that should.
    #[inline(always)]
    fn locate(&self, pose: Pose, key: &Words<K, W>) -> Result<&Slot<K, W>, usize> {
        let (mut hash, mut factor, mask) = (0_u64, 1_u64, self.slots.len() - 1);
        for &word in key.as_flattened() {
            factor = factor.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            hash = hash.wrapping_add(word.wrapping_mul(factor));
        }
        // The pose comes in last, so that the hash can be computed before the previous stride ends.
        let mut index = (hash >> (mask as u64).leading_zeros()) as usize ^ pose.0 as usize;
        loop {
            let slot = &self.slots[index & mask];
            let pairs = slot.key.as_flattened().iter().zip(key.as_flattened());
            if slot.pose == pose && pairs.fold(0, |difference, (a, b)| difference | (a ^ b)) == 0 {
                return Ok(slot);
            } else if slot.pose == Pose::NONE {
                return Err(index & mask);
            }
            // An odd step reaches every slot, and a long one gets away from the other poses.
            index += 0x9e37;
        }
    }
}
