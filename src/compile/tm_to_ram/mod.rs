//! Theorem 4(b): a Turing machine as a plain SRRAM program.

mod codes;
mod conversion;
mod emitter;
mod layout;
mod operand;
mod readout;
mod steps;

use std::fmt::Write;

use simcheck_ram::{Bits, Execution, Limits, Position, Program, Run, Status};
use simcheck_tm::{Machine, Notes, Word};

use super::{Bound, CompileError};
use codes::{Codes, Packing};
use emitter::{Emitter, Label, Listing};
use layout::Layout;
use operand::Cost;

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

/// The SRRAM program for a machine.
///
/// ```
/// use simcheck::{CompiledProgram, Limits, tm::Machine};
///
/// let invert = Machine::parse("flip 0 -> flip 1 R\nflip 1 -> flip 0 R")?;
/// let compiled = CompiledProgram::new(&invert)?;
/// let run = compiled.program().run(&["0010".parse()?], &Limits::default());
/// assert_eq!(run.output(), Some(&"1101".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CompiledProgram {
    listing: Listing,
    layout: Layout,
    codes: Codes,
    left_of_head: usize,
    title: Option<String>,
    /// The first instruction of each state's block.
    state_entries: Vec<Position>,
    /// The first instruction of the unload phase.
    unload_entry: Position,
    bound: Bound,
}

struct Translator<'m> {
    machine: &'m Machine,
    layout: Layout,
    codes: &'m Codes,
    out: Emitter,
}

impl CompiledProgram {
    /// Compiles `machine` for inputs over its input alphabet, or if it has none, over the symbols
    /// that its rules name.
    ///
    /// # Errors
    /// The program would be too long.
    pub fn new(machine: &Machine) -> Result<Self, CompileError> {
        Self::for_inputs_like(machine, &Word::default())
    }

    /// As [`new`](Self::new), but also for the symbols of `word` and its head position.
    pub(crate) fn for_inputs_like(machine: &Machine, word: &Word) -> Result<Self, CompileError> {
        let (layout, codes) =
            (Layout { tapes: machine.tape_count() as u64 }, Codes::new(machine, word.symbols()));
        let mut translator =
            Translator { machine, layout, codes: &codes, out: Emitter::new(codes.width()) };
        let blocks: Vec<Label> = machine.states().map(|_| translator.out.label()).collect();
        let stopped = translator.out.label();

        translator.load(word.head());
        translator.out.jump(blocks[machine.start().index()]);
        let (mut entries, mut per_visit) = (Vec::new(), Cost::default());
        for state in machine.states() {
            entries.push(translator.out.place(blocks[state.index()]));
            per_visit = per_visit.max(translator.state(state, &blocks, stopped)?);
        }
        let unload_entry = translator.out.place(stopped);
        translator.unload();

        let listing = translator.out.finish()?;
        let positions: Vec<Position> =
            listing.program.sequence().iter().map(|(position, _)| position).collect();
        // After T steps no address exceeds 2kT + k + c, which is below (T + 2)·(2k + c).
        let address_slack = Bits::from(layout.stride() + layout.last_auxiliary()).len();
        Ok(Self {
            state_entries: entries.into_iter().map(|index| positions[index]).collect(),
            unload_entry: positions[unload_entry],
            bound: Bound::Linearithmic(
                per_visit.per_address,
                per_visit.per_address * address_slack + per_visit.fixed,
            ),
            listing,
            layout,
            codes,
            left_of_head: word.head(),
            title: machine.notes().title.clone(),
        })
    }

    /// The program. It takes one input, and terminates whenever the machine stops.
    pub fn program(&self) -> &Program {
        &self.listing.program
    }

    /// The most that the simulate phase costs, as a function of the machine's steps.
    pub fn bound(&self) -> Bound {
        self.bound
    }

    /// The program's input for the machine's, or `None` if it was not compiled for such a word.
    pub fn encode(&self, word: &Word) -> Option<Bits> {
        self.codes.pack_input(word).filter(|_| word.head() == self.left_of_head)
    }

    /// Runs the program, and splits its cost into phases.
    pub fn run(&self, input: Bits, limits: &Limits) -> (Run, Phases) {
        self.run_until(input, None, limits)
    }

    /// With `machine_steps`, pauses once the program has simulated that many steps and recorded the
    /// state that they lead to. The run then counts as terminated, and has no unload phase.
    pub(crate) fn run_until(
        &self,
        input: Bits,
        machine_steps: Option<u64>,
        limits: &Limits,
    ) -> (Run, Phases) {
        let watch = limits.watch();
        let remaining = || limits.within(&watch);
        let mut execution = Execution::new(self.program(), &[input]);
        let mut outcome = execution.advance_to(&self.state_entries, 0, &remaining());
        let load = execution.costs().bit;
        outcome = outcome.and_then(|()| match machine_steps {
            Some(steps) => {
                execution.advance_to(&self.state_entries, steps, &remaining())?;
                execution.step(&remaining()).map(drop)
            }
            None => execution.advance_to(&[self.unload_entry], 0, &remaining()),
        });
        let simulate = execution.costs().bit - load;
        let status = match outcome {
            Ok(()) if machine_steps.is_some() => Status::Terminated,
            Ok(()) => execution.advance(&remaining()),
            Err(status) => status,
        };
        let unload = execution.costs().bit - load - simulate;
        (execution.finish(status), Phases { load, simulate, unload })
    }

    /// The bits that a symbol takes in the input and in the output.
    pub(crate) fn packed_widths(&self) -> [u64; 2] {
        [self.codes.input, self.codes.output].map(|packing| self.codes.packed_width(packing))
    }

    /// The text of a `.pga` file, under comments that give the register map and the symbol codes.
    pub fn to_pga(&self) -> String {
        let mut notes = Notes::default();
        (notes.title, notes.arity) = (self.title.clone(), Some(1));
        let (k, c) = (self.layout.tapes, self.layout.last_auxiliary());
        let packed = |packing| match packing {
            Packing::BitForBit => "bit for bit".to_owned(),
            Packing::FixedWidth => {
                format!("as codes of {} bits, least significant bit first", self.codes.width())
            }
        };
        let (input, output) = (packed(self.codes.input), packed(self.codes.output));
        let mut text = format!(
            "{notes}// A Turing machine as an SRRAM program, compiled by simcheck.
// Registers:
//   0        the output, first symbol first, {output}
//   1        the input, first symbol first, {input}
//   2        always empty
//   3        the number of the current state
//   4 to 10  scratch space for loading and unloading
//   3j + 8   the address of the cell under the head of tape j, for j = 1 to {k}
//   3j + 9   1 if that cell is left of cell 0
//   3j + 10  the code of the symbol in it
//   {k}i + j + {c}  cell i of tape j, with cells 0, -1, 1, -2, ... as i = 0, 1, 2, 3, ...
// Symbol codes (a blank cell is an empty register):
"
        );
        for (code, symbol) in self.codes.iter() {
            let _ = writeln!(
                text,
                "//   {code} = {symbol:?}{}",
                if code == 0 { ", the blank" } else { "" }
            );
        }
        text + &self.listing.text()
    }
}
