//! Return addresses, which let all states share one copy of a large gadget.
//!
//! A caller writes its number on the tape, most significant digit first, and the gadget ends by
//! reading it backwards. A state in between stands for a count of digits and their value, so
//! callers share these states, and each adds only a few.

use std::collections::HashMap;
use std::hash::Hash;

/// Some digits of an address.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Digits {
    pub count: u32,
    pub value: usize,
}

/// What is known after one more digit has been read.
pub(super) enum Reading<Caller> {
    Partial(Digits),
    Complete(Caller),
}

/// The callers of one gadget, numbered.
#[derive(Clone, Debug)]
pub(super) struct Addresses<Caller> {
    digits: &'static [char],
    callers: Vec<Caller>,
    numbers: HashMap<Caller, usize>,
    width: u32,
}

impl<Caller: Copy + Eq + Hash> Addresses<Caller> {
    pub fn new(digits: &'static [char], calls: impl IntoIterator<Item = Caller>) -> Self {
        let mut callers = Vec::new();
        let mut numbers = HashMap::new();
        for caller in calls {
            numbers.entry(caller).or_insert_with(|| {
                callers.push(caller);
                callers.len() - 1
            });
        }
        let highest = callers.len().saturating_sub(1).max(1);
        Self { digits, callers, numbers, width: highest.ilog(digits.len()) + 1 }
    }

    /// The digits in every address, at least 1.
    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn of(&self, caller: Caller) -> Digits {
        Digits { count: self.width, value: self.numbers[&caller] }
    }

    /// The first of the digits that are left to write, and the others if there are any.
    pub fn write(&self, left: Digits) -> (char, Option<Digits>) {
        let weight = self.digits.len().pow(left.count - 1);
        let rest = Digits { count: left.count - 1, value: left.value % weight };
        (self.digits[left.value / weight], Some(rest).filter(|rest| rest.count > 0))
    }

    /// Each digit that can stand before those that have been read, and what it tells.
    pub fn read(&self, so_far: Digits) -> impl Iterator<Item = (char, Reading<Caller>)> {
        let weight = self.digits.len().pow(so_far.count);
        self.digits.iter().enumerate().filter_map(move |(digit, &symbol)| {
            let read = Digits { count: so_far.count + 1, value: so_far.value + digit * weight };
            let caller = *self.callers.get(read.value)?;
            let is_whole = read.count == self.width;
            Some((
                symbol,
                if is_whole { Reading::Complete(caller) } else { Reading::Partial(read) },
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_that_is_read_backwards_names_its_caller() {
        for (callers, width) in [(1, 1), (3, 1), (4, 2), (9, 2), (10, 3)] {
            let addresses = Addresses::new(&['a', 'b', 'c'], (0..callers).chain(0..callers));
            assert_eq!(addresses.width(), width);
            for caller in 0..callers {
                let mut written = Vec::new();
                let mut left = Some(addresses.of(caller));
                while let Some((digit, rest)) = left.map(|left| addresses.write(left)) {
                    written.push(digit);
                    left = rest;
                }
                let mut reading = Reading::Partial(Digits::default());
                for &digit in written.iter().rev() {
                    let Reading::Partial(so_far) = reading else { panic!("it ended early") };
                    reading = addresses.read(so_far).find(|case| case.0 == digit).unwrap().1;
                }
                assert!(matches!(reading, Reading::Complete(found) if found == caller));
            }
        }
    }
}
