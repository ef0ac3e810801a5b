//! JFLAP's `.jff`. Reading goes from XML to nested automata (`document`), settles which
//! transitions overlap (`cases`), and then removes blocks and variables (`flatten`).

mod cases;
mod document;
mod flatten;
mod transition;
mod versions;
mod write;
mod xml;

use simcheck_base::{Allowance, Diagnostic, Warnings};

use super::loaded::{Loaded, RULE_BYTES};
use super::scan::Source;

pub(super) use write::{spelling, write};

/// How JFLAP shows the blank.
const BLANK: char = '□';
const MOST_TAPES: usize = 5;

pub(super) fn read(text: &str, allowance: Allowance) -> Result<Loaded, Diagnostic> {
    let source = Source(text);
    let mut warnings = Warnings::default();
    let document = document::read(source, &mut warnings)?;
    let machine = flatten::flatten(source, &document, allowance, &mut warnings)?;
    versions::warn(source, &document, &mut warnings);
    Ok(Loaded::new(machine, warnings))
}

/// Bounds the rules that a small file can give rise to.
struct Budget {
    rules: usize,
    memory: Allowance,
    /// What is left for finding overlaps.
    overlap_work: usize,
}

impl Budget {
    /// The rules allowed beyond those that the file spells out.
    const EXTRA: usize = 1_000_000;
    /// Names and descriptions count too, since blocks and variables lengthen them.
    const BYTES_PER_RULE: usize = 64;

    fn spend(&mut self, rules: usize, bytes: usize) -> Result<(), Diagnostic> {
        let rules = rules + bytes / Self::BYTES_PER_RULE;
        self.memory.take(rules, 2 * RULE_BYTES)?;
        self.rules = self.rules.checked_sub(rules).ok_or_else(Self::too_large)?;
        Ok(())
    }

    fn too_large() -> Diagnostic {
        Diagnostic::new(
            "the machine is too large: spelling out its blocks, variables and overlapping rules \
             would add more than a million rules and states",
        )
    }
}
