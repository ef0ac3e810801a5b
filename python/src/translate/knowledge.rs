//! What one pass over the program leaves to the next. It only grows, and a pass that adds nothing
//! has relied on nothing false.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::Hash;

use super::scope::{FunctionId, ScopeId};
use crate::code::{RoutineId, Variable};
use crate::facts::{Fact, Part, Site, State};
use crate::syntax::{NameSet, Span};

/// What decides which code there is. If it changes, all [`Knowledge`] is dropped.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Plan {
    /// These become routines.
    pub(super) recursive: BTreeSet<FunctionId>,
    /// So does every other function that can, since writing them all out takes too much code.
    pub(super) saves_code: bool,
    /// The module's variables that are needed.
    pub(super) globals: NameSet,
    /// Those of them that a statement may change without assigning to them.
    pub(super) changeable_globals: NameSet,
    /// Whether a call of the function may change them, or give its caller a way to.
    pub(super) function_leaves_traces: bool,
}

/// A construct in one instance of a function.
pub(super) type Place = (ScopeId, Span);

/// Gives the same number to the same thing in every pass.
pub(super) struct Numbers<K>(HashMap<K, u32>);

impl<K> Default for Numbers<K> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<K: Hash + Eq> Numbers<K> {
    pub(super) fn of(&mut self, key: K) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(key).or_insert(next)
    }
}

/// The facts that do not follow from the code before a point.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Knowledge {
    /// Of the variables, at the start of each round of a loop.
    pub(super) loops: BTreeMap<Place, State>,
    /// By site, and for a tuple that is written out, by index too.
    pub(super) items: BTreeMap<(Site, Option<usize>), Fact>,
    /// Of a tuple that is written out.
    pub(super) lengths: BTreeMap<Site, usize>,
    pub(super) parameters: BTreeMap<(RoutineId, usize), Fact>,
    pub(super) results: BTreeMap<RoutineId, Fact>,
    /// The values of the [shared](Sharing) variables when a routine starts or ends.
    pub(super) shared: BTreeMap<Variable, Fact>,
    /// The variables that may be read before they have a value, and so start with a mark.
    pub(super) maybe_unbound: BTreeSet<Variable>,
    /// Those of the statements that run before the function.
    pub(super) start_up_sites: BTreeSet<Site>,
    pub(super) changed_sites: BTreeSet<Site>,
    pub(super) some_list_shrinks: bool,
    /// The integers among the arguments that are used as lists.
    pub(super) too_shallow: BTreeSet<Part>,
}

/// The variables that routines other than their own use, each with whether they also assign to it.
/// If it changes, all [`Knowledge`] is dropped.
pub(super) type Sharing = BTreeMap<Variable, bool>;

/// Lets the fact at `key` also cover `fact`.
pub(super) fn learn<K: Ord>(facts: &mut BTreeMap<K, Fact>, key: K, fact: &Fact) {
    let known = facts.entry(key).or_default();
    *known = known.widen(&fact.lasting());
}
