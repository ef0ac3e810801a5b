//! The list of simulations.

use simcheck_base::Diagnostic;
use simcheck_ram::Program;
use simcheck_tm::Machine;

use super::construction::Compiled;
use super::description::{Description, Direction};
use super::{
    alone, chain, deterministic, fewer_tapes, given, move_to_front, ram_to_tm, stacks, tm_to_ram,
};
use crate::compile::{CompileError, Tapes};
use crate::worded::worded;

/// Declares the enum, its words and its descriptions together, so that none can be forgotten.
macro_rules! simulations {
    ($($(#[$doc:meta])* $variant:ident = $word:literal => $description:path,)*) => {
        worded! {
            /// A way for one model of computation to simulate another.
            Simulation { $($(#[$doc])* $variant = $word,)* }
        }

        impl Simulation {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn description(self) -> &'static Description {
                match self {
                    $(Self::$variant => &$description,)*
                }
            }
        }
    };
}

simulations! {
    /// A five-tape machine simulates a program in O(T²) steps.
    RamToTm = "ram-to-tm" => ram_to_tm::DESCRIPTION,
    /// A program with a register for each cell simulates a machine at cost O(T log T).
    TmToRam = "tm-to-ram" => tm_to_ram::DESCRIPTION,
    /// A program with two stacks for each tape simulates a machine in constant-factor space.
    Stacks = "stacks" => stacks::DESCRIPTION,
    /// A one-tape machine simulates any machine in O(T²) steps.
    OneTape = "one-tape" => fewer_tapes::ONE_TAPE,
    /// A two-tape machine simulates any machine in O(T log T) steps.
    TwoTapes = "two-tapes" => fewer_tapes::TWO_TAPES,
    /// A one-tape machine simulates a program's five-tape one.
    RamToOneTape = "ram-to-one-tape" => chain::ONE_TAPE,
    /// A two-tape machine simulates a program's five-tape one.
    RamToTwoTapes = "ram-to-two-tapes" => chain::TWO_TAPES,
    /// No simulation: an SRRAM program is measured alone.
    Program = "program" => alone::PROGRAM,
    /// No simulation: a machine is measured alone.
    Machine = "machine" => alone::MACHINE,
    /// No simulation: an accumulator RAM program is measured alone, in its own costs.
    Accumulator = "accumulator" => alone::ACCUMULATOR,
    /// A five-tape machine with move to front simulates a program in O(T²/log T) steps.
    MoveToFront = "move-to-front" => move_to_front::DESCRIPTION,
    /// A machine that the user gives simulates a program.
    RamToGivenTm = "ram-to-given-tm" => given::MACHINE_FOR_PROGRAM,
    /// A program that the user gives simulates a machine.
    TmToGivenRam = "tm-to-given-ram" => given::PROGRAM_FOR_MACHINE,
    /// A machine that the user gives simulates a machine.
    TmToGivenTm = "tm-to-given-tm" => given::MACHINE_FOR_MACHINE,
    /// A deterministic machine tries every run of a nondeterministic one, in 2^O(T) steps.
    Deterministic = "deterministic" => deterministic::DESCRIPTION,
}

impl Simulation {
    /// The one that `--tapes` and `--layout` select, for a source that is a program or a machine.
    /// Without either it is the paper's own.
    ///
    /// # Errors
    /// There is none.
    pub fn selected(
        is_program: bool,
        tapes: Option<Tapes>,
        layout: Option<&str>,
    ) -> Result<Self, Diagnostic> {
        let has_layout = |simulation: &Self| {
            layout.is_none_or(|word| simulation.layout().is_some_and(|(own, _)| own == word))
        };
        let suits = |simulation: &&Self| {
            simulation.direction().is_from_program() == is_program
                && simulation.description().construction.tapes() == tapes
        };
        Self::ALL.iter().filter(suits).copied().find(has_layout).ok_or_else(|| {
            Diagnostic::new(match (tapes, is_program) {
                (Some(_), _) => "--layout does not go with --tapes",
                (None, true) => "this --layout is for machines, and this is a program",
                (None, false) => "this --layout is for programs, and this is a machine",
            })
        })
    }

    /// The word that selects it after `--layout`, and what that means.
    pub fn layout(self) -> Option<(&'static str, &'static str)> {
        self.description().layout
    }

    /// What tells its target from others, such as `one tape`.
    pub fn target(self) -> &'static str {
        self.description().target
    }

    /// The bundled examples that show it best, each with the multiple of the usual budget that it
    /// takes.
    #[doc(hidden)]
    pub fn showcases(self) -> &'static [(&'static str, u64)] {
        self.description().showcases
    }

    /// Its target for a program that takes `arity` inputs.
    ///
    /// # Errors
    /// The target would be too large, or this simulation makes none for a program.
    pub fn compile_program(self, program: &Program, arity: u32) -> Result<Compiled, CompileError> {
        self.description().construction.compile_program(program, arity)
    }

    /// Its target for a machine.
    ///
    /// # Errors
    /// The target would be too large, or this simulation makes none for a machine.
    pub fn compile_machine(self, machine: &Machine) -> Result<Compiled, CompileError> {
        self.description().construction.compile_machine(machine)
    }

    /// The cost that its bound is on, such as `steps`, and what that bound is a function of.
    #[doc(hidden)]
    pub fn bound_names(self) -> (&'static str, &'static str) {
        (self.description().target_cost_heading, self.description().variable.formula())
    }

    /// The kinds of its source and its target.
    pub fn direction(self) -> Direction {
        self.description().direction
    }

    /// The overhead that its theorem allows, such as `T log T`.
    pub fn overhead(self) -> &'static str {
        self.description().overhead
    }
}
