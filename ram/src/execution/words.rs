//! The inner loop, for instructions whose operands and result are shorter than a machine word.
//!
//! An instruction's costs depend only on lengths, and in a loop most results are as long as the
//! values that they replace. So each operation keeps its price until some register changes length,
//! which starts a new *epoch*.

use std::hint::black_box;

use super::Execution;
use super::code::{EMPTY_CELL, Op, Opcode, Price, flag};
use super::guard::Guard;
use crate::Bits;
use crate::memory::Usage;
use crate::value::word_len;

/// The most instructions in one call. None costs 2¹⁵ or more, so either total fits in 32 bits.
pub(super) const MAX_FUEL: u64 = 1 << 16;

/// An epoch before the first.
const NEVER: u64 = 0;

/// What the loop needs only now and then. Keeping it behind `black_box` leaves the processor's
/// registers to what it needs at every instruction.
struct Seldom {
    /// The cell of register 0.
    base: usize,
    nothing_far: bool,
    guard: Guard,
    usage: Usage,
    peak_footprint: u64,
    /// How many more marked instructions may be performed.
    passes: u64,
    /// The fuel that was left when the last of them was let through.
    last_pass: u64,
}

impl Execution<'_> {
    /// Performs up to `fuel` instructions, of which up to `passes` are marked, and stops before any
    /// that needs the general path.
    #[inline(never)]
    pub(super) fn run_words(&mut self, fuel: u64, passes: &mut u64) {
        let mut seldom = Seldom {
            base: self.memory.base,
            nothing_far: self.memory.far.is_empty(),
            guard: self.guard,
            usage: self.memory.usage,
            peak_footprint: self.peak_footprint,
            passes: *passes,
            last_pass: u64::MAX,
        };
        let (ops, cells) = (&mut self.code.ops[..], &mut self.memory.cells[..]);
        // Lengths and marks may have changed since the last call.
        let mut epoch = self.code.epoch + 1;
        let (mut counter, mut left_over, mut costs) = (self.counter, fuel, 0);
        while left_over > 0 {
            let op = &mut ops[counter.0 as usize];
            if op.price.epoch != epoch {
                let price = if op.flags == 0 {
                    price(op, [0; 3], cells, epoch)
                } else {
                    // Its price is never current, so it comes here every time.
                    let pointer_lens = black_box(&mut seldom).resolve(op, cells, left_over);
                    pointer_lens.and_then(|pointer_lens| price(op, pointer_lens, cells, NEVER))
                };
                let Some(price) = price else { break };
                op.price = price;
            }
            let (x, y) = (cells[op.cells[0] as usize].word, cells[op.cells[1] as usize].word);

            // These are expanded in each arm, so that every opcode has its own branches to predict.
            macro_rules! write {
                ($word:expr, |$old_len:ident| $same_len:expr, $len:expr) => {{
                    let cell = &mut cells[op.cells[2] as usize];
                    let $old_len = cell.len;
                    if !$same_len {
                        black_box(&mut seldom).resize(cell, op.cells[2], $len);
                        epoch += 1;
                    }
                    cell.word = $word;
                    counter = op.next[1];
                }};
            }
            macro_rules! number {
                ($number:expr) => {{
                    let number: u64 = $number;
                    write!(number, |len| len > 0 && number >> (len - 1) == 1, word_len(number))
                }};
            }
            macro_rules! string {
                (|$width:ident| $word:expr, $len:expr) => {{
                    let $width = u64::from(op.price.width);
                    write!($word, |len| len == $len, $len)
                }};
            }
            macro_rules! reply {
                ($reply:expr) => {
                    if $reply {
                        // A branch lets the processor run ahead, where an index would make it wait.
                        black_box(());
                        counter = op.next[1];
                    } else {
                        counter = op.next[0];
                    }
                };
            }
            match op.opcode {
                Opcode::Add => number!(x + y),
                Opcode::Sub => number!(x.saturating_sub(y)),
                Opcode::Mul => {
                    let Some(product) = x.checked_mul(y) else { break };
                    number!(product);
                }
                Opcode::Div => number!(x.checked_div(y).unwrap_or(0)),
                Opcode::And => string!(|len| x & y, len),
                Opcode::Or => string!(|len| x | y, len),
                Opcode::Xor => string!(|len| x ^ y, len),
                Opcode::Not => string!(|len| !x & ones(len), len),
                Opcode::Shl => string!(|len| x << 1, len + u64::from(len > 0)),
                Opcode::Shr => string!(|len| x >> 1, len.saturating_sub(1)),
                Opcode::Rol => {
                    string!(|len| (x << 1 | x >> len.saturating_sub(1)) & ones(len), len)
                }
                Opcode::Ror => string!(|len| x >> 1 | (x & 1) << len.saturating_sub(1), len),
                Opcode::Mov => string!(|len| x, len),
                Opcode::Eq => reply!(x == y),
                Opcode::Gt => reply!(x > y),
                Opcode::Leave => break,
            }
            costs += op.price.costs;
            left_over -= 1;
        }
        // An instruction that was let through may yet have been left to the general path.
        *passes = seldom.passes + u64::from(seldom.last_pass == left_over);
        (self.counter, self.code.epoch) = (counter, epoch);
        (self.memory.usage, self.peak_footprint) = (seldom.usage, seldom.peak_footprint);
        self.costs.uniform += fuel - left_over;
        self.costs.bit += u128::from(costs >> 32);
        self.costs.log += u128::from(costs & ones(32));
    }
}

