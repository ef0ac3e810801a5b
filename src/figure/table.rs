//! A table for LaTeX.

use super::{Label, MARKER};

/// Text of more characters is wrapped, so that one long name cannot push a table off the page.
const WRAP_AFTER: usize = 32;

/// Where the cells of a column stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    /// For text.
    Left,
    /// For numbers.
    Right,
}

/// Rows under a heading. A short row ends in empty cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub(crate) columns: Vec<(Label, Align)>,
    pub(crate) rows: Vec<Vec<Label>>,
}

impl Table {
    /// A booktabs `tabular` to `\input`.
    pub(crate) fn to_tex(&self) -> String {
        let count = self.rows.iter().map(Vec::len).fold(self.columns.len().max(1), usize::max);
        let alignment: String =
            (0..count).map(|at| if self.align(at) == Align::Left { 'l' } else { 'r' }).collect();
        let heading = self.row(self.columns.iter().map(|(label, _)| label));
        let body: String = self.rows.iter().map(|row| self.row(row.iter())).collect();
        format!(
            "% {MARKER}.\n% Needs \\usepackage{{booktabs}}.\n\
             \\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\
             \\toprule\n{heading}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}%\n"
        )
    }

    fn align(&self, column: usize) -> Align {
        self.columns.get(column).map_or(Align::Left, |&(_, align)| align)
    }

    fn row<'a>(&self, cells: impl Iterator<Item = &'a Label>) -> String {
        let cell = |(at, label): (usize, &Label)| {
            let letters = label.unicode().chars().count() + 7 * label.code_points_in_tex();
            if self.align(at) == Align::Left && letters > WRAP_AFTER {
                format!(r"\parbox[t]{{14em}}{{\raggedright {}\strut}}", label.tex())
            } else {
                label.tex().to_owned()
            }
        };
        cells.enumerate().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::is_ours;

    #[test]
    fn a_table_is_a_booktabs_tabular() {
        let table = Table {
            columns: vec![
                (Label::text("program"), Align::Left),
                (Label::math("T", "$T$"), Align::Right),
            ],
            rows: vec![vec![Label::text("[a&b]"), Label::text("12")]],
        };
        let tex = table.to_tex();
        assert!(is_ours(tex.as_bytes()));
        let expected = [
            r"\begin{tabular}{@{}lr@{}}",
            r"\toprule",
            r"program & $T$ \\",
            r"\midrule",
            r"{[}a\&b{]} & 12 \\",
            r"\bottomrule",
            r"\end{tabular}%",
        ];
        assert_eq!(tex.lines().skip(2).collect::<Vec<_>>(), expected);
    }
}
