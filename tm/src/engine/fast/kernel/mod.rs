//! Kernels: code for loops in which every step moves the heads in the same way.
//!
//! The cells that such a loop will read are known before it reads them, so it can take many at
//! once. The first kernel that fits is used:
//!
//! | kernel | fits a loop that | takes at once |
//! |---|---|---|
//! | [`scan`] | has one tape and one state, and writes nothing | 64 cells |
//! | [`shift`] | has one tape, and writes each symbol into the next cell | 64 cells |
//! | [`lockstep`] | has one state | 32 cells |
//! | [`blocks`] | reads one tape, and has at most four symbols | 4 cells |

mod blocks;
mod lockstep;
pub mod scan;
mod shift;

use blocks::Blocks;
use lockstep::Lockstep;
use scan::Scan;
use shift::Shift;

use super::loops::routine::Routine;
use super::loops::run::Runner;

/// The best kernel for `routine`, if any fits.
pub fn for_routine(routine: &Routine) -> Option<Box<dyn Runner>> {
    let mut steps = routine.steps.iter().filter(|step| !step.is_exit());
    let pace = steps.next()?.shift;
    if !steps.all(|step| step.shift == pace) {
        return None;
    }
    let [a, b, c, d] = pace;
    match routine.lanes.len() {
        1 => boxed(Scan::new(routine, a))
            .or_else(|| boxed(Shift::new(routine, a)))
            .or_else(|| for_lanes(routine, [a])),
        2 => for_lanes(routine, [a, b]),
        3 => for_lanes(routine, [a, b, c]),
        _ => for_lanes(routine, [a, b, c, d]),
    }
}

fn for_lanes<const K: usize>(routine: &Routine, pace: [i8; K]) -> Option<Box<dyn Runner>> {
    boxed(Lockstep::new(routine, pace)).or_else(|| boxed(Blocks::new(routine, pace)))
}

fn boxed(kernel: Option<impl Runner + 'static>) -> Option<Box<dyn Runner>> {
    Some(Box::new(kernel?))
}
