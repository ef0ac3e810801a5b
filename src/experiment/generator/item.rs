//! The parts that a generator is made of.

use super::count::Count;

/// One element of an input: a symbol's code point, or an integer of a list.
pub(in crate::experiment) type Token = i64;

/// What `tape()` gives: the end of one tape's word.
pub(super) const NEXT_TAPE: Token = simcheck_tm::Word::NEXT_TAPE as Token;

/// What a generator's inputs are made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::experiment) enum Domain {
    Symbols {
        /// What `random(n)` draws from.
        usual: Vec<char>,
        /// What an input may hold, if that is restricted.
        allowed: Option<Vec<char>>,
        /// How many tapes can take a word.
        tapes: usize,
    },
    /// The input of an accumulator program.
    Integers,
    /// The items of a program's list.
    Naturals,
}

impl Domain {
    pub(in crate::experiment) fn bits() -> Self {
        Self::Symbols { usual: vec!['0', '1'], allowed: Some(vec!['0', '1']), tapes: 1 }
    }

    pub(super) fn is_numeric(&self) -> bool {
        matches!(self, Self::Integers | Self::Naturals)
    }
}

/// What a random part draws from.
#[derive(Clone, Debug)]
pub(super) enum Choices {
    Among(Vec<Token>),
    /// The integers from 1 on.
    UpTo(Count),
}

/// How the tokens of a random part are arranged.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Any,
    Palindrome,
    Ascending,
    Descending,
    /// Every choice once.
    Permutation,
    /// Pairs of choices, which are the vertices of a graph.
    Edges,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Forwards,
    Backwards,
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Literal(Token),
    Integer(Count),
    /// A number in these two digits, least significant first.
    Binary(Count, [Token; 2]),
    /// `count` random tokens. Parts are numbered from 0, in the order of the text.
    Random {
        part: usize,
        shape: Shape,
        count: Count,
        choices: Choices,
    },
    /// What a random part drew last.
    Copy {
        part: usize,
        order: Order,
    },
    Repeat(Vec<Item>, Count),
}
