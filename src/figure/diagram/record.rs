//! Samples a run whose length and width are not known in advance.
//!
//! Whenever there are too many rows, every other one is dropped. Whenever a tape grows too long,
//! its blocks of cells double in size. One cell stands for each block, and is also the cell that
//! stands for one of the block's halves, so rows that were taken earlier already hold it.

use std::ops::RangeInclusive;

use simcheck_tm::{Execution, Limit, Limits, Machine, Repetition, Status, Tape, Word};

/// Panels side by side.
pub(super) const PER_BAND: usize = 5;
/// Further tapes are left out.
const MAX_TAPES: usize = 60;

/// A stretch of tape, cut into aligned blocks of 2^`level` cells.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) cells: RangeInclusive<i64>,
    level: u32,
}

impl Span {
    fn new(cells: RangeInclusive<i64>, max_blocks: usize) -> Self {
        let mut span = Self { cells, level: 0 };
        while span.block_count() > max_blocks {
            span.level += 1;
        }
        span
    }

    pub(super) fn block_size(&self) -> i64 {
        1 << self.level
    }

    pub(super) fn blocks(&self) -> RangeInclusive<i64> {
        self.cells.start() >> self.level..=self.cells.end() >> self.level
    }

    pub(super) fn block_count(&self) -> usize {
        (self.blocks().end() - self.blocks().start()) as usize + 1
    }

    /// The cell that stands for each block. Its place in the block varies: with the first cell of
    /// each, a tape that holds 0101… would seem to hold only zeros.
    pub(super) fn samples(&self) -> impl Iterator<Item = i64> {
        let half = |block: i64, level: u32| {
            let mixed = (block.cast_unsigned() ^ u64::from(level) << 48).wrapping_mul(GOLDEN);
            2 * block + ((mixed ^ mixed >> 32).wrapping_mul(GOLDEN) >> 63).cast_signed()
        };
        self.blocks().map(move |block| (0..self.level).rev().fold(block, half))
    }
}

/// 2⁶⁴ over the golden ratio, which spreads consecutive numbers well.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// One tape at one moment.
#[derive(Clone, Debug)]
pub(super) struct Snapshot {
    pub(super) span: Span,
    pub(super) head: i64,
    /// One for each block.
    symbols: Vec<char>,
}

impl Snapshot {
    /// The symbol at a cell that this or a later span samples, unless it was not yet in use.
    pub(super) fn symbol_at(&self, cell: i64) -> Option<char> {
        let block = usize::try_from((cell >> self.span.level) - self.span.blocks().start()).ok()?;
        self.symbols.get(block).copied()
    }
}

/// The tapes at steps 0, `stride`, 2·`stride` and so on, and at the last step.
#[derive(Clone, Debug)]
pub(super) struct History {
    pub(super) stride: u64,
    /// At least one row, each with a snapshot for each tape that is shown.
    pub(super) rows: Vec<Vec<Snapshot>>,
    /// Why the run was given up, if it was.
    pub(super) repetition: Option<Repetition>,
}

impl History {
    pub(super) fn record(
        execution: &mut Execution,
        machine: &Machine,
        input: &Word,
        limits: &Limits,
        ends_endless: bool,
    ) -> Self {
        // About what print resolves in a panel. `max_rows` is even, so thinning keeps the last row.
        let (max_rows, max_blocks) = match machine.tape_count() {
            1 => (512, 512),
            2..=PER_BAND => (512, 256),
            _ => (128, 64),
        };
        let row = |execution: &Execution| -> Vec<Snapshot> {
            let tapes = machine.tapes().take(MAX_TAPES);
            tapes.map(|tape| snapshot(execution, tape, input, max_blocks)).collect()
        };
        let watch = limits.watch();
        let mut history = Self { stride: 1, rows: vec![row(execution)], repetition: None };
        loop {
            let before = execution.steps();
            let until = before.saturating_add(history.stride).min(limits.max_steps);
            let leg = limits.within(&watch).with_max_steps(until);
            let status = if ends_endless {
                execution.advance_unless_endless(&leg)
            } else {
                Ok(execution.advance(&leg))
            };
            let paused = status == Ok(Status::Limit(Limit::Steps));
            history.repetition = status.err();
            if execution.steps() > before {
                history.rows.push(row(execution));
            }
            if !paused || execution.steps() == limits.max_steps {
                return history;
            }
            if history.rows.len() > max_rows {
                history.rows = history.rows.into_iter().step_by(2).collect();
                history.stride *= 2;
            }
        }
    }

    /// The part of each tape that was ever in use.
    pub(super) fn spans(&self) -> Vec<&Span> {
        self.rows.last().into_iter().flatten().map(|snapshot| &snapshot.span).collect()
    }
}

fn snapshot(execution: &Execution, tape: Tape, input: &Word, max_blocks: usize) -> Snapshot {
    let (mut first, mut last) = execution.visited(tape).into_inner();
    first = first.min(input.first(tape));
    last = last.max(input.first(tape) + input.on(tape).len() as i64 - 1);
    let span = Span::new(first..=last, max_blocks);
    let symbols = span.samples().map(|cell| execution.symbol_at(tape, cell)).collect();
    Snapshot { span, head: execution.head(tape), symbols }
}
