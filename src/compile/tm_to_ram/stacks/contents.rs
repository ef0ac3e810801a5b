//! Writes and reads stacks from outside the program, to preload a tape and to compare one.

use simcheck_ram::{Bits, Memory};
use simcheck_tm::{Tape, TapeContents, Word};

use super::registers::TapeRegisters;
use crate::compile::tm_to_ram::codes::Codes;
use crate::compile::tm_to_ram::registers::Register;

/// Tape 1 as the load phase leaves it, down to the length of each string, since costs depend on it.
pub(super) fn spread(codes: &Codes, word: &Word) -> [(Register, Bits); 3] {
    let code = |symbol: &char| codes.code(*symbol).unwrap_or(0);
    let (before, from_head) = word.symbols().split_at(word.head());
    let scanned = from_head.first().map_or(0, code);
    let right = stack(from_head.iter().skip(1).map(code), codes.width());
    let mut left = stack(before.iter().rev().map(code), codes.width());
    // Popping the last symbol leaves the empty string, but pushing blanks leaves the sum 0.
    if left.is_empty() && !before.is_empty() {
        left = Bits::from(0);
    }
    let tape = TapeRegisters::of(Tape::INPUT);
    [(tape.left, left), (tape.scanned, Bits::from(scanned)), (tape.right, right)]
}

/// The stack of these codes, top first, without leading zeros.
fn stack(codes: impl Iterator<Item = u64>, width: u64) -> Bits {
    let digits = |code: u64| (0..width).map(move |place| code >> place & 1 == 1);
    let mut bits: Vec<bool> = codes.flat_map(digits).collect();
    bits.truncate(bits.iter().rposition(|&bit| bit).map_or(0, |last| last + 1));
    bits.into_iter().collect()
}

/// The codes on `stack`, top first.
fn codes_on(stack: &Bits, width: u64) -> impl Iterator<Item = u64> {
    let mut bits = stack.iter();
    (0..stack.len().div_ceil(width)).map(move |_| {
        (0..width).zip(&mut bits).map(|(place, bit)| u64::from(bit) << place).sum::<u64>()
    })
}

/// How `tape` in `memory` differs from `expected`, seen from its head.
pub(super) fn disagreement(
    codes: &Codes,
    memory: &Memory,
    tape: Tape,
    expected: &TapeContents,
) -> Option<String> {
    let registers = TapeRegisters::of(tape);
    let head = expected.head();
    let left = codes_on(registers.left.content(memory), codes.width());
    let right = codes_on(registers.right.content(memory), codes.width());
    let scanned = registers.scanned.value(memory).unwrap_or(u64::MAX);
    let leftwards = (1..).map(|distance| head - distance).zip(left);
    let rightwards = (head + 1..).zip(right);

    let mut symbols = 0;
    for (cell, code) in std::iter::once((head, scanned)).chain(leftwards).chain(rightwards) {
        if codes.symbol(code) != Some(expected.symbol_at(cell)) {
            return Some(format!("cell {cell} of tape {tape} differs"));
        }
        symbols += usize::from(code > 0);
    }
    let lacking = symbols < codes.count_non_blank(expected);
    lacking.then(|| format!("the registers lack symbols of tape {tape}"))
}
