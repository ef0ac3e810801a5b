//! Semi-realistic RAM (SRRAM) programs, as defined in C. A. Middelburg's *Program Algebra for
//! Random Access Machine Programs*, with four exact cost measures on every run.
//!
//! ```
//! use simcheck_ram::{Bits, Limits, Program};
//!
//! let double = Program::parse("(add:1:1:0; !)^ω")?;
//! let run = double.run(&[Bits::from(21)], &Limits::default());
//! assert_eq!(run.output(), Some(&Bits::from(42)));
//! assert_eq!((run.costs().uniform, run.costs().bit), (1, 7));
//! # Ok::<(), simcheck_ram::Diagnostic>(())
//! ```

pub mod accumulator;
pub mod algebra;
mod examples;
mod execution;
mod inputs;
mod markdown;
mod memory;
mod program;
mod syntax;
pub mod thread;
mod value;

pub use examples::EXAMPLES;
pub use execution::{Costs, Effect, Execution, Run, Status, Step};
pub use inputs::{InputError, Inputs};
pub use memory::Memory;
pub use program::{
    Action, BinaryOp, Comparison, Destination, Instruction, Next, Position, Primitive, Program,
    Sequence, Source, UnaryOp,
};
pub use simcheck_base::{Allowance, Diagnostic, Example, Interrupt, Limit, Limits, Notes};
pub use value::{Bits, Natural};

// Released names that a user of the library does not need. They keep working.
#[doc(hidden)]
pub use program::Flow;
#[doc(hidden)]
pub use simcheck_base::Watch;
