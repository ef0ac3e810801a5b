//! The accumulator RAM of Aho, Hopcroft and Ullman (`LOAD`, `STORE`, `ADD`, …): read a course's
//! program, run it with that model's own costs, or translate it to an SRRAM program.
//!
//! ```
//! use simcheck_ram::accumulator::{self, Rounding};
//! use simcheck_ram::{Limits, Program};
//!
//! let negate = accumulator::Program::parse("READ 0 \n MULT =-1 \n WRITE 0 \n HALT")?;
//! let input = [21.into()];
//! let run = negate.run(&input, Rounding::default(), &Limits::default());
//! assert_eq!((run.output(), run.steps()), (&[(-21).into()][..], 4));
//!
//! let srram = Program::parse(&negate.to_srram(Rounding::default()))?;
//! let same = srram.run(&[accumulator::encode_stream(&input)], &Limits::default());
//! assert_eq!(same.output(), Some(&accumulator::encode_stream(run.output())));
//! # Ok::<(), simcheck_ram::Diagnostic>(())
//! ```

mod differences;
mod emustudio;
mod execution;
mod integer;
mod program;
mod registers;
mod run;
mod stream;
mod syntax;
mod translation;

use simcheck_base::Limits;

pub use execution::Execution;
pub use integer::{Integer, Rounding};
pub use program::{JumpsFrom, Program};
pub use run::{Cause, Effect, Fault, Run, Status, Step};
pub use stream::{decode_stream, encode_stream, parse_stream};
pub use syntax::detect;
pub(crate) use syntax::is_program;
pub use translation::Translation;

impl Program {
    /// Runs it on an input stream.
    pub fn run(&self, input: &[Integer], rounding: Rounding, limits: &Limits) -> Run {
        let mut execution = Execution::new(self, input, rounding);
        let status = execution.advance(limits);
        execution.finish(status)
    }
}
