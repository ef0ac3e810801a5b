//! What a table holds: its columns, and the names of its rows.

use super::cell::Cell;
use crate::figure::label::Label;

/// Where the cells of a column stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    /// Its lines in LaTeX. Joined, they are the heading on one line.
    pub(crate) heading: Vec<Label>,
    pub(crate) align: Align,
    pub(crate) cells: Vec<Cell>,
    /// If it may be left out for lack of room: its turn, where the lowest goes first.
    pub(crate) turn_to_go: Option<usize>,
}

impl Column {
    /// A column of numbers that is never left out.
    pub(crate) fn new(heading: Vec<Label>, cells: impl Iterator<Item = Cell>) -> Self {
        Self { heading, align: Align::Right, cells: cells.collect(), turn_to_go: None }
    }

    pub(crate) fn left_aligned(self) -> Self {
        Self { align: Align::Left, ..self }
    }

    pub(crate) fn optional(self, turn_to_go: usize) -> Self {
        Self { turn_to_go: Some(turn_to_go), ..self }
    }

    pub(super) fn name(&self) -> String {
        self.heading.iter().map(Label::unicode).collect()
    }
}

/// A first column of users' texts, which may be of any length.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Names {
    pub(crate) heading: Label,
    pub(crate) rows: Vec<Label>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub(crate) names: Option<Names>,
    pub(crate) columns: Vec<Column>,
    /// For a comment at the head of the LaTeX file.
    pub(crate) remark: Option<String>,
}

impl Table {
    /// The heading and the rows, with every column and every digit.
    pub(crate) fn to_text(&self) -> Vec<Vec<String>> {
        let names_heading = self.names.iter().map(|names| names.heading.unicode().to_owned());
        let heading = names_heading.chain(self.columns.iter().map(Column::name)).collect();
        let row = |at: usize| {
            let name = self.names.iter().map(|names| names.rows[at].unicode().to_owned());
            name.chain(self.columns.iter().map(|column| column.cells[at].text())).collect()
        };
        std::iter::once(heading).chain((0..self.row_count()).map(row)).collect()
    }

    /// The users' texts in it.
    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        self.names.iter().flat_map(|names| &names.rows)
    }

    pub(super) fn row_count(&self) -> usize {
        self.columns[0].cells.len()
    }
}
