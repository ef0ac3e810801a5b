//! Source files that are built into the crates.

use crate::notes::Notes;

/// A bundled program or machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    name: &'static str,
    source: &'static str,
}

impl Example {
    /// An example with this name and text.
    pub const fn new(name: &'static str, source: &'static str) -> Self {
        Self { name, source }
    }

    /// The name that stands for it on the command line.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The text of its file.
    pub const fn source(&self) -> &'static str {
        self.source
    }

    /// The title that its file gives.
    pub fn title(&self) -> Option<String> {
        let after =
            |mark| Notes::read_after(mark, self.source, &mut Default::default()).ok()?.title;
        after("//!").or_else(|| after("#!"))
    }
}
