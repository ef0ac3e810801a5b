//! Logic, shifts, rotations and comparisons: one pass out and one pass home.

use simcheck_ram::{Comparison, UnaryOp};
use simcheck_tm::Move::{self, Left, Right};

use super::Steps;
use super::words::{rewind, to_last_digit};
use crate::compile::ram_to_tm::assembler::Track::{First, Result, Second};
use crate::compile::ram_to_tm::assembler::{
    Assembler, BLANK, DIGITS, Label, Touch, Track, digit, together,
};

/// The result tape first, since it is the ruler on the way home.
pub(super) const ALL_THREE: [Track; 3] = [Result, First, Second];

/// What a head can read in an operand, and the bit that it counts as.
pub(super) const PADDED: [(char, bool); 3] = [('0', false), ('1', true), (BLANK, false)];

/// Every way to read the two operands while at least one has digits left, with the bits read.
pub(super) fn columns() -> impl Iterator<Item = ([Touch; 2], bool, bool)> {
    let pairs = PADDED.into_iter().flat_map(|first| PADDED.map(|second| (first, second)));
    let pairs = pairs.filter(|&((first, _), (second, _))| (first, second) != (BLANK, BLANK));
    pairs.map(|((first, x), (second, y))| ([First.is(first), Second.is(second)], x, y))
}

/// Erases the operands' digits, writes a digit of the result, and moves all three heads on.
pub(super) fn emit(bit: bool) -> [Touch; 3] {
    [First.put(BLANK), Second.put(BLANK), Result.put(digit(bit))].map(|touch| touch.go(Right))
}

/// Replaces the operands by `operation` of their bits.
pub(crate) fn logic(asm: &mut Assembler, operation: fn(bool, bool) -> bool) -> Steps {
    let state = asm.enter("combine");
    for (read, x, y) in columns() {
        asm.rule(state, &[&read, &emit(operation(x, y))], state);
    }
    asm.rule(state, &[&together(&ALL_THREE, Left)], asm.open());
    rewind(asm, &ALL_THREE);
    Steps::linear(2, 2)
}

/// Erases the operands, and goes to `replies[0]` if the comparison is false and `[1]` if true.
pub(crate) fn compare(asm: &mut Assembler, comparison: Comparison, replies: [Label; 2]) -> Steps {
    let operands = [First, Second];
    // The state is the reply for the bits so far. Higher bits come later, and overrule it.
    let equal_so_far = comparison == Comparison::Eq;
    let mut states = asm.enter_all(if equal_so_far { ["yes", "no"] } else { ["no", "yes"] });
    if equal_so_far {
        states.reverse();
    }
    let clears = asm.enter_all(["clear-no", "clear-yes"]);
    for reply in [false, true] {
        let (state, clear) = (states[usize::from(reply)], clears[usize::from(reply)]);
        for (read, x, y) in columns() {
            let now = if x == y { reply } else { x && comparison == Comparison::Gt };
            asm.rule(state, &[&read, &together(&operands, Right)], states[usize::from(now)]);
        }
        asm.rule(state, &[&together(&operands, Left)], clear);
        let both_blank = operands.map(|operand| operand.is(BLANK).go(Right));
        asm.rule(clear, &[&both_blank], replies[usize::from(reply)]);
        asm.rule(clear, &[&operands.map(|operand| operand.put(BLANK).go(Left))], clear);
    }
    Steps::linear(2, 2)
}

/// Applies a unary operation to the word on the result tape, in place.
pub(crate) fn unary(asm: &mut Assembler, op: UnaryOp) -> Steps {
    match op {
        UnaryOp::Mov => return Steps::default(),
        UnaryOp::Not => invert(asm),
        UnaryOp::Shl => shift_up(asm),
        UnaryOp::Rol => rotate_up(asm),
        UnaryOp::Shr => shift_down(asm),
        UnaryOp::Ror => rotate_down(asm),
    }
    Steps::linear(2, 3)
}

fn invert(asm: &mut Assembler) {
    let state = asm.enter("flip");
    for bit in [false, true] {
        asm.rule(state, &[&[Result.is(digit(bit)).put(digit(!bit)).go(Right)]], state);
    }
    asm.rule(state, &[&[Result.go(Left)]], asm.open());
    rewind(asm, &[Result]);
}

/// Two states that hold a digit, and swap it with each digit that they pass.
fn carriers(asm: &mut Assembler, direction: Move) -> [Label; 2] {
    let states = asm.enter_all(["hold-0", "hold-1"]);
    for (state, held) in states.into_iter().zip(DIGITS) {
        for (next, read) in states.into_iter().zip(DIGITS) {
            asm.rule(state, &[&[Result.is(read).put(held).go(direction)]], next);
        }
    }
    states
}

/// Picks up the first digit, leaves `0` there, and carries each digit one cell to the right.
/// Returns the label for an empty word, and the states that reach the end of any other.
fn carry_up(asm: &mut Assembler) -> (Label, [Label; 2]) {
    let (first, empty) = (asm.enter("first"), asm.label());
    let holding = carriers(asm, Right);
    for (next, read) in holding.into_iter().zip(DIGITS) {
        asm.rule(first, &[&[Result.is(read).put('0').go(Right)]], next);
    }
    asm.rule(first, &[], empty);
    (empty, holding)
}

fn shift_up(asm: &mut Assembler) {
    let (done, holding) = carry_up(asm);
    for (state, held) in holding.into_iter().zip(DIGITS) {
        asm.rule(state, &[&[Result.put(held).go(Left)]], asm.open());
    }
    rewind(asm, &[Result]);
    asm.join(done);
}

fn rotate_up(asm: &mut Assembler) {
    let (done, holding) = carry_up(asm);
    for (state, held) in holding.into_iter().zip(DIGITS) {
        asm.rule(state, &[&[Result.go(Left)]], asm.open());
        rewind(asm, &[Result]);
        asm.step("drop", &[Result.put(held)]);
        asm.goto(done);
    }
    asm.resume(done);
}

/// From the last digit, carries each digit one cell to the left, and drops the first.
fn carry_down(asm: &mut Assembler, done: Label) -> [Label; 2] {
    let holding = carriers(asm, Left);
    for state in holding {
        asm.rule(state, &[&[Result.go(Right)]], done);
    }
    holding
}

fn shift_down(asm: &mut Assembler) {
    to_last_digit(asm, Result);
    let (last, done) = (asm.enter("last"), asm.label());
    for (next, read) in carry_down(asm, done).into_iter().zip(DIGITS) {
        asm.rule(last, &[&[Result.is(read).put(BLANK).go(Left)]], next);
    }
    asm.rule(last, &[&[Result.go(Right)]], done);
    asm.resume(done);
}

fn rotate_down(asm: &mut Assembler) {
    let (first, done) = (asm.enter("first"), asm.label());
    for (holding, read) in carry_down(asm, done).into_iter().zip(DIGITS) {
        asm.rule(first, &[&[Result.is(read).go(Right)]], asm.open());
        to_last_digit(asm, Result);
        asm.goto(holding);
    }
    asm.rule(first, &[], done);
    asm.resume(done);
}
