//! The closed forms of a move-to-front machine. `docs/derivations/move-to-front.md` derives them, with the
//! same names.

use num_bigint::BigUint;

use super::gadgets::CROSSING;
use crate::compile::bound::Bound;
use crate::compile::ram_to_tm::bounds::{
    Bounds, Entry, GROWTH, Ledger, OVERSHOOT, per_unit_of_cost,
};

/// An instruction accesses at most six registers, and each may get an entry. The seventh stands for
/// the inputs, which the first instruction meets too.
const ENTRIES_PER_INSTRUCTION: u64 = 7;
/// The output costs the program nothing, and may add the entry `0__`.
const OUTPUT_ENTRY: u64 = 3;

/// steps ≤ R·`per_register` + `rest`, where the run reads or writes R registers. Both are functions
/// of T + N.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FrontBound {
    /// The steps that the accesses to one register spend on crossing entries.
    pub(crate) per_register: Bound,
    pub(crate) rest: Bound,
}

impl FrontBound {
    /// The most steps of a run that reads or writes so many `registers`.
    pub(crate) fn in_registers(self, time: u128, input_length: u64, registers: u128) -> BigUint {
        self.at(time, input_length, registers.into())
    }

    /// The most steps of any run of this time.
    pub(crate) fn closed_form(self, time: u128, input_length: u64) -> BigUint {
        self.at(time, input_length, most_registers(time))
    }

    fn at(self, time: u128, input_length: u64, registers: BigUint) -> BigUint {
        let x = time.saturating_add(input_length.into());
        registers * self.per_register.exactly(x) + self.rest.exactly(x)
    }

    /// [`in_registers`](Self::in_registers) for people to read, with `time` as the name of T.
    pub(crate) fn formula_in_registers(self, time: &str) -> String {
        self.formula(time, "R")
    }

    /// [`closed_form`](Self::closed_form) for people to read, with `time` as the name of T.
    pub(crate) fn closed_formula(self, time: &str) -> String {
        self.formula(time, &format!("⌊(3·{time} + 1)/⌊log₂({time} + 2)⌋⌋"))
    }

    fn formula(self, time: &str, registers: &str) -> String {
        let x = format!("({time} + N)");
        format!("({})·{registers} + {}", self.per_register.formula(&x), self.rest.formula(&x))
    }
}

/// The most registers that a run can read or write in this time, since it pays for their numbers.
pub(super) fn most_registers(time: u128) -> BigUint {
    let time = BigUint::from(time);
    let logarithm = (&time + 2u8).bits() - 1;
    (time * 3u8 + 1u8) / logarithm
}

/// steps ≤ (p·x + 5h)·R + q·x + r, for x = T + N.
#[derive(Clone, Copy)]
struct Constants {
    p: u64,
    five_h: u64,
    q: u64,
    r: u64,
}

impl Constants {
    /// Under a measure by which an instruction costs at `least` so much.
    fn new(ledger: &Ledger, least: fn(&Entry) -> u64) -> Self {
        // Each of an instruction's k accesses leaves an entry of at most w + 4 cells, and its bound
        // has 5k as the factor of L.
        let for_instructions = ledger.most(|entry| {
            (entry.steps.access.tape * (least(entry) + GROWTH)).div_ceil(least(entry))
        });
        let cells_per_input_bit = if ledger.takes_list() { 2 } else { 1 };
        let beta = ledger.most(|entry| per_unit_of_cost(entry.steps.total(), least(entry)));
        Self {
            p: for_instructions.max(CROSSING * cells_per_input_bit),
            five_h: CROSSING * ledger.input_overhead,
            q: beta.max(ledger.load.word),
            r: ledger.load.fixed + ledger.output.word + ledger.output.fixed,
        }
    }

    /// The weaker bound that follows from R ≤ x + 1. `products` is added to the leading constant.
    fn quadratic(self, products: u64) -> Bound {
        let Self { p, five_h, q, r } = self;
        Bound::Quadratic(p + products, p + five_h + q, five_h + r)
    }
}

/// The bounds that every compiled machine has, and the one that only this layout has.
pub(in crate::compile::ram_to_tm) fn bounds(ledger: &Ledger) -> Bounds {
    let by_bits = Constants::new(ledger, |entry| entry.least_bit);
    let by_log = Constants::new(ledger, |entry| entry.least_log);
    let Constants { p, five_h, q, r } = by_bits;
    let h = ledger.input_overhead;
    Bounds {
        steps: by_bits.quadratic(0),
        log_steps: by_log.quadratic(ledger.products()),
        uniform_steps: ledger.cubic(ENTRIES_PER_INSTRUCTION),
        // The output may cross the whole tape, which is what one register can cost.
        linear_steps: Bound::Linear(ledger.gamma().max(ledger.load.word) + p, five_h + r),
        register_tape: Bound::Linear(p.div_ceil(CROSSING), h + OUTPUT_ENTRY + OVERSHOOT),
        cells: Bound::Linear(13, 13 * h + 6 * ledger.longest_number + 18),
        front: Some(FrontBound {
            per_register: Bound::Linear(p, five_h),
            rest: Bound::Linear(q, r),
        }),
    }
}
