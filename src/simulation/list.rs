//! The list of simulations.

use super::description::{Description, Direction};
use crate::worded::worded;

/// Declares the enum, its words and its descriptions together, so that none can be forgotten.
macro_rules! simulations {
    ($($(#[$doc:meta])* $variant:ident = $word:literal in $folder:ident,)*) => {
        worded! {
            /// A way for one model of computation to simulate another.
            Simulation { $($(#[$doc])* $variant = $word,)* }
        }

        impl Simulation {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn description(self) -> &'static Description {
                match self {
                    $(Self::$variant => &super::$folder::DESCRIPTION,)*
                }
            }
        }
    };
}

simulations! {
    /// A five-tape machine simulates a program in O(T²) steps.
    RamToTm = "ram-to-tm" in ram_to_tm,
    /// A program with a register for each cell simulates a machine at cost O(T log T).
    TmToRam = "tm-to-ram" in tm_to_ram,
    /// A program with two stacks for each tape simulates a machine in constant-factor space.
    Stacks = "stacks" in stacks,
}

impl Simulation {
    /// The kinds of its source and its target.
    pub fn direction(self) -> Direction {
        self.description().direction
    }

    /// The overhead that its theorem allows, such as `T log T`.
    pub fn overhead(self) -> &'static str {
        self.description().overhead
    }
}
