//! The two constructions of the paper's Theorem 4, and two that give a machine fewer tapes, each
//! with the bound that follows from it.

mod bound;
mod ram_to_tm;
mod tm_to_ram;
mod tm_to_tm;

pub use bound::Bound;
pub use ram_to_tm::{Activity, CompiledMachine, LineProfile};
pub use tm_to_ram::{CompiledProgram, Phases};
pub use tm_to_tm::{
    Configuration, DecodedTape, Part, ReducedExecution, ReducedMachine, ReducedRun, Stretch, Tapes,
    UnfitWord, Zone,
};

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
    /// The machine with fewer tapes might be larger than a table may be.
    #[error(
        "the machine is too large to convert: its {source_rules} rules over {symbols} symbols and \
         {tapes} tapes may become {rules} rules, and the limit is {}",
        simcheck_tm::Builder::MAX_RULES
    )]
    SourceTooLarge {
        /// The source's rules.
        source_rules: usize,
        /// The source's symbols, with the blank.
        symbols: usize,
        /// The source's tapes.
        tapes: usize,
        /// The rules that the new table may need.
        rules: u128,
    },
}
