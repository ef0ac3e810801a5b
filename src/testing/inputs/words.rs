//! The first runs of a reference machine, and the words that every file then gets.

use simcheck_tm::worst::{Dice, input_alphabet, input_tapes};
use simcheck_tm::{Format, Machine, Run, Word};

use super::alphabet::{never_named, provided_for};
use super::evidence::Rules;
use super::form::Form;
use super::fuzz::{Fuzzer, near_miss};
use super::patience::Patience;
use super::{Draft, Inputs, Listed, Shortest, Study, example};
use crate::answer::{Comparison, Input, Purpose, Reading, Sample, Separators};
use crate::document::Document;
use crate::experiment::Experiment;
use crate::record::Job;
use crate::testing::options::TestOptions;
use crate::testing::reference::USUAL_STEPS;
use crate::testing::result::Reply;
use crate::testing::side::{End, Side};

/// So many of the shortest words show what the reference is for, and so many are tested.
const STUDIED: usize = 4000;
const TESTED: usize = 25_000;
const DOUBTFUL: usize = 1000;
/// The work for each round of runs, in steps of a one-tape machine or their like.
const WORK: u64 = 5_000_000;
/// What making a word counts as.
const WORK_PER_WORD: u64 = 200;
/// The sizes at which the file's own generator gives examples.
const EXAMPLE_SIZES: [u64; 4] = [3, 4, 6, 8];

const NEAR_MISSES: usize = 8;
/// Runs of one symbol get up to this length, alone or inside the shortest successes.
const LONGEST_RUN: usize = 130;
const STRETCHED_WORDS: usize = 4;
/// So many random words for each greatest length of a field.
const RANDOM_WORDS: [(usize, usize); 4] = [(6, 600), (12, 600), (30, 300), (60, 100)];

/// Runs the reference, and keeps what it did.
struct Observer<'d> {
    side: Side<'d>,
    reading: Reading,
    patience: Patience,
    samples: Vec<Sample>,
    /// Those of each sample.
    rules: Vec<Rules>,
}

impl Observer<'_> {
    /// Runs `words`, and then the `fuzzer`'s, each for some work.
    fn observe(&mut self, words: Vec<Draft>, fuzzer: &mut Fuzzer, form: &Form) {
        let until = self.side.work() + WORK;
        for word in words {
            if self.side.work() < until {
                self.run(word, fuzzer);
            }
        }
        let mut until = self.side.work() + WORK;
        while self.side.work() < until {
            until = until.saturating_sub(WORK_PER_WORD);
            Some(fuzzer.next())
                .filter(|word| form.admits(word))
                .into_iter()
                .for_each(|word| self.run(word, fuzzer));
        }
    }

    fn run(&mut self, word: Draft, fuzzer: &mut Fuzzer) {
        let input = Input::Word(Word::split(&word));
        let ran = self.patience.run(&mut self.side, &input, |side, steps| side.run(&input, steps));
        let run = match ran.end {
            End::Halted(run) => Some(run),
            End::Circles | End::Otherwise(Reply::NeverHalts(_)) => None,
            _ => return,
        };
        let Some(trials) = self.side.trials() else { return };
        fuzzer.learn(&word, trials, run.as_ref().is_some_and(|run| self.reading.succeeds(run)));
        self.rules.push(trials.uses().map(|(rule, _)| rule).collect());
        self.samples.push(Sample { word, run });
    }
}

