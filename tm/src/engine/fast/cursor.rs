//! What every way of skipping steps is given, and gives back.

use std::fmt::Debug;

use super::routine::Routine;
use super::tuning::Work;
use crate::engine::tape::Strip;

/// A machine inside one of its loops.
#[derive(Debug)]
pub struct Cursor<'a> {
    pub routine: &'a Routine,
    pub strips: &'a mut [Strip<u8>],
    /// The tape that each lane of the routine stands for.
    pub tapes: &'a [u16],
    /// The number of the current state in the routine.
    pub state: u32,
    /// The steps that may still be taken.
    pub steps_left: u64,
    /// The time spent so far.
    pub work: Work,
    /// When to pause.
    pub deadline: Work,
}

/// Why a skip ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The next step is not part of the loop.
    Exit,
    /// Its time is up, or a tape has to grow.
    Pause,
    /// It cannot go on from here, but a finer method may.
    Stuck,
}

/// Runs one routine several steps at a time, on the cells around its heads.
pub trait Strider: Debug + Send + Sync {
    fn run(&mut self, cursor: &mut Cursor) -> End;

    /// A narrower window, if there are too many different ones of the present width.
    fn better_width(&self) -> Option<usize> {
        None
    }

    fn bytes(&self) -> usize;
}

/// The tapes of the `K` lanes of a loop.
pub fn lanes<'a, const K: usize>(
    strips: &'a mut [Strip<u8>],
    tapes: &[u16],
) -> [&'a mut Strip<u8>; K] {
    let tapes: [usize; K] = std::array::from_fn(|lane| tapes[lane].into());
    strips.get_disjoint_mut(tapes).expect("lanes are distinct tapes")
}
