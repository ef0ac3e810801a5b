//! The input of one run, for any of the models.

use simcheck_python::Value;
use simcheck_ram::accumulator::Integer;
use simcheck_ram::{Bits, Inputs, Program};
use simcheck_tm::{Machine, Tape, Word};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Input {
    Word(Word),
    /// An SRRAM program's strings, and then its list if it takes one.
    Registers(Vec<Bits>, Option<Vec<Bits>>),
    /// An accumulator RAM program's integers.
    Stream(Vec<Integer>),
    /// Those of a Python function.
    Arguments(Vec<Value>),
}

impl Input {
    pub(crate) fn of_program(program: &Program, inputs: &Inputs) -> Self {
        let (strings, items) = inputs.words().split_at(inputs.arity());
        match strings.split_last().filter(|_| program.notes().list.is_some()) {
            // The last register only counts the items.
            Some((_, before)) => Self::Registers(before.to_vec(), Some(items.to_vec())),
            None => Self::Registers(strings.to_vec(), None),
        }
    }

    /// The arguments of `simcheck run`.
    pub(crate) fn typed(&self) -> Vec<String> {
        match self {
            Self::Word(word) => {
                let tapes = (0..word.tape_count() as u16).map(Tape::new);
                tapes.map(|tape| String::from_iter(word.on(tape))).collect()
            }
            Self::Registers(strings, list) => {
                let items =
                    |list: &Vec<Bits>| Vec::from_iter(list.iter().map(typed_bits)).join(",");
                let list = list.iter().map(|list| format!("[{}]", items(list)));
                strings.iter().map(typed_bits).chain(list).collect()
            }
            Self::Stream(integers) => integers.iter().map(Integer::to_string).collect(),
            Self::Arguments(values) => values.iter().map(|value| format!("{value:#}")).collect(),
        }
    }

    /// Its symbols, or the bits of its numbers.
    pub(crate) fn len(&self) -> u64 {
        match self {
            Self::Word(word) => word.total_len() as u64,
            Self::Registers(strings, list) => {
                strings.iter().chain(list.iter().flatten()).map(Bits::len).sum()
            }
            Self::Stream(integers) => integers.iter().map(|item| item.magnitude().bit_len()).sum(),
            Self::Arguments(values) => values.iter().map(Value::bit_len).sum(),
        }
    }
}

/// A number, or `bits:…` where that would lose leading zeros.
fn typed_bits(bits: &Bits) -> String {
    let number = bits.number();
    if *bits == Bits::from(&number) { number.to_string() } else { format!("bits:{bits}") }
}

/// `word`, in which `blank` is the blank, for `machine`.
pub(crate) fn respelt(word: &Word, blank: char, machine: &Machine) -> Word {
    let on = |tape| {
        let symbols = word.on(tape).iter();
        Vec::from_iter(
            symbols.map(|&symbol| if symbol == blank { machine.blank() } else { symbol }),
        )
    };
    let further = (1..word.tape_count() as u16).map(Tape::new).map(on);
    Word::with_head(on(Tape::INPUT), word.head()).with_further_tapes(further)
}
