//! Works out from some runs whether a machine decides a language or computes a function, and where
//! it leaves its result.
//!
//! A machine for aⁿbⁿ rejects `aab`, though that looks just like the words that it accepts, and it
//! leaves `XXYY`. It decides, and what is on its tape does not matter. An adder accepts every word
//! that looks like `101+11`, and leaves a new word of digits. It computes.

use std::collections::BTreeSet;

use simcheck_tm::{Machine, Run, Tape, Word};

use super::compare::Comparison;
use super::reading::{Place, Reading, is_final};
use super::skeleton::Separators;

/// With fewer words than this, it may be chance that all are accepted.
const MANY_WORDS: usize = 10;
/// A function may still refuse one in so many words of the usual look, such as a division by zero.
const RARELY: usize = 20;

/// A word in its [joined](Word::joined) form, and its run; `None` if that provably never halts.
pub(crate) struct Sample {
    pub(crate) word: Vec<char>,
    pub(crate) run: Option<Run>,
}

/// The same for a run that succeeded.
struct Success<'a> {
    word: &'a [char],
    run: &'a Run,
}

#[derive(Clone, Debug)]
pub(crate) struct Purpose {
    /// Whether it computes a function, and does not just decide a language.
    pub(crate) computes: bool,
    /// Whether it mostly leaves a changed word without markers, which may be meant as a result.
    pub(crate) leaves_something: bool,
    /// With the place of the result, if there is one.
    pub(crate) reading: Reading,
}

impl Purpose {
    /// `samples` should have all the shortest words. A function is judged by those that would be
    /// well formed for it. `is_jflap` says that its tool reads the output from the head.
    pub(crate) fn of(
        machine: &Machine,
        reading: Reading,
        is_jflap: bool,
        samples: &[Sample],
        is_well_formed: impl Fn(&[char]) -> bool,
    ) -> Self {
        let all_successes = samples
            .iter()
            .filter_map(|one| Some(Success { word: &one.word, run: one.run.as_ref()? }));
        let mut successes = Vec::from_iter(all_successes.filter(|one| reading.succeeds(one.run)));
        let never_rejects = samples.len() >= MANY_WORDS && successes.len() + 1 >= samples.len();
        // A machine that has final states, but no verdicts, is merely stuck if it stops elsewhere.
        if !reading.can_accept() && successes.iter().any(|one| is_final(machine, one.run.state())) {
            successes.retain(|one| is_final(machine, one.run.state()));
        }
        let symbols: BTreeSet<char> = samples.iter().flat_map(|one| one.word.clone()).collect();
        let alphabet = Vec::from_iter(symbols);
        let separators =
            Separators::among(&alphabet, machine.blank(), successes.iter().map(|one| one.word));
        successes.retain(|one| is_well_formed(one.word));
        let words = Vec::from_iter(
            samples.iter().map(|one| &one.word[..]).filter(|word| is_well_formed(word)),
        );
        let judge = Judge { machine, reading: &reading, words, successes, alphabet, separators };

        let must_compute =
            !reading.can_accept() || machine.output_tape() != Tape::INPUT || never_rejects;
        let only_checks_the_look = judge.only_checks_the_look();
        let shows_a_function = |place: &Place| {
            let is_on_input_tape =
                matches!(place, Place::Leftmost(Tape::INPUT) | Place::FromHead(Tape::INPUT));
            must_compute
                || only_checks_the_look && !judge.leaves_part_of_the_input(place)
                || is_on_input_tape && judge.joins_the_fields(place)
        };
        let mut places = judge.places(is_jflap).into_iter();
        let result = places.find(|place| judge.has_results(place) && shows_a_function(place));
        let leaves_something = judge.leaves_something();
        let computes = must_compute
            || result.is_some()
            || only_checks_the_look && leaves_something && judge.has_several_fields();
        let place = result.unwrap_or_else(|| judge.place_without_results());
        Self { computes, leaves_something, reading: reading.at(place) }
    }

    pub(crate) fn comparison(&self) -> Comparison {
        match (self.computes, self.reading.can_accept()) {
            (false, _) => Comparison::Verdict,
            (true, false) => Comparison::Output,
            (true, true) => Comparison::Both,
        }
    }
}

struct Judge<'a> {
    machine: &'a Machine,
    reading: &'a Reading,
    /// Those that are well formed.
    words: Vec<&'a [char]>,
    successes: Vec<Success<'a>>,
    alphabet: Vec<char>,
    separators: Separators,
}

