//! Machines in the fenced blocks of a Markdown page.

use simcheck_base::Diagnostic;

use super::Format;
use super::detect::candidates;
use super::loaded::Loaded;
use super::scan::{Source, is_space};

const FENCE: &str = "```";

/// The fenced blocks that hold a machine, each with the formats that it may be in.
pub(super) fn machines(text: &str) -> impl Iterator<Item = (Vec<Format>, &str)> {
    let lines = text.split_inclusive('\n').filter(|line| is_fence(line));
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let mut fences = lines.map(move |line| offset(line)..offset(line) + line.len());
    let blocks = std::iter::from_fn(move || {
        let opening = fences.next()?;
        Some(&text[opening.end..fences.next().map_or(text.len(), |closing| closing.start)])
    });
    blocks.map(|block| (candidates(block), block)).filter(|(formats, _)| !formats.is_empty())
}

/// A fence may be indented, or follow the mark of a list item.
fn is_fence(line: &str) -> bool {
    let is_lead = |c: char| is_space(c) || c.is_ascii_digit() || "-*+.)".contains(c);
    let after = line.trim_start_matches(is_lead).strip_prefix(FENCE);
    // Backticks that close on the same line are inline code.
    after.is_some_and(|after| !after.trim_start_matches('`').contains('`'))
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
    // Spaces stand in for the prose, so that diagnostics point into the page.
    let prose = &text.as_bytes()[..block.as_ptr().addr() - text.as_ptr().addr()];
    let padding = prose.iter().map(|&byte| if byte == b'\n' { '\n' } else { ' ' });
    let mut loaded = reader(&(String::from_iter(padding) + block))?;
    if let Some(second) = blocks.next() {
        let message = "only the first machine of the page is read, not this one";
        loaded.warnings.push(Source(text).about(&second[..0], message));
    }
    Ok(loaded)
}
