//! Which inputs are well formed, and which of them are worth trying.

mod alphabet;
mod evidence;
mod field;
mod form;
mod fuzz;
mod numbers;
mod patience;
mod shrink;
mod signs;
mod words;

use simcheck_tm::worst::Dice;
use simcheck_tm::{Machine, Word};

pub(super) use fuzz::Fuzzer;
pub(super) use patience::Patience;
pub(super) use shrink::shrunk;

use super::options::TestOptions;
use crate::answer::{Input, Purpose};
use crate::document::{Document, Model};
use crate::experiment::{Experiment, Options};
use crate::record::{Job, WORST};
use form::Form;
use numbers::Fields;

/// An input as one row of symbols, so that the same changes serve all models. [`Word::NEXT_TAPE`]
/// parts a machine's words, or a program's inputs. A program's bits and items are the characters
/// with those numbers.
pub(super) type Draft = Vec<char>;
/// Inputs, each with its draft if it has one.
pub(super) type Listed = Vec<(Input, Option<Draft>)>;

/// Longer inputs than this are not tried.
const LONGEST: u64 = 20_000;

pub(super) enum Inputs {
    Words(Form),
    /// With the generators that suggested them.
    Numbers(Fields, Vec<String>),
    /// Only what these generators make, over these symbols. With none, there is one run without input.
    Generated(Vec<String>, Vec<char>),
}

/// What the first runs of a reference show.
pub(super) struct Study {
    pub(super) inputs: Inputs,
    /// For a machine.
    pub(super) purpose: Option<Purpose>,
    /// Whether it has no verdicts, and ends its work in states without rules.
    pub(super) needs_final_state: bool,
    pub(super) short: Shortest,
    pub(super) long: Listed,
    pub(super) doubtful: Listed,
}

pub(super) struct Shortest {
    /// In order of length.
    pub(super) inputs: Listed,
    /// The length up to which they are all well-formed words.
    pub(super) all_up_to: Option<u64>,
}

/// `experiment` is a sweep of `document` alone, on the inputs that `test` or its notes describe.
pub(super) fn study(document: &Document, experiment: &Experiment<'_>, test: &TestOptions) -> Study {
    let setup = experiment.setup();
    let mut options = Options::default().continuing(setup);
    options.generators.retain(|_| !setup.has_no_input());
    let generators = options.generators;
    let is_chosen = !test.generators.is_empty() && setup.searched_alphabet().is_none();
    if let Model::Machine(machine, format) = document.model() {
        let study = words::study(document, machine, *format, experiment, test);
        if !is_chosen && !setup.has_no_input() {
            return study;
        }
        let inputs = Inputs::Generated(generators, study.inputs.alphabet().to_vec());
        return Study {
            inputs,
            short: generated(experiment),
            long: Vec::new(),
            doubtful: Vec::new(),
            ..study
        };
    }
    let is_guessed = test.generators.is_empty() && document.notes().generators.is_empty();
    let is_stream = matches!(document.model(), Model::Accumulator(_));
    let fields = match document.model() {
        Model::Python(function) => Fields::of_function(function, &generators, is_guessed),
        _ => Fields::of(&generators, is_stream, is_guessed),
    };
    let (inputs, short, long, doubtful) = match fields {
        Some(mut fields) => {
            let mut short = Shortest { inputs: fields.shortest(), all_up_to: None };
            let long = fields.longer(&mut Dice::new(test.seed));
            let (mut doubtful, smallest) = fields.doubtful();
            let negative = fields.with_negative_numbers(&short.inputs);
            if let Model::Accumulator(program) = document.model() {
                let lines = |inputs| signs::lines_used(program, inputs, test.rounding);
                let usual = &lines(&short.inputs) | &lines(&long);
                fields.has_negatives = !lines(&negative).is_subset(&usual);
            }
            if fields.has_negatives { &mut short.inputs } else { &mut doubtful }.extend(negative);
            short.inputs.extend(smallest);
            short.inputs.sort_by_key(|(input, _)| input.len());
            (Inputs::Numbers(fields, generators), short, long, doubtful)
        }
        None => (
            Inputs::Generated(generators, Vec::new()),
            generated(experiment),
            Vec::new(),
            Vec::new(),
        ),
    };
    Study { inputs, purpose: None, needs_final_state: false, short, long, doubtful }
}

/// The input that a machine's file gives.
fn example(document: &Document) -> Option<Word> {
    let Model::Machine(machine, format) = document.model() else { return None };
    format.read_inputs(machine, &machine.notes().inputs).ok().filter(|word| word.total_len() > 0)
}

