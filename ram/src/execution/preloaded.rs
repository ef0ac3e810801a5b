//! Starts a run in the middle of a program, on registers that the caller fills.

use simcheck_base::{Limit, Limits};

use super::Execution;
use super::code::Code;
use crate::memory::Memory;
use crate::program::{Position, Primitive, Program};
use crate::value::{Bits, Natural};

/// The clock is read once for this many registers.
const POLL_REGISTERS: usize = 1 << 14;

impl<'p> Execution<'p> {
    /// A run of `program` that is about to perform the basic instruction at `start`, with these
    /// `registers` filled at no cost. If there is no such instruction, the run is inactive.
    ///
    /// None of the registers is an input: all may be changed, and all count as space.
    ///
    /// # Errors
    /// Filling them would pass the limit on memory or time, or was interrupted.
    pub fn preloaded(
        program: &'p Program,
        start: Position,
        registers: impl IntoIterator<Item = (Natural, Bits)>,
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let watch = limits.watch();
        let mut execution = Self::new(program, &[]);
        for (index, (register, value)) in registers.into_iter().enumerate() {
            if index % POLL_REGISTERS == 0 {
                watch.check()?;
            }
            let bytes = execution.memory.bytes_with(&register) + Memory::value_bytes(value.len());
            if bytes > limits.max_memory {
                return Err(Limit::Memory);
            }
            execution.memory.set(&register, value);
        }
        execution.peak_footprint = execution.memory.usage.bits;

        let primitive = program.sequence().instructions().get(start.index());
        let is_basic = primitive.and_then(Primitive::basic).is_some();
        execution.counter =
            if is_basic { Code::counter_of(start) } else { execution.code.add_inaction() };
        Ok(execution)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::Status;

    #[test]
    fn it_starts_at_a_basic_instruction_and_counts_the_registers_as_space() {
        let program = Program::parse("mov:#9:1; #1; add:1:1:0; !").unwrap();
        let limits = Limits::default();
        let run_from = |start| {
            let registers = [(1.into(), 5.into())];
            let mut execution =
                Execution::preloaded(&program, Position(start), registers, &limits).unwrap();
            let status = execution.advance(&limits);
            execution.finish(status)
        };
        let run = run_from(2);
        assert_eq!(run.output(), Some(&10.into()));
        assert_eq!(run.costs().uniform, 1);
        assert_eq!(run.costs().space, Some((1 + 3) + (1 + 4)));
        for start in [1, 3, 99] {
            assert_eq!(run_from(start).status(), Status::Inaction);
        }
    }
}
