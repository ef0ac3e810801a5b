//! The configurations of a Turing machine.

use std::ops::RangeInclusive;

use simcheck::Limits;
use simcheck::tm::{Execution, Machine, Tape};

use crate::cli::console::{BOLD, Console, DIM};

/// The cells shown on all tapes together, and the fewest on each.
const CELLS_SHOWN: (usize, usize) = (48, 7);

/// Shows the configuration after each number of steps in `range`, and leaves the run at the last.
pub(crate) fn show(
    console: &mut Console,
    machine: &Machine,
    execution: &mut Execution<'_>,
    range: &RangeInclusive<u64>,
    limits: &Limits,
) {
    let watch = limits.watch();
    let name_width = machine
        .states()
        .map(|state| machine.name(state).chars().count())
        .fold("state".len(), usize::max)
        .min(48);
    let width = (CELLS_SHOWN.0 / machine.tape_count()).max(CELLS_SHOWN.1);
    let headings: String = machine
        .tapes()
        .map(|tape| format!("  {:<1$}", format!("tape {tape}"), width + 2))
        .collect();
    console.line(
        console.paint(DIM, format_args!("  step  {:<name_width$}{}", "state", headings.trim_end())),
    );
    // A window stays put while its head is inside it, so that cells line up from row to row.
    let mut lefts = vec![-(width as i64) / 6; machine.tape_count()];
    for step in *range.start()..=limits.max_steps.min(*range.end()) {
        execution.advance(&limits.within(&watch).with_max_steps(step));
        if execution.steps() < step || console.is_closed() || watch.check().is_err() {
            break;
        }
        let tapes: String = machine
            .tapes()
            .zip(&mut lefts)
            .map(|(tape, left)| window(console, execution, tape, left, width as i64))
            .collect();
        console.line(format_args!(
            "{step:>6}  {:<name_width$}{tapes}",
            machine.name(execution.state())
        ));
    }
    console.line("");
}

/// `width` cells from `left` on, with the one under the head in brackets.
fn window(
    console: &Console,
    execution: &Execution<'_>,
    tape: Tape,
    left: &mut i64,
    width: i64,
) -> String {
    let head = execution.head(tape);
    if !(*left..*left + width).contains(&head) {
        *left = head - width / 2;
    }
    let cells = |from: i64, to: i64| {
        (from..to).map(|cell| execution.symbol_at(tape, cell)).collect::<String>()
    };
    let scanned = console.paint(BOLD, format_args!("[{}]", execution.symbol_at(tape, head)));
    format!("  {}{scanned}{}", cells(*left, head), cells(head + 1, *left + width))
}
