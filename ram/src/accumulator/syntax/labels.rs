//! Finds the statement that a jump means.

use rustc_hash::FxHashMap;
use simcheck_base::Diagnostic;

pub(super) struct Labels<'s> {
    source: &'s str,
    exact: FxHashMap<&'s str, usize>,
    /// By lower-case spelling; `None` where two labels share it.
    folded: FxHashMap<String, Option<usize>>,
}

/// A line number may be written `3.`, and is still jumped to as `3`.
pub(super) fn folded(label: &str) -> String {
    label.trim_end_matches('.').to_lowercase()
}

impl<'s> Labels<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        Self { source, exact: FxHashMap::default(), folded: FxHashMap::default() }
    }

    pub(super) fn define(&mut self, label: &'s str, index: usize) -> Result<(), Diagnostic> {
        if self.exact.insert(label, index).is_some() {
            return Err(self.error(label, format!("the label `{label}` is defined twice")));
        }
        self.folded.entry(folded(label)).and_modify(|shared| *shared = None).or_insert(Some(index));
        Ok(())
    }

    /// Whether a number is to be taken as a label rather than a count of instructions.
    pub(super) fn has_numbers(&self) -> bool {
        self.folded.keys().any(|label| label.parse::<u64>().is_ok())
    }

    /// The exact spelling wins; failing that, case does not matter.
    pub(super) fn find(&self, label: &str) -> Result<usize, Diagnostic> {
        match (self.exact.get(label), self.folded.get(&folded(label))) {
            (Some(&index), _) | (None, Some(&Some(index))) => Ok(index),
            (None, Some(None)) => Err(self
                .error(label, format!("several labels differ from `{label}` only in case"))
                .with_help("spell it exactly like the one that is meant")),
            (None, None) => Err(self
                .error(label, format!("unknown label `{label}`"))
                .with_help(format!("write `{label}:` before the instruction to jump to"))
                .suggesting(label, self.exact.keys().copied())),
        }
    }

    fn error(&self, label: &str, message: String) -> Diagnostic {
        Diagnostic::about(self.source, label, message)
    }
}
