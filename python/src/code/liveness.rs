//! Which local registers are *live*: they hold a value that may still be read.

use std::collections::{BTreeSet, HashMap};

use super::{Instruction, Label, Operation, Register, VariableInfo};

/// For each instruction, the registers that are live after it.
pub(super) fn live_after(code: &[Instruction], variables: &[VariableInfo]) -> Vec<Vec<Register>> {
    let mut at_label: HashMap<Label, BTreeSet<Register>> = HashMap::new();
    let mut after = vec![Vec::new(); code.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        let mut live = BTreeSet::new();
        for (place, Instruction { operation, .. }) in code.iter().enumerate().rev() {
            if !operation.goes_on() {
                live.clear();
            }
            live.extend(operation.target().and_then(|to| at_label.get(&to)).into_iter().flatten());
            after[place] = Vec::from_iter(live.iter().copied());
            if !is_idle(operation, &after[place], variables) {
                operation.written().map(|written| live.remove(&written));
                live.extend(operation.read().filter(|register| register.is_local(variables)));
            }
            if let Operation::Label(label) = operation {
                let known = at_label.entry(*label).or_default();
                has_changed |= *known != live;
                known.clone_from(&live);
            }
        }
    }
    after
}

/// Whether it only writes what nothing will read.
pub(super) fn is_idle(
    operation: &Operation,
    live_after: &[Register],
    variables: &[VariableInfo],
) -> bool {
    operation.written().is_some_and(|written| {
        written.is_local(variables)
            && !written.is_named(variables)
            && !live_after.contains(&written)
    })
}
