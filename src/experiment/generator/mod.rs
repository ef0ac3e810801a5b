//! Generators: an input for each size n, the same on every machine for the same seed.
//!
//! `parse` reads the text into `item`s, `pieces` writes them out at one size, and `random` draws
//! the random parts. `docs/reference/generators.md` describes the language.

mod count;
mod error;
mod generated;
mod item;
mod parse;
mod pieces;
mod random;
mod scanner;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use simcheck_base::Diagnostic;

pub(super) use error::GenerateError;
pub(super) use generated::Generated;
pub(super) use item::{Domain, Token};

use item::{Choices, Item, NEXT_TAPE};
use random::Random;

#[derive(Clone, Debug)]
pub(super) struct Generator {
    items: Vec<Item>,
    /// Whether its tokens are numbers rather than symbols.
    numeric: bool,
}

impl Generator {
    pub(super) fn parse(text: &str, domain: &Domain) -> Result<Self, Diagnostic> {
        Ok(Self { items: parse::parse(text, domain)?, numeric: domain.is_numeric() })
    }

    pub(super) fn is_random(&self) -> bool {
        self.all_items().any(|item| match item {
            Item::Random { choices: Choices::Among(symbols), .. } => symbols.len() > 1,
            Item::Random { .. } => true,
            _ => false,
        })
    }

    /// Whether any of its counts mentions n.
    pub(super) fn uses_n(&self) -> bool {
        self.all_items().any(|item| match item {
            Item::Literal(_) | Item::Copy { .. } => false,
            Item::Random { choices: Choices::UpTo(largest), .. } if largest.uses_n() => true,
            Item::Integer(count)
            | Item::Binary(count, _)
            | Item::Random { count, .. }
            | Item::Repeat(_, count) => count.uses_n(),
        })
    }

    /// Every symbol that it can emit. A generator of numbers has none.
    pub(super) fn symbols(&self) -> BTreeSet<char> {
        let tokens = self.all_items().filter(|_| !self.numeric).flat_map(|item| match item {
            Item::Literal(token) => std::slice::from_ref(token),
            Item::Binary(_, digits) => digits,
            Item::Random { choices: Choices::Among(symbols), .. } => symbols,
            _ => &[],
        });
        let symbols = tokens.filter(|&&token| token != NEXT_TAPE);
        symbols.filter_map(|&token| char::from_u32(token.try_into().ok()?)).collect()
    }

    /// How many tapes of a machine it makes a word for.
    pub(super) fn tape_count(&self) -> usize {
        1 + self.all_items().filter(|item| matches!(item, Item::Literal(NEXT_TAPE))).count()
    }

    /// The tokens of [`input`](Self::input), for a generator of symbols.
    pub(super) fn generate(
        &self,
        n: u64,
        key: [u64; 3],
        longest: u64,
    ) -> Result<Vec<Token>, GenerateError> {
        self.input(n, key, longest)?.into_tokens()
    }

    /// The input of size `n`, which may have up to `longest` tokens. Each `key` gives a random
    /// stream of its own.
    pub(super) fn input(
        &self,
        n: u64,
        key: [u64; 3],
        longest: u64,
    ) -> Result<Generated, GenerateError> {
        pieces::generate(&self.items, n, Random::new(key, n), longest)
    }

    /// Its items, and those inside repetitions, in no order.
    fn all_items(&self) -> impl Iterator<Item = &Item> {
        let mut waiting: Vec<&Item> = self.items.iter().collect();
        std::iter::from_fn(move || {
            let item = waiting.pop()?;
            if let Item::Repeat(body, _) = item {
                waiting.extend(body);
            }
            Some(item)
        })
    }
}
