//! How values lie in registers.
//!
//! A register holds a *word*, whose lowest bits tell its kind:
//!
//! | word | value |
//! |---|---|
//! | 2x | an integer x ≥ 0, so that `add`, `sub`, `gt` and `eq` work on such words as they are |
//! | 4x + 1 | the integer −x |
//! | 3, 7, 11, 15 | `None`, `False`, `True`, and a variable without a value |
//! | 8k + 3, from the heap's start on | the address of a list's or tuple's header |
//!
//! Items lie in the even registers of the heap, so the word of an index is also its distance from the
//! first item. Headers and the stack share the odd ones. With the heap from 16 on, `[5, -1]` is 19:
//!
//! ```text
//! register   16   17     18   19          21       23
//! holds      10   stack  5    16          4        0
//!            5           -1   first item  length   capacity; 0 if just the length, 1 for a tuple
//! ```

use simcheck_ram::accumulator::Integer;
use simcheck_ram::{Bits, Memory, Natural};

use crate::value::{DEEPEST, Value};

pub(crate) const NONE: u64 = 3;
pub(crate) const FALSE: u64 = 7;
pub(crate) const TRUE: u64 = 11;
pub(crate) const UNBOUND: u64 = 15;

/// The distance between two items.
pub(crate) const ITEM: u64 = 2;
/// Each block of so many registers has room for one header and one word of the stack.
pub(crate) const BLOCK: u64 = 8;
/// Their places in a block.
pub(crate) const HEADER: u64 = 3;
pub(crate) const STACK: u64 = 1;
/// The heap starts here at the earliest, above the words that are no addresses.
pub(crate) const EARLIEST_HEAP: u64 = 16;
/// A tuple's capacity.
pub(crate) const TUPLE: u64 = 1;

/// A part of a header, beside the address of the first item. Its number is its distance from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Field {
    Length = 2,
    Capacity = 4,
}

/// `integer` has at most 61 bits.
pub(crate) const fn word(integer: i128) -> u64 {
    (if integer < 0 { -4 * integer + 1 } else { 2 * integer }) as u64
}

pub(crate) fn long_word(integer: &Integer) -> Bits {
    let magnitude = Bits::from(integer.magnitude());
    let tag: &[bool] = if integer.is_negative() { &[true, false] } else { &[false] };
    Bits::from(&Bits::from_iter(tag.iter().copied().chain(magnitude.iter())).number())
}

/// The start of the heap, with the lists among the arguments of a run.
pub(crate) struct Image {
    start: u64,
    pub(crate) words: Vec<Bits>,
    next_item: u64,
    next_header: u64,
}

impl Image {
    pub(crate) fn new(start: u64) -> Self {
        Self { start, words: Vec::new(), next_item: 0, next_header: HEADER }
    }

    /// Gives the word of `value`.
    pub(crate) fn add(&mut self, value: &Value) -> Bits {
        let items = match value {
            Value::None => return NONE.into(),
            Value::Bool(truth) => return if *truth { TRUE } else { FALSE }.into(),
            Value::Integer(integer) => return long_word(integer),
            Value::List(items) | Value::Tuple(items) => items,
        };
        let header = self.next_header;
        let first = self.next_item;
        let length = ITEM * items.len() as u64;
        self.next_header += BLOCK;
        self.next_item += length;
        self.set(header, (self.start + first).into());
        self.set(header + Field::Length as u64, length.into());
        if let Value::Tuple(_) = value {
            self.set(header + Field::Capacity as u64, TUPLE.into());
        }
        for (place, item) in (0..).zip(items) {
            let word = self.add(item);
            self.set(first + ITEM * place, word);
        }
        (self.start + header).into()
    }

    /// The image is whole blocks, so that the free heap starts with one.
    fn set(&mut self, place: u64, word: Bits) {
        let len = (place + 1).next_multiple_of(BLOCK) as usize;
        self.words.resize(self.words.len().max(len), Bits::default());
        self.words[place as usize] = word;
    }
}

/// Reads values from the registers, up to some size.
pub(crate) struct Decoder<'m> {
    memory: &'m Memory,
    items_left: u64,
    /// Whether a list that is too long loses its end. Otherwise there is no value.
    cuts: bool,
}

impl<'m> Decoder<'m> {
    /// Lists may share items, so a value can be far larger than the memory.
    const MOST_ITEMS: u64 = 20_000_000;

    pub(crate) fn whole(memory: &'m Memory) -> Self {
        Self { memory, items_left: Self::MOST_ITEMS, cuts: false }
    }

    pub(crate) fn first_items(memory: &'m Memory, items_left: u64) -> Self {
        Self { memory, items_left, cuts: true }
    }

    /// `None` if `word` is no value, or one that is too large or contains itself.
    pub(crate) fn value(&mut self, word: &Bits) -> Option<Value> {
        self.nested_value(word, 0)
    }

    fn nested_value(&mut self, word: &Bits, depth: usize) -> Option<Value> {
        let integer = |is_negative: bool, tag_bits: usize| {
            let magnitude = match word.number().to_u64() {
                Some(short) => Natural::from(short >> tag_bits),
                None => Bits::from_iter(word.iter().skip(tag_bits)).number(),
            };
            Some(Value::Integer(Integer::new(is_negative, magnitude)))
        };
        let mut bits = word.iter();
        match [bits.next(), bits.next()].map(|bit| bit == Some(true)) {
            [false, _] => integer(false, 1),
            [true, false] => integer(true, 2),
            [true, true] => match word.number().to_u64()? {
                NONE => Some(Value::None),
                FALSE => Some(Value::Bool(false)),
                TRUE => Some(Value::Bool(true)),
                UNBOUND => None,
                header => self.sequence(header, depth),
            },
        }
    }

    fn sequence(&mut self, header: u64, depth: usize) -> Option<Value> {
        let memory = self.memory;
        let at = |address: u64| memory.get(&address.into());
        let field = |field: Field| at(header.checked_add(field as u64)?).number().to_u64();
        let first = at(header).number().to_u64()?;
        let mut items = Vec::new();
        for place in 0..field(Field::Length)? / ITEM {
            match self.items_left.checked_sub(1).filter(|_| depth < DEEPEST) {
                Some(fewer) => self.items_left = fewer,
                None if self.cuts => break,
                None => return None,
            }
            items.push(self.nested_value(at(first.checked_add(ITEM * place)?), depth + 1)?);
        }
        Some(if field(Field::Capacity)? == TUPLE {
            Value::Tuple(items)
        } else {
            Value::List(items)
        })
    }
}
