//! Sums the gadgets' step bounds into bounds for a whole run. `docs/constructions.md` has the
//! derivation, with the same names.

use simcheck_ram::{Bits, Instruction, Source};

use super::gadgets::registers::SEPARATORS;
use super::gadgets::{Steps, load};
use crate::Bound;

/// An instruction of cost t lengthens the register tape by at most t plus this.
const GROWTH: u64 = SEPARATORS + 1;

/// What the bounds need to know about a program.
pub(super) struct Ledger {
    /// h: the cells that the inputs' entries take beyond the inputs themselves.
    input_overhead: u64,
    /// The steps of loading the inputs, with w = N.
    load: Steps,
    /// The length of the number of a list's first register.
    list_address: Option<u64>,
    /// The steps of each instruction, and the least that it can cost.
    instructions: Vec<(Steps, u64)>,
    /// The least cost of any instruction that writes a register.
    cheapest_write: Option<u64>,
    /// K: the length of the longest number in the program.
    longest_number: u64,
}

impl Ledger {
    pub(super) fn new(arity: u32, list: Option<u64>) -> Self {
        let list_address = list.map(|first| Bits::from(first).len());
        Self {
            input_overhead: load::input_overhead(arity),
            load: load::steps(arity, list),
            list_address,
            instructions: Vec::new(),
            cheapest_write: None,
            longest_number: list_address.unwrap_or(1),
        }
    }

    pub(super) fn record(&mut self, instruction: &Instruction, steps: Steps) {
        let mut lens = instruction.sources().map(Source::number).map(|number| number.bit_len());
        let sources = [lens.next().unwrap_or(0), lens.next().unwrap_or(0)];
        let destination = instruction.destination().map(|to| to.number().bit_len());
        // A smaller figure only loosens the bound, and keeps the products below in range.
        let least = instruction.bit_cost(sources, destination.unwrap_or(0)).min(1 << 20) as u64;
        self.instructions.push((steps, least));
        if destination.is_some() {
            self.cheapest_write =
                Some(self.cheapest_write.map_or(least, |cheapest| cheapest.min(least)));
        }
        self.longest_number =
            sources.into_iter().chain(destination).fold(self.longest_number, u64::max);
    }

    /// Steps, as a function of T + N. `output` is what writing the output takes, at w = 1.
    pub(super) fn step_bound(&self, output: Steps) -> Bound {
        let (growth, per_cost) = self.lambda();
        let most = |of: &dyn Fn(Steps, u64) -> u64| {
            self.instructions.iter().map(|&(steps, least)| of(steps, least)).max().unwrap_or(0)
        };
        let half_alpha_lambda =
            most(&|steps, least| (steps.tape * growth).div_ceil(2 * least * per_cost));
        let alpha_h = most(&|steps, least| (steps.tape * self.input_overhead).div_ceil(least));
        let beta = most(&|steps, least| steps.word + steps.fixed.div_ceil(least));
        // The output is one more fetch, over h + λT cells and N more, or λN with a list.
        let output_linear = (output.tape * growth).div_ceil(per_cost);
        let output_per_input =
            if self.list_address.is_some() { output_linear } else { output.tape };
        let ends_linear = (self.load.word + output_per_input).max(output_linear);
        let ends_fixed =
            self.load.fixed + output.tape * self.input_overhead + output.word + output.fixed;
        Bound::Quadratic(half_alpha_lambda, alpha_h + beta + ends_linear, ends_fixed)
    }

    /// λ, as a numerator and a denominator: the most cells that the register tape gets for a unit
    /// of cost, or for a bit that a list's item counts in N.
    fn lambda(&self) -> (u64, u64) {
        let write = self.cheapest_write.map_or((1, 1), |least| (least + GROWTH, least));
        let item = self.list_address.map_or((1, 1), |len| (len + 1 + SEPARATORS, len + 1));
        if item.0 * write.1 > write.0 * item.1 { item } else { write }
    }

    /// Visited cells on all tapes together, as a function of S + N.
    pub(super) fn cell_bound(&self) -> Bound {
        Bound::Linear(12, 12 * self.input_overhead + 6 * self.longest_number + 14)
    }
}
