//! How a simulation's target is made. Sweeps, `compile` and the page all start from here.

use std::borrow::Cow;

use simcheck_base::Diagnostic;
use simcheck_ram::Program;
use simcheck_tm::Machine;

use super::ram_to_tm::FiveTapes;
use super::target::{MachineTarget, ProgramTarget, Settings};
use super::{alone, chain, deterministic, fewer_tapes, given, tm_to_ram};
use crate::compile::{
    CompileError, CompiledMachine, CompiledProgram, DeterministicMachine, Layout, ReducedMachine,
    Tapes,
};

/// The constructions of the module `compile`, with their parameters.
#[derive(Clone, Copy)]
pub(crate) enum Construction {
    /// A program as a five-tape machine, and then that machine on fewer tapes if any are named.
    FiveTapes(&'static FiveTapes, Option<Tapes>),
    /// A machine as a program.
    Program(Layout),
    /// A machine on fewer tapes.
    FewerTapes(Tapes),
    /// A machine without its choices.
    Deterministic,
    /// The user gives the target.
    Given,
    /// Nothing is made.
    Nothing,
    /// Nor is an accumulator RAM program translated.
    Untranslated,
}

/// What a [`Simulation`](super::Simulation) makes of a source.
#[derive(Debug)]
#[non_exhaustive]
pub enum Compiled {
    /// A program's five-tape machine.
    FiveTapes(Box<CompiledMachine>),
    /// A machine's program.
    Program(Box<CompiledProgram>),
    /// A machine with fewer tapes, after the machine that it simulates.
    FewerTapes(Box<Machine>, Box<ReducedMachine>),
    /// A machine that tries every run of its source.
    Deterministic(Box<DeterministicMachine>),
}

impl Construction {
    /// The number of tapes that `--tapes` names for it.
    pub(super) fn tapes(self) -> Option<Tapes> {
        match self {
            Self::FiveTapes(_, tapes) => tapes,
            Self::FewerTapes(tapes) => Some(tapes),
            Self::Program(_)
            | Self::Deterministic
            | Self::Given
            | Self::Nothing
            | Self::Untranslated => None,
        }
    }

    /// Whether a source machine's choices are followed. Otherwise an input that meets one is left out.
    pub(crate) fn follows_choices(self) -> bool {
        !self.is_compiled() || matches!(self, Self::Deterministic)
    }

    /// Whether a source machine may move off the edge of a one-way tape.
    pub(crate) fn respects_edges(self) -> bool {
        !self.is_compiled() || matches!(self, Self::Deterministic)
    }

    /// Whether simcheck makes the target, which then takes only one word.
    pub(crate) fn is_compiled(self) -> bool {
        match self {
            Self::FiveTapes(..) | Self::Program(_) | Self::FewerTapes(_) | Self::Deterministic => {
                true
            }
            Self::Given | Self::Nothing | Self::Untranslated => false,
        }
    }

    pub(super) fn compile_program(
        self,
        program: &Program,
        arity: u32,
    ) -> Result<Compiled, CompileError> {
        let Self::FiveTapes(first, then) = self else { return Err(not_for("a program")) };
        let compiled = (first.compile)(program, arity)?;
        match then {
            None => Ok(Compiled::FiveTapes(compiled.into())),
            Some(tapes) => Self::FewerTapes(tapes).compile_machine(compiled.machine()),
        }
    }

    pub(super) fn compile_machine(self, machine: &Machine) -> Result<Compiled, CompileError> {
        Ok(match self {
            Self::Program(layout) => {
                Compiled::Program(CompiledProgram::with_layout(machine, layout)?.into())
            }
            Self::FewerTapes(tapes) => Compiled::FewerTapes(
                Box::new(machine.clone()),
                ReducedMachine::new(machine, tapes)?.into(),
            ),
            Self::Deterministic => {
                Compiled::Deterministic(DeterministicMachine::new(machine)?.into())
            }
            Self::FiveTapes(..) | Self::Given | Self::Nothing | Self::Untranslated => {
                return Err(not_for("a machine"));
            }
        })
    }

    /// The target of a sweep of a program that takes `arity` inputs.
    pub(crate) fn beside_program(
        self,
        program: &Program,
        arity: u32,
        settings: Settings<'_>,
    ) -> Result<Box<dyn ProgramTarget>, CompileError> {
        Ok(match self {
            Self::FiveTapes(first, None) => Box::new(first.target(program, arity, settings)?),
            Self::FiveTapes(first, Some(tapes)) => Box::new(chain::Chain::new(
                (first.compile)(program, arity)?,
                arity,
                tapes,
                settings,
            )?),
            Self::Given => Box::new(given::Target::new(None, settings)?),
            Self::Nothing => Box::new(alone::Nothing),
            Self::Program(_) | Self::FewerTapes(_) | Self::Deterministic | Self::Untranslated => {
                return Err(not_for("a program"));
            }
        })
    }

    /// The target of a sweep of a machine.
    pub(crate) fn beside_machine<'m>(
        self,
        machine: &'m Machine,
        settings: Settings<'_>,
    ) -> Result<Box<dyn MachineTarget + 'm>, CompileError> {
        Ok(match self {
            Self::Program(layout) => Box::new(tm_to_ram::Target::new(machine, layout, settings)?),
            Self::FewerTapes(tapes) => {
                Box::new(fewer_tapes::Target::new(Cow::Borrowed(machine), tapes, settings.engine)?)
            }
            Self::Deterministic => Box::new(deterministic::Target::new(machine, settings.engine)?),
            Self::Given => Box::new(given::Target::new(Some(machine), settings)?),
            Self::Nothing => Box::new(alone::Nothing),
            Self::FiveTapes(..) | Self::Untranslated => return Err(not_for("a machine")),
        })
    }
}

fn not_for(source: &str) -> CompileError {
    CompileError::Unsuited(Diagnostic::new(format!("this simulation does not compile {source}")))
}