pub(super) fn study(
    document: &Document,
    machine: &Machine,
    format: Format,
    experiment: &Experiment<'_>,
    test: &TestOptions,
) -> Study {
    let searched = experiment.setup().searched_alphabet();
    let generated = EXAMPLE_SIZES
        .iter()
        .filter(|_| searched.is_none())
        .filter_map(|&n| experiment.input(Job { n, trial: 1 }));
    let generated =
        generated.filter_map(|input| if let Input::Word(word) = input { Some(word) } else { None });
    let examples = Vec::from_iter(
        example(document).into_iter().chain(generated).filter(|word| word.head() == 0),
    );
    let mut alphabet = searched.unwrap_or_else(|| {
        let mut alphabet = input_alphabet(machine, examples.last().unwrap_or(&Word::default()));
        alphabet.extend(
            examples.iter().flat_map(Word::joined).filter(|&symbol| symbol != Word::NEXT_TAPE),
        );
        alphabet
    });
    let is_guessed =
        test.alphabet.is_none() && test.generators.is_empty() && machine.input_alphabet().is_none();
    if is_guessed {
        alphabet.extend(provided_for(machine, &alphabet));
    }
    alphabet.sort_unstable();
    alphabet.dedup();
    let tapes = examples.iter().map(Word::tape_count).fold(input_tapes(machine), usize::max);
    let any = Form::any(alphabet, tapes, machine.blank());
    let examples = Vec::from_iter(examples.iter().map(|word| any.with_all_tapes(word.joined())));
    let examples = Vec::from_iter(examples.into_iter().filter(|word| any.admits(word)));

    let mut observer = Observer {
        side: Side::new(document, &any.alphabet, test.rounding),
        reading: Reading::by_names(machine),
        patience: Patience::new(USUAL_STEPS),
        samples: Vec::new(),
        rules: Vec::new(),
    };
    let first_words = [examples.clone(), any.shortest(STUDIED).0].concat();
    observer.observe(first_words, &mut Fuzzer::new(&any, machine, test.seed), &any);
    let reading = observer.reading.clone();

    let is_final = |run: &Run| machine.rules_of(run.state()).is_empty();
    let rules_of_runs = |ends_in_final: bool| {
        let runs = observer.samples.iter().zip(&observer.rules);
        let chosen = runs.filter(|(one, _)| one.run.as_ref().map(is_final) == Some(ends_in_final));
        Rules::from_iter(chosen.flat_map(|(_, rules)| rules).copied())
    };
    // Getting stuck is no accident if there are rules that only lead there.
    let needs_final_state =
        !reading.can_accept() && rules_of_runs(false).is_subset(&rules_of_runs(true));
    let is_success = |run: &Run| reading.succeeds(run) && (is_final(run) || !needs_final_state);
    let successes = observer.samples.iter().zip(&observer.rules);
    let successes = successes.filter(|(sample, _)| sample.run.as_ref().is_some_and(is_success));
    let successes = Vec::from_iter(successes.map(|(sample, rules)| (&sample.word[..], rules)));
    let separators =
        Separators::among(&any.alphabet, machine.blank(), successes.iter().map(|(word, _)| *word));
    let as_function = any.clone().of(machine, separators, &successes, &examples);
    let is_jflap = format == Format::Jflap;
    let purpose = Purpose::of(machine, reading.clone(), is_jflap, &observer.samples, |word| {
        as_function.admits(word)
    });
    let form = if test.comparison.map_or(purpose.computes, |chosen| chosen == Comparison::Output) {
        as_function
    } else if any.alphabet.contains(&machine.blank()) {
        // No machine can tell where a word with further blanks ends.
        any.clone().of(machine, Separators::only_blank(machine.blank()), &successes, &examples)
    } else {
        any.clone()
    };

    let (shortest, all_up_to) = form.shortest(TESTED);
    let known =
        successes.iter().rev().map(|(word, _)| word.to_vec()).filter(|word| form.admits(word));
    let seeds =
        Vec::from_iter(shortest.iter().take(STUDIED / 4).cloned().chain(known.take(STUDIED / 4)));
    let mut fuzzer = Fuzzer::new(&form, machine, test.seed);
    observer.observe(seeds, &mut fuzzer, &form);
    let long = longer(&form, fuzzer, &mut Dice::new(test.seed));
    // A missing field, or a further letter for a decider, is doubtful enough to speak of.
    let wider = match never_named(machine, &any.alphabet)
        .filter(|_| is_guessed && !purpose.computes)
    {
        Some(symbol) => Form::any([&any.alphabet[..], &[symbol]].concat(), tapes, machine.blank()),
        None => form.clone().with_empty_fields(),
    };
    let mut doubtful = wider.shortest(DOUBTFUL).0;
    doubtful.retain(|word| !form.admits(word));
    Study {
        short: Shortest { inputs: listed(&form, shortest), all_up_to },
        long: listed(&form, [examples, long].concat()),
        doubtful: listed(&wider, doubtful),
        inputs: Inputs::Words(form),
        purpose: Some(purpose),
        needs_final_state,
    }
}

/// `long`, after the reference's `worst` words and among their near misses.
pub(super) fn with_worst(
    form: &Form,
    mut long: Listed,
    worst: Vec<Draft>,
    dice: &mut Dice,
) -> Listed {
    let (short_ones, long_ones): (Vec<_>, Vec<_>) =
        worst.into_iter().partition(|word| word.len() <= LONGEST_RUN);
    long.extend(listed(form, near_misses(form, &short_ones, dice)));
    // The work may run out, so no kind of word comes last.
    for place in 1..long.len() {
        long.swap(place, dice.below(place + 1));
    }
    [listed(form, short_ones), listed(form, long_ones), long].concat()
}

/// The words that `fuzzer` found, their near misses, long runs of one symbol, and random words.
fn longer(form: &Form, fuzzer: Fuzzer, dice: &mut Dice) -> Vec<Draft> {
    let (mut successes, mut words) = fuzzer.into_words();
    words.extend(near_misses(form, &successes, dice));
    successes.sort_by_key(Vec::len);
    let single_symbols = form.content().into_iter().map(|symbol| form.with_all_tapes(vec![symbol]));
    let shortest = successes.iter().filter(|word| !word.is_empty()).take(STRETCHED_WORDS).cloned();
    for word in single_symbols.take(STRETCHED_WORDS).chain(shortest) {
        for at in (0..word.len().min(8)).filter(|&at| at == 0 || word[at - 1] != word[at]) {
            let stretched = |more| [&word[..at], &vec![word[at]; more][..], &word[at..]].concat();
            words.extend((1..LONGEST_RUN).map(stretched));
        }
    }
    for (longest, count) in RANDOM_WORDS {
        words.extend((0..count).map(|_| form.random(longest, dice)));
    }
    [successes, words].concat()
}

fn near_misses(form: &Form, words: &[Draft], dice: &mut Dice) -> Vec<Draft> {
    let symbols = form.symbols();
    let repeated = words.iter().flat_map(|word| std::iter::repeat_n(word, NEAR_MISSES));
    repeated.map(|word| near_miss(word, &symbols, dice)).collect()
}

/// Those of `words` that are well formed.
fn listed(form: &Form, words: Vec<Draft>) -> Listed {
    let admitted = words.into_iter().filter(|word| form.admits(word));
    admitted.map(|word| (Input::Word(Word::split(&word)), Some(word))).collect()
}
