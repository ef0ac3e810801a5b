//! Inputs that the search met and could not use, since the machine did not halt on them.

use super::curve::{Curve, log2};
use super::pattern::Pattern;
use crate::repetition::Repetition;

/// An input on which the machine did not halt.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// The input.
    pub word: Pattern,
    /// The steps that it was followed for.
    pub steps: u64,
    /// The proof that it never halts. Without one, it may yet.
    pub repetition: Option<Repetition>,
    /// Two rules of the choice that it leads to, if that is why it is left out. Where choices are
    /// followed, no run accepts it and some run never halts.
    pub choice: Option<[String; 2]>,
}

impl LeftOut {
    /// Whether it was merely given up on sooner than other inputs of its length are known to halt.
    pub(super) fn is_explained_by(&self, halting: &Curve) -> bool {
        self.kind() == [false; 2] && log2(self.steps) <= halting.height(self.word.fixed_len())
    }

    fn kind(&self) -> [bool; 2] {
        [self.repetition.is_some(), self.choice.is_some()]
    }

    /// Keeps one input of each kind: the shortest, but the empty one only for want of another,
    /// since few machines are meant for it.
    pub(super) fn note(
        kept: &mut Vec<Self>,
        word: &[char],
        steps: u64,
        repetition: Option<&Repetition>,
        choice: Option<[String; 2]>,
    ) {
        let rank = |len: u64| len.wrapping_sub(1);
        let kind = [repetition.is_some(), choice.is_some()];
        let alike = kept.iter().position(|old| old.kind() == kind);
        if alike.is_some_and(|old| rank(kept[old].word.fixed_len()) <= rank(word.len() as u64)) {
            return;
        }
        let new =
            Self { word: Pattern::of_word(word), steps, repetition: repetition.cloned(), choice };
        match alike {
            Some(old) => kept[old] = new,
            None => kept.push(new),
        }
    }
}
