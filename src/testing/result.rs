//! What comes of testing one file.

use std::fmt;

use crate::answer::shown;
use crate::report::Series;

/// What a test found, and what it tried.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TestResult {
    /// The shortest input found on which the file is wrong.
    pub counterexample: Option<Counterexample>,
    /// Why it fails without one: it grows too fast, or cannot take the inputs.
    pub flaw: Option<String>,
    /// On how many inputs its answer was compared.
    pub tried: u64,
    /// Every well-formed word of up to this many symbols was among them, if the reference answers it.
    pub all_up_to: Option<u64>,
    /// The symbols or bits of the longest.
    pub longest: u64,
    /// How many of the cases it fails.
    pub failed_cases: u64,
    /// Each case that expects nothing, and what the file makes of it.
    pub replies: Vec<(String, Reply)>,
    /// The sweep of the file alone, if its answers were right.
    pub growth: Option<Series>,
    /// Whether that is within the required growth; `None` if the runs do not decide, or none is.
    pub grows_slowly_enough: Option<bool>,
    /// What was assumed, and what is doubtful, a clause each.
    pub notes: Vec<String>,
}

impl TestResult {
    /// Whether nothing wrong was found. That is no proof.
    pub fn passes(&self) -> bool {
        self.counterexample.is_none() && self.flaw.is_none()
    }
}

/// An input on which a file is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The input as one would type it, with spaces between its parts.
    pub input: String,
    /// The arguments that give it to the file in `simcheck run`.
    pub arguments: Vec<String>,
    /// What the reference or the case says.
    pub expected: Reply,
    /// What happened.
    pub got: Reply,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let input = if self.input.is_empty() {
            "the empty input".to_owned()
        } else {
            shown(Some(&self.input))
        };
        if let (Reply::Output(expected), Reply::Output(got)) = (&self.expected, &self.got) {
            // Long outputs are cut, and may differ only further on.
            const SAME_SHOWN: usize = 40;
            let same = expected.chars().zip(got.chars()).take_while(|(one, other)| one == other);
            if let skipped @ 1.. = same.count().saturating_sub(SAME_SHOWN) {
                let end = |word: &str| {
                    shown(Some(&String::from_iter("...".chars().chain(word.chars().skip(skipped)))))
                };
                return write!(f, "on {input}, expected {}, but got {}", end(expected), end(got));
            }
        }
        write!(f, "on {input}, expected {:#}, but ", self.expected)?;
        match &self.got {
            Reply::Output(_) => write!(f, "got {:#}", self.got),
            Reply::Accepted | Reply::Rejected => write!(f, "it {}", self.got),
            Reply::NeverHalts(how) => write!(f, "it never halts: it {how}"),
            other => write!(f, "got {other}"),
        }
    }
}

/// What a machine or program makes of an input. With `{:#}` it is worded for a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// It accepts.
    Accepted,
    /// It accepts, and leaves this output.
    AcceptedWith(String),
    /// It halts, and does not accept.
    Rejected,
    /// It gives this output.
    Output(String),
    /// It ends without an output, as these words say.
    Failure(String),
    /// It provably does this for ever.
    NeverHalts(String),
    /// It had not halted after this much, such as `1,000 steps`.
    NoAnswer(String),
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accepted if f.alternate() => f.write_str("acceptance"),
            Self::Rejected if f.alternate() => f.write_str("rejection"),
            Self::Output(output) if f.alternate() => f.write_str(&shown(Some(output))),
            Self::Accepted => f.write_str("accepted"),
            Self::AcceptedWith(output) => write!(f, "accepted, with output {output}"),
            Self::Rejected => f.write_str("rejected"),
            Self::Output(words) | Self::Failure(words) => f.write_str(words),
            Self::NeverHalts(how) => write!(f, "never halts: it {how}"),
            Self::NoAnswer(after) => write!(f, "no answer in {after}"),
        }
    }
}
