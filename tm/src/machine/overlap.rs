//! Finds where rules with wildcards overlap.
//!
//! Three rules of one state read `a,*`, `*,b` and `*,*`. Several of them match on these symbols:
//!
//! ```text
//! a,b   rules 0, 1 and 2
//! a,*   rules 0 and 2
//! *,b   rules 1 and 2
//! ```
//!
//! The list has the fewest wildcards first, and with any two lines it has what both match. So the
//! first line that matches some symbols names exactly the rules that match them.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::BuildError;

/// The symbol under each head, or `None` for any.
pub(crate) type Reads = Vec<Option<char>>;
/// For each tape, whether a symbol is asked for.
type Shape = Vec<bool>;

/// The symbols that may be handled for one machine, beyond [`WORK_PER_READ`] for each of its own.
pub(crate) const SPARE_WORK: usize = 1 << 23;
const WORK_PER_READ: usize = 80;

/// Symbols on which several rules match.
pub(crate) struct Overlap {
    pub reads: Reads,
    /// Their places in the list of rules, rising.
    pub rules: Vec<usize>,
}

/// The overlaps among the rules of one state, as at the top of the file.
///
/// # Errors
/// They take more than the `work` that is left. Their number can be exponential in the tapes.
pub(crate) fn overlaps(rules: &[Reads], work: &mut usize) -> Result<Vec<Overlap>, BuildError> {
    let tapes = rules.first().map_or(0, Vec::len);
    *work += WORK_PER_READ * tapes * rules.len();
    let mut spend = |count: usize| {
        *work = work.checked_sub(count.saturating_mul(tapes)).ok_or(BuildError::TooLarge)?;
        Ok(())
    };
    let mut index = Index::new(rules);
    let mut seen = FxHashSet::default();
    let mut waiting: VecDeque<Reads> =
        rules.iter().filter(|&r| seen.insert(r.clone())).cloned().collect();
    let mut found = Vec::new();
    while let Some(reads) = waiting.pop_front() {
        let mut matching = Vec::new();
        for rule in index.agreeing_with(&reads, &mut spend)? {
            let both: Reads = reads.iter().zip(&rules[rule]).map(|(a, b)| a.or(*b)).collect();
            if both == reads {
                matching.push(rule);
            } else if seen.insert(both.clone()) {
                waiting.push_back(both);
            }
        }
        if matching.len() > 1 {
            matching.sort_unstable();
            found.push(Overlap { reads, rules: matching });
        }
    }
    let wildcards = |reads: &Reads| reads.iter().filter(|read| read.is_none()).count();
    found.sort_by_key(|overlap| (wildcards(&overlap.reads), overlap.rules[1]));
    Ok(found)
}

/// Finds the rules that can match together with some reads, without trying each.
struct Index<'a> {
    rules: &'a [Reads],
    by_shape: BTreeMap<Shape, Vec<usize>>,
    /// The rules of one shape, by what they read on the tapes of another.
    views: FxHashMap<(Shape, Shape), FxHashMap<Reads, Vec<usize>>>,
}

impl<'a> Index<'a> {
    fn new(rules: &'a [Reads]) -> Self {
        let mut by_shape: BTreeMap<Shape, Vec<usize>> = BTreeMap::new();
        for (rule, reads) in rules.iter().enumerate() {
            by_shape.entry(shape(reads)).or_default().push(rule);
        }
        Self { rules, by_shape, views: FxHashMap::default() }
    }

    /// The rules that ask for the same as `reads` wherever both ask for a symbol.
    fn agreeing_with(
        &mut self,
        reads: &Reads,
        spend: &mut impl FnMut(usize) -> Result<(), BuildError>,
    ) -> Result<Vec<usize>, BuildError> {
        let own = shape(reads);
        let mut agreeing = Vec::new();
        for (other, rules) in &self.by_shape {
            let view = self.views.entry((other.clone(), own.clone())).or_default();
            if view.is_empty() {
                spend(rules.len())?;
                for &rule in rules {
                    view.entry(narrowed(&self.rules[rule], &own)).or_default().push(rule);
                }
            }
            let same = view.get(&narrowed(reads, other)).map_or(&[][..], Vec::as_slice);
            spend(1 + same.len())?;
            agreeing.extend(same);
        }
        Ok(agreeing)
    }
}

fn shape(reads: &Reads) -> Shape {
    reads.iter().map(Option::is_some).collect()
}

/// `reads` on the tapes that `shape` asks for, and wildcards on the others.
fn narrowed(reads: &Reads, shape: &Shape) -> Reads {
    reads.iter().zip(shape).map(|(read, &is_asked)| read.filter(|_| is_asked)).collect()
}
