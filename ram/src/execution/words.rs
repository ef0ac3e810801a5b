//! The inner loop, for instructions whose operands and result are shorter than a machine word.

use super::Execution;
use super::code::{EMPTY_CELL, Op, Opcode, flag};
use crate::Bits;
use crate::value::word_len;

/// The cells of an instruction's left source, right source and destination, and what it costs to
/// reach each.
#[derive(Clone, Copy)]
struct Operands {
    cells: [usize; 3],
    costs: [u64; 3],
}

impl Execution<'_> {
    /// Performs up to `fuel` instructions, and stops before any that needs the general path.
    /// `fuel` must be small enough for the costs to fit in a word.
    pub(super) fn run_words(&mut self, fuel: u64) {
        let (ops, memory) = (&self.code.ops[..], &mut self.memory);
        let (base, nothing_far) = (memory.base, memory.far.is_empty());
        let cells = &mut memory.cells[..];
        let mut counter = self.counter;
        // The logarithmic cost, and by how much the bit-oriented one falls short of it (mod 2⁶⁴).
        let (mut left_over, mut log_cost, mut discount) = (fuel, 0u64, 0u64);
        while left_over > 0 {
            let op = &ops[counter.0 as usize];
            let mut operands = Operands {
                cells: op.cells.map(|cell| cell as usize),
                costs: op.costs.map(u64::from),
            };
            if op.flags != 0 {
                let Some(resolved) = resolve(op, operands, cells, base, nothing_far) else { break };
                let writes_input = resolved.cells[2].wrapping_sub(base + 1) < self.unchanged_inputs;
                if op.flags & flag::MARKED != 0 || writes_input {
                    break;
                }
                operands = resolved;
            }
            let (left, right) = (&cells[operands.cells[0]], &cells[operands.cells[1]]);
            let (x, y, x_len, y_len) = (left.word, right.word, left.len, right.len);
            if x_len | y_len >= 64 {
                break;
            }
            let (x_cost, y_cost) = (operands.costs[0] + x_len, operands.costs[1] + y_len);
            let (sum, lesser) = (x_cost + y_cost, x_cost.min(y_cost));

            // Expanded in each arm, so that every opcode has branches of its own to predict.
            macro_rules! finish {
                (reply $reply:expr) => {{
                    (log_cost, discount) = (log_cost + sum, discount.wrapping_add(lesser));
                    if $reply { counter = op.next[1] } else { counter = op.next[0] }
                }};
                (number $number:expr, $discount:expr) => {{
                    let (number, old_len) = ($number, cells[operands.cells[2]].len);
                    // Most results are as long as the value that they replace.
                    let top_bit = old_len.wrapping_sub(1);
                    let same = top_bit < 63 && number >> top_bit == 1;
                    finish!(string number, if same { old_len } else { word_len(number) }, $discount)
                }};
                (string $word:expr, $len:expr, $discount:expr) => {{
                    let (cell, len) = (&mut cells[operands.cells[2]], $len);
                    if cell.len != len {
                        if cell.len > 64 {
                            break;
                        }
                        let number_len = word_len((operands.cells[2] - base) as u64);
                        memory.usage.resize(number_len, cell.len, len);
                        self.peak_footprint = self.peak_footprint.max(memory.usage.bits);
                        cell.len = len;
                    }
                    cell.word = $word;
                    log_cost += sum + operands.costs[2];
                    discount = discount.wrapping_add($discount);
                    counter = op.next[1];
                }};
            }
            let mask = || (1u64 << x_len) - 1;
            let last = x_len.saturating_sub(1);
            match op.opcode {
                Opcode::Add => finish!(number x + y, lesser),
                Opcode::Sub => finish!(number x.saturating_sub(y), lesser),
                Opcode::Mul => {
                    let Some(product) = x.checked_mul(y) else { break };
                    finish!(number product, sum.wrapping_sub(x_cost * y_cost));
                }
                Opcode::Div => {
                    finish!(number x.checked_div(y).unwrap_or(0), sum.wrapping_sub(x_cost * y_cost));
                }
                Opcode::And => finish!(string x & y, x_len.max(y_len), lesser),
                Opcode::Or => finish!(string x | y, x_len.max(y_len), lesser),
                Opcode::Xor => finish!(string x ^ y, x_len.max(y_len), lesser),
                Opcode::Not => finish!(string !x & mask(), x_len, 0),
                Opcode::Shl => finish!(string x << 1, x_len + u64::from(x_len > 0), 0),
                Opcode::Shr => finish!(string x >> 1, last, 0),
                Opcode::Rol => finish!(string(x << 1 | x >> last) & mask(), x_len, 0),
                Opcode::Ror => finish!(string x >> 1 | (x & 1) << last, x_len, 0),
                Opcode::Mov => finish!(string x, x_len, 0),
                Opcode::Eq => finish!(reply x == y),
                Opcode::Gt => finish!(reply x > y),
                Opcode::Leave => break,
            }
            left_over -= 1;
        }
        self.counter = counter;
        self.costs.uniform += fuel - left_over;
        self.costs.log += u128::from(log_cost);
        self.costs.bit += u128::from(log_cost.wrapping_sub(discount));
    }
}

/// Follows the pointers of indirect operands, or gives `None` if one leads out of the array.
#[inline(always)]
fn resolve(
    op: &Op,
    mut operands: Operands,
    cells: &[Bits],
    base: usize,
    nothing_far: bool,
) -> Option<Operands> {
    for operand in 0..3 {
        if op.flags & flag::INDIRECT[operand] != 0 {
            let pointer = &cells[operands.cells[operand]];
            operands.cells[operand] = match usize::try_from(pointer.word) {
                _ if pointer.len > 64 => return None,
                Ok(number) if number < cells.len() - base => base + number,
                _ if nothing_far && operand < 2 => EMPTY_CELL as usize,
                _ => return None,
            };
            operands.costs[operand] += pointer.len;
        }
    }
    Some(operands)
}
