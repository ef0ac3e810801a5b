//! The inner loop, for instructions whose operands and result are shorter than a machine word.

use std::hint::black_box;

use super::Execution;
use super::code::{EMPTY_CELL, Op, Opcode, flag};
use crate::Bits;
use crate::memory::Usage;
use crate::value::word_len;

/// What the loop needs only now and then. Keeping it behind `black_box` leaves the processor's
/// registers to what it needs at every instruction.
struct Seldom {
    /// The cell of register 0.
    base: usize,
    nothing_far: bool,
    unchanged_inputs: usize,
    usage: Usage,
    peak_footprint: u64,
    /// How many more marked instructions may be performed.
    passes: u64,
    /// The fuel that was left when the last of them was let through.
    last_pass: u64,
}

impl Execution<'_> {
    /// Performs up to `fuel` instructions, of which up to `passes` are marked, and stops before any
    /// that needs the general path. `fuel` must be small enough for the costs to fit in a word.
    #[inline(never)]
    #[allow(
        unsafe_code,
        reason = "bounds checks on operands take a tenth of a counting loop's time"
    )]
    pub(super) fn run_words(&mut self, fuel: u64, passes: &mut u64) {
        let mut seldom = Seldom {
            base: self.memory.base,
            nothing_far: self.memory.far.is_empty(),
            unchanged_inputs: self.unchanged_inputs,
            usage: self.memory.usage,
            peak_footprint: self.peak_footprint,
            passes: *passes,
            last_pass: u64::MAX,
        };
        let (ops, cells) = (&self.code.ops[..], &mut self.memory.cells[..]);
        assert!(self.code.cells_used <= cells.len());
        let (mut counter, mut left_over, mut log_cost, mut bit_cost) = (self.counter, fuel, 0, 0);
        let mut op = &ops[counter.0 as usize];
        let mut resolved;
        while left_over > 0 {
            macro_rules! cell {
                ($operand:literal) => {{
                    let index = op.cells[$operand] as usize;
                    debug_assert!(index < cells.len());
                    // SAFETY: an operation is from the code, whose cells are below `cells_used`,
                    // checked above; or from `resolve`, which checks each cell that it puts in.
                    unsafe { cells.get_unchecked_mut(index) }
                }};
            }
            macro_rules! cost {
                ($operand:literal, $len:expr) => {
                    u64::from(op.costs[$operand]) + $len
                };
            }
            // Each arm loads its own operands, so that an instruction takes one dispatch, and
            // counts its cost before it writes, so that few values are live at once.
            macro_rules! write {
                ($word:expr, $len:expr, $log:expr, $bit:expr) => {{
                    // A length of `None` asks for the shortest string of a number.
                    let (word, len): (u64, Option<u64>) = ($word, $len);
                    log_cost += cost!(2, $log);
                    bit_cost += cost!(2, $bit);
                    let cell = cell!(2);
                    // Most results are as long as the value that they replace.
                    let same_len = match len {
                        Some(len) => len == cell.len,
                        None => cell.len > 0 && word >> (cell.len - 1) == 1,
                    };
                    if !same_len {
                        let len = len.unwrap_or_else(|| word_len(word));
                        black_box(&mut seldom).resize(cell, op.cells[2], len);
                    }
                    cell.word = word;
                    counter = op.next[1];
                }};
            }
            macro_rules! binary {
                (|$x:ident, $y:ident, $width:ident| $word:expr, $len:expr, $combine:path) => {{
                    let Bits { word: $x, len: x_len, .. } = *cell!(0);
                    let Bits { word: $y, len: y_len, .. } = *cell!(1);
                    if x_len | y_len | cell!(2).len >= 64 {
                        break;
                    }
                    let (x_cost, y_cost, $width) =
                        (cost!(0, x_len), cost!(1, y_len), x_len.max(y_len));
                    write!($word, $len, x_cost + y_cost, $combine(x_cost, y_cost))
                }};
            }
            macro_rules! unary {
                (|$x:ident, $x_len:ident| $word:expr, $len:expr) => {{
                    let Bits { word: $x, len: $x_len, .. } = *cell!(0);
                    if $x_len | cell!(2).len >= 64 {
                        break;
                    }
                    write!($word, Some($len), cost!(0, $x_len), cost!(0, $x_len))
                }};
            }
            macro_rules! compare {
                (|$x:ident, $y:ident| $reply:expr) => {{
                    let Bits { word: $x, len: x_len, .. } = *cell!(0);
                    let Bits { word: $y, len: y_len, .. } = *cell!(1);
                    if x_len | y_len >= 64 {
                        break;
                    }
                    log_cost += cost!(0, x_len) + cost!(1, y_len);
                    bit_cost += cost!(0, x_len).max(cost!(1, y_len));
                    // A branch lets the processor run ahead, where an index would make it wait.
                    if $reply {
                        black_box(());
                        counter = op.next[1];
                    } else {
                        counter = op.next[0];
                    }
                }};
            }
            match op.dispatch {
                Opcode::Add => binary!(|x, y, _width| x + y, None, u64::max),
                Opcode::Sub => binary!(|x, y, _width| x.saturating_sub(y), None, u64::max),
                Opcode::Mul => binary!(
                    |x, y, _width| match x.checked_mul(y) {
                        Some(product) => product,
                        None => break,
                    },
                    None,
                    u64::wrapping_mul
                ),
                Opcode::Div => {
                    binary!(|x, y, _width| x.checked_div(y).unwrap_or(0), None, u64::wrapping_mul)
                }
                Opcode::And => binary!(|x, y, width| x & y, Some(width), u64::max),
                Opcode::Or => binary!(|x, y, width| x | y, Some(width), u64::max),
                Opcode::Xor => binary!(|x, y, width| x ^ y, Some(width), u64::max),
                Opcode::Not => unary!(|x, len| !x & ones(len), len),
                Opcode::Shl => unary!(|x, len| x << 1, len + u64::from(len > 0)),
                Opcode::Shr => unary!(|x, len| x >> 1, len.saturating_sub(1)),
                Opcode::Rol => {
                    unary!(|x, len| (x << 1 | x >> len.saturating_sub(1)) & ones(len), len)
                }
                Opcode::Ror => unary!(|x, len| x >> 1 | (x & 1) << len.saturating_sub(1), len),
                Opcode::Mov => unary!(|x, len| x, len),
                Opcode::Eq => compare!(|x, y| x == y),
                Opcode::Gt => compare!(|x, y| x > y),
                Opcode::Flagged => {
                    let seldom = black_box(&mut seldom);
                    let Some(plain) = seldom.resolve(op, cells, left_over) else { break };
                    resolved = plain;
                    op = &resolved;
                    continue;
                }
                Opcode::Leave => break,
            }
            op = &ops[counter.0 as usize];
            left_over -= 1;
        }
        // An instruction that was let through may yet have been left to the general path.
        *passes = seldom.passes + u64::from(seldom.last_pass == left_over);
        (self.counter, self.memory.usage, self.peak_footprint) =
            (counter, seldom.usage, seldom.peak_footprint);
        self.costs.uniform += fuel - left_over;
        self.costs.log += u128::from(log_cost);
        self.costs.bit += u128::from(bit_cost);
    }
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

    /// The operation with its pointers followed and its flags dealt with, or `None` if it needs the
    /// general path.
    #[inline(always)]
    fn resolve(&mut self, op: &Op, cells: &[Bits], fuel: u64) -> Option<Op> {
        let mut plain = Op { dispatch: op.opcode, ..*op };
        for operand in 0..3 {
            if op.flags & flag::INDIRECT[operand] != 0 {
                let pointer = &cells[op.cells[operand] as usize];
                plain.cells[operand] = match usize::try_from(pointer.word) {
                    _ if pointer.len > 64 => return None,
                    Ok(number) if number < cells.len() - self.base => {
                        (self.base + number).try_into().ok()?
                    }
                    _ if self.nothing_far && operand < 2 => EMPTY_CELL,
                    _ => return None,
                };
                plain.costs[operand] += pointer.len as u16;
            }
        }
        if (plain.cells[2] as usize).wrapping_sub(self.base + 1) < self.unchanged_inputs {
            return None;
        }
        if op.flags & flag::MARKED != 0 {
            (self.passes, self.last_pass) = (self.passes.checked_sub(1)?, fuel);
        }
        Some(plain)
    }
}
