//! The kinds of work that a compiled machine's steps are counted under.

/// What a step of a compiled machine is spent on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Activity {
    /// Finding a register's entry, and returning to the start of the register tape.
    Search,
    /// Copying values out of entries and into them, and closing gaps between entries.
    Moving,
    /// The operation itself, and writing its immediate operands.
    Arithmetic,
    /// Reading the inputs and writing the output.
    InputOutput,
}

impl Activity {
    pub(crate) const ALL: [Self; 4] =
        [Self::Search, Self::Moving, Self::Arithmetic, Self::InputOutput];
}
