//! Machines in the fenced blocks of a Markdown page.

use simcheck_base::Diagnostic;

use super::detect::detect;
use super::scan::Source;
use super::{Format, Loaded};

const FENCE: &str = "```";

/// The fenced blocks that hold a machine.
pub(super) fn machines(text: &str) -> impl Iterator<Item = (Format, &str)> {
    let starts_line = |&at: &usize| at == 0 || text[..at].ends_with('\n');
    let mut fences = text.match_indices(FENCE).map(|(at, _)| at).filter(starts_line);
    let blocks = std::iter::from_fn(move || {
        let fenced = &text[fences.next()?..fences.next().unwrap_or(text.len())];
        Some(fenced.split_once('\n')?.1)
    });
    blocks.filter_map(|block| Some((detect(block)?, block)))
}

/// Applies `reader` to the first block in `format`, or else to the whole text.
pub(super) fn read(
    format: Format,
    text: &str,
    reader: fn(&str) -> Result<Loaded, Diagnostic>,
) -> Result<Loaded, Diagnostic> {
    let mut blocks = machines(text).filter(|&(found, _)| found == format).map(|(_, block)| block);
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
