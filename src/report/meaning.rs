//! What the size n of a sweep stands for.

use crate::experiment::InputFolder;
use crate::figure::Label;
use crate::growth::{Formula, Sample};
use crate::record::{Row, Setup};

/// Where the inputs of a sweep came from, as its generator says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SizeKind {
    Searched,
    Sampled,
    /// Typed, or from files.
    Given,
    Generated,
}

impl SizeKind {
    pub(super) fn of(setup: &Setup) -> Self {
        if setup.searched_alphabet().is_some() {
            Self::Searched
        } else if setup.generator.starts_with("no input") {
            Self::Sampled
        } else if setup.generator.starts_with("input:") || InputFolder::name_in(setup).is_some() {
            Self::Given
        } else {
            Self::Generated
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    MostSymbols,
    Symbols,
    Bits,
    BitsOfEach,
    Steps,
    Number,
    Items,
    MatrixSide,
    Vertices,
    /// None of those: whatever the generator makes of it.
    Parameter,
}

impl Meaning {
    /// `rows` are those of one sweep, and there is one at least.
    pub(super) fn of(rows: &[Row]) -> Self {
        let setup = &rows[0].setup;
        let is_program = setup.direction.is_from_program();
        let is_length = rows.iter().all(|row| row.counts.input_length == row.job.n);
        match SizeKind::of(setup) {
            SizeKind::Searched => Self::MostSymbols,
            SizeKind::Sampled => Self::Steps,
            SizeKind::Generated if is_program || !is_length => Self::of_generator(setup),
            SizeKind::Given if is_program => Self::Bits,
            SizeKind::Given | SizeKind::Generated => Self::Symbols,
        }
    }

    /// That of the parts which depend on n, if they agree. A number beside others is their size.
    fn of_generator(setup: &Setup) -> Self {
        let is_program = setup.direction.is_from_program();
        let parts = setup.generator.split_inclusive(')').filter(|part| mentions_n(part));
        let mut meanings: Vec<Self> = parts.map(|part| Self::of_part(part, is_program)).collect();
        if meanings
            .iter()
            .any(|meaning| matches!(meaning, Self::Items | Self::MatrixSide | Self::Vertices))
        {
            meanings.retain(|&meaning| meaning != Self::Number);
        }
        match meanings[..] {
            [Self::Bits, Self::Bits, ..] if !setup.generator.contains(" | ") => Self::Parameter,
            [first, ref others @ ..] if others.iter().all(|&other| other == first) => {
                if first == Self::Bits && !others.is_empty() { Self::BitsOfEach } else { first }
            }
            _ => Self::Parameter,
        }
    }

    fn of_part(part: &str, is_program: bool) -> Self {
        // The calls that arrange a Python function's numbers leave n what it is.
        let part = part.rsplit_once("minus(").map_or(part, |(_, counted)| {
            counted.split_once(',').map_or(counted, |(_, inner)| inner)
        });
        let part = ["edges(", "neighbours("]
            .iter()
            .fold(part, |part, call| part.rsplit(call).next().unwrap_or(part));
        let Some((before, arguments)) = part.split_once('(') else { return Self::Parameter };
        let first_argument = arguments.split([',', ')']).next().map(str::trim);
        let function = before.rsplit([' ', '|']).next().filter(|_| !mentions_n(before));
        match function.filter(|_| first_argument == Some("n")) {
            Some("number") => Self::Number,
            Some("random" | "ones" | "zeros" | "palindrome") if is_program => Self::Bits,
            Some("list" | "sorted" | "reversed" | "counted" | "closed" | "permutation") => {
                Self::Items
            }
            Some("matrix") => Self::MatrixSide,
            Some("graph") => Self::Vertices,
            _ => Self::Parameter,
        }
    }

    /// The words after "n is".
    pub(super) fn words(self, rows: &[Row]) -> String {
        let words = match self {
            Self::MostSymbols => "the most symbols in an input",
            Self::Symbols => "the number of symbols in the input",
            Self::Bits => "the number of bits in the input",
            Self::BitsOfEach => "the number of bits in each input",
            Self::Steps => "the number of steps from the start of the one run",
            Self::Number => "the input's value, not its length",
            Self::Items => "the number of items in a list",
            Self::MatrixSide => "the side of a matrix",
            Self::Vertices => "the number of vertices",
            Self::Parameter => "the generator's parameter",
        };
        let length = (self == Self::Parameter).then(|| input_length(rows)).flatten();
        words.to_owned()
            + &length.map(|length| format!(" (an input has {length})")).unwrap_or_default()
    }

    /// As the name of an axis.
    pub(super) fn label(self) -> Label {
        let name = match self {
            Self::MostSymbols | Self::Symbols => "input length",
            Self::Bits | Self::BitsOfEach => "input bits",
            Self::Steps => "steps",
            Self::Number => "input value",
            Self::Items => "list length",
            Self::MatrixSide => "matrix side",
            Self::Vertices => "vertices",
            Self::Parameter => "size",
        };
        Label::math(&format!("{name} n"), &format!("{name} $n$"))
    }
}

/// Such as `3n + 1 symbols`, if one formula gives the length of every input.
fn input_length(rows: &[Row]) -> Option<String> {
    let lengths = rows.iter().map(|row| (row.job.n, row.counts.input_length.into()));
    let mut lengths: Vec<Sample> = lengths.collect();
    lengths.dedup();
    let formula = Formula::through(&lengths)?;
    let unit = if rows[0].setup.direction.is_from_program() { "bits" } else { "symbols" };
    Some(format!("{formula} {unit}"))
}

/// Whether n stands in `text` as a variable, and not in a word.
fn mentions_n(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word == "n")
}
