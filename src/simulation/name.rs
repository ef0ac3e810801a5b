//! Names that tables and figures show.

/// A name of our own, as Unicode and as LaTeX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub(crate) text: &'static str,
    pub(crate) tex: &'static str,
}

impl Name {
    /// Words that LaTeX takes as they are.
    pub(crate) const fn plain(text: &'static str) -> Self {
        Self { text, tex: text }
    }

    pub(crate) const fn math(text: &'static str, tex: &'static str) -> Self {
        Self { text, tex }
    }
}
