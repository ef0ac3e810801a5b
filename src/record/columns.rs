//! The columns of a result file, each declared once: its name, and how it is written and read.
//! `docs/reference/results.md` describes them.

use std::sync::LazyLock;

use simcheck_base::Diagnostic;

use super::line::Line;
use crate::compile::Bound;
use crate::counts::{CELL_BOUND, Counts};
use crate::simulation::{Role, Simulation};

type Parsed = Result<(), Diagnostic>;

pub(super) struct Column {
    pub(super) name: &'static str,
    /// Whether every format has it.
    pub(super) is_original: bool,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// A whole number. Its cell is empty where `get` gives none; `set` fails if it is too large.
    Number { get: fn(&Line) -> Option<u128>, set: fn(&mut Line, u128) -> Option<()> },
    /// One of a simulation's own counts.
    Own,
    /// Text in a form of ours that verdicts read, such as a formula.
    Value { get: fn(&Line) -> String, set: fn(&mut Line, &str) -> Parsed },
    /// Text that verdicts do not read, which may be the user's.
    Text { get: fn(&Line) -> String, set: fn(&mut Line, &str) -> Parsed },
    /// For people to use, and worked out afresh on reading.
    Derived(fn(&Line) -> String),
    /// Written and read before or after all others: `format` and `check`.
    Frame,
}

/// A count of a finished run, at this path in its [`Counts`]. `if` names where it applies.
macro_rules! count {
    ($($field:ident).+ $(if $applies:expr)?) => {
        Kind::Number {
            get: |line| line.counts.as_ref()$(.filter(|_| $applies(line)))?.map(|counts| counts.$($field).+.into()),
            set: |line, number| {
                line.counts.as_mut()?.$($field).+ = number.try_into().ok()?;
                Some(())
            },
        }
    };
}

/// A field of the sweep's setup or of the job, of one of the first three kinds.
macro_rules! field {
    (Number, $($field:ident).+) => {
        Kind::Number {
            get: |line| Some(line.$($field).+.into()),
            set: |line, number| number.try_into().ok().map(|number| line.$($field).+ = number),
        }
    };
    (Text, $($field:ident).+) => {
        Kind::Text {
            get: |line| line.$($field).+.clone(),
            set: |line, text| {
                text.clone_into(&mut line.$($field).+);
                Ok(())
            },
        }
    };
}

/// An optional field of the setup that verdicts read.
macro_rules! choice {
    ($field:ident) => {
        Kind::Value {
            get: |line| optional(line.setup.$field.as_ref()),
            set: |line, cell| {
                line.setup.$field = (!cell.is_empty()).then(|| cell.parse()).transpose()?;
                Ok(())
            },
        }
    };
}

macro_rules! text_of_counts {
    ($field:ident) => {
        Kind::Text {
            get: |line| of_counts(line, |counts| counts.$field.clone()),
            set: |line, text| {
                line.counts.iter_mut().for_each(|counts| text.clone_into(&mut counts.$field));
                Ok(())
            },
        }
    };
}

