//! Machines in the fenced blocks of a Markdown page.

use simcheck_base::Diagnostic;
use simcheck_base::markdown::{Block, blocks};

use super::Format;
use super::detect::candidates;
use super::loaded::Loaded;

/// The fenced blocks that hold a machine, each with the formats that it may be in.
pub(super) fn machines(text: &str) -> impl Iterator<Item = (Vec<Format>, Block<'_>)> {
    let is_page = !has_dividers(text);
    let blocks = is_page.then(|| blocks(text)).into_iter().flatten();
    blocks
        .map(|block| (candidates(&block.code()), block))
        .filter(|(formats, _)| !formats.is_empty())
}

/// Whether rows of `~` only divide the rules of a file for Morphett's simulator, which skips such
/// lines. Then there are rules outside what look like blocks.
fn has_dividers(text: &str) -> bool {
    let (mut outside, mut from) = (String::new(), 0);
    for block in blocks(text) {
        if !block.has_tildes() {
            return false;
        }
        outside += &text[from..block.span().start];
        from = block.span().end;
    }
    let lines = outside.lines().chain(text[from..].lines()).filter(|line| !line.contains("~~~"));
    from > 0 && candidates(&Vec::from_iter(lines).join("\n")).contains(&Format::Morphett)
}

/// Applies `reader` to the first block in `format`, or else to the whole text.
pub(super) fn read(
    format: Format,
    text: &str,
    reader: impl Fn(&str) -> Result<Loaded, Diagnostic>,
) -> Result<Loaded, Diagnostic> {
    let mut blocks =
        machines(text).filter(|(found, _)| found.contains(&format)).map(|(_, block)| block);
    let Some(block) = blocks.next() else { return reader(text) };
    let mut loaded = reader(&block.in_place())?;
    loaded.warnings.extend(blocks.next().map(|second| second.passed_over("machine")));
    Ok(loaded)
}
