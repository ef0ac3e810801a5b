//! Warns of variables that share a register with an item of the input list.
//!
//! It happens unnoticed when `let` counts on past the list's first register.

use std::collections::BTreeSet;

use simcheck_base::text::grouped;
use simcheck_base::{Diagnostic, Warnings};

use crate::program::{Destination, Program};

/// A register this far behind the list's start was put there to be out of its way.
const FAR_BEHIND: u64 = 100_000;

/// A warning for each named register that `program` writes and that a list can reach.
pub(super) fn overwritten(program: &Program, source: &str) -> Vec<Diagnostic> {
    let Some(first) = program.notes.list else { return Vec::new() };
    let (mut warnings, mut reported) = (Warnings::default(), BTreeSet::new());
    for (primitive, origin) in program.sequence.instructions().iter().zip(&program.origins) {
        if let Some(Destination::Direct(register)) = primitive.basic().and_then(|i| i.destination())
            && let Some(name) = program.register_name(register)
            && let Some(index) = register.to_u64().and_then(|number| number.checked_sub(first))
            && index < FAR_BEHIND
            && reported.insert(index)
        {
            warnings.push(|| {
                let item = grouped(index + 1);
                let message = format!(
                    "`{name}` is register {register}, so this overwrites item {item} of the list"
                );
                Diagnostic::at(source, origin.start as usize..origin.end as usize, message)
                    .with_help(format!(
                        "give `{name}` a register below {first}, or start the list further on; \
                     to change the item on purpose, leave its register without a name"
                    ))
            });
        }
    }
    warnings.finish()
}
