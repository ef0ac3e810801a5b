//! What a method is given to run a loop, and what it gives back.

use std::array;
use std::fmt::Debug;

use fearless_simd::Level;

use super::routine::{LoopState, Routine, RoutineId};
use crate::engine::fast::budget::Cycles;
use crate::engine::fast::method::Technique;
use crate::engine::tape::TapeBuffer;
use crate::machine::Tape;

/// A machine inside one of its loops. No tape is cramped when a method gets it.
#[derive(Debug)]
pub struct LoopRun<'a> {
    pub id: RoutineId,
    pub routine: &'a Routine,
    /// All tapes of the machine.
    pub buffers: &'a mut [TapeBuffer<u8>],
    /// The tape that each lane of the routine stands for.
    pub tapes: &'a [Tape],
    pub state: LoopState,
    /// The steps that may still be taken.
    pub steps_left: u64,
    /// The time spent so far.
    pub cycles: Cycles,
    /// When to pause.
    pub deadline: Cycles,
    /// The vector instructions to use.
    pub level: Level,
}

impl LoopRun<'_> {
    pub fn buffer(&self, lane: usize) -> &TapeBuffer<u8> {
        &self.buffers[self.tapes[lane].index()]
    }

    pub fn buffer_mut(&mut self, lane: usize) -> &mut TapeBuffer<u8> {
        &mut self.buffers[self.tapes[lane].index()]
    }

    pub fn time_left(&self) -> Cycles {
        self.deadline.saturating_sub(self.cycles)
    }
}

/// The buffers of the `K` lanes of a loop.
pub fn lane_buffers<'a, const K: usize>(
    buffers: &'a mut [TapeBuffer<u8>],
    tapes: &[Tape],
) -> [&'a mut TapeBuffer<u8>; K] {
    let indices: [usize; K] = array::from_fn(|lane| tapes[lane].index());
    buffers.get_disjoint_mut(indices).expect("lanes are distinct tapes")
}

/// Why a method stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The next step is not part of the loop.
    Exit,
    /// Its time is up, or a tape has to grow.
    Pause,
    /// It cannot go on from here, but a later method may.
    Stuck,
}

/// Runs one routine several steps at a time, on the cells around its heads.
pub trait Runner: Debug + Send + Sync {
    fn run(&mut self, run: &mut LoopRun) -> End;

    fn technique(&self) -> Technique;

    fn bytes(&self) -> usize;
}
