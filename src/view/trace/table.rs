//! Keeps long recordings short: a run does the same few things over and over.

use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::hash::Hash;

/// Distinct things, numbered from 0 in order of appearance.
#[derive(Debug)]
pub(in crate::view) struct Table<T> {
    items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    /// The number of `item`, which is added if it is new.
    pub(in crate::view) fn number(&mut self, item: &T) -> usize {
        self.find(item).unwrap_or_else(|| {
            self.numbers.insert(item.clone(), self.items.len());
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }

    pub(in crate::view) fn find(&self, item: &T) -> Option<usize> {
        self.numbers.get(item).copied()
    }

    pub(in crate::view) fn items(&self) -> &[T] {
        &self.items
    }
}

/// Numbers with a space after each. Millions of them are far lighter so than as JSON values.
pub(super) fn column(numbers: impl IntoIterator<Item = impl Display>) -> String {
    numbers.into_iter().fold(String::new(), |mut text, number| {
        let _ = write!(text, "{number} ");
        text
    })
}
