//! How a machine's answer is read off the end of its run.
//!
//! A `.tm` file says which states accept and which tape is the output. Other formats cannot: a
//! turingmachine.io machine accepts by stopping in a state that its author calls `yes`, and a JFLAP
//! machine leaves its result on whichever tape it likes.

use simcheck_base::text::counted;
use simcheck_tm::{Machine, Run, StateId, Tape, Verdict};

use super::compare::Answer;

/// Names of final states, without a leading `q`, digits and punctuation.
const ACCEPTING_NAMES: [&str; 14] = [
    "a", "acc", "y", "yes", "true", "ok", "valid", "good", "success", "ja", "oui", "si", "sí",
    "sim",
];
const REJECTING_NAMES: [&str; 14] = [
    "r", "rej", "n", "no", "false", "err", "error", "invalid", "bad", "fail", "nein", "non", "nao",
    "não",
];
/// Parts of such names, in English, French, Spanish, Portuguese, Italian and German.
const ACCEPTING_STEMS: [&str; 5] = ["accept", "acept", "aceit", "accett", "akzept"];
const REJECTING_STEMS: [&str; 7] =
    ["reje", "refus", "rechaz", "rifiut", "ablehn", "abgelehnt", "verw"];

/// What it means to stop in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Meaning {
    Accepts,
    Fails,
    /// The machine is done, and has no way to accept.
    Halts,
}

/// Where the output is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// The leftmost word without blanks.
    Leftmost(Tape),
    /// From the head to the next blank, as in JFLAP.
    FromHead(Tape),
    Rightmost(Tape),
    /// All of the tape, with `_` for its inner blanks.
    Whole(Tape),
    /// Not on a tape: each final state stands for an answer. They are by [`StateId::index`].
    State(Vec<Option<String>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    /// By [`StateId::index`].
    meanings: Vec<Meaning>,
    can_accept: bool,
    blank: char,
    pub(crate) place: Place,
}

impl Reading {
    /// Just what the machine's file says.
    pub(crate) fn declared(machine: &Machine) -> Self {
        let has = |verdict| machine.states().any(|state| machine.verdict(state) == verdict);
        // A JFLAP machine without a final state rejects everywhere, which says nothing.
        let means_rejection = has(None) || has(Some(Verdict::Accept));
        Self::with_meanings(machine, |state| match machine.verdict(state) {
            Some(Verdict::Accept) => Meaning::Accepts,
            Some(Verdict::Reject) if means_rejection => Meaning::Fails,
            _ => Meaning::Halts,
        })
    }

    /// The same, but a machine that cannot accept is read by the names of its final states. If they
    /// only say which reject, the others accept.
    pub(crate) fn by_names(machine: &Machine) -> Self {
        let declared = Self::declared(machine);
        if declared.can_accept {
            return declared;
        }
        let named = |state: StateId| match declared.meanings[state.index()] {
            Meaning::Halts if is_final(machine, state) => meaning_of_name(machine.name(state)),
            meaning => meaning,
        };
        let has = |meaning| machine.states().any(|state| named(state) == meaning);
        let others_accept = has(Meaning::Fails) && !has(Meaning::Accepts);
        Self::with_meanings(machine, |state| match named(state) {
            Meaning::Halts if others_accept && is_final(machine, state) => Meaning::Accepts,
            meaning => meaning,
        })
    }

    /// Where some state accepts, all others fail.
    fn with_meanings(machine: &Machine, meaning: impl Fn(StateId) -> Meaning) -> Self {
        let mut meanings = Vec::from_iter(machine.states().map(meaning));
        let can_accept = meanings.contains(&Meaning::Accepts);
        for meaning in
            meanings.iter_mut().filter(|meaning| can_accept && **meaning == Meaning::Halts)
        {
            *meaning = Meaning::Fails;
        }
        let place = Place::Leftmost(machine.output_tape());
        Self { meanings, can_accept, blank: machine.blank(), place }
    }

