//! Chooses what a table gives up to fit its width. The type never shrinks.
//!
//! Say that a table has names and the columns T, steps and slope, of which slope is optional.
//! These are tried in turn:
//!
//! 1. the names beside the numbers, with every digit;
//! 2. the same with steps rounded, since that saves most, and then with T rounded too;
//! 3. each name on a line of its own above its numbers, again first with every digit;
//! 4. all of that without slope.
//!
//! Lengths are in TeX's points.

use super::contents::{Column, Table};
use crate::figure::label::Label;

/// That of `\small` in a 10 pt paper.
pub(super) const TYPE_SIZE: f64 = 9.0;
/// The least space between columns in Computer Modern. A wider font may use some of it up.
const LEAST_GAP: f64 = 6.0;
/// The space between columns where there is room, as in a plain `tabular`.
const USUAL_GAP: f64 = 12.0;
/// Names wrap only in a column that holds any word that cannot be broken.
const LEAST_WRAPPED: f64 = 150.0;

/// Where the names of the rows stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Placement {
    Beside,
    /// Beside the numbers, in a column of this width.
    Wrapped(f64),
    Above,
}

/// A column that is shown.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub(super) column: &'a Column,
    pub(super) is_rounded: bool,
}

pub(super) struct Fit<'a> {
    pub(super) shown: Vec<Shown<'a>>,
    pub(super) left_out: Vec<&'a Column>,
    pub(super) placement: Placement,
    pub(super) width: f64,
}

impl<'a> Fit<'a> {
    pub(super) fn best(table: &'a Table, room: f64) -> Self {
        let mut kept: Vec<&Column> = table.columns.iter().collect();
        let mut left_out = Vec::new();
        loop {
            let mut choices = roundings(&kept);
            let beside = choices.iter().find_map(|shown| {
                let (placement, width) = place_beside(table, shown, room)?;
                Some((shown.clone(), placement, width))
            });
            let above = || {
                let shown = choices.iter().find(|shown| total_width(shown, LEAST_GAP) <= room)?;
                Some((shown.clone(), Placement::Above, room))
            };
            if let Some((shown, placement, width)) = beside.or_else(above) {
                return Self { shown, left_out, placement, width };
            }
            let turns = (0..kept.len()).filter_map(|at| Some((kept[at].turn_to_go?, at)));
            let Some((_, next)) = turns.min() else {
                let shown = choices.pop().unwrap_or_default();
                return Self { shown, left_out, placement: Placement::Above, width: room };
            };
            left_out.push(kept.remove(next));
        }
    }
}

/// The columns with none rounded, with one, and so on, as long as that saves room.
fn roundings<'a>(columns: &[&'a Column]) -> Vec<Vec<Shown<'a>>> {
    let saving = |at: usize| {
        let [exact, rounded] =
            [false, true].map(|is_rounded| Shown { column: columns[at], is_rounded }.width());
        exact - rounded
    };
    let mut order: Vec<usize> = (0..columns.len()).filter(|&at| saving(at) > 0.0).collect();
    order.sort_by(|&a, &b| saving(b).total_cmp(&saving(a)));
    let with_rounded = |count: usize| {
        let shown =
            |at: usize| Shown { column: columns[at], is_rounded: order[..count].contains(&at) };
        (0..columns.len()).map(shown).collect()
    };
    (0..=order.len()).map(with_rounded).collect()
}

/// The placement of the names and the width of the table, if each row fits without its name above.
fn place_beside(table: &Table, shown: &[Shown], room: f64) -> Option<(Placement, f64)> {
    let names = table.names.as_ref().map(|names| {
        let widest = names.rows.iter().chain([&names.heading]).map(width).fold(0.0, f64::max);
        // Users' letters are measured less exactly than our digits.
        1.05 * widest
    });
    let total = |gap: f64| total_width(shown, gap) + names.map_or(0.0, |names| names + gap);
    if total(LEAST_GAP) <= room {
        return Some((Placement::Beside, total(USUAL_GAP).min(room)));
    }
    let gap = LEAST_GAP.midpoint(USUAL_GAP);
    let for_names = room - total_width(shown, gap) - gap;
    (for_names >= LEAST_WRAPPED).then_some((Placement::Wrapped(for_names), room))
}

fn total_width(shown: &[Shown], gap: f64) -> f64 {
    shown.iter().map(|shown| shown.width() + gap).sum::<f64>() - gap
}

impl Shown<'_> {
    fn width(&self) -> f64 {
        let cells = self.column.cells.iter().map(|cell| width(&cell.typeset(self.is_rounded)));
        self.column.heading.iter().map(width).chain(cells).fold(0.0, f64::max)
    }
}

/// About the width of a label in Computer Modern.
fn width(label: &Label) -> f64 {
    let ems = |c: char| match c {
        '\u{2009}' => 0.172,
        '.' | ',' | ':' | '·' | 'i' | 'l' | '\'' => 0.286,
        ' ' | '-' | 'f' | 'j' => 0.343,
        'r' | 's' | 't' | '(' | ')' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => 0.41,
        'c' | 'e' | 'z' => 0.457,
        '0'..='9' | 'a' | 'g' | 'o' | '/' | '–' => 0.514,
        'm' | '%' | 'w' => 0.857,
        'M' | 'W' | '—' | '…' => 1.06,
        'a'..='z' => 0.571,
        _ if c.is_lowercase() || c == '⁻' => 0.65,
        _ => 0.8,
    };
    let stand_ins = 4.5 * label.code_points_in_tex() as f64;
    (label.unicode().trim().chars().map(ems).sum::<f64>() + stand_ins) * TYPE_SIZE
}
