//! Writes a table that has been fitted as LaTeX.
//!
//! It is a `tabular*` whose columns spread over its width, so a font that is a little wider than
//! the one it was fitted for only brings them closer together.

use super::contents::{Align, Table};
use super::fit::{Fit, Placement, Shown, TYPE_SIZE};
use crate::figure::format::MARKER;
use crate::figure::label::{Label, definitions_for};
use crate::figure::width::{FigureWidth, TEX_POINT};

impl Table {
    /// A booktabs table to `\input`, no wider than `width`.
    pub(crate) fn to_tex(&self, width: FigureWidth) -> String {
        write(self, &Fit::best(self, width.points() / TEX_POINT))
    }
}

fn write(table: &Table, fit: &Fit) -> String {
    let has_name_column = table.names.is_some() && fit.placement != Placement::Above;
    let letter = |shown: &Shown| if shown.column.align == Align::Left { 'l' } else { 'r' };
    let alignment: String =
        has_name_column.then_some('l').into_iter().chain(fit.shown.iter().map(letter)).collect();
    let heading = heading(table, fit);
    let body: String = (0..table.row_count()).map(|at| row(table, fit, at)).collect();
    let comments = comments(table, fit);
    let definitions = definitions_for(&body);
    let width = (10.0 * fit.width).floor() / 10.0;
    let leading = TYPE_SIZE + 2.0;
    format!(
        r"{comments}\noindent\begingroup
{definitions}\fontsize{{{TYPE_SIZE}}}{{{leading}}}\selectfont\setlength{{\tabcolsep}}{{0.5pt}}%
\begin{{tabular*}}{{{width}pt}}{{@{{\extracolsep{{\fill}}}}{alignment}@{{}}}}
\toprule
{heading}\midrule
{body}\bottomrule
\end{{tabular*}}%
\endgroup
"
    )
}

fn comments(table: &Table, fit: &Fit) -> String {
    let mut lines = vec![format!("{MARKER}."), r"Needs \usepackage{booktabs}.".to_owned()];
    let rounded = fit.shown.iter().filter(|shown| shown.is_rounded).map(|shown| shown.column);
    let losses = [("Rounded", rounded.collect()), ("Left out", fit.left_out.clone())];
    for (loss, columns) in losses.iter().filter(|(_, columns)| !columns.is_empty()) {
        let names: Vec<String> = columns.iter().map(|column| column.name()).collect();
        lines.push(format!("{loss} to fit the width: {}.", names.join("; ")));
    }
    lines.extend(table.remark.clone());
    lines.iter().map(|line| format!("% {line}\n")).collect()
}

/// The headings end on the same line.
fn heading(table: &Table, fit: &Fit) -> String {
    let names = table.names.iter().filter(|_| fit.placement != Placement::Above);
    let headings: Vec<&[Label]> = names
        .map(|names| std::slice::from_ref(&names.heading))
        .chain(fit.shown.iter().map(|shown| &shown.column.heading[..]))
        .collect();
    let height = headings.iter().map(|lines| lines.len()).max().unwrap_or(0);
    let line_from_end = |back: usize| {
        let part = |lines: &&[Label]| {
            lines.iter().nth_back(back).map_or("", |label| label.tex().trim()).to_owned()
        };
        line(headings.iter().map(part))
    };
    (0..height).rev().map(line_from_end).collect()
}

fn row(table: &Table, fit: &Fit, at: usize) -> String {
    let cell = |shown: &Shown| shown.column.cells[at].typeset(shown.is_rounded).tex().to_owned();
    let cells = fit.shown.iter().map(cell);
    let Some(name) = table.names.as_ref().map(|names| names.rows[at].tex()) else {
        return line(cells);
    };
    let wrapped = |width: f64| {
        format!(r"\parbox[t]{{{}pt}}{{\raggedright\strut {name}\strut}}", width.floor())
    };
    match fit.placement {
        Placement::Beside => line([name.to_owned()].into_iter().chain(cells)),
        Placement::Wrapped(width) => line([wrapped(width)].into_iter().chain(cells)),
        Placement::Above => {
            let space = if at == 0 { "" } else { "\\addlinespace[2pt]\n" };
            // With no width of its own, the name does not push the first column apart.
            let name = format!(r"\multicolumn{{1}}{{@{{}}l}}{{\rlap{{{}}}}}", wrapped(fit.width));
            format!("{space}{}{}", line([name].into_iter()), line(cells))
        }
    }
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join(" & ") + " \\\\\n"
}