impl Judge<'_> {
    /// Where a result may be, the likeliest first.
    fn places(&self, is_jflap: bool) -> Vec<Place> {
        let mut tapes = vec![self.machine.output_tape()];
        if self.machine.output_tape() == Tape::INPUT {
            tapes.extend(Vec::from_iter(self.machine.tapes().skip(1)).into_iter().rev());
        }
        let mut places = Vec::new();
        for tape in tapes {
            places.extend(
                (is_jflap && self.head_marks_the_result(tape)).then_some(Place::FromHead(tape)),
            );
            places.push(Place::Leftmost(tape));
        }
        places.push(Place::Rightmost(self.machine.output_tape()));
        places
    }

    /// Whether `test` holds for more than half of the successes, given the word and the output.
    fn mostly(&self, place: &Place, test: impl Fn(&[char], &[char]) -> bool) -> bool {
        let holds = |one: &&Success<'_>| {
            let output = self.reading.output(place, one.run).unwrap_or_default();
            test(one.word, &Vec::from_iter(output.chars()))
        };
        2 * self.successes.iter().filter(holds).count() > self.successes.len()
    }

    /// Whether the head mostly ends on the first symbol after a blank, a separator or a marker, and
    /// what is left of it is not just the start of the same word.
    fn head_marks_the_result(&self, tape: Tape) -> bool {
        let marks = |one: &&Success<'_>| {
            let contents = one.run.tape(tape);
            let [before, under] =
                [contents.head() - 1, contents.head()].map(|at| contents.symbol_at(at));
            let is_content = |symbol| self.is_plain(symbol) && !self.separators.has(symbol);
            contents.head() > contents.first() && !is_content(before) && is_content(under)
        };
        2 * self.successes.iter().filter(marks).count() > self.successes.len()
    }

    fn is_plain(&self, symbol: char) -> bool {
        symbol.is_ascii_digit() || self.alphabet.contains(&symbol)
    }

    /// Whether the output is mostly a new word, with one marker at most.
    fn has_results(&self, place: &Place) -> bool {
        let is_on_input_tape =
            !matches!(place, Place::Leftmost(tape) | Place::FromHead(tape) if *tape != Tape::INPUT);
        self.mostly(place, |word, output| {
            let markers = output.iter().filter(|&&symbol| !self.is_plain(symbol)).count();
            let mut parts = word.split(|&c| c == self.machine.blank() || c == Word::NEXT_TAPE);
            let is_kept = |(old, &new): (&char, &char)| *old == new || !self.is_plain(new);
            let is_only_marked =
                |part: &[char]| part.len() == output.len() && part.iter().zip(output).all(is_kept);
            let is_old = is_on_input_tape && parts.any(is_only_marked);
            markers <= 1 && markers < output.len() && !is_old
        })
    }

    fn leaves_something(&self) -> bool {
        let place = Place::Leftmost(self.machine.output_tape());
        let outputs = self.successes.iter().map(|one| self.reading.output(&place, one.run));
        BTreeSet::from_iter(outputs).len() > 2
            && self.mostly(&place, |word, output| {
                word != output && output.iter().filter(|&&one| !self.is_plain(one)).count() <= 1
            })
    }

    fn has_several_fields(&self) -> bool {
        self.mostly(&Place::Leftmost(Tape::INPUT), |word, _| self.field_count(word) > 1)
    }

    fn field_count(&self, word: &[char]) -> usize {
        self.separators.skeleton(word).iter().filter(|part| part.is_none()).count()
    }

    /// As a machine does that erases what it has checked.
    fn leaves_part_of_the_input(&self, place: &Place) -> bool {
        let is_on_input_tape = *place == Place::Leftmost(Tape::INPUT);
        is_on_input_tape
            && self.mostly(place, |word, output| {
                !output.is_empty() && word.windows(output.len()).any(|part| part == output)
            })
    }

    /// Whether it mostly makes one field of several, as arithmetic does.
    fn joins_the_fields(&self, place: &Place) -> bool {
        self.mostly(place, |word, output| {
            let is_content = |&symbol: &char| self.is_plain(symbol) && !self.separators.has(symbol);
            self.field_count(word) > 1 && output.iter().all(is_content)
        })
    }

    /// Whether it hardly ever refuses a word that has the skeleton of a word that it accepts, and
    /// only such neighbouring symbols as those have.
    fn only_checks_the_look(&self) -> bool {
        let neighbours = |word: &[char]| {
            let padded = Vec::from_iter(
                [None].into_iter().chain(word.iter().copied().map(Some)).chain([None]),
            );
            Vec::from_iter(padded.windows(2).map(|pair| (pair[0], pair[1])))
        };
        let pairs: BTreeSet<_> =
            self.successes.iter().flat_map(|one| neighbours(one.word)).collect();
        let skeletons: BTreeSet<_> =
            self.successes.iter().map(|one| self.separators.skeleton(one.word)).collect();
        let looks_alike = |word: &&&[char]| {
            skeletons.contains(&self.separators.skeleton(word))
                && neighbours(word).iter().all(|pair| pairs.contains(pair))
        };
        let refused = self.words.iter().filter(looks_alike).count() - self.successes.len();
        RARELY * refused <= self.successes.len()
    }

    /// For a machine that leaves no new word of its own: its final state if it has several and no
    /// verdicts; all of its tape if the input is still at the front, as with a copy; or its output.
    fn place_without_results(&self) -> Place {
        let machine = self.machine;
        let ends: BTreeSet<_> = self.successes.iter().map(|one| one.run.state()).collect();
        let tape = machine.output_tape();
        if !self.reading.can_accept()
            && ends.len() > 1
            && ends.iter().all(|&end| is_final(machine, end))
        {
            let name = |state| is_final(machine, state).then(|| machine.name(state).to_owned());
            Place::State(machine.states().map(name).collect())
        } else if self.mostly(&Place::Whole(tape), |word, output| {
            output.len() > word.len() && output.contains(&'_')
        }) {
            Place::Whole(tape)
        } else {
            Place::Leftmost(tape)
        }
    }
}
