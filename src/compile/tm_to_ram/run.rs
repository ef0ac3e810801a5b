//! Runs a compiled program phase by phase, from a packed input or from spread tapes.

use simcheck_base::Limits;
use simcheck_ram::{Bits, Execution, Run, Status};
use simcheck_tm::Word;

use super::CompiledProgram;

/// The bit-oriented cost of a compiled program's run, in its three parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phases {
    /// Spreading the input over registers.
    pub load: u128,
    /// The machine's steps: the part that the theorem is about.
    pub simulate: u128,
    /// Packing the output into register 0.
    pub unload: u128,
}

#[derive(Clone, Copy)]
enum Start<'a> {
    /// At the program's first instruction, with this in register 1.
    Packed(&'a Bits),
    /// At the start state's block, with this on tape 1.
    Spread(&'a Word),
}

impl CompiledProgram {
    /// Runs the program, and splits its cost into phases.
    pub fn run(&self, input: Bits, limits: &Limits) -> (Run, Phases) {
        self.run_until(input, None, limits)
    }

    /// With `machine_steps`, pauses once the program has simulated that many steps and recorded the
    /// state that they lead to. The run then counts as terminated, and has no unload phase. If the
    /// machine stops sooner, there is no pause.
    pub fn run_until(
        &self,
        input: Bits,
        machine_steps: Option<u64>,
        limits: &Limits,
    ) -> (Run, Phases) {
        self.run_from(Start::Packed(&input), machine_steps, limits)
    }

    /// Runs only the simulate phase, as the proof of Theorem 4(b) does, on heads and tapes that are
    /// already as the load phase would leave them. That phase costs exactly what it costs in
    /// [`run_until`](Self::run_until), and `machine_steps` means the same. `None` if the program
    /// was not compiled for such a word.
    ///
    /// The run counts as terminated where the unload phase would begin, so its output is always
    /// empty: compare it by [`disagreement`](Self::disagreement). Its space counts the spread
    /// input, but not the scratch registers of the conversions.
    ///
    /// ```
    /// use simcheck::{CompiledProgram, Limits, tm::Machine};
    ///
    /// let invert = Machine::parse("flip 0 -> flip 1 R\nflip 1 -> flip 0 R")?;
    /// let compiled = CompiledProgram::new(&invert)?;
    /// let word = "0010".into();
    /// let limits = Limits::default();
    /// let (run, phases) = compiled.run_preloaded(&word, None, &limits).unwrap();
    /// assert_eq!(compiled.disagreement(run.memory(), &invert.run(&word, &limits)), None);
    /// assert_eq!(phases.simulate, run.costs().bit);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_preloaded(
        &self,
        word: &Word,
        machine_steps: Option<u64>,
        limits: &Limits,
    ) -> Option<(Run, Phases)> {
        self.takes(word).then(|| self.run_from(Start::Spread(word), machine_steps, limits))
    }

    fn run_from(&self, start: Start<'_>, pause: Option<u64>, limits: &Limits) -> (Run, Phases) {
        let watch = limits.watch();
        let remaining = || limits.within(&watch);
        let (mut execution, loaded) = self.load(start, limits);
        let load = execution.costs().bit;
        let simulated = loaded.and_then(|()| match pause {
            Some(steps) => {
                execution.advance_to(&self.state_entries, steps, &remaining())?;
                execution.step(&remaining()).map(drop)
            }
            None => execution.advance_to(&[self.unload_entry], 0, &remaining()),
        });
        let simulate = execution.costs().bit - load;
        let status = match (simulated, pause, start) {
            (Ok(()), None, Start::Packed(_)) => execution.advance(&remaining()),
            (Ok(()), ..) => Status::Terminated,
            // The machine stopped before the pause, so this run went past the end of the phase.
            (Err(Status::Terminated), Some(_), _) => {
                drop(execution);
                return self.run_from(start, None, &remaining());
            }
            (Err(status), ..) => status,
        };
        let unload = execution.costs().bit - load - simulate;
        (execution.finish(status), Phases { load, simulate, unload })
    }

    /// A run that is about to simulate the first step, unless the status says why it is not.
    fn load(&self, start: Start<'_>, limits: &Limits) -> (Execution<'_>, Result<(), Status>) {
        let program = self.program();
        match start {
            Start::Packed(input) => {
                let mut execution = Execution::new(program, std::slice::from_ref(input));
                let loaded = execution.advance_to(&self.state_entries, 0, limits);
                (execution, loaded)
            }
            Start::Spread(word) => {
                let contents = self.storage().spread(&self.codes, word);
                let registers = contents.map(|(register, content)| (register.0.into(), content));
                match Execution::preloaded(program, self.start_entry, registers, limits) {
                    Ok(execution) => (execution, Ok(())),
                    Err(limit) => (Execution::new(program, &[]), Err(Status::Limit(limit))),
                }
            }
        }
    }
}
