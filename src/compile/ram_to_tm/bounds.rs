//! Sums the gadgets' step bounds into closed forms for a whole run. `docs/derivations/constructions.md` and
//! `docs/derivations/claims.md` have the derivations, with the same names.

use simcheck_ram::{BinaryOp, Bits, Instruction, Position, Source};

use super::front::bounds::FrontBound;
use super::gadgets::registers::SEPARATORS;
use super::gadgets::{Steps, load};
use super::instruction::InstructionSteps;
use crate::compile::bound::Bound;

/// An instruction of cost t lengthens the register tape by at most t plus this.
pub(super) const GROWTH: u64 = SEPARATORS + 1;
/// The blanks that the register head visits beyond the entries, to find their ends.
pub(super) const OVERSHOOT: u64 = 4;

/// The closed forms for one machine. T is bit-oriented time unless stated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// In T + N.
    pub(crate) steps: Bound,
    /// In logarithmic cost plus N.
    pub(crate) log_steps: Bound,
    /// Without `mul` and `div`: two factors, one in uniform time U and one in U + N.
    pub(crate) uniform_steps: Option<(Bound, Bound)>,
    /// The steps of arithmetic, input and output, in T + N.
    pub(crate) linear_steps: Bound,
    /// The visited cells of the register tape, in T + N.
    pub(crate) register_tape: Bound,
    /// The visited cells of all tapes, in S + N. With move to front, in S + N + A.
    pub(crate) cells: Bound,
    /// With move to front: a bound that is of lower order than `steps`.
    pub(crate) front: Option<FrontBound>,
}

/// What the bounds need to know about one instruction.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    position: Position,
    pub(super) steps: InstructionSteps,
    /// m: the least that it can cost, in bit-oriented time and in logarithmic cost.
    pub(super) least_bit: u64,
    pub(super) least_log: u64,
    writes: bool,
    /// It is a `mul` or a `div`.
    is_product: bool,
}

/// What the bounds need to know about a program.
#[derive(Clone, Debug)]
pub(super) struct Ledger {
    /// h: the cells that the inputs' entries take beyond the inputs themselves.
    pub(super) input_overhead: u64,
    /// The steps of loading the inputs, with w = N.
    pub(super) load: Steps,
    /// The steps of writing the output, with w = 1.
    pub(super) output: Steps,
    /// The length of the number of a list's first register.
    list_address: Option<u64>,
    /// In order of position.
    entries: Vec<Entry>,
    /// K: the length of the longest number in the program.
    pub(super) longest_number: u64,
}

/// A fraction: its numerator and its denominator.
type Fraction = (u64, u64);

impl Ledger {
    pub(super) fn new(arity: u32, list: Option<u64>) -> Self {
        let list_address = list.map(|first| Bits::from(first).len());
        Self {
            input_overhead: load::input_overhead(arity),
            load: load::steps(arity, list),
            output: Steps::default(),
            list_address,
            entries: Vec::new(),
            longest_number: list_address.unwrap_or(1),
        }
    }

    pub(super) fn record(
        &mut self,
        position: Position,
        instruction: &Instruction,
        steps: InstructionSteps,
    ) {
        /// A smaller m only loosens a bound, and keeps the products below in range.
        const MOST: u64 = 1 << 20;
        let mut lens = instruction.sources().map(Source::number).map(|number| number.bit_len());
        let sources = [lens.next().unwrap_or(0), lens.next().unwrap_or(0)];
        let destination = instruction.destination().map_or(0, |to| to.number().bit_len());
        self.entries.push(Entry {
            position,
            steps,
            least_bit: instruction.bit_cost(sources, destination).min(MOST.into()) as u64,
            least_log: MOST.min(sources[0] + sources[1] + destination),
            writes: instruction.destination().is_some(),
            is_product: matches!(
                instruction,
                Instruction::Binary(BinaryOp::Mul | BinaryOp::Div, ..)
            ),
        });
        self.longest_number =
            sources.into_iter().fold(self.longest_number.max(destination), u64::max);
    }

    pub(super) fn steps_of(&self, position: Position) -> InstructionSteps {
        let index =
            self.entries.binary_search_by_key(&position.index(), |entry| entry.position.index());
        index.map(|index| self.entries[index].steps).unwrap_or_default()
    }

    pub(super) fn takes_list(&self) -> bool {
        self.list_address.is_some()
    }

