//! The `check` column, which shows whether a line is still as simcheck wrote it.

use super::columns::COLUMNS;
use super::digest::short_hash;
use super::line::Line;

/// Written in place of a hash for a line that was found altered, so that it stays known.
const ALTERED: &str = "xaltered0";

/// A hash of every cell that a verdict may read. Empty cells are left out, so columns can be added.
pub(super) fn of(line: &Line) -> String {
    if line.is_altered {
        return ALTERED.to_owned();
    }
    let cells = COLUMNS
        .iter()
        .filter(|column| column.is_checked())
        .map(|column| (column.name, column.cell(line)));
    let mut named: Vec<String> = cells
        .filter(|(_, cell)| !cell.is_empty())
        .map(|(name, cell)| format!("{name}={cell}"))
        .collect();
    named.sort_unstable();
    short_hash(&named.join("\n"))
}

/// The hash of format 1, which covers only these numbers.
pub(super) fn of_format_1(line: &Line) -> String {
    const HASHED: &str = "bit_cost log_cost seed n input_length uniform space footprint steps \
                          load simulate unload search moving arithmetic input_output";
    let cell = |name: &str| {
        let cell = COLUMNS.iter().find(|column| column.name == name)?.cell(line);
        if cell.is_empty() { (name == "space").then(|| "0".to_owned()) } else { Some(cell) }
    };
    short_hash(&HASHED.split_whitespace().filter_map(cell).collect::<Vec<_>>().join(" "))
}
