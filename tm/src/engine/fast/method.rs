//! The ways to skip steps, and all that they remember.

use super::cursor::{Cursor, End, Strider};
use super::lockstep::Lockstep;
use super::routine::Routine;
use super::strides::{NARROW, Strides, WIDE};
use super::sweep::Sweeper;
use super::tuning::{Tuning, Work};

/// Strides pause this often, in case the machine has come to a loop with a better method.
const STRIDE_SLICE: Work = 1 << 13;

/// Each is tried before those that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Sweep,
    WideStride,
    /// In batches if the loop is in lock step, or else over narrow windows.
    NarrowStride,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Sweep, Self::WideStride, Self::NarrowStride];

    /// The work for a step when the method does well, which a coarser one has to beat until this
    /// one has been tried.
    pub fn hope(self) -> f64 {
        match self {
            Self::Sweep | Self::WideStride => 1.5,
            Self::NarrowStride => 2.5,
        }
    }
}

#[derive(Debug, Default)]
pub struct Caches {
    pub sweeper: Sweeper,
    /// The wide and the narrow strider of each routine.
    pub striders: Vec<[Option<Box<dyn Strider>>; 2]>,
}

impl Caches {
    pub fn bytes(&self) -> usize {
        let striders = self.striders.iter().flatten().flatten().map(|strider| strider.bytes());
        self.sweeper.bytes() + striders.sum::<usize>()
    }

    /// `id` tells the cursor's routine from all others.
    pub fn run(&mut self, method: Method, id: u16, cursor: &mut Cursor, tuning: &Tuning) -> End {
        let (slot, width) = match method {
            Method::Sweep => return self.sweeper.run(cursor, id, tuning),
            Method::WideStride => (0, WIDE),
            Method::NarrowStride => (1, NARROW),
        };
        if self.striders.len() <= id.into() {
            self.striders.resize_with(usize::from(id) + 1, Default::default);
        }
        let new = |width| match cursor.tapes.len() {
            1 => strider::<1>(cursor.routine, width, tuning.max_windows),
            2 => strider::<2>(cursor.routine, width, tuning.max_windows),
            3 => strider::<3>(cursor.routine, width, tuning.max_windows),
            _ => strider::<4>(cursor.routine, width, tuning.max_windows),
        };
        let strider = self.striders[usize::from(id)][slot].get_or_insert_with(|| new(width));
        if let Some(width) = strider.better_width() {
            *strider = new(width);
        }
        cursor.deadline = cursor.deadline.min(STRIDE_SLICE);
        strider.run(cursor)
    }
}

/// A strider for a routine with `K` lanes, which remembers up to `capacity` narrow windows.
fn strider<const K: usize>(routine: &Routine, width: usize, capacity: usize) -> Box<dyn Strider> {
    match (width, Lockstep::<K>::new(routine)) {
        (WIDE, _) => Box::new(Strides::<K, WIDE, 8>::new(routine, capacity.div_ceil(16))),
        (_, Some(lockstep)) => Box::new(lockstep),
        (NARROW, None) => Box::new(Strides::<K, NARROW, 1>::new(routine, capacity)),
        (_, None) => Box::new(Strides::<K, { NARROW / 2 }, 1>::new(routine, capacity)),
    }
}
