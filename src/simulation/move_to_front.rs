//! A five-tape machine that moves each register it uses to the front simulates a program in
//! O((T + N)·T/log T) steps. `docs/derivations/move-to-front.md` derives the bounds.

use super::claim::{Ceiling, Claim, Role, Terms};
use super::construction::Construction;
use super::description::{Description, Quantity};
use super::name::Name;
use super::order::Order;
use super::ram_to_tm::{self, FiveTapes, Searching, claims};
use crate::compile::{CompiledMachine, FrontBound, Itemised};
use crate::counts::{Counts, Measure};

/// R: the registers that a run reads or writes.
const REGISTERS: &str = "registers_used";
/// A: the bits in their numbers.
const ADDRESS_BITS: &str = "address_bits";
const PER_REGISTER: &str = "per-register";
const REST: &str = "rest";

const LAYOUT: FiveTapes = FiveTapes {
    compile: CompiledMachine::move_to_front,
    searching: Searching { steps_per_bit: 1.0, skipping: 3.0 },
    count_more,
};

pub(super) const DESCRIPTION: Description = Description {
    target: "five tapes, with move to front",
    title: "Programs on five tapes, with move to front",
    overhead: "T²/log T",
    construction: Construction::FiveTapes(&LAYOUT, None),
    layout: Some((
        "move-to-front",
        "For a program: the register last used is first, time T²/log T",
    )),
    showcases: &[("probe", 100), ("sieve", 2), ("table", 10)],
    own_counts: &[REGISTERS, ADDRESS_BITS],
    order: |counts, measure| match measure {
        Measure::Bit => ORDER,
        _ => (ram_to_tm::DESCRIPTION.order)(counts, measure),
    },
    claims: &[
        claims::IN_UNIFORM_TIME,
        claims::IN_LOG_TIME,
        Claim { origin: ORIGIN, ceiling: closed_form, ..claims::TIME },
        Claim {
            name: "registers",
            role: Role::Lemma,
            origin: ORIGIN,
            ceiling: in_registers,
            ..claims::TIME
        },
        Claim {
            origin: ORIGIN,
            ceiling: |counts, _| {
                Some(Ceiling::counted(
                    counts.own(claims::ITEMISED_BOUND)?,
                    "Σ of the gadgets' bounds over the run",
                ))
            },
            ..claims::ITEMISED
        },
        Claim { origin: ORIGIN, ..claims::ARITHMETIC },
        Claim { origin: ORIGIN, ..claims::TAPE_LENGTH },
        Claim { origin: ORIGIN, ..claims::OTHER_STEPS },
        Claim {
            origin: ORIGIN,
            ceiling: |counts, _| {
                Some(Ceiling::of(counts.cell_bound()?, (SPACE.of)(counts)?, "(S + N + A)"))
            },
            ..claims::SPACE
        },
    ],
    source_space: SPACE,
    ..ram_to_tm::DESCRIPTION
};

const ORIGIN: &str = "move to front";

const ORDER: Order =
    Order { is_over_log: true, name: Name::math("T²/log T", r"$T^2/\log T$"), ..Order::QUADRATIC };

const SPACE: Quantity = Quantity {
    name: Name::math("space S + input N + addresses A", "space $S$ + input $N$ + addresses $A$"),
    of: |counts| counts.program_space_with_input().checked_add(counts.own(ADDRESS_BITS)?),
};

fn count_more(compiled: &CompiledMachine, itemised: &Itemised, counts: &mut Counts) {
    if let (Some(bound), Some(used)) = (compiled.bounds().front, &itemised.used_registers) {
        counts
            .own
            .extend([(REGISTERS, used.count.into()), (ADDRESS_BITS, used.address_bits.into())]);
        counts.formulas.insert(PER_REGISTER.to_owned(), bound.per_register);
        counts.formulas.insert(REST.to_owned(), bound.rest);
    }
}

/// The bound, and what it calls bit-oriented time.
fn bound(counts: &Counts, terms: Terms) -> Option<(FrontBound, &'static str)> {
    let bound =
        FrontBound { per_register: counts.formula(PER_REGISTER)?, rest: counts.formula(REST)? };
    Some((bound, if terms.measure == Measure::Bit { "T" } else { "B" }))
}

fn closed_form(counts: &Counts, terms: Terms) -> Option<Ceiling> {
    let (bound, time) = bound(counts, terms)?;
    let value = bound.closed_form(counts.program.bit, counts.input_length);
    Some(Ceiling::counted(value, bound.closed_formula(time)))
}

fn in_registers(counts: &Counts, terms: Terms) -> Option<Ceiling> {
    let (bound, time) = bound(counts, terms)?;
    let value = bound.in_registers(counts.program.bit, counts.input_length, counts.own(REGISTERS)?);
    Some(Ceiling::counted(value, bound.formula_in_registers(time) + ", with R registers"))
}