    /// The bounds of the paper's layout.
    pub(super) fn bounds(&self) -> Bounds {
        let by_bits = |entry: &Entry| entry.least_bit;
        let (growth, per_cost) = self.lambda(by_bits);
        let (ends_linear, ends_fixed) = self.ends((growth, per_cost));
        Bounds {
            steps: self.quadratic(by_bits, 0),
            log_steps: self.quadratic(|entry| entry.least_log, self.products()),
            uniform_steps: self.cubic(1),
            linear_steps: Bound::Linear(self.gamma() + ends_linear, ends_fixed),
            register_tape: Bound::Linear(
                growth.div_ceil(per_cost),
                self.input_overhead + OVERSHOOT,
            ),
            cells: Bound::Linear(12, 12 * self.input_overhead + 6 * self.longest_number + 14),
            front: None,
        }
    }

    /// γ: the most steps of arithmetic for a unit of cost.
    pub(super) fn gamma(&self) -> u64 {
        self.most(|entry| per_unit_of_cost(entry.steps.arithmetic(), entry.least_bit))
    }

    /// What `mul` and `div` add to the leading constant under logarithmic cost. A product of two
    /// lengths is at most a quarter of their sum squared.
    pub(super) fn products(&self) -> u64 {
        self.most(|entry| u64::from(entry.is_product) * entry.steps.operation.word.div_ceil(4))
    }

    pub(super) fn most(&self, of: impl Fn(&Entry) -> u64) -> u64 {
        self.entries.iter().map(of).max().unwrap_or(0)
    }

    /// Steps as a function of time plus N, under a measure by which an instruction costs at `least`
    /// so much. `products` is added to the leading constant.
    fn quadratic(&self, least: fn(&Entry) -> u64, products: u64) -> Bound {
        let (growth, per_cost) = self.lambda(least);
        let half_alpha_lambda = self
            .most(|entry| (entry.steps.access.tape * growth).div_ceil(2 * least(entry) * per_cost));
        let alpha_h = self
            .most(|entry| (entry.steps.access.tape * self.input_overhead).div_ceil(least(entry)));
        let beta = self.most(|entry| per_unit_of_cost(entry.steps.total(), least(entry)));
        let (ends_linear, ends_fixed) = self.ends((growth, per_cost));
        Bound::Quadratic(half_alpha_lambda + products, alpha_h + beta + ends_linear, ends_fixed)
    }

    /// With y = U + N + d, no word is longer than y − 2, instruction i meets a register tape of at
    /// most 2y·i·`new_entries` cells, and it costs at most 5y. `None` with `mul` or `div`.
    pub(super) fn cubic(&self, new_entries: u64) -> Option<(Bound, Bound)> {
        if self.entries.iter().any(|entry| entry.is_product) {
            return None;
        }
        let d = self.longest_number + self.input_overhead + 2;
        let a = new_entries * self.most(|entry| entry.steps.access.tape);
        let rest =
            self.most(|entry| 5 * entry.steps.total().word + entry.steps.total().fixed.div_ceil(d));
        let output = 2 * new_entries * self.output.tape;
        let fixed = (self.load.fixed + self.output.word + self.output.fixed).div_ceil(d);
        Some((
            Bound::Quadratic(a, a + rest + output, self.load.word + output + fixed),
            Bound::Linear(1, d),
        ))
    }

    /// The steps of input and output: so many for each unit of T + N, and so many more.
    fn ends(&self, (growth, per_cost): Fraction) -> (u64, u64) {
        // The output is one more fetch, over h + λT cells and N more, or λN with a list.
        let output = self.output;
        let output_linear = (output.tape * growth).div_ceil(per_cost);
        let output_per_input = if self.takes_list() { output_linear } else { output.tape };
        let linear = (self.load.word + output_per_input).max(output_linear);
        (linear, self.load.fixed + output.tape * self.input_overhead + output.word + output.fixed)
    }

    /// λ: the most cells that the register tape gets for a unit of cost, or for a bit that a list's
    /// item counts in N.
    fn lambda(&self, least: fn(&Entry) -> u64) -> Fraction {
        let cheapest_write = self.entries.iter().filter(|entry| entry.writes).map(least).min();
        let write = cheapest_write.map_or((1, 1), |least| (least + GROWTH, least));
        let item = self.list_address.map_or((1, 1), |len| (len + 1 + SEPARATORS, len + 1));
        if item.0 * write.1 > write.0 * item.1 { item } else { write }
    }
}

/// b + c/m.
pub(super) fn per_unit_of_cost(steps: Steps, least: u64) -> u64 {
    steps.word + steps.fixed.div_ceil(least)
}
