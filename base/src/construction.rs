//! Which of simcheck's compilers made a table.

/// The construction that a compiled machine comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// A program on five tapes, as in the paper.
    FiveTapes,
    /// A program on five tapes, with the register that was used last in front.
    MoveToFront,
    /// A machine on one tape.
    OneTape,
    /// A machine on two tapes.
    TwoTapes,
    /// A machine that tries every run of a nondeterministic one.
    Deterministic,
}

impl Construction {
    pub(crate) const ALL: [Self; 5] =
        [Self::FiveTapes, Self::MoveToFront, Self::OneTape, Self::TwoTapes, Self::Deterministic];

    /// How a note spells it.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::FiveTapes => "five-tapes",
            Self::MoveToFront => "move-to-front",
            Self::OneTape => "one-tape",
            Self::TwoTapes => "two-tapes",
            Self::Deterministic => "deterministic",
        }
    }

    /// Releases up to 0.2.0 wrote no note, but began each table with a fixed comment.
    pub(crate) fn of_old_heading(source: &str) -> Option<Self> {
        let endings = [
            ("An SRRAM program as a Turing machine", Self::FiveTapes),
            ("-tape machine on one tape, after Hartmanis and Stearns", Self::OneTape),
            ("-tape machine on two tapes, after Hennie and Stearns", Self::TwoTapes),
        ];
        let heading = source.lines().find_map(|line| {
            line.strip_prefix("// ")?.trim_end().strip_suffix(", compiled by simcheck.")
        })?;
        let found = endings.into_iter().find(|(ending, _)| heading.ends_with(ending));
        found.map(|(_, construction)| construction)
    }
}
