//! One input of a reference program: a number or a list, the generator that suggests it, and its values.

use simcheck_tm::worst::Dice;

/// The numbers up to this are tried in order.
const SHORTEST_NUMBERS: u32 = 1500;
/// That of the generators, and the greatest that a draft holds.
pub(super) const USUAL_LARGEST: u32 = 1000;
const LARGEST: u32 = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Any,
    Ascending,
    /// Ascending, with no item twice.
    Rising,
    Descending,
    Permutation,
}

/// How a stream marks the end of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Frame {
    /// It is no stream.
    None,
    Counted,
    ClosedBy(i64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    /// From 1 on.
    Number,
    /// The same, perhaps with leading zeros.
    Bits,
    /// One item or more, from 1 to `largest`.
    List { order: Order, largest: u32, frame: Frame },
}

/// A field's part of a draft: bits from the least significant, or items.
pub(super) type Part = Vec<u32>;

impl Field {
    /// The nearest value that it allows, unless `part` is empty.
    pub(super) fn tidied(self, mut part: Part) -> Part {
        let Self::List { order, largest, .. } = self else {
            part.iter_mut().for_each(|bit| *bit = (*bit).min(1));
            let len = part.iter().rposition(|&bit| bit == 1).map_or(0, |top| top + 1);
            if self == Self::Number || len == 0 {
                part.truncate(len);
            }
            return part;
        };
        match order {
            Order::Permutation => {
                let mut places = Vec::from_iter(0..part.len());
                places.sort_by_key(|&place| part[place]);
                (1..).zip(places).for_each(|(rank, place)| part[place] = rank);
                return part;
            }
            Order::Ascending => part.sort_unstable(),
            Order::Rising => {
                let different = part.iter().map(|&item| item.clamp(1, largest));
                return Vec::from_iter(std::collections::BTreeSet::from_iter(different));
            }
            Order::Descending => part.sort_unstable_by(|a, b| b.cmp(a)),
            Order::Any => {}
        }
        part.into_iter().map(|item| item.clamp(1, largest)).collect()
    }

    /// The first numbers; or the lists of up to five small items, in any order.
    pub(super) fn shortest(self) -> Vec<Part> {
        let binary = |number: u32| {
            Vec::from_iter((0..=number.max(1).ilog2()).map(|place| number >> place & 1))
        };
        match self {
            Self::Number | Self::Bits => (1..=SHORTEST_NUMBERS).map(binary).collect(),
            Self::List { .. } => {
                let of_len = |len: u32| {
                    let base = (len + 1).min(5);
                    (0..base.pow(len)).map(move |code| {
                        Vec::from_iter(
                            (0..len).rev().map(|place| 1 + code / base.pow(place) % base),
                        )
                    })
                };
                (1..=5).flat_map(of_len).collect()
            }
        }
    }

    pub(super) fn random(self, len: usize, dice: &mut Dice) -> Part {
        let kind = dice.below(8);
        let Self::List { largest, .. } = self else {
            let bit = |place: usize| match kind {
                0 => 1,
                1 => u32::from(place + 1 == len),
                2 => u32::from(place == 0 || place + 1 == len),
                3 => dice.below(2) as u32,
                _ => u32::from(place + 1 == len) | dice.below(2) as u32,
            };
            return (0..len).map(bit).collect();
        };
        let most = [2, len, largest as usize, largest as usize][dice.below(4)];
        let mut items = Vec::from_iter((0..len).map(|_| 1 + dice.below(most) as u32));
        if kind < 2 {
            items.sort_unstable_by_key(|&item| if kind == 0 { item } else { u32::MAX - item });
        }
        items
    }
}

pub(super) fn number_field(call: &str, is_stream: bool, is_guessed: bool) -> Option<Field> {
    match call {
        "number(n)" => Some(Field::Number),
        "random(n)" | "random" if !is_stream && !is_guessed => Some(Field::Bits),
        _ if is_stream
            && call.starts_with("list(1")
            && matches!(&call[6..], ")" | ",n)" | ",2)") =>
        {
            Some(Field::Number)
        }
        "random(n)" | "ones(n)" | "number(2^n-1)" | "number(3^n)" | "sorted(1)" | "reversed(1)"
            if is_guessed =>
        {
            Some(Field::Number)
        }
        _ => None,
    }
}

pub(super) fn list_field(call: &str, is_guessed: bool) -> Option<Field> {
    let (name, more) = call.strip_suffix(')')?.split_once("(n")?;
    let (order, frame) = match name {
        "list" => (Order::Any, Frame::None),
        "counted" => (Order::Any, Frame::Counted),
        "closed" => (Order::Any, Frame::ClosedBy(0)),
        "sorted" => (Order::Ascending, Frame::None),
        "reversed" => (Order::Descending, Frame::None),
        "permutation" => (Order::Permutation, Frame::None),
        _ => return None,
    };
    let largest = match more.strip_prefix(',') {
        Some(_) if is_guessed => USUAL_LARGEST,
        Some(largest) => largest.parse().ok().filter(|largest| (1..=LARGEST).contains(largest))?,
        None => more.is_empty().then_some(USUAL_LARGEST)?,
    };
    Some(Field::List { order: if is_guessed { Order::Any } else { order }, largest, frame })
}
