//! The sparse memory of a RAM.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::program::{Destination, Source};
use crate::value::{Bits, Natural, word_len};

static EMPTY: Bits = Bits::EMPTY;

/// A memory state: a bit string for every natural number, all but finitely many of them empty.
#[derive(Clone, Default)]
pub struct Memory {
    /// The constants of a running program, then registers 0, 1, 2, … as far as they are dense.
    /// Sharing one array lets the executor read an immediate and a register alike.
    pub(crate) cells: Vec<Bits>,
    /// The index of register 0 in `cells`.
    pub(crate) base: usize,
    /// The non-empty registers beyond `cells`.
    pub(crate) far: FxHashMap<Natural, Bits>,
    pub(crate) usage: Usage,
    /// Heap bytes of long values and far registers.
    heap_bytes: u64,
}

/// Running totals over the non-empty registers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    pub(crate) registers: u64,
    /// The lengths of their numbers and contents.
    pub(crate) bits: u64,
}

impl Usage {
    /// Accounts for a register changing its length. The length of its number is needed only if it
    /// was or will be empty.
    #[inline(always)]
    pub(crate) fn resize(&mut self, number_len: impl Fn() -> u64, old_len: u64, new_len: u64) {
        if old_len == 0 {
            rarely();
            if new_len == 0 {
                return;
            }
            self.registers += 1;
            self.bits += number_len();
        } else if new_len == 0 {
            rarely();
            self.registers -= 1;
            self.bits -= number_len();
        }
        self.bits = self.bits + new_len - old_len;
    }
}

/// Tells the compiler to move the code that calls this out of the common path.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

impl Memory {
    /// The array of registers may be this many times longer than the number in use.
    const SPARSEST: u64 = 32;
    /// A hash table that is growing holds its old slots and twice as many new ones.
    const FAR_ENTRY_BYTES: u64 = 4 * size_of::<(Natural, Bits)>() as u64;
    const LONG_VALUE_BYTES: u64 = 64;

    /// The state in which a program starts: `inputs` in registers 1 to n.
    pub fn with_inputs(inputs: &[Bits]) -> Self {
        Self::for_program(Vec::new(), 0, inputs)
    }

    /// As [`with_inputs`](Self::with_inputs), with `constants` in front and the first `dense`
    /// registers in the array.
    pub(crate) fn for_program(constants: Vec<Bits>, dense: usize, inputs: &[Bits]) -> Self {
        let mut memory = Self { base: constants.len(), cells: constants, ..Self::default() };
        memory.cells.resize(memory.base + dense.max(inputs.len() + 1), Bits::EMPTY);
        for (number, input) in (1..).zip(inputs) {
            memory.set(&number.into(), input.clone());
        }
        memory
    }

    /// The content of a register.
    #[inline]
    pub fn get(&self, register: &Natural) -> &Bits {
        match self.index_of(register) {
            Some(index) => &self.cells[index],
            None => self.get_far(register),
        }
    }

    /// Out of line, so that the hashing does not weigh on the other case.
    #[inline(never)]
    fn get_far(&self, register: &Natural) -> &Bits {
        self.far.get(register).unwrap_or(&EMPTY)
    }

    /// Changes the content of a register, and returns the old one.
    pub fn set(&mut self, register: &Natural, value: Bits) -> Bits {
        if let Some(dense) = self.growth_for(register).filter(|_| !value.is_empty()) {
            self.grow(dense);
        }
        let new_len = value.len;
        let index = self.index_of(register);
        let far = index.is_none();
        let old = match index {
            Some(index) => std::mem::replace(&mut self.cells[index], value),
            None if value.is_empty() => self.far.remove(register).unwrap_or_default(),
            None => self.far.insert(register.clone(), value).unwrap_or_default(),
        };
        let bytes = |len: u64| {
            Self::value_bytes(len) + if far && len > 0 { Self::far_bytes(register) } else { 0 }
        };
        self.heap_bytes = self.heap_bytes + bytes(new_len) - bytes(old.len);
        self.usage.resize(|| register.bit_len(), old.len, new_len);
        old
    }

    /// Changes the content of the register in `cell`.
    #[inline]
    pub(crate) fn update(&mut self, cell: usize, change: impl FnOnce(&mut Bits)) {
        let old_len = self.cells[cell].len;
        change(&mut self.cells[cell]);
        let new_len = self.cells[cell].len;
        self.heap_bytes = self.heap_bytes + Self::value_bytes(new_len) - Self::value_bytes(old_len);
        self.usage.resize(|| word_len((cell - self.base) as u64), old_len, new_len);
    }

