//! A hash table of strides, laid out so that a look-up usually reads one cache line.

use super::window::{MotionId, Phase};

/// `K` windows, each as a word.
pub type Words<const K: usize> = [u64; K];

/// A [`Stride`](super::window::Stride), under the phase and contents that it starts from.
#[derive(Clone, Copy, Debug)]
pub struct Slot<const K: usize> {
    pub phase: Phase,
    pub next: Phase,
    pub steps: u32,
    pub motion: MotionId,
    pub key: Words<K>,
    pub keep: Words<K>,
    pub write: Words<K>,
}

/// Open addressing. The number of slots is a power of two, and at least three quarters are empty.
#[derive(Debug)]
pub struct StrideCache<const K: usize> {
    slots: Vec<Slot<K>>,
    used: usize,
}

impl<const K: usize> StrideCache<K> {
    pub fn new() -> Self {
        Self::with_slots(8)
    }

    fn with_slots(count: usize) -> Self {
        let phase = Phase::NONE;
        let zero = [0; K];
        let empty = Slot {
            phase,
            next: phase,
            steps: 0,
            motion: MotionId(0),
            key: zero,
            keep: zero,
            write: zero,
        };
        Self { slots: vec![empty; count], used: 0 }
    }

    pub fn len(&self) -> usize {
        self.used
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[inline(always)]
    pub fn get(&self, phase: Phase, key: &Words<K>) -> Option<&Slot<K>> {
        self.locate(phase, key).ok()
    }

    /// Adds a slot, unless its phase and key are there.
    pub fn insert(&mut self, slot: Slot<K>) {
        if 4 * self.used >= self.slots.len() {
            let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len())).slots;
            old.into_iter()
                .filter(|slot| slot.phase != Phase::NONE)
                .for_each(|slot| self.insert(slot));
        }
        if let Err(index) = self.locate(slot.phase, &slot.key) {
            self.slots[index] = slot;
            self.used += 1;
        }
    }

    /// The slot that holds `phase` and `key`, or else the index of the empty one that should.
    #[inline(always)]
    fn locate(&self, phase: Phase, key: &Words<K>) -> Result<&Slot<K>, usize> {
        let mask = self.slots.len() - 1;
        let mut hash = 0_u64;
        let mut factor = 1_u64;
        for &word in key {
            factor = factor.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            hash = hash.wrapping_add(word.wrapping_mul(factor));
        }
        // The phase comes in last, so that the hash can be computed before the previous stride ends.
        let mut index = (hash >> (mask as u64).leading_zeros()) as usize ^ phase.0 as usize;
        loop {
            let slot = &self.slots[index & mask];
            let pairs = slot.key.iter().zip(key);
            if slot.phase == phase && pairs.fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
            {
                return Ok(slot);
            } else if slot.phase == Phase::NONE {
                return Err(index & mask);
            }
            // An odd step reaches every slot, and a long one gets away from the other phases.
            index += 0x9e37;
        }
    }
}
