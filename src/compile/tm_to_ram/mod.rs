//! Theorem 4(b): a Turing machine as a plain SRRAM program.
//!
//! A program loads its input, simulates the machine with one block of instructions for each state
//! (`blocks`), and unloads the output. `interleaved` and `stacks` are the two ways to keep the
//! tapes, and `storage` says what each must provide. `docs/derivations/machine-as-program.md` derives their
//! bounds.

mod blocks;
mod codes;
mod describe;
mod emitter;
mod interleaved;
mod operand;
mod packed;
mod registers;
mod run;
mod stacks;
mod storage;

use simcheck_ram::{Bits, Memory, Position, Program};
use simcheck_tm::{Machine, Word};

pub(crate) use codes::Codes;
pub use describe::Phase;
pub(crate) use describe::{Holds, TapePlace};
pub use run::Phases;

use super::CompileError;
use super::bound::Bound;
use emitter::Listing;
use registers::STATE;
use storage::Storage;

/// How a compiled program keeps the machine's tapes in registers. Below, T is the machine's steps,
/// S the cells that its heads visit on all tapes, and N the symbols of its input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A register for each cell, as in the paper's proof: the steps cost about T·log T, and the
    /// space is about (S + N)·log(S + N).
    #[default]
    Interleaved,
    /// Two stacks in two registers for each tape: the space is within a constant factor of S + N,
    /// and the time within one of (T + N)·(S + N).
    Stacks,
}

impl Layout {
    fn storage(self, tapes: u64) -> Box<dyn Storage> {
        match self {
            Self::Interleaved => Box::new(interleaved::Interleaved { tapes }),
            Self::Stacks => Box::new(stacks::Stacks { tapes }),
        }
    }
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
    tapes: u64,
    codes: Codes,
    left_of_head: usize,
    title: Option<String>,
    caveats: Vec<String>,
    /// The first instruction of each state's block.
    state_entries: Vec<Position>,
    /// That of the start state.
    start_entry: Position,
    /// The first instruction of the unload phase.
    unload_entry: Position,
    time_bound: Bound,
    space_bound: Bound,
}

impl CompiledProgram {
    /// Compiles `machine` in the interleaved layout, for inputs over its input alphabet, or if it
    /// has none, over the symbols that its rules name.
    ///
    /// # Errors
    /// The program would be too long.
    pub fn new(machine: &Machine) -> Result<Self, CompileError> {
        Self::with_layout(machine, Layout::Interleaved)
    }

    /// As [`new`](Self::new), in either layout. Input and output are packed alike in both.
    ///
    /// # Errors
    /// The program would be too long.
    pub fn with_layout(machine: &Machine, layout: Layout) -> Result<Self, CompileError> {
        Self::for_word(machine, layout, &Word::default())
    }

    /// As [`with_layout`](Self::with_layout), but for inputs like `word`: they may also hold its
    /// symbols, and have as many left of the head as it has.
    ///
    /// # Errors
    /// The program would be too long, the tapes are one-way, or several take a word.
    pub fn for_word(machine: &Machine, layout: Layout, word: &Word) -> Result<Self, CompileError> {
        super::check_suitable(machine, word)?;
        Self::unchecked(machine, layout, word)
    }

    /// As [`for_word`](Self::for_word), for runs that have one word and never move off an edge.
    pub(crate) fn unchecked(
        machine: &Machine,
        layout: Layout,
        word: &Word,
    ) -> Result<Self, CompileError> {
        let machine = &*machine.without_options();
        let tapes = machine.tape_count() as u64;
        let codes = Codes::new(machine, word.symbols());
        let translation = layout.storage(tapes).translate(machine, &codes, word.head())?;
        let sequence = translation.listing.program.sequence();
        let positions: Vec<Position> = sequence.iter().map(|(position, _)| position).collect();
        let state_entries: Vec<Position> =
            translation.blocks.entries.iter().map(|&index| positions[index]).collect();
        Ok(Self {
            start_entry: state_entries[machine.start().index()],
            state_entries,
            unload_entry: positions[translation.blocks.end],
            time_bound: translation.time,
            space_bound: translation.space,
            listing: translation.listing,
            layout,
            tapes,
            codes,
            left_of_head: word.head(),
            title: machine.notes().title.clone(),
            caveats: describe::caveats(machine),
        })
    }

    /// The program. It takes one input, and terminates whenever the machine stops.
    pub fn program(&self) -> &Program {
        &self.listing.program
    }

    /// How it keeps the tapes.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The bound on bit-oriented time, with T, S and N as for [`Layout`]:
    ///
    /// | layout | bounds the cost of | as a function of |
    /// |---|---|---|
    /// | interleaved | the simulate phase | T |
    /// | stacks | the whole run | (T + N)·(S + N) |
    pub fn bound(&self) -> Bound {
        self.time_bound
    }

    /// The most space that a run takes, as a function of S + N: the cells that the machine's heads
    /// visit on all tapes, plus the symbols of its input.
    pub fn space_bound(&self) -> Bound {
        self.space_bound
    }

    /// The program's input for the machine's, or `None` if it was not compiled for such a word.
    pub fn encode(&self, word: &Word) -> Option<Bits> {
        let fits = word.head() == self.left_of_head && word.tape_count() == 1;
        self.codes.pack_input(word).filter(|_| fits)
    }

    /// The machine's output, given register 0 of a run that terminated.
    pub fn decode(&self, output: &Bits) -> Option<String> {
        self.codes.unpack_output(output)
    }

    /// How the state, heads and tapes in `memory` differ from those of a run of the machine;
    /// `None` if they agree. Stacks do not number their cells, so each is compared with the cell
    /// that is as far from the machine's head.
    pub fn disagreement(&self, memory: &Memory, machine: &simcheck_tm::Run) -> Option<String> {
        if STATE.value(memory) != Some(machine.state().index() as u64) {
            return Some("the states differ".to_owned());
        }
        self.storage().disagreement(&self.codes, memory, machine.tapes())
    }

    /// The bits that a symbol takes in the input and in the output.
    pub(crate) fn packed_widths(&self) -> [u64; 2] {
        [self.codes.input, self.codes.output].map(|packing| self.codes.packed_width(packing))
    }

    /// Whether [`encode`](Self::encode) would succeed.
    pub(crate) fn takes(&self, word: &Word) -> bool {
        word.head() == self.left_of_head
            && word.symbols().iter().all(|&symbol| self.codes.packed_input(symbol).is_some())
    }

    fn storage(&self) -> Box<dyn Storage> {
        self.layout.storage(self.tapes)
    }
}