    /// The non-empty registers, in order of their numbers.
    pub fn iter(&self) -> impl Iterator<Item = (Natural, &Bits)> {
        let mut far: Vec<(Natural, &Bits)> =
            self.far.iter().map(|(number, value)| (number.clone(), value)).collect();
        far.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let dense = (0..).zip(&self.cells[self.base..]).filter(|(_, value)| !value.is_empty());
        dense.map(|(number, value): (u64, _)| (number.into(), value)).chain(far)
    }

    /// How many registers are not empty.
    pub fn registers_in_use(&self) -> u64 {
        self.usage.registers
    }

    /// The bits that the numbers and contents of those registers take.
    pub fn footprint(&self) -> u64 {
        self.usage.bits
    }

    /// The value of a source operand, and its cost.
    pub(crate) fn read(&self, source: &Source) -> (Bits, u64) {
        match source {
            Source::Immediate(number) => (number.into(), number.bit_len()),
            Source::Direct(register) => {
                let value = self.get(register);
                (value.clone(), register.bit_len() + value.len)
            }
            Source::Indirect(register) => {
                let pointer = self.get(register);
                let value = self.get(&pointer.number());
                (value.clone(), register.bit_len() + pointer.len + value.len)
            }
        }
    }

    /// The register that a destination stands for, and its cost.
    pub(crate) fn locate(&self, destination: &Destination) -> (Natural, u64) {
        match destination {
            Destination::Direct(register) => (register.clone(), register.bit_len()),
            Destination::Indirect(register) => {
                let pointer = self.get(register);
                (pointer.number(), register.bit_len() + pointer.len)
            }
        }
    }

    /// The bytes in use.
    pub(crate) fn bytes(&self) -> u64 {
        size_of_val(&self.cells[..]) as u64 + self.heap_bytes
    }

    /// The bytes in use once `register` has been written, not counting the value written.
    #[inline]
    pub(crate) fn bytes_with(&self, register: &Natural) -> u64 {
        let cells = self.growth_for(register).map_or(self.cells.len(), |dense| self.base + dense);
        (cells * size_of::<Bits>()) as u64 + self.heap_bytes + Self::far_bytes(register)
    }

    /// The heap bytes of a value of `len` bits.
    pub(crate) fn value_bytes(len: u64) -> u64 {
        if len > 64 { len / 8 + Self::LONG_VALUE_BYTES } else { 0 }
    }

    fn far_bytes(register: &Natural) -> u64 {
        Self::FAR_ENTRY_BYTES + Self::value_bytes(register.bit_len())
    }

    #[inline]
    fn index_of(&self, register: &Natural) -> Option<usize> {
        let number = usize::try_from(register.to_u64()?).ok()?;
        (number < self.cells.len() - self.base).then(|| self.base + number)
    }

    /// The number of dense registers to grow to, if `register` is beyond them but near.
    fn growth_for(&self, register: &Natural) -> Option<usize> {
        let number = register.to_u64()?;
        let near = number / Self::SPARSEST <= self.usage.registers;
        let dense = (self.cells.len() - self.base) as u64;
        (near && number >= dense).then(|| (number + 1).max(dense + dense / 2) as usize)
    }

    #[cold]
    fn grow(&mut self, dense: usize) {
        self.cells.reserve_exact(self.base + dense - self.cells.len());
        self.cells.resize(self.base + dense, Bits::EMPTY);
        let now_dense = |number: &Natural| number.to_u64().is_some_and(|n| n < dense as u64);
        let moved: Vec<_> = self.far.extract_if(|number, _| now_dense(number)).collect();
        for (number, value) in moved {
            self.heap_bytes -= Self::far_bytes(&number);
            if let Some(index) = self.index_of(&number) {
                self.cells[index] = value;
            }
        }
    }
}

impl PartialEq for Memory {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Memory {}

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn far_registers_survive_the_array_growing_over_them() {
        let mut memory = Memory::default();
        memory.set(&5000.into(), 7.into());
        assert_eq!(memory.far.len(), 1);
        for number in (0..6000).step_by(3) {
            memory.set(&number.into(), 1.into());
        }
        assert!(memory.far.is_empty());
        assert_eq!(memory.get(&5000.into()), &Bits::from(7));
        let footprint: u64 =
            memory.iter().map(|(number, value)| number.bit_len() + value.len()).sum();
        assert_eq!(
            (memory.usage.registers, memory.usage.bits, memory.heap_bytes),
            (2001, footprint, 0)
        );
    }

    #[test]
    fn writing_the_empty_string_frees_a_register() {
        let mut memory = Memory::default();
        let huge: Natural = "0x10000000000000000".parse().unwrap();
        memory.set(&huge, 1.into());
        memory.set(&huge, Bits::EMPTY);
        assert_eq!(memory, Memory::default());
        assert_eq!((memory.usage.bits, memory.heap_bytes), (0, 0));
    }
}