/// The columns, in the order written and read.
pub(super) static COLUMNS: LazyLock<Vec<Column>> = LazyLock::new(|| {
    let old = |name, kind| Column { name, is_original: true, kind };
    let new = |name, kind| Column { name, is_original: false, kind };
    let mut columns = vec![
        old("name", field!(Text, setup.name)),
        old("n", field!(Number, job.n)),
        old("trial", field!(Number, job.trial)),
        old("worst", Kind::Derived(|line| optional(line.is_worst.map(yes_or_no)))),
        old("agree", Kind::Value { get: agree, set: set_agree }),
        old("ending", text_of_counts!(ending)),
        old("input_length", count!(input_length)),
        old("uniform", count!(program.uniform if has_program)),
        old("bit_cost", count!(program.bit if has_bit_time)),
        old("log_cost", count!(program.log if has_program)),
        old("space", Kind::Number { get: space, set: set_space }),
        old("footprint", count!(program.footprint if has_program)),
        old("load", Kind::Own),
        old("simulate", Kind::Own),
        old("unload", Kind::Own),
        old("steps", count!(steps if has_machine)),
        old("search", Kind::Own),
        old("moving", Kind::Own),
        old("arithmetic", Kind::Own),
        old("input_output", Kind::Own),
        old(
            "cells",
            Kind::Derived(|line| of_machine(line, |counts| counts.total_cells().to_string())),
        ),
        old("tape_cells", Kind::Value { get: tape_cells, set: set_tape_cells }),
        old("bound", Kind::Derived(bound)),
        old("bound_formula", Kind::Value { get: bound_formula, set: set_bound_formula }),
        old("cell_bound_formula", Kind::Value { get: cell_formula, set: set_cell_formula }),
        old("disagreement", Kind::Text { get: disagreement, set: set_disagreement }),
        old("direction", Kind::Derived(|line| line.setup.direction.to_string())),
        old(
            "measure",
            Kind::Value { get: |line| line.setup.measure.to_string(), set: set_measure },
        ),
        old("generator", field!(Text, setup.generator)),
        old("seed", field!(Number, setup.seed)),
        old("variant", field!(Text, setup.variant)),
        old("title", field!(Text, setup.title)),
        old("source", field!(Text, setup.source_hash)),
        old("shard", Kind::Text { get: |line| optional(line.part.as_ref()), set: set_shard }),
        old("format", Kind::Frame),
        old("check", Kind::Frame),
        // New columns come last, so that a script which counts columns keeps working.
        new(
            "simulation",
            Kind::Value { get: |line| line.setup.simulation.to_string(), set: |_, _| Ok(()) },
        ),
        new("input", field!(Text, input)),
        new("ended_at", text_of_counts!(ended_at)),
        new(
            "stopped",
            Kind::Value { get: |line| optional(line.stop.as_ref()), set: |_, _| Ok(()) },
        ),
        new("source_cost", Kind::Derived(source_cost)),
        new("target_cost", Kind::Derived(target_cost)),
        new("claim_formulas", Kind::Value { get: claim_formulas, set: set_claim_formulas }),
    ];
    let add_own_counts = |columns: &mut Vec<Column>, simulations: &[Simulation]| {
        for &name in simulations.iter().flat_map(|simulation| simulation.description().own_counts) {
            if columns.iter().all(|column| column.name != name) {
                columns.push(new(name, Kind::Own));
            }
        }
    };
    // The counts of later simulations go at the very end, so that no column moves.
    let (earlier, later) = Simulation::ALL.split_at(Simulation::Deterministic as usize);
    add_own_counts(&mut columns, earlier);
    columns.extend([
        new("doubt", text_of_counts!(doubt)),
        new("target", field!(Text, setup.target)),
        new("target_source", field!(Text, setup.target_hash)),
        new("compared", choice!(comparison)),
        new("stated_bound", choice!(stated_bound)),
    ]);
    add_own_counts(&mut columns, later);
    columns
});

impl Column {
    /// The cell of this column, before it is guarded or quoted. Empty for a [`Kind::Frame`].
    pub(super) fn cell(&self, line: &Line) -> String {
        match self.kind {
            Kind::Number { get, .. } => optional(get(line)),
            Kind::Own => optional(line.counts.as_ref().and_then(|counts| counts.own(self.name))),
            Kind::Value { get, .. } | Kind::Text { get, .. } | Kind::Derived(get) => get(line),
            Kind::Frame => String::new(),
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number { .. } | Kind::Own)
    }

    /// Whether a verdict may read it, so that the `check` column has to cover it.
    pub(super) fn is_checked(&self) -> bool {
        self.is_number() || matches!(self.kind, Kind::Value { .. })
    }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn of_counts(line: &Line, cell: impl Fn(&Counts) -> String) -> String {
    line.counts.as_ref().map(cell).unwrap_or_default()
}

fn of_machine(line: &Line, cell: impl Fn(&Counts) -> String) -> String {
    if has_machine(line) { of_counts(line, cell) } else { String::new() }
}

fn of_both_sides(line: &Line, cell: impl Fn(&Counts) -> String) -> String {
    if line.setup.direction.has_target() { of_counts(line, cell) } else { String::new() }
}

/// Changes the counts of a finished run. One that did not finish has none to read.
fn with_counts(line: &mut Line, change: impl FnOnce(&mut Counts) -> Parsed) -> Parsed {
    line.counts.as_mut().map_or(Ok(()), change)
}

fn yes_or_no(yes: bool) -> &'static str {
    if yes { "yes" } else { "no" }
}

fn has_program(line: &Line) -> bool {
    line.setup.direction.has_program()
}

fn has_bit_time(line: &Line) -> bool {
    line.setup.simulation.description().has_bit_time()
}

fn has_machine(line: &Line) -> bool {
    line.setup.direction.has_machine()
}

/// As [`with_counts`], for a cell that a source which ran alone does not have.
fn with_both_sides(line: &mut Line, change: impl FnOnce(&mut Counts) -> Parsed) -> Parsed {
    if line.setup.direction.has_target() { with_counts(line, change) } else { Ok(()) }
}

