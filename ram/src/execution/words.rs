//! What an instruction does and costs when its operands are shorter than a machine word.
//!
//! Take `add:5:#1:12` with 11 in register 5. The numbers 5, 11, 1 and 12 have 3, 4, 1 and 4 bits, so
//! the sources cost 3 + 4 and 1, and the destination costs 4:
//!
//! ```text
//!                 cost                  fixed        variable
//! logarithmic     (3 + 4) + 1 + 4       3 + 1 + 4    4
//! bit-oriented    max(3 + 4, 1) + 4     3 + 4        4
//! ```
//!
//! The fixed parts are known from the program's text, and [`Tally::fixed`] gives them. The methods
//! of [`Words`] add the variable parts. They are written once, for any opcode and any [`Shape`] of
//! operands, and always inlined: a caller that names both as constants gets code with every other
//! case left out. Each returns `None`, and changes nothing, if the instruction needs the general path.

use std::fmt;

use super::code::{CellId, Op, Opcode, Operand};
use super::guard::Guard;
use crate::memory::{Usage, rarely};
use crate::value::{Bits, word_len};

/// With operands up to this long, a sum or a shift still fits in a word.
pub(super) const MAX_LEN: u64 = 63;

/// A constant source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constant {
    pub(super) word: u64,
    pub(super) len: u64,
    /// How far its length exceeds the fixed cost of the other source. At 0 that source always costs
    /// at least as much, so the bit-oriented cost needs no maximum.
    pub(super) excess: u64,
}

/// What the caller knows of a source.
#[derive(Clone, Copy, Debug)]
pub(super) enum Read {
    /// The instruction lacks it.
    Absent,
    /// Not for a multiplication or a division.
    Constant(Constant),
    /// It is a register or a constant, in the operand's cell.
    Direct,
    Indirect,
    Unknown,
}

/// What the caller knows of a destination.
#[derive(Clone, Copy, Debug)]
pub(super) enum Write {
    /// It is a register that holds no input.
    Direct,
    /// It is such a register, and the left source too.
    InPlace,
    Indirect,
    Unknown,
}

/// What the caller knows of an instruction's operands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub(super) left: Read,
    pub(super) right: Read,
    pub(super) destination: Write,
}

impl Shape {
    /// It fits every instruction.
    pub(super) const ANY: Self = Self::new(Read::Unknown, Read::Unknown, Write::Unknown);
    /// Two direct sources, and a direct destination unless it is a comparison.
    pub(super) const BINARY: Self = Self::new(Read::Direct, Read::Direct, Write::Direct);
    pub(super) const UNARY: Self = Self::new(Read::Direct, Read::Absent, Write::Direct);
    pub(super) const LOAD: Self = Self::new(Read::Indirect, Read::Absent, Write::Direct);
    pub(super) const STORE: Self = Self::new(Read::Direct, Read::Absent, Write::Indirect);

    /// That of `mov:#c:r`.
    #[inline(always)]
    pub(super) fn set(constant: Constant) -> Self {
        Self::new(Read::Constant(constant), Read::Absent, Write::Direct)
    }

    /// That of `add:r:#c:r` or `gt:r:#c`.
    #[inline(always)]
    pub(super) fn with_constant(constant: Constant) -> Self {
        Self::new(Read::Direct, Read::Constant(constant), Write::InPlace)
    }

    const fn new(left: Read, right: Read, destination: Write) -> Self {
        Self { left, right, destination }
    }
}

/// Its name in the notes of `coverage`, which leaves out the value of a constant.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for source in [self.left, self.right] {
            match source {
                Read::Constant(_) => write!(f, "Constant ")?,
                _ => write!(f, "{source:?} ")?,
            }
        }
        write!(f, "{:?}", self.destination)
    }
}

/// Bit-oriented and logarithmic costs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) bit: u64,
    pub(super) log: u64,
}

impl Tally {
    /// The costs that [`Words`] leaves out when it performs `op` in this shape.
    #[inline(always)]
    pub(super) fn fixed(op: &Op, shape: Shape) -> Self {
        let cost = |source: &Operand, known| match known {
            Read::Constant(constant) => constant.len,
            _ => u64::from(source.fixed_cost),
        };
        let left = cost(&op.left, shape.left);
        let right = cost(&op.right, shape.right);
        let destination = u64::from(op.destination.fixed_cost);
        let bit = match shape.right {
            Read::Absent | Read::Constant(_) => left + destination,
            _ => destination,
        };
        Self { bit, log: left + right + destination }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, other: Self) {
        self.bit += other.bit;
        self.log += other.log;
    }
}

