//! Where a machine's inputs come from.

use std::collections::BTreeSet;

use simcheck_base::{Diagnostic, Limits};
use simcheck_tm::worst::{input_alphabets, input_tapes, takes_no_input};
use simcheck_tm::{Format, Machine, Tape, Word};

use super::search::{Goal, Search};
use super::spelling;
use crate::counts::Cause;
use crate::experiment::generator::Domain;
use crate::experiment::given::Given;
use crate::experiment::options::Options;
use crate::experiment::outcome::ExperimentError;
use crate::experiment::subject::{Generators, Supply};
use crate::record::{Job, WORST, searched_alphabet};
use crate::simulation::{Binding, Samples};

/// What rows record as the generator of a machine that takes no input.
const NO_INPUT: &str = "no input: the first n steps";

pub(in crate::experiment) enum Inputs<'m> {
    Given(Given<Word>),
    Generated(Generators),
    Searched(Box<Search<'m>>),
    None,
}

impl<'m> Inputs<'m> {
    pub(in crate::experiment) fn new(
        machine: &'m Machine,
        format: Format,
        options: &Options,
        follows_choices: bool,
    ) -> Result<Self, ExperimentError> {
        let read = |typed: &[String]| {
            let word = format
                .read_inputs(machine, typed)
                .map_err(|(place, error)| ExperimentError::Text(typed[place].clone(), error))?;
            let len = word.total_len() as u64;
            Ok((word, len))
        };
        // A space can be a symbol. If several tapes take a word, each has a line.
        let lines = input_tapes(machine);
        let split = |text: &str| {
            text.trim_end_matches('\n').splitn(lines, '\n').map(str::to_owned).collect()
        };
        if let Some(given) = Given::from_options(options, split, read)? {
            return Ok(Self::Given(given));
        }
        let example = example(machine, format);
        let chosen = options.alphabet.as_deref().map(|typed| typed_alphabet(typed, machine));
        let joined =
            options.generators_or(machine.notes()).map(|texts| texts.join(spelling::NEXT_TAPE));
        let text = match joined.as_deref() {
            // An alphabet without a generator beside it is for the search.
            _ if chosen.is_some() && options.generators.is_empty() => WORST,
            None if takes_no_input(machine) => NO_INPUT,
            None => WORST,
            Some(text) => text.trim(),
        };
        if text == NO_INPUT && options.target.is_some() {
            // Nothing is known of where another machine stands after some steps, so there is one run.
            return Ok(Self::Given(Given::one(Word::default(), 0, &[])));
        }
        if text == NO_INPUT {
            return Ok(Self::None);
        }
        let allowed = format.input_symbols(machine);
        if let Some(named) = searched_alphabet(text) {
            let named = Some(named).filter(|named| !named.is_empty());
            let example =
                options.quick_search.clone().filter(|word| word.total_len() > 0).unwrap_or(example);
            let is_quick = options.quick_search.is_some();
            let goal = Goal { machine, example, seed: options.seed, follows_choices, is_quick };
            let search = match chosen.or(named).or(allowed.clone()) {
                Some(alphabet) => Search::new(goal, alphabet, allowed.as_deref()),
                None => Search::over_likely_alphabet(&goal),
            };
            return Ok(Self::Searched(Box::new(search?)));
        }
        let usual = chosen.unwrap_or_else(|| usual_symbols(machine, &example));
        let domain = Domain::Symbols { usual, allowed, tapes: machine.tape_count() };
        Ok(Self::Generated(Generators::parse(vec![text.to_owned()], &domain, options.seed)?))
    }

    /// How many tapes its inputs may fill.
    pub(in crate::experiment) fn tape_count(&self) -> usize {
        match self {
            Self::Given(given) => given.all().map(|(_, word)| word.tape_count()).max().unwrap_or(1),
            Self::Generated(generators) => generators.tape_count(),
            Self::Searched(search) => search.tape_count(),
            Self::None => 1,
        }
    }

    pub(in crate::experiment) fn supply(&self) -> Supply {
        match self {
            Self::Given(given) => Supply::Given(given.jobs()),
            Self::Generated(generators) => generators.supply(),
            Self::Searched(search) => Supply::Searched(search.sizes()),
            Self::None => Supply::Sampled,
        }
    }

    pub(in crate::experiment) fn describe(&self) -> String {
        match self {
            Self::Given(given) => given.describe(),
            Self::Generated(generators) => generators.describe(),
            Self::Searched(search) => search.describe(),
            Self::None => NO_INPUT.to_owned(),
        }
    }