/// Many inputs of each small size.
fn generated(experiment: &Experiment<'_>) -> Shortest {
    const SIZES: u64 = 100;
    const TRIALS_AT_ONE: u64 = 600;
    let jobs = match experiment.setup().has_no_input() {
        true => experiment.jobs().into_iter().take(1).collect(),
        false => {
            let trials =
                |n: u64| (1..=(TRIALS_AT_ONE / n.max(4)) as u32).map(move |trial| Job { n, trial });
            Vec::from_iter((1..=SIZES).flat_map(trials))
        }
    };
    let inputs = jobs
        .into_iter()
        .map_while(|job| experiment.input(job).filter(|input| input.len() <= LONGEST));
    let mut inputs = Vec::from_iter(inputs.map(|input| (input, None)));
    inputs.dedup();
    inputs.sort_by_key(|(input, _)| input.len());
    Shortest { inputs, all_up_to: None }
}

impl Inputs {
    pub(super) fn describe(&self) -> String {
        match self {
            Self::Words(form) => form.describe(),
            Self::Numbers(fields, _) => fields.describe(),
            Self::Generated(generators, _) if generators.is_empty() => "none".to_owned(),
            Self::Generated(generators, _) => format!("what {} makes", generators.join(" | ")),
        }
    }

    /// A machine's input symbols.
    pub(super) fn alphabet(&self) -> &[char] {
        match self {
            Self::Words(form) => &form.alphabet,
            Self::Numbers(..) => &[],
            Self::Generated(_, alphabet) => alphabet,
        }
    }

    pub(super) fn fuzzer(&self, machine: &Machine, seed: u64) -> Option<Fuzzer> {
        let Self::Words(form) = self else { return None };
        Some(Fuzzer::new(form, machine, seed))
    }

    /// The input for `draft`, if that is well formed.
    pub(super) fn well_formed(&self, draft: &Draft) -> Option<Input> {
        match self {
            Self::Words(form) => form.admits(draft).then(|| Input::Word(Word::split(draft))),
            Self::Numbers(fields, _) => fields.well_formed(draft),
            Self::Generated(..) => None,
        }
    }

    pub(super) fn draft_of(&self, input: &Input) -> Option<Draft> {
        match (self, input) {
            (Self::Words(form), Input::Word(word)) if word.head() == 0 => {
                Some(form.with_all_tapes(word.joined()))
            }
            _ => None,
        }
    }

    /// `long`, and the `worst` inputs of the reference with their near misses.
    pub(super) fn with_worst(&self, mut long: Listed, mut worst: Vec<Input>, seed: u64) -> Listed {
        worst.retain(|input| input.len() <= LONGEST);
        let Self::Words(form) = self else {
            long.extend(worst.into_iter().map(|input| (input, None)));
            return long;
        };
        let drafts = Vec::from_iter(worst.iter().filter_map(|input| self.draft_of(input)));
        words::with_worst(form, long, drafts, &mut Dice::new(seed))
    }

    /// Makes a sweep of `document`, which is of the reference's model, use these inputs.
    pub(super) fn choose_for(&self, options: &mut Options, document: &Document) {
        match (self, document.model()) {
            (Self::Words(form), Model::Machine(..)) => {
                options.generators = vec![WORST.to_owned()];
                options.alphabet = Some(form.typed_alphabet());
            }
            (Self::Numbers(_, generators) | Self::Generated(generators, _), _) => {
                options.generators.clone_from(generators);
            }
            (Self::Words(_), _) => {}
        }
    }

    /// Other generators of well-formed inputs, which may be dearer.
    pub(super) fn other_generators(&self) -> Vec<Vec<String>> {
        let Self::Numbers(fields, generators) = self else { return Vec::new() };
        let orders = ["sorted(n", "reversed(n"].into_iter().filter(|_| fields.takes_any_order());
        let with = |order| {
            generators
                .iter()
                .map(|text| text.replace("list(n", order).replace("permutation(n", order))
                .collect()
        };
        orders.map(with).filter(|other| other != generators).collect()
    }

    /// A generator of well-formed words, if `worst`, which has this `blank`, is far from being one.
    pub(super) fn generator_in_place_of(&self, worst: &Input, blank: char) -> Option<String> {
        let (Self::Words(form), Input::Word(word)) = (self, worst) else { return None };
        form.generator_in_place_of(&word.joined(), blank)
    }

    /// The nearest draft that may be well formed.
    fn tidied(&self, draft: Draft) -> Draft {
        if let Self::Numbers(fields, _) = self { fields.tidied(&draft) } else { draft }
    }

    /// Symbols that would make an input plainer in place of `symbol`.
    fn plainer(&self, symbol: char) -> Vec<char> {
        let number = u32::from(symbol);
        let mut plainer = match self {
            Self::Numbers(..) if symbol != Word::NEXT_TAPE => {
                [0, 1, number / 2, number.saturating_sub(1)]
                    .into_iter()
                    .filter_map(char::from_u32)
                    .collect()
            }
            Self::Words(form) if form.content().contains(&symbol) => form.content()[..1].to_vec(),
            _ => Vec::new(),
        };
        plainer.retain(|&other| other < symbol);
        plainer
    }
}
