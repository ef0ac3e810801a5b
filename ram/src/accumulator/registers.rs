//! The registers of an accumulator RAM.

use rustc_hash::FxHashMap;

use super::Integer;
use crate::program::Destination;
use crate::value::Natural;

/// An integer for every natural number, all but finitely many of them zero.
pub(super) struct Registers {
    near: Vec<Integer>,
    /// The others that are not zero.
    far: FxHashMap<Natural, Integer>,
    zero: Integer,
    bytes: u64,
    /// The bits of the values that are not zero, now and at most.
    bits: u64,
    most_bits: u64,
}

impl Registers {
    const NEAR: usize = 256;
    /// A hash table or vector is at worst half full, and holds its old contents while it grows.
    pub(super) const ENTRY_BYTES: u64 = 3 * size_of::<(Natural, Integer)>() as u64;

    pub(super) fn new() -> Self {
        let zero = Integer::default();
        Self {
            near: vec![zero.clone(); Self::NEAR],
            far: FxHashMap::default(),
            zero,
            bytes: 0,
            bits: 0,
            most_bits: 0,
        }
    }

    pub(super) fn accumulator(&self) -> &Integer {
        &self.near[0]
    }

    pub(super) fn get(&self, register: &Natural) -> &Integer {
        match Self::near_index(register) {
            Some(index) => &self.near[index],
            None => self.far.get(register).unwrap_or(&self.zero),
        }
    }

    /// The register that `place` stands for, if its pointer is not negative.
    pub(super) fn meant_by<'a>(&'a self, place: &'a Destination) -> &'a Natural {
        match place {
            Destination::Direct(register) => register,
            Destination::Indirect(pointer) => self.get(pointer).magnitude(),
        }
    }

    pub(super) fn set(&mut self, register: &Natural, value: Integer) {
        self.bytes += Self::bytes_for(register, &value);
        self.bits += Self::bits_for(&value);
        let old = match Self::near_index(register) {
            Some(index) => std::mem::replace(&mut self.near[index], value),
            None if value.is_zero() => self.far.remove(register).unwrap_or_default(),
            None => self.far.insert(register.clone(), value).unwrap_or_default(),
        };
        self.bytes -= Self::bytes_for(register, &old);
        self.bits -= Self::bits_for(&old);
        self.most_bits = self.most_bits.max(self.bits);
    }

    pub(super) fn most_bits(&self) -> u64 {
        self.most_bits
    }

    fn bits_for(value: &Integer) -> u64 {
        if value.is_zero() { 0 } else { value.bit_len() }
    }

    /// The bytes in use.
    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    pub(super) fn bytes_for(register: &Natural, value: &Integer) -> u64 {
        if value.is_zero() {
            0
        } else {
            Self::ENTRY_BYTES + (register.bit_len() + value.bit_len()) / 8
        }
    }

    fn near_index(register: &Natural) -> Option<usize> {
        register.to_u64().filter(|&number| number < Self::NEAR as u64).map(|number| number as usize)
    }
}