    pub(in crate::experiment) fn word(&self, job: Job, limits: &Limits) -> Result<Word, Cause> {
        let generate = |generators: &Generators| {
            let tokens = generators.generate(job, limits)?.into_iter().flatten();
            let symbols = tokens.filter_map(|token| char::from_u32(token.try_into().ok()?));
            Ok(Word::split(&Vec::from_iter(symbols)))
        };
        match self {
            Self::Given(given) => Ok(given.input(job).clone()),
            Self::Generated(generators) => generate(generators),
            // The word is made from the text that its row records, so the two cannot differ.
            Self::Searched(search) => {
                let domain =
                    Domain::Symbols { usual: Vec::new(), allowed: None, tapes: usize::MAX };
                let parsed = Generators::parse(vec![search.generator(job.n)?], &domain, 0);
                generate(&parsed.map_err(Cause::not_compiled)?)
            }
            Self::None => Ok(Word::default()),
        }
    }

    /// The shortest words over its symbols, and then its own first inputs, for any sizes.
    pub(in crate::experiment) fn samples(&self, options: &Options) -> Samples {
        const SHORTEST: usize = 250;
        const SIZES: u64 = 16;
        let limits = &options.limits;
        let (alphabet, binding) = match self {
            Self::Searched(search) => (search.alphabet().to_vec(), Binding::Everything),
            Self::Generated(own) if options.generators.is_empty() => {
                (own.symbols(), Binding::Verdicts)
            }
            Self::Generated(chosen) => (chosen.symbols(), Binding::Nothing),
            Self::Given(_) | Self::None => (Vec::new(), Binding::Nothing),
        };
        let mut words: Vec<Vec<char>> = Vec::new();
        if !alphabet.is_empty() {
            words.push(Vec::new());
            for shorter in 0..SHORTEST.div_ceil(alphabet.len()) {
                let longer = alphabet.iter().map(|&last| [&words[shorter][..], &[last]].concat());
                words.extend(longer.collect::<Vec<_>>());
            }
        }
        let jobs = match self {
            Self::Given(given) => given.jobs(),
            _ => (1..=SIZES).map(|n| Job { n, trial: 1 }).collect(),
        };
        // A size without an input only gives no sample.
        let usual =
            jobs.into_iter().take(SIZES as usize).filter_map(|job| self.word(job, limits).ok());
        Samples { words: words.into_iter().map(Word::from_iter).chain(usual).collect(), binding }
    }

    /// What a row needs, beside its generator and seed, to tell its input.
    pub(in crate::experiment) fn record(&self, job: Job) -> String {
        match self {
            Self::Given(given) => given.file(job).to_owned(),
            Self::Searched(search) => search.generator(job.n).unwrap_or_default(),
            Self::Generated(_) | Self::None => String::new(),
        }
    }

    /// What suggests that a search has missed the worst inputs; empty if nothing does.
    pub(in crate::experiment) fn doubt(&self) -> String {
        let Self::Searched(search) = self else { return String::new() };
        search.doubt().unwrap_or_default()
    }

    /// The input of `job`, briefly, for a message.
    pub(in crate::experiment) fn name(&self, job: Job, limits: &Limits) -> String {
        const LONGEST: usize = 60;
        Some(self.record(job)).filter(|name| !name.is_empty()).unwrap_or_else(|| {
            let Ok(word) = self.word(job, limits) else { return format!("of size {}", job.n) };
            let joined = word.joined();
            let dots = if joined.len() > LONGEST { "..." } else { "" };
            let shown = String::from_iter(joined.iter().take(LONGEST)) + dots;
            shown.replace(Word::NEXT_TAPE, spelling::NEXT_TAPE)
        })
    }

    pub(in crate::experiment) fn left_out(&self) -> Vec<(String, Cause)> {
        match self {
            Self::Searched(search) => search.left_out(),
            _ => Vec::new(),
        }
    }

    /// What suggests that these inputs will measure little.
    pub(in crate::experiment) fn warnings(
        &self,
        machine: &Machine,
        format: Format,
    ) -> Vec<Diagnostic> {
        let (mut warnings, symbols, maker) = match self {
            Self::Generated(generators) => {
                (generators.warnings(), generators.symbols(), "the generator makes")
            }
            Self::Searched(search) => {
                (search.warnings(), search.alphabet().to_vec(), "the alphabet has")
            }
            Self::Given(given) => return doubts_about(given, machine),
            Self::None => return Vec::new(),
        };
        if let Err((_, error)) = format.read_inputs(machine, &machine.notes().inputs) {
            warnings.push(Diagnostic::new(format!(
                "the file's example input is not used: {}",
                error.message()
            )));
        }
        warnings.extend(unread_warning(machine, &example(machine, format), symbols, maker));
        warnings
    }
}