/// What word-sized instructions use and change besides the cells.
pub(super) struct State {
    /// The cell of register 0.
    pub(super) base: usize,
    /// Whether every register beyond the cells is empty.
    pub(super) nothing_far: bool,
    pub(super) guard: Guard,
    pub(super) usage: Usage,
    pub(super) peak_footprint: u64,
    pub(super) costs: Tally,
    /// How many more instructions may be performed.
    pub(super) steps_left: u64,
    /// How many of them may be marked.
    pub(super) passes_left: u64,
}

impl State {
    /// Accounts for `steps` instructions, given their fixed costs and [`Words::shared_cost`].
    #[inline(always)]
    pub(super) fn charge(&mut self, steps: u64, fixed_costs: Tally, shared_cost: u64) {
        self.steps_left -= steps;
        self.costs.bit += fixed_costs.bit + shared_cost;
        self.costs.log += fixed_costs.log + shared_cost;
    }
}

/// Whether an assignment may change the length of its destination. Most do not, and the code that
/// leaves this case out is half as long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Length {
    MustStay,
    MayChange,
}

/// A source that has been read.
#[derive(Clone, Copy, Default)]
struct Value {
    word: u64,
    len: u64,
    /// The lengths of the value and of any pointer to it, unless it is a [`Constant`].
    variable_cost: u64,
}

/// Performs instructions on word-sized operands.
pub(super) struct Words<'a> {
    pub(super) cells: &'a mut [Bits],
    pub(super) state: &'a mut State,
    /// Costs that both measures share, and that are not yet in `state`. Most variable costs are
    /// such, and this way they take one addition, in a register of the processor.
    pub(super) shared_cost: u64,
}

impl Words<'_> {
    /// The number and length of the string in `cell`, if it is short enough.
    #[inline(always)]
    pub(super) fn peek(&self, cell: CellId) -> Option<(u64, u64)> {
        let &Bits { word, len, .. } = self.cells.get(cell.index())?;
        (len <= MAX_LEN).then_some((word, len))
    }

    /// Performs a comparison, and gives the numbers to compare.
    #[inline(always)]
    pub(super) fn compare(&mut self, op: &Op, shape: Shape) -> Option<(u64, u64)> {
        let left = self.read(&op.left, shape.left)?;
        let right = self.read(&op.right, shape.right)?;
        self.pay_for_sources(op, Opcode::Eq, shape, left, right);
        Some((left.word, right.word))
    }

    /// Performs `op`, which has this opcode and shape, and is no comparison.
    #[inline(always)]
    pub(super) fn assign(
        &mut self,
        op: &Op,
        opcode: Opcode,
        shape: Shape,
        length: Length,
    ) -> Option<()> {
        let left = self.read(&op.left, shape.left)?;
        let right = self.read(&op.right, shape.right)?;
        let (cell, pointer_len) = self.locate(op, shape.destination)?;
        let old_len = self.cells.get(cell)?.len;
        if length == Length::MayChange && old_len > MAX_LEN {
            return None;
        }
        let (word, len) = match (compute(opcode, left, right)?, length) {
            (Outcome::Number(number), _) if has_len(number, old_len) => (number, old_len),
            (Outcome::Number(number), Length::MayChange) => (number, word_len(number)),
            (Outcome::String(word, len), Length::MayChange) => (word, len),
            (Outcome::String(word, len), _) if len == old_len => (word, old_len),
            _ => return None,
        };
        self.pay_for_sources(op, opcode, shape, left, right);
        self.shared_cost += pointer_len;
        self.cells[cell].word = word;
        if length == Length::MayChange && len != old_len {
            self.cells[cell].len = len;
            let state = &mut *self.state;
            let number_len = || match shape.destination {
                Write::Direct | Write::InPlace => op.destination.fixed_cost.into(),
                Write::Indirect | Write::Unknown => word_len((cell - state.base) as u64),
            };
            state.usage.resize(number_len, old_len, len);
            if state.usage.bits > state.peak_footprint {
                rarely();
                state.peak_footprint = state.usage.bits;
            }
        }
        Some(())
    }

    /// Adds the variable costs of the sources.
    #[inline(always)]
    fn pay_for_sources(
        &mut self,
        op: &Op,
        opcode: Opcode,
        shape: Shape,
        left: Value,
        right: Value,
    ) {
        let costs = &mut self.state.costs;
        match shape.right {
            Read::Absent => self.shared_cost += left.variable_cost,
            Read::Constant(constant) => {
                self.shared_cost += left.variable_cost;
                if left.variable_cost < constant.excess {
                    // The constant is the dearer source after all.
                    rarely();
                    costs.bit += constant.excess - left.variable_cost;
                }
            }
            _ => {
                costs.log += left.variable_cost + right.variable_cost;
                let left = left.variable_cost + u64::from(op.left.fixed_cost);
                let right = right.variable_cost + u64::from(op.right.fixed_cost);
                let multiplies = matches!(opcode, Opcode::Mul | Opcode::Div);
                costs.bit += if multiplies { left * right } else { left.max(right) };
            }
        }
    }

    #[inline(always)]
    fn read(&self, source: &Operand, known: Read) -> Option<Value> {
        let indirect = match known {
            Read::Absent => return Some(Value::default()),
            Read::Constant(Constant { word, len, .. }) => {
                return Some(Value { word, len, variable_cost: 0 });
            }
            Read::Direct => false,
            Read::Indirect => true,
            Read::Unknown => source.indirect,
        };
        let mut bits = self.cells.get(source.cell.index())?;
        let mut pointer_len = 0;
        if indirect {
            pointer_len = bits.len;
            bits = match self.cells.get(self.follow(bits)?) {
                Some(bits) => bits,
                None if self.state.nothing_far => {
                    rarely();
                    self.cells.get(CellId::EMPTY.index())?
                }
                None => return None,
            };
        }
        let value = Value { word: bits.word, len: bits.len, variable_cost: pointer_len + bits.len };
        (value.len <= MAX_LEN).then_some(value)
    }

    /// The index of the destination's cell, and the length of any pointer to it.
    #[inline(always)]
    fn locate(&self, op: &Op, known: Write) -> Option<(usize, u64)> {
        let mut cell = op.destination.cell.index();
        let indirect = match known {
            Write::Direct => return Some((cell, 0)),
            Write::InPlace => return Some((op.left.cell.index(), 0)),
            Write::Indirect => true,
            Write::Unknown => op.destination.indirect,
        };
        let mut pointer_len = 0;
        if indirect {
            let pointer = self.cells.get(cell)?;
            pointer_len = pointer.len;
            cell = self.follow(pointer)?;
        }
        let holds_input = self.state.guard.covers((cell - self.state.base) as u64);
        (!holds_input).then_some((cell, pointer_len))
    }

    /// The index that `pointer` leads to, which may be beyond the cells.
    #[inline(always)]
    fn follow(&self, pointer: &Bits) -> Option<usize> {
        let number = usize::try_from(pointer.word).ok().filter(|_| pointer.len <= 64)?;
        Some(number.checked_add(self.state.base).unwrap_or_else(|| {
            rarely();
            usize::MAX
        }))
    }
}

