//! Compares what two sides answer, knowing nothing of their tapes or registers.

use simcheck_tm::{Machine, Tape, Verdict};

use crate::worded::worded;

worded! {
    /// What must be the same on both sides.
    Comparison {
        /// Whether the input is accepted. A program accepts by an output other than 0.
        Verdict = "verdict",
        /// The output.
        Output = "output",
        /// Whether the run succeeds, and if so its output. A machine succeeds by accepting, or by
        /// halting if it has no accepting state, and a program by terminating.
        Both = "both",
    }
}

/// What one side made of an input.
#[derive(Clone, Debug)]
pub(super) struct Answer {
    pub(super) accepts: bool,
    pub(super) succeeds: bool,
    /// `None` for a program that has none, or whose output is no packed word.
    pub(super) output: Option<String>,
}

impl Answer {
    pub(super) const REJECTED: Self = Self { accepts: false, succeeds: false, output: None };

    pub(super) fn of_machine(machine: &Machine, run: &simcheck_tm::Run) -> Self {
        let accepts = run.status() == simcheck_tm::Status::Accepted;
        let merely_halts = run.status() == simcheck_tm::Status::Halted && !can_accept(machine);
        Self { accepts, succeeds: accepts || merely_halts, output: Some(run.output()) }
    }

    /// `unpack` makes a word of its output.
    pub(super) fn of_program(
        run: &simcheck_ram::Run,
        unpack: impl Fn(&simcheck_ram::Bits) -> Option<String>,
    ) -> Self {
        Self {
            accepts: run.output().is_some_and(|bits| bits.iter().any(|bit| bit)),
            succeeds: run.output().is_some(),
            output: run.output().and_then(unpack),
        }
    }
}

impl Comparison {
    /// How the target's answer differs from the source's, if it does.
    pub(super) fn difference(self, source: &Answer, target: &Answer) -> Option<String> {
        let outputs = || {
            let [from, to] = [source, target].map(|answer| shown(answer.output.as_deref()));
            (source.output != target.output)
                .then(|| format!("the source gives {from}, and the target {to}"))
        };
        let one_only = |source_does: bool, verb: &str| match source_does {
            true => format!("the source {verb}s, but the target does not"),
            false => format!("the target {verb}s, but the source does not"),
        };
        match self {
            Self::Verdict => {
                (source.accepts != target.accepts).then(|| one_only(source.accepts, "accept"))
            }
            Self::Output => outputs(),
            Self::Both if source.succeeds != target.succeeds => {
                Some(one_only(source.succeeds, "succeed"))
            }
            Self::Both => outputs().filter(|_| source.succeeds),
        }
    }

    /// What matters for `machine`, judged by its answers to some words.
    pub(super) fn suiting(machine: &Machine, answers: &[(String, Answer)]) -> Self {
        match can_accept(machine) {
            false => Self::Output,
            true if Self::computes(machine, answers) => Self::Both,
            true => Self::Verdict,
        }
    }

    /// Whether `machine` computes a function, and does not just decide a language.
    ///
    /// One that decides rejects some words, and leaves the others as they were, erased, or covered
    /// with markers. One that computes mostly leaves another word of input symbols or digits.
    pub(super) fn computes(machine: &Machine, answers: &[(String, Answer)]) -> bool {
        let is_plain = |symbol: char| {
            symbol.is_ascii_digit() || answers.iter().any(|(word, _)| word.contains(symbol))
        };
        let accepted: Vec<_> = answers.iter().filter(|(_, answer)| answer.accepts).collect();
        let is_result = |(word, answer): &&&(String, Answer)| {
            let output = answer.output.as_ref();
            output.is_some_and(|output| {
                !output.is_empty() && output != word && output.chars().all(is_plain)
            })
        };
        let mostly_has_results = 2 * accepted.iter().filter(is_result).count() > accepted.len();
        let never_rejects = answers.len() >= MANY_WORDS && accepted.len() == answers.len();
        !can_accept(machine)
            || machine.output_tape() != Tape::INPUT
            || never_rejects
            || mostly_has_results
    }
}

/// More than a generator's few: the shortest words are among them.
const MANY_WORDS: usize = 100;

fn can_accept(machine: &Machine) -> bool {
    machine.states().any(|state| machine.verdict(state) == Some(Verdict::Accept))
}

/// A word for a message, cut if it is long.
pub(super) fn shown(word: Option<&str>) -> String {
    const LONGEST: usize = 40;
    match word {
        None => "no word".to_owned(),
        Some("") => "the empty word".to_owned(),
        Some(word) if word.chars().count() <= LONGEST => format!("`{word}`"),
        Some(word) => format!("`{}...`", word.chars().take(LONGEST).collect::<String>()),
    }
}