/// The warnings that `run` has for these inputs.
fn doubts_about(given: &Given<Word>, machine: &Machine) -> Vec<Diagnostic> {
    const MOST_SHOWN: usize = 10;
    let mut doubts = given.all().filter_map(|(file, word)| {
        let doubt = machine.doubt_about(word)?;
        if file.is_empty() {
            return Some(doubt);
        }
        let named = Diagnostic::new(format!("in `{file}`, {}", doubt.message()));
        Some(named.with_help(doubt.help().unwrap_or_default()))
    });
    let mut shown = Vec::from_iter(doubts.by_ref().take(MOST_SHOWN));
    let others = Some(doubts.count()).filter(|&count| count > 0);
    shown.extend(
        others.map(|count| Diagnostic::new(format!("so it is with {count} more of the files"))),
    );
    shown
}

/// Warns of those `symbols` that no rule names, unless the rules suggest them all the same.
fn unread_warning(
    machine: &Machine,
    example: &Word,
    mut symbols: Vec<char>,
    maker: &str,
) -> Option<Diagnostic> {
    let actions = machine.rules().iter().flat_map(|rule| rule.actions());
    let mut known: BTreeSet<char> = actions.filter_map(|action| action.read).collect();
    known.extend(machine.input_alphabet().unwrap_or_default());
    known.extend(example.symbols());
    known.remove(&machine.blank());
    symbols.retain(|symbol| !known.contains(symbol) && *symbol != machine.blank());
    // A machine that names no symbol takes all alike.
    if symbols.is_empty() || known.is_empty() {
        return None;
    }
    let likely = input_alphabets(machine, example);
    symbols.retain(|symbol| !likely.iter().any(|alphabet| alphabet.contains(symbol)));
    if symbols.is_empty() {
        return None;
    }
    let unread = Vec::from_iter(symbols.iter().map(|symbol| format!("`{symbol}`"))).join(", ");
    let message = format!("{maker} {unread}, which no rule of the machine reads");
    let help = format!("its input symbols seem to be {}", spelling::alphabet(likely.first()?));
    Some(Diagnostic::new(message).with_help(help))
}

/// The input that the machine's file gives, or the empty word.
fn example(machine: &Machine, format: Format) -> Word {
    let typed = &machine.notes().inputs;
    format.read_inputs(machine, &typed[..typed.len().min(machine.tape_count())]).unwrap_or_default()
}

/// `ab`, `a b` or `a,b`. A comma is a symbol if the machine has it, and `_` is otherwise its blank.
fn typed_alphabet(typed: &str, machine: &Machine) -> Vec<char> {
    let named = machine.symbols();
    let symbols = typed.chars().filter_map(|symbol| match symbol {
        _ if named.contains(&symbol) && !symbol.is_whitespace() => Some(symbol),
        '_' => Some(machine.blank()),
        _ if symbol == ',' || symbol.is_whitespace() => None,
        _ => Some(symbol),
    });
    symbols.collect::<BTreeSet<char>>().into_iter().collect()
}

/// What `random(n)` draws from: the input alphabet, the symbols of the example, or else the symbols
/// that the start state reads together with those that no rule ever produces. Stored rows depend
/// on this rule, which is why it is not the search's better one.
fn usual_symbols(machine: &Machine, example: &Word) -> Vec<char> {
    let first_tape =
        || machine.rules().iter().map(|rule| (rule.state(), rule.actions()[Tape::INPUT.index()]));
    let produced: BTreeSet<char> = first_tape()
        .filter(|(_, action)| action.write != action.read)
        .filter_map(|(_, action)| action.write)
        .collect();
    let read = first_tape().filter_map(|(state, action)| {
        action.read.filter(|symbol| state == machine.start() || !produced.contains(symbol))
    });
    let candidates = [
        machine.input_alphabet().unwrap_or_default().to_vec(),
        example.symbols().to_vec(),
        read.collect(),
        machine.symbols(),
        vec!['0', '1'],
    ];
    let without_blank = |symbols: Vec<char>| -> BTreeSet<char> {
        symbols.into_iter().filter(|&symbol| symbol != machine.blank()).collect()
    };
    candidates
        .into_iter()
        .map(without_blank)
        .find(|symbols| !symbols.is_empty())
        .into_iter()
        .flatten()
        .collect()
}
