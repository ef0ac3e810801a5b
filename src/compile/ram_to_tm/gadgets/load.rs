//! Moves the inputs from tape 1 into entries on the register tape.
//!
//! With a list from register 4, the input `[5, 2]` arrives as `01_101_01`: the count, then the
//! items. It becomes `1_01__001_101__101_01`. The address of an input is part of the table. That of
//! an item is counted up on the address tape, while a copy of the count is counted down, so one
//! table serves lists of every length.

use simcheck_ram::Bits;
use simcheck_tm::Move::{Left, Right};

use super::Steps;
use super::registers::{SEPARATORS, home};
use super::words::{clear, constant, copy, discard, rewind};
use crate::compile::ram_to_tm::Activity;
use crate::compile::ram_to_tm::assembler::Track::{Address, Registers};
use crate::compile::ram_to_tm::assembler::{
    Assembler, BLANK, DIGITS, Label, Track, digit, together,
};

/// Holds the number of items that are still to be moved.
const ITEMS_LEFT: Track = Track::First;

/// Loads `arity` inputs, joined by blanks, and then the items of a `list` that starts in that
/// register.
pub(crate) fn load(asm: &mut Assembler, arity: u32, list: Option<u64>) {
    for register in 1..=arity {
        let is_count = register == arity && list.is_some();
        asm.gadget(&format!("input{register}"), Activity::InputOutput, |asm| {
            let done = unless_empty(asm);
            for bit in Bits::from(u64::from(register)).iter() {
                asm.step("address", &[Registers.put(digit(bit)).go(Right)]);
            }
            asm.step("separator", &[Registers.go(Right)]);
            move_value(asm, is_count.then_some(ITEMS_LEFT));
            asm.join(done);
        });
    }
    if let Some(first) = list {
        asm.gadget("list", Activity::InputOutput, |asm| items(asm, first));
    }
    asm.step("back", &[Registers.go(Left)]);
    home(asm);
}

/// The most steps that [`load`] takes, with w = N. `docs/derivations/constructions.md` adds them up.
pub(crate) fn steps(arity: u32, list: Option<u64>) -> Steps {
    let fixed = 3 * input_overhead(arity) + 6;
    match list {
        None => Steps::linear(2, fixed),
        Some(first) => Steps::linear(12, fixed + 4 * Bits::from(first).len() + 5),
    }
}

/// h: the cells that the inputs' entries take beyond the inputs themselves.
pub(crate) fn input_overhead(arity: u32) -> u64 {
    (1..=u64::from(arity)).map(|register| Bits::from(register).len() + SEPARATORS).sum()
}

fn items(asm: &mut Assembler, first: u64) {
    constant(asm, Address, &first.into());
    let next_item = asm.open();
    let none_left = asm.gadget("count-down", Activity::InputOutput, count_down);
    let moved = unless_empty(asm);
    copy(asm, Address, Registers, &[Address.go(Left), Registers.go(Right)]);
    rewind(asm, &[Address]);
    move_value(asm, None);
    asm.join(moved);
    asm.gadget("next-address", Activity::InputOutput, next_address);
    asm.goto(next_item);

    asm.resume(none_left);
    clear(asm, &[ITEMS_LEFT]);
    discard(asm, Address);
}

/// An empty word gets no entry: this passes it, and goes to the label returned.
fn unless_empty(asm: &mut Assembler) -> Label {
    let state = asm.enter("is-empty");
    let passed = asm.label();
    asm.rule(state, &[&[Track::IN_OUT.is(BLANK).go(Right)]], passed);
    asm.rule(state, &[], asm.open());
    passed
}

/// Moves the next word to the register tape and ends its entry. It may leave a `copy` too.
fn move_value(asm: &mut Assembler, copy: Option<Track>) {
    let targets = [&[Registers], copy.as_slice()].concat();
    let state = asm.enter("move");
    for symbol in DIGITS {
        let take = [Track::IN_OUT.is(symbol).put(BLANK).go(Right)];
        let put = Vec::from_iter(targets.iter().map(|target| target.put(symbol).go(Right)));
        asm.rule(state, &[&take, &put], state);
    }
    let onward = together(&[Track::IN_OUT, Registers], Right);
    asm.rule(state, &[&onward, &together(copy.as_slice(), Left)], asm.open());
    asm.step("gap", &[Registers.go(Right)]);
    if let Some(copy) = copy {
        rewind(asm, &[copy]);
    }
}

/// Takes 1 from the count. At zero it goes to the label returned, with the head on the last digit.
fn count_down(asm: &mut Assembler) -> Label {
    let state = asm.enter("borrow");
    let was_zero = asm.label();
    asm.rule(state, &[&[ITEMS_LEFT.is('0').put('1').go(Right)]], state);
    asm.rule(state, &[&[ITEMS_LEFT.is('1').put('0').go(Left)]], asm.open());
    asm.rule(state, &[&[ITEMS_LEFT.go(Left)]], was_zero);
    rewind(asm, &[ITEMS_LEFT]);
    was_zero
}

fn next_address(asm: &mut Assembler) {
    let state = asm.enter("carry");
    asm.rule(state, &[&[Address.is('1').put('0').go(Right)]], state);
    asm.rule(state, &[&[Address.put('1').go(Left)]], asm.open());
    rewind(asm, &[Address]);
}