/// `None` if one of the operation's cells is too long for this loop.
#[inline(always)]
fn price(op: &Op, pointer_lens: [u64; 3], cells: &[Bits], epoch: u64) -> Option<Price> {
    let len = |operand: usize| cells[op.cells[operand] as usize].len;
    if len(0) | len(1) | len(2) >= 64 {
        return None;
    }
    let reach = |operand: usize| u64::from(op.costs[operand]) + pointer_lens[operand];
    let (x, y, destination) = (reach(0) + len(0), reach(1) + len(1), reach(2));
    let bit = if matches!(op.opcode, Opcode::Mul | Opcode::Div) { x * y } else { x.max(y) };
    let costs = (bit + destination) << 32 | (x + y + destination);
    Some(Price { epoch, costs, width: len(0).max(len(1)) as u8 })
}

fn ones(len: u64) -> u64 {
    (1 << len) - 1
}

impl Seldom {
    /// Gives `cell`, which is number `index`, a new length.
    #[inline(always)]
    fn resize(&mut self, cell: &mut Bits, index: u32, len: u64) {
        self.usage.resize(word_len((index as usize - self.base) as u64), cell.len, len);
        self.peak_footprint = self.peak_footprint.max(self.usage.bits);
        cell.len = len;
    }

    /// Points the operation's indirect operands at their cells, and deals with its other flags.
    /// Returns the lengths of its pointers, or `None` if it needs the general path.
    #[inline(always)]
    fn resolve(&mut self, op: &mut Op, cells: &[Bits], fuel: u64) -> Option<[u64; 3]> {
        let mut pointer_lens = [0; 3];
        for (operand, pointer_len) in pointer_lens.iter_mut().enumerate() {
            if op.flags & flag::INDIRECT[operand] != 0 {
                let pointer = &cells[op.pointers[operand] as usize];
                op.cells[operand] = match usize::try_from(pointer.word) {
                    _ if pointer.len > 64 => return None,
                    Ok(number) if number < cells.len() - self.base => {
                        (self.base + number).try_into().ok()?
                    }
                    _ if self.nothing_far && operand < 2 => EMPTY_CELL,
                    _ => return None,
                };
                *pointer_len = pointer.len;
            }
        }
        let destination = u64::from(op.cells[2]).wrapping_sub(self.base as u64);
        if self.guard.may_cover(destination) && black_box(&self.guard).covers(destination) {
            return None;
        }
        if op.flags & flag::MARKED != 0 {
            (self.passes, self.last_pass) = (self.passes.checked_sub(1)?, fuel);
        }
        Some(pointer_lens)
    }
}