    /// For a machine that cannot accept: each final state is taken to accept if the first of `runs`
    /// that ends in it should succeed. A machine without final states may end in any.
    pub(crate) fn learnt<'r>(
        machine: &Machine,
        runs: impl Iterator<Item = (&'r Run, bool)>,
    ) -> Self {
        let has_final = machine.states().any(|state| is_final(machine, state));
        let mut accepts = vec![None; machine.states().len()];
        for (run, should_succeed) in
            runs.filter(|(run, _)| !has_final || is_final(machine, run.state()))
        {
            accepts[run.state().index()].get_or_insert(should_succeed);
        }
        Self::with_meanings(machine, |state| match accepts[state.index()] {
            Some(true) => Meaning::Accepts,
            _ => Meaning::Fails,
        })
    }

    #[must_use]
    pub(crate) fn at(&self, place: Place) -> Self {
        Self { place, ..self.clone() }
    }

    pub(crate) fn can_accept(&self) -> bool {
        self.can_accept
    }

    pub(crate) fn succeeds(&self, run: &Run) -> bool {
        self.meanings[run.state().index()] != Meaning::Fails
    }

    /// The answer of a `run` that has halted.
    pub(crate) fn answer(&self, run: &Run) -> Answer {
        Answer {
            accepts: self.meanings[run.state().index()] == Meaning::Accepts,
            succeeds: self.succeeds(run),
            output: self.output(&self.place, run),
        }
    }

    pub(crate) fn output(&self, place: &Place, run: &Run) -> Option<String> {
        let is_symbol = |&symbol: &char| symbol != self.blank;
        Some(match place {
            Place::Leftmost(tape) => run.tape(*tape).symbols().take_while(is_symbol).collect(),
            Place::FromHead(tape) => {
                let tape = run.tape(*tape);
                (tape.head()..).map(|cell| tape.symbol_at(cell)).take_while(is_symbol).collect()
            }
            Place::Rightmost(tape) => {
                let backwards =
                    Vec::from_iter(run.tape(*tape).symbols().rev().take_while(is_symbol));
                backwards.into_iter().rev().collect()
            }
            Place::Whole(tape) => {
                let symbols = run.tape(*tape).symbols();
                symbols.map(|symbol| if is_symbol(&symbol) { symbol } else { '_' }).collect()
            }
            Place::State(answers) => answers[run.state().index()].clone()?,
        })
    }

    /// How it differs from what the file says, each as a clause.
    pub(crate) fn assumptions(&self, machine: &Machine, reads_output: bool) -> Vec<String> {
        const MOST_NAMED: usize = 3;
        let declared = Self::declared(machine);
        let mut clauses = Vec::new();
        if self.can_accept && !declared.can_accept {
            let accepting =
                machine.states().filter(|s| self.meanings[s.index()] == Meaning::Accepts);
            let names = Vec::from_iter(accepting.map(|state| format!("`{}`", machine.name(state))));
            let states = match names.len() {
                ..=MOST_NAMED => names.join(" or "),
                count => counted(count as u64, "state"),
            };
            clauses.push(format!("it is taken to accept by stopping in {states}"));
        }
        if reads_output && self.place != declared.place {
            clauses.push(match &self.place {
                Place::Leftmost(tape) => format!("its output is read on tape {tape}"),
                Place::FromHead(tape) => format!("its output is read from the head of tape {tape}"),
                Place::Rightmost(tape) => format!("its output is the last word on tape {tape}"),
                Place::Whole(tape) => format!("its output is all of tape {tape}"),
                Place::State(_) => "its output is the state in which it stops".to_owned(),
            });
        }
        clauses
    }
}

/// Whether entering `state` stops the machine.
pub(super) fn is_final(machine: &Machine, state: StateId) -> bool {
    machine.rules_of(state).is_empty()
}

fn meaning_of_name(name: &str) -> Meaning {
    let letters = name.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    // One letter is a word only after `q`, as in `qa`, or else for yes and no.
    let word = match letters.strip_prefix("halt").unwrap_or(&letters) {
        "a" | "r" => "",
        word => word.strip_prefix('q').unwrap_or(word),
    };
    let is_negated = ["not", "non", "no", "un"].iter().any(|no| word.starts_with(no));
    let has = |stems: &[&str]| stems.iter().any(|stem| word.contains(stem));
    if has(&REJECTING_STEMS)
        || has(&ACCEPTING_STEMS) && is_negated
        || REJECTING_NAMES.contains(&word)
    {
        Meaning::Fails
    } else if has(&ACCEPTING_STEMS) || ACCEPTING_NAMES.contains(&word) {
        Meaning::Accepts
    } else {
        Meaning::Halts
    }
}
