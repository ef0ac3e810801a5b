//! The two constructions of the paper's Theorem 4, each with the bound that follows from it.

mod bound;
mod ram_to_tm;
mod tm_to_ram;

pub use bound::Bound;
pub use ram_to_tm::{Activity, CompiledMachine, LineProfile};
pub use tm_to_ram::{CompiledProgram, Layout, Phase, Phases};

/// Why a program or machine cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The machine would be larger than a table may be.
    #[error("the program cannot be compiled: {0}")]
    Table(#[from] simcheck_tm::BuildError),
    /// The program would be longer than a program may be.
    #[error(
        "the machine compiles to more than the limit of {} instructions",
        simcheck_ram::Program::MAX_INSTRUCTIONS
    )]
    ProgramTooLong,
    /// The program has more inputs than [`CompiledMachine::MAX_ARITY`].
    #[error("a compiled program takes at most {most} inputs, not {0}", most = CompiledMachine::MAX_ARITY)]
    TooManyInputs(u32),
    /// The program's `list` note does not suit its number of inputs.
    #[error(transparent)]
    List(simcheck_base::Diagnostic),
}
