//! What is known of a value before the program runs. A test whose result is known is left out.

mod bounds;
mod state;

use std::collections::BTreeSet;
use std::ops::{BitAnd, BitOr, Not};

pub(crate) use bounds::{Bounds, FAR, LARGEST, Symbol};
pub(crate) use state::State;

use crate::layout;
use crate::syntax::SequenceKind;

/// A set of kinds of value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NO: Self = Self(0);
    pub(crate) const INTEGER: Self = Self(1);
    pub(crate) const FALSE: Self = Self(2);
    pub(crate) const TRUE: Self = Self(4);
    pub(crate) const NONE: Self = Self(8);
    pub(crate) const UNBOUND: Self = Self(16);
    pub(crate) const LIST: Self = Self(32);
    pub(crate) const TUPLE: Self = Self(64);
    pub(crate) const BOOL: Self = Self(Self::FALSE.0 | Self::TRUE.0);
    /// What Python counts as an `int`.
    pub(crate) const NUMBER: Self = Self(Self::INTEGER.0 | Self::BOOL.0);
    pub(crate) const SEQUENCE: Self = Self(Self::LIST.0 | Self::TUPLE.0);
    /// The kinds that have only one value, with its word.
    pub(crate) const SINGLE: [(Self, u64); 4] = [
        (Self::NONE, layout::NONE),
        (Self::UNBOUND, layout::UNBOUND),
        (Self::FALSE, layout::FALSE),
        (Self::TRUE, layout::TRUE),
    ];

    pub(crate) fn meets(self, other: Self) -> bool {
        self & other != Self::NO
    }

    pub(crate) fn is_within(self, other: Self) -> bool {
        !self.meets(!other)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Kinds {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl From<SequenceKind> for Kinds {
    fn from(kind: SequenceKind) -> Self {
        match kind {
            SequenceKind::List => Self::LIST,
            SequenceKind::Tuple => Self::TUPLE,
        }
    }
}

/// All the lists or tuples that one place in the program makes. What is known of items is known by site.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Site {
    pub(crate) number: u32,
    pub(crate) kind: SequenceKind,
}

/// The integers at some depth of an argument, before any arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Part {
    pub(crate) argument: usize,
    pub(crate) depth: u8,
}

/// The values that something may have. By default there are none: the program never gets there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Fact {
    pub(crate) integer: Option<Bounds>,
    /// Among [`Kinds::SINGLE`].
    pub(crate) singles: Kinds,
    pub(crate) sites: BTreeSet<Site>,
    /// Where its integers come from. One that is used as a list shows that the argument nests deeper.
    pub(crate) parts: BTreeSet<Part>,
}

impl Fact {
    pub(crate) fn of_integer(bounds: Bounds) -> Self {
        Self { integer: Some(bounds).filter(|bounds| !bounds.is_empty()), ..Self::default() }
    }

    pub(crate) fn of_singles(singles: Kinds) -> Self {
        Self { singles, ..Self::default() }
    }

    pub(crate) fn of_site(site: Site) -> Self {
        Self { sites: [site].into(), ..Self::default() }
    }

    pub(crate) fn of_word(word: u64) -> Self {
        let single = Kinds::SINGLE.into_iter().find(|&(_, own)| own == word);
        let word = i128::from(word);
        match single {
            Some((kind, _)) => Self::of_singles(kind),
            None if word % 2 == 0 => Self::of_integer(Bounds::exactly(word / 2)),
            None => Self::of_integer(Bounds::exactly(-(word / 4))),
        }
    }

    pub(crate) fn kinds(&self) -> Kinds {
        let integer = if self.integer.is_some() { Kinds::INTEGER } else { Kinds::NO };
        self.sites.iter().fold(self.singles | integer, |kinds, site| kinds | site.kind.into())
    }

    /// The word of its only value, if it has just one.
    pub(crate) fn word(&self) -> Option<u64> {
        match self.kinds() {
            Kinds::INTEGER => self.integer.as_ref()?.constant().map(layout::word),
            kinds => {
                Kinds::SINGLE.into_iter().find(|&(kind, _)| kind == kinds).map(|(_, word)| word)
            }
        }
    }

    pub(crate) fn keep(&mut self, kinds: Kinds) {
        self.integer.take_if(|bounds| bounds.is_empty() || !kinds.meets(Kinds::INTEGER));
        self.singles = self.singles & kinds;
        self.sites.retain(|site| kinds.meets(site.kind.into()));
    }

    pub(crate) fn join(&self, other: &Self) -> Self {
        self.merge(other, Bounds::join)
    }

    pub(crate) fn widen(&self, other: &Self) -> Self {
        self.merge(other, Bounds::widen)
    }

    /// What holds however the variables change.
    pub(crate) fn lasting(&self) -> Self {
        let integer = self.integer.as_ref().map(|bounds| Bounds::between(bounds.low, bounds.high));
        Self { integer, ..self.clone() }
    }

    fn merge(&self, other: &Self, merge_bounds: fn(&Bounds, &Bounds) -> Bounds) -> Self {
        Self {
            integer: match (&self.integer, &other.integer) {
                (Some(one), Some(other)) => Some(merge_bounds(one, other)),
                (one, other) => one.as_ref().or(other.as_ref()).cloned(),
            },
            singles: self.singles | other.singles,
            sites: &self.sites | &other.sites,
            parts: &self.parts | &other.parts,
        }
    }
}
