use std::time::Duration;

use simcheck_tm::{Limit, Status, Tape};

use super::notes::notes;
use super::*;
use crate::figure::is_ours;
use crate::figure::tests::pixels;

/// Sweeps to and fro for ever, flipping every bit and adding one at each end.
const SWEEP: &str = "
    right 0 -> right 1 R
    right 1 -> right 0 R
    right _ -> left 1 L
    left 0 -> left 1 L
    left 1 -> left 0 L
    left _ -> right 0 R";

fn record(rules: &str, input: &str, limits: &Limits) -> Diagram {
    let machine = Machine::parse(rules).unwrap();
    Diagram::record(&machine, &Word::from(input), Engine::default(), limits, "a<b & 5%")
}

fn up_to(steps: u64) -> Limits {
    Limits::default().with_max_steps(steps)
}

#[test]
fn every_sample_is_what_the_tape_held_at_that_step() {
    let machine = Machine::parse(SWEEP).unwrap();
    for steps in [0, 1, 512, 513, 1024, 1025, 700_001] {
        let History { stride, rows, .. } = record(SWEEP, "0110100", &up_to(steps)).history;
        assert_eq!(rows.len() as u64, steps.div_ceil(stride) + 1);
        assert!(rows.len() <= 513 && (stride == 1) == (steps <= 512));
        let cells: Vec<i64> = rows[rows.len() - 1][0].span.samples().collect();
        assert!(cells.len() <= 512);
        let mut replay = Execution::new(&machine, &Word::from("0110100"), Engine::Plain);
        for (at, row) in (0..).zip(&rows) {
            replay.advance(&up_to(steps.min(at * stride)));
            assert_eq!(row[0].head, replay.head(Tape::INPUT));
            for &cell in &cells {
                assert_eq!(
                    row[0].symbol_at(cell).unwrap_or('_'),
                    replay.symbol_at(Tape::INPUT, cell)
                );
            }
        }
    }
}

#[test]
fn sampling_does_not_hide_half_of_a_periodic_tape() {
    let diagram = record(SWEEP, &"01".repeat(50_000), &up_to(0));
    let snapshot = &diagram.history.rows[0][0];
    let ones =
        snapshot.span.samples().filter(|&cell| snapshot.symbol_at(cell) == Some('1')).count();
    assert!((40..60).contains(&(100 * ones / snapshot.span.block_count())), "{ones}");
}

#[test]
fn the_notes_tell_the_ending_and_the_sampling() {
    assert_eq!(notes(&record("a 0 -> b 1 R", "0", &up_to(9))), ["Halted after 1 step."]);
    assert_eq!(
        notes(&record("a *,* -> a 1,1 R,S", "", &up_to(3000))),
        [
            "Stopped by the step limit after 3,000 steps.",
            "Sampled: one step in 8; one cell in 16 on tape 1."
        ]
    );
}

#[test]
fn a_run_that_meets_a_limit_is_shown_as_far_as_it_went() {
    let slow = record(SWEEP, "", &Limits::default().with_timeout(Duration::from_millis(20)));
    let large = record("a * -> a 1 R", "", &Limits::default().with_max_memory(1 << 20));
    for (diagram, limit) in [(slow, Limit::Time), (large, Limit::Memory)] {
        assert_eq!(diagram.run().status(), Status::Limit(limit));
        let last = diagram.history.rows.last().unwrap();
        assert_eq!(last[0].head, diagram.run().tape(Tape::INPUT).head());
        assert!(is_ours(&diagram.render(FigureFormat::Svg).unwrap()));
    }
}

#[test]
fn many_tapes_make_small_files() {
    let each = |item: &str| [item; 70].join(",");
    let rules = format!("a {} -> a {} {}", each("*"), each("1"), each("R"));
    let diagram = record(&rules, "", &up_to(1000));
    assert_eq!(notes(&diagram).last().unwrap(), "Only 60 of 70 tapes fit.");
    for format in [FigureFormat::Svg, FigureFormat::Pdf] {
        let file = diagram.render(format).unwrap();
        assert!(is_ours(&file) && file.len() < 1_500_000, "{format}: {} bytes", file.len());
    }
}

#[test]
fn every_format_is_marked_and_repeats() {
    let [first, second] = [(); 2].map(|()| record(SWEEP, "01", &up_to(12)));
    for &format in FigureFormat::ALL {
        let file = first.render(format).unwrap();
        assert!(is_ours(&file) && file == second.render(format).unwrap(), "{format}");
    }
}

#[test]
fn time_runs_downwards() {
    let diagram = record("a * -> a 1 R", "", &up_to(100));
    let (width, pixels) = pixels(&diagram.render(FigureFormat::Png).unwrap());
    let written = |row: &[u8]| row.chunks(3).filter(|&dot| dot == [0xBF, 0xDD, 0xF2]).count();
    let rows: Vec<usize> = pixels.chunks(3 * width).map(written).collect();
    assert!(0 < rows[500] && rows[500] < rows[1200] && rows[1200] < rows[2000], "{rows:?}");
}