/// The result of an assignment.
enum Outcome {
    /// The shortest string for this number.
    Number(u64),
    /// A word and its length.
    String(u64, u64),
}

/// `None` if a product overflows, or `opcode` compares.
#[inline(always)]
fn compute(opcode: Opcode, left: Value, right: Value) -> Option<Outcome> {
    use Outcome::{Number, String};
    let x = left.word;
    let y = right.word;
    let len = left.len.max(right.len);
    let ones = || (1 << len) - 1;
    let last = len.saturating_sub(1);
    Some(match opcode {
        // Only a constant that stands for a negative number makes it wrap.
        Opcode::Add => Number(x.wrapping_add(y)),
        Opcode::Sub => Number(x.saturating_sub(y)),
        Opcode::Mul => Number(x.checked_mul(y)?),
        Opcode::Div => Number(x.checked_div(y).unwrap_or(0)),
        Opcode::And => String(x & y, len),
        Opcode::Or => String(x | y, len),
        Opcode::Xor => String(x ^ y, len),
        Opcode::Not => String(!x & ones(), len),
        Opcode::Shl => String(x << 1, len + u64::from(len > 0)),
        Opcode::Shr => String(x >> 1, last),
        Opcode::Rol => String((x << 1 | x >> last) & ones(), len),
        Opcode::Ror => String(x >> 1 | (x & 1) << last, len),
        Opcode::Mov => String(x, len),
        Opcode::Eq | Opcode::Gt => return None,
    })
}

/// Whether the highest one in `number` is bit `len`, counting from 1. Checking that is cheaper than
/// finding it.
#[inline(always)]
fn has_len(number: u64, len: u64) -> bool {
    const TOP_BITS: [u64; MAX_LEN as usize + 1] = {
        let mut top_bits = [0; MAX_LEN as usize + 1];
        let mut len = 1;
        while len < top_bits.len() {
            top_bits[len] = 1 << (len - 1);
            len += 1;
        }
        top_bits
    };
    TOP_BITS.get(len as usize).is_some_and(|&top_bit| number ^ top_bit < top_bit)
}

/// Stops the compiler from choosing what comes next by index. A branch lets the processor run
/// ahead, where an index would make it wait.
#[inline(always)]
pub(super) fn keep_branch() {
    std::hint::black_box(());
}