fn space(line: &Line) -> Option<u128> {
    line.counts.as_ref()?.program.space.map(u128::from)
}

fn set_space(line: &mut Line, number: u128) -> Option<()> {
    line.counts.as_mut()?.program.space = Some(number.try_into().ok()?);
    Some(())
}

fn agree(line: &Line) -> String {
    of_both_sides(line, |counts| yes_or_no(counts.disagreement.is_none()).to_owned())
}

fn set_agree(line: &mut Line, cell: &str) -> Parsed {
    with_both_sides(line, |counts| {
        counts.disagreement = match cell.to_lowercase().as_str() {
            "yes" | "true" => None,
            "no" | "false" => Some(String::new()),
            _ => return Err(Diagnostic::new("expected yes or no")),
        };
        Ok(())
    })
}

fn disagreement(line: &Line) -> String {
    of_counts(line, |counts| counts.disagreement.clone().unwrap_or_default())
}

fn set_disagreement(line: &mut Line, cell: &str) -> Parsed {
    with_counts(line, |counts| {
        counts.disagreement.iter_mut().for_each(|how| cell.clone_into(how));
        Ok(())
    })
}

/// The brackets keep a spreadsheet from reading `12 345` as one number.
fn tape_cells(line: &Line) -> String {
    of_machine(line, |counts| {
        let cells: Vec<String> = counts.cells.iter().map(u64::to_string).collect();
        format!("[{}]", cells.join(" "))
    })
}

fn set_tape_cells(line: &mut Line, cell: &str) -> Parsed {
    with_counts(line, |counts| {
        let cells = cell.trim_matches(['[', ']']).split_whitespace().map(str::parse);
        let cells: Result<_, _> = cells.collect();
        counts.cells = cells.map_err(|_| Diagnostic::new("expected a list such as [12 7]"))?;
        Ok(())
    })
}

fn bound(line: &Line) -> String {
    let description = line.setup.simulation.description();
    let check = line
        .counts
        .as_ref()
        .and_then(|counts| description.check(Role::Time, counts, line.setup.terms()));
    optional(check.and_then(|check| check.ceiling.digits()))
}

fn source_cost(line: &Line) -> String {
    let cost = line.setup.simulation.description().source_cost;
    of_counts(line, |counts| cost(counts, line.setup.measure).to_string())
}

fn target_cost(line: &Line) -> String {
    optional(line.counts.as_ref().and_then(line.setup.simulation.description().target_cost.of))
}

fn bound_formula(line: &Line) -> String {
    let counts = line.counts.as_ref().filter(|_| has_derived_bound(line));
    optional(counts.map(|counts| counts.bound))
}

fn set_bound_formula(line: &mut Line, cell: &str) -> Parsed {
    if !has_derived_bound(line) {
        return Ok(());
    }
    with_counts(line, |counts| cell.parse().map(|bound| counts.bound = bound))
}

fn has_derived_bound(line: &Line) -> bool {
    line.setup.simulation.description().has_derived_bound()
}

fn cell_formula(line: &Line) -> String {
    optional(line.counts.as_ref().and_then(|counts| counts.formula(CELL_BOUND)))
}

fn set_cell_formula(line: &mut Line, cell: &str) -> Parsed {
    with_counts(line, |counts| {
        let bound = (!cell.is_empty()).then(|| cell.parse()).transpose()?;
        counts.formulas.extend(bound.map(|bound| (CELL_BOUND.to_owned(), bound)));
        Ok(())
    })
}

/// Such as `log-time: quadratic 5 60 43 / register-tape: linear 2 8`.
fn claim_formulas(line: &Line) -> String {
    of_counts(line, |counts| {
        let named = counts.formulas.iter().filter(|(name, _)| *name != CELL_BOUND);
        let named = named.map(|(name, bound)| format!("{name}: {bound}"));
        named.collect::<Vec<_>>().join(" / ")
    })
}

fn set_claim_formulas(line: &mut Line, cell: &str) -> Parsed {
    with_counts(line, |counts| {
        for named in cell.split('/').filter(|named| !named.trim().is_empty()) {
            let (name, bound) = named.split_once(':').unwrap_or(("", named));
            counts.formulas.insert(name.trim().to_lowercase(), bound.parse::<Bound>()?);
        }
        Ok(())
    })
}

fn set_measure(line: &mut Line, cell: &str) -> Parsed {
    cell.parse().map(|measure| line.setup.measure = measure)
}

fn set_shard(line: &mut Line, cell: &str) -> Parsed {
    line.part = (!cell.is_empty()).then(|| cell.parse()).transpose()?;
    Ok(())
}
