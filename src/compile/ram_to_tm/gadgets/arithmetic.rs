//! School arithmetic. Each gadget replaces the two operands by a result without leading zeros.

use simcheck_ram::Bits;
use simcheck_tm::Move::{Left, Right};

use super::Steps;
use super::bitwise::{ALL_THREE, PADDED, columns, emit};
use super::words::{clear, discard, rewind, shorten, strip_zeros, to_last_digit, trim};
use crate::compile::ram_to_tm::assembler::Track::{First, Result, Second};
use crate::compile::ram_to_tm::assembler::{Assembler, BLANK, Label, Track, digit, together};

const BITS: [bool; 2] = [false, true];

/// One column of a sum or difference: its digit, and its carry or borrow.
type Column = fn(bool, bool, bool) -> (bool, bool);

fn sum(x: bool, y: bool, carry: bool) -> (bool, bool) {
    (x ^ y ^ carry, x && y || carry && (x || y))
}

fn difference(x: bool, y: bool, borrow: bool) -> (bool, bool) {
    (x ^ y ^ borrow, sum(!x, y, borrow).1)
}

/// Works through both operands. Returns the states, without and with a carry, that reach the end.
fn ripple(asm: &mut Assembler, names: [&str; 2], column: Column) -> [Label; 2] {
    let states = asm.enter_all(names);
    for (state, carry) in states.into_iter().zip(BITS) {
        for (read, x, y) in columns() {
            let (bit, carry) = column(x, y, carry);
            asm.rule(state, &[&read, &emit(bit)], states[usize::from(carry)]);
        }
    }
    states
}

pub(crate) fn add(asm: &mut Assembler) -> Steps {
    let [no_carry, carry] = ripple(asm, ["no-carry", "carry"], sum);
    asm.rule(no_carry, &[&together(&ALL_THREE, Left)], asm.open());
    asm.rule(carry, &[&[Result.put('1')]], asm.open());
    trim(asm, &ALL_THREE);
    Steps::linear(2, 3)
}

pub(crate) fn subtract(asm: &mut Assembler) -> Steps {
    let [no_borrow, borrow] = ripple(asm, ["no-borrow", "borrow"], difference);
    let negative = asm.label();
    asm.rule(no_borrow, &[&together(&ALL_THREE, Left)], asm.open());
    asm.rule(borrow, &[&together(&ALL_THREE, Left)], negative);
    trim(asm, &ALL_THREE);
    let done = asm.otherwise(negative);
    clear(asm, &ALL_THREE);
    asm.step("zero", &[Result.put('0')]);
    asm.join(done);
    Steps::linear(2, 3)
}

/// For each 1 in the second operand, adds the first into the result from that place on.
pub(crate) fn multiply(asm: &mut Assembler) -> Steps {
    let (row, next_place) = ([First, Result], together(&[Second, Result], Right));
    let (place, finished) = (asm.enter("place"), asm.label());
    asm.rule(place, &[&[Second.is('0'), Result.is(BLANK).put('0')], &next_place], place);
    asm.rule(place, &[&[Second.is('0')], &next_place], place);
    asm.rule(place, &[&[Second.is('1')]], asm.open());
    asm.rule(place, &[&[Second.go(Left)]], finished);

    let states = asm.enter_all(["no-carry", "carry"]);
    for (state, carry) in states.into_iter().zip(BITS) {
        // The earlier rows end one cell sooner, so the last carry has a blank to go to.
        asm.rule(
            state,
            &[&[First.is(BLANK), Result.put(digit(carry))], &together(&row, Left)],
            asm.open(),
        );
        for (x, (so_far, z)) in BITS.into_iter().flat_map(|x| PADDED.map(|cell| (x, cell))) {
            let (bit, carry) = sum(x, z, carry);
            let column = [First.is(digit(x)), Result.is(so_far).put(digit(bit))];
            asm.rule(state, &[&column, &together(&row, Right)], states[usize::from(carry)]);
        }
    }
    rewind(asm, &row);
    asm.step("next-place", &next_place);
    asm.goto(place);

    asm.resume(finished);
    clear(asm, &[Second]);
    discard(asm, First);
    to_last_digit(asm, Result);
    trim(asm, &[Result]);
    Steps::linear(12, 7)
}

