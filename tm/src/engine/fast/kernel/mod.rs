//! Kernels: code for loops in which every step moves the heads in the same way.
//!
//! The cells that such a loop will read are known before it reads them, so it can take a vector of
//! them at once. The first kernel that fits is used:
//!
//! | kernel | fits a loop that |
//! |---|---|
//! | [`scan`] | has one tape and one state, and writes nothing |
//! | [`shift`] | has one tape, and writes each symbol into the next cell |
//! | [`lockstep`] | has at most 64 kinds of step |

mod lockstep;
pub mod scan;
mod shift;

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
            .or_else(|| boxed(Lockstep::new(routine, [a]))),
        2 => boxed(Lockstep::new(routine, [a, b])),
        3 => boxed(Lockstep::new(routine, [a, b, c])),
        _ => boxed(Lockstep::new(routine, [a, b, c, d])),
    }
}

fn boxed(kernel: Option<impl Runner + 'static>) -> Option<Box<dyn Runner>> {
    Some(Box::new(kernel?))
}
