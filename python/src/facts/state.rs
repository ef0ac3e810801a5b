//! What is known of all registers at one point of the program.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Bounds, Fact, Kinds, Symbol};
use crate::code::Register;

/// A variable without a fact has no value yet. Copies share their facts, since every branch makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct State(BTreeMap<Register, Rc<Fact>>);

impl State {
    pub(crate) fn get(&self, register: Register) -> Option<&Fact> {
        self.0.get(&register).map(Rc::as_ref)
    }

    pub(crate) fn set(&mut self, register: Register, fact: Fact) {
        self.0.insert(register, Rc::new(fact));
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Register, &Fact)> {
        self.0.iter().map(|(&register, fact)| (register, &**fact))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn retain(&mut self, is_kept: impl Fn(Register) -> bool) {
        self.0.retain(|&register, _| is_kept(register));
    }

    /// Drops all that compares an integer with a stale symbol.
    pub(crate) fn forget(&mut self, is_stale: impl Fn(Symbol) -> bool + Copy) {
        self.change_bounds(|bounds| {
            bounds.forget_lower(is_stale);
            bounds.forget_upper(is_stale);
        });
    }

    pub(crate) fn change_bounds(&mut self, change: impl Fn(&mut Bounds)) {
        for fact in self.0.values_mut() {
            let Some(mut bounds) = fact.integer.clone() else { continue };
            change(&mut bounds);
            if fact.integer.as_ref() != Some(&bounds) {
                Rc::make_mut(fact).integer = Some(bounds);
            }
        }
    }

    /// What holds on both of two ways to the same point.
    pub(crate) fn join(&self, other: &Self) -> Self {
        self.merge(other, Fact::join)
    }

    pub(crate) fn widen(&self, other: &Self) -> Self {
        self.merge(other, Fact::widen)
    }

    fn merge(&self, other: &Self, merge_facts: fn(&Fact, &Fact) -> Fact) -> Self {
        let only_in_other = other.0.iter().filter(|(register, _)| !self.0.contains_key(register));
        let merged = self.0.iter().chain(only_in_other).filter_map(|(&register, fact)| {
            let fact = match (self.0.get(&register), other.0.get(&register), register) {
                (Some(one), Some(other), _) if Rc::ptr_eq(one, other) => Rc::clone(one),
                (Some(one), Some(other), _) => Rc::new(merge_facts(one, other)),
                (_, _, Register::Variable(_)) => {
                    Rc::new(fact.join(&Fact::of_singles(Kinds::UNBOUND)))
                }
                _ => return None,
            };
            Some((register, fact))
        });
        Self(merged.collect())
    }
}