/// The most steps of [`multiply`] on these operands: a row for each 1 of `y`, a step for each 0,
/// and clearing up.
pub(crate) fn multiplication_steps(x: &Bits, y: &Bits) -> u128 {
    let ones = y.iter().filter(|&bit| bit).count() as u128;
    let [x, y] = [x, y].map(|operand| u128::from(operand.len()));
    ones * (2 * x + 4) + (y - ones) + 4 * x + 2 * y + 7
}

/// The most steps of [`divide`] on these operands: four passes over `y` for each place of `x`, and
/// preparing and clearing up.
pub(crate) fn division_steps(x: &Bits, y: &Bits) -> u128 {
    let [x, y] = [x, y].map(|operand| u128::from(operand.len()));
    x * (4 * y + 6) + 5 * x + 4 * y + 12
}

/// From the highest place down, subtracts the divisor from the dividend wherever it fits.
pub(crate) fn divide(asm: &mut Assembler) -> Steps {
    let quotient = [First, Result];
    to_last_digit(asm, Second);
    let by_zero = strip_zeros(asm, &[Second]);
    asm.scan("to-top", First, &together(&quotient, Right), &together(&quotient, Left));
    let (place, finished) = (asm.enter("place"), asm.label());
    asm.rule(place, &[&[First.is(BLANK)], &together(&quotient, Right)], finished);
    asm.rule(place, &[], asm.open());

    let too_small = divisor_fits(asm);
    subtract_divisor(asm);
    asm.step("quotient-1", &[Result.put('1').go(Left), First.go(Left)]);
    asm.goto(place);
    asm.resume(too_small);
    asm.step("quotient-0", &[Result.put('0').go(Left), First.go(Left)]);
    asm.goto(place);

    asm.resume(finished);
    discard(asm, Second);
    asm.join(by_zero);
    discard(asm, First);
    shorten(asm, Result);
    Steps::linear(19, 12)
}

/// The divisor is the ruler for the part of the remainder that lies beside it.
const WINDOW: [Track; 2] = [Second, First];

/// Goes on if the remainder from its head up is at least the divisor, and to the label returned if
/// not. That part is below twice the divisor, so it has at most one digit more.
fn divisor_fits(asm: &mut Assembler) -> Label {
    let [fits, too_small] = asm.enter_all(["fits", "too-small"]);
    let (yes, no) = (asm.open(), asm.label());
    for (state, verdict) in [(fits, yes), (too_small, no)] {
        asm.rule(state, &[&[Second.is(BLANK), First.is('1')], &together(&WINDOW, Left)], yes);
        asm.rule(state, &[&[Second.is(BLANK)], &together(&WINDOW, Left)], verdict);
        for (y, (cell, x)) in BITS.into_iter().flat_map(|y| PADDED.map(|cell| (y, cell))) {
            let next = if x == y { state } else { [too_small, fits][usize::from(x)] };
            asm.rule(
                state,
                &[&[First.is(cell), Second.is(digit(y))], &together(&WINDOW, Right)],
                next,
            );
        }
    }
    rewind(asm, &WINDOW);
    let fitted = asm.otherwise(no);
    rewind(asm, &WINDOW);
    asm.otherwise(fitted)
}

fn subtract_divisor(asm: &mut Assembler) {
    let states = asm.enter_all(["no-borrow", "borrow"]);
    for (state, borrow) in states.into_iter().zip(BITS) {
        // A last borrow is paid by the one extra digit.
        let extra = if borrow { First.put('0') } else { First.go(Left) };
        asm.rule(state, &[&[Second.is(BLANK), extra], &together(&WINDOW, Left)], asm.open());
        for (x, y) in BITS.into_iter().flat_map(|x| BITS.map(|y| (x, y))) {
            let (bit, borrow) = difference(x, y, borrow);
            let column = [First.is(digit(x)).put(digit(bit)), Second.is(digit(y))];
            asm.rule(state, &[&column, &together(&WINDOW, Right)], states[usize::from(borrow)]);
        }
    }
    rewind(asm, &WINDOW);
}
