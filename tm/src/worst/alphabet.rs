//! Works out which symbols belong in a machine's input, where its file does not say.
//!
//! A machine for aⁿbⁿ reads `a`, `b`, `X` and `Y`. Nothing writes `a` or `b`, so they come from
//! the input. `X` and `Y` are written, and words over `a` and `b` alone use all the rules for them,
//! so they are markers. Inputs with markers in them might run longer, but would be illegal.
//!
//! A machine that sorts `a` and `b` writes both. But on words of `a` alone its rules for `b` are
//! never used, so `b` is an input symbol, and likewise `a`.
//!
//! A machine that adds two numbers with a blank between does nothing on words without a blank, so
//! its markers seem needed. Therefore all this is worked out twice, with the blank and without.

use super::evidence::{Alphabet, Evidence, Gain, extended, on_input_tape};
use crate::machine::{Machine, Word};

/// Each of them takes a search of its own.
const MOST_CANDIDATES: usize = 3;
/// The most alphabets that are explored with the blank, and without. Symbols that are undecided by
/// then count as input.
const MOST_TRIED: usize = 60;

/// What a symbol usually is, from the likeliest input symbol to the likeliest marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Custom {
    Bit,
    EarlyLetter,
    Digit,
    Sign,
    OtherLetter,
    MarkerLetter,
}

impl Custom {
    fn of(symbol: char) -> Self {
        match symbol {
            '0' | '1' => Self::Bit,
            'a'..='d' => Self::EarlyLetter,
            '2'..='9' => Self::Digit,
            'x'..='z' | 'A'..='Z' => Self::MarkerLetter,
            _ if symbol.is_alphabetic() => Self::OtherLetter,
            _ => Self::Sign,
        }
    }
}

/// The symbols that inputs of `machine` are made of, in order: those that it declares, or else
/// those of `example` and those without which some of its rules would have no use. The blank is
/// among them if it separates parts of an input.
pub fn input_alphabet(machine: &Machine, example: &Word) -> Vec<char> {
    input_alphabets(machine, example).into_iter().next().unwrap_or_default()
}

/// The [`input_alphabet`], and then up to two others if the rules leave it in doubt.
pub fn input_alphabets(machine: &Machine, example: &Word) -> Vec<Vec<char>> {
    if let Some(declared) = machine.input_alphabet() {
        return vec![declared.to_vec()];
    }
    if super::input_tapes(machine) > 1 {
        return vec![for_several_tapes(machine, example)];
    }
    let mut example = example.symbols();
    while let [rest @ .., last] = example
        && *last == machine.blank()
    {
        example = rest;
    }
    let mut judge = Judge::new(machine, example);
    let mut candidates = judge.with_or_without_blank();
    let wider = judge.with_possible(&candidates[0]);
    if !candidates.contains(&wider) {
        candidates.push(wider);
    }
    candidates.into_iter().take(MOST_CANDIDATES).map(Vec::from_iter).collect()
}

/// One alphabet for all tapes that take a word: the symbols of `example`, and those that such a tape
/// is read for, if they are usual input symbols or nothing writes them there.
fn for_several_tapes(machine: &Machine, example: &Word) -> Vec<char> {
    let mut alphabet = Alphabet::new();
    for tape in machine.tapes().take(super::input_tapes(machine)) {
        let actions = || machine.rules().iter().map(|rule| rule.actions()[tape.index()]);
        let changes = actions().filter(|action| action.write != action.read);
        let written: Alphabet = changes.filter_map(|action| action.write).collect();
        let is_input =
            |symbol: &char| Custom::of(*symbol) <= Custom::Digit || !written.contains(symbol);
        alphabet.extend(actions().filter_map(|action| action.read).filter(is_input));
        alphabet.extend(example.on(tape));
    }
    alphabet.remove(&machine.blank());
    if alphabet.is_empty() {
        alphabet.extend(['0', '1'].into_iter().filter(|&bit| bit != machine.blank()));
    }
    Vec::from_iter(alphabet)
}

struct Judge<'a> {
    machine: &'a Machine,
    evidence: Evidence<'a>,
    has_example: bool,
    /// The symbols that rules read by name.
    named: Alphabet,
    /// The symbols of the example, and those that are read but never written.
    certain: Alphabet,
    /// The other symbols that are read, the likeliest input symbols first.
    doubtful: Vec<char>,
}

impl<'a> Judge<'a> {
    fn new(machine: &'a Machine, example: &'a [char]) -> Self {
        let actions = || machine.rules().iter().map(on_input_tape);
        let written: Alphabet = actions()
            .filter(|action| action.write != action.read)
            .filter_map(|action| action.write)
            .chain([machine.blank()])
            .collect();
        let named: Alphabet = actions().filter_map(|action| action.read).collect();
        let certain: Alphabet = named.difference(&written).chain(example).copied().collect();
        let mut read = named.clone();
        if actions().any(|action| action.read.is_none()) {
            // These stand for the symbols that only a wildcard reads.
            let uses_letters = certain.contains(&'a') || certain.contains(&'b');
            read.extend(if uses_letters { ['a', 'b'] } else { ['0', '1'] });
        }
        read.remove(&machine.blank());
        let mut doubtful: Vec<char> = read.difference(&certain).copied().collect();
        let is_foreign = |symbol| !named.contains(&symbol) && !written.contains(&symbol);
        doubtful.sort_by_key(|&symbol| (Custom::of(symbol), is_foreign(symbol), symbol));
        let evidence = Evidence::new(machine, example);
        Self { machine, evidence, has_example: !example.is_empty(), named, certain, doubtful }
    }

    /// One alphabet, or two if it is open whether inputs have blanks in them.
    fn with_or_without_blank(&mut self) -> Vec<Alphabet> {
        let blank = self.machine.blank();
        let without = self.completed(self.certain.clone());
        if without.contains(&blank) {
            return vec![without];
        }
        let with = if self.evidence.tried() < MOST_TRIED {
            self.completed(extended(&self.certain, blank))
        } else {
            extended(&without, blank)
        };
        let gain = self.evidence.gain(&without, &with);
        if gain == Gain::ManyStates || self.evidence.has_new_reader(&without, &with) {
            return vec![with];
        }
        // Without the blank, such a symbol may have been needed just to take its place.
        let replaced = without.difference(&with).copied().map(Custom::of).min();
        match replaced {
            Some(_) if self.evidence.gain(&with, &without) >= Gain::FewStates => {
                vec![without, with]
            }
            Some(custom) if custom >= Custom::OtherLetter => vec![with],
            Some(_) => vec![without, with],
            None if self.leaves_open(gain) => vec![without, with],
            None => vec![without],
        }
    }

    /// `alphabet` with the usual input symbols that are not needed, but have rules of their own.
    fn with_possible(&mut self, alphabet: &Alphabet) -> Alphabet {
        let mut wider = alphabet.clone();
        for symbol in self.doubtful.clone() {
            if Custom::of(symbol) <= Custom::EarlyLetter {
                let gain = self.evidence.gain(alphabet, &extended(alphabet, symbol));
                wider.extend(self.leaves_open(gain).then_some(symbol));
            }
        }
        wider
    }

    /// Tables often have a few rules for cases that cannot arise, so an example outweighs those.
    fn leaves_open(&self, gain: Gain) -> bool {
        gain >= if self.has_example { Gain::FewStates } else { Gain::Rules }
    }

    fn completed(&mut self, start: Alphabet) -> Alphabet {
        let mut alphabet = self.with_needed(start);
        if alphabet.iter().all(|&symbol| symbol == self.machine.blank()) {
            alphabet.extend(self.first_symbols());
        }
        self.complete_digits(&mut alphabet);
        alphabet
    }

    /// Adds the doubtful symbols that are needed, and drops those that later ones made needless.
    fn with_needed(&mut self, mut alphabet: Alphabet) -> Alphabet {
        let doubtful = self.doubtful.clone();
        let until = self.evidence.tried() + MOST_TRIED;
        let mut is_needed = |alphabet: &Alphabet, symbol| {
            self.evidence.tried() >= until || self.is_needed(alphabet, symbol)
        };
        // Each new symbol may give a use to a likelier one than the next.
        while let Some(&symbol) = doubtful
            .iter()
            .find(|&&symbol| !alphabet.contains(&symbol) && is_needed(&alphabet, symbol))
        {
            alphabet.insert(symbol);
        }
        for &symbol in doubtful.iter().rev() {
            if alphabet.remove(&symbol) && is_needed(&alphabet, symbol) {
                alphabet.insert(symbol);
            }
        }
        alphabet
    }

    /// Whether adding `symbol` to `alphabet` puts new states to work, or is what the rules for that
    /// symbol are mostly for. A likely marker needs many states: a few may be left over from a draft,
    /// or be there to complain about a wrong input.
    fn is_needed(&mut self, alphabet: &Alphabet, symbol: char) -> bool {
        let is_usual = Custom::of(symbol) <= Custom::Digit && self.named.contains(&symbol);
        let enough = if is_usual { Gain::FewStates } else { Gain::ManyStates };
        self.evidence.gain(alphabet, &extended(alphabet, symbol)) >= enough
            || self.evidence.is_mostly_for_input(alphabet, symbol)
    }

    /// For a machine that needs no symbol: those that its first step names, or else the bits.
    fn first_symbols(&self) -> Alphabet {
        let first_rules = self.machine.rules_of(self.machine.start());
        let read: Option<Alphabet> =
            first_rules.iter().map(|rule| on_input_tape(rule).read).collect();
        let mut symbols = read.unwrap_or_default();
        symbols.remove(&self.machine.blank());
        let likeliest = symbols.iter().copied().map(Custom::of).min();
        symbols.retain(|&symbol| Some(Custom::of(symbol)) == likeliest);
        if symbols.is_empty() {
            symbols.extend(['0', '1'].into_iter().filter(|&bit| bit != self.machine.blank()));
        }
        symbols
    }

    /// Arithmetic makes every digit from one, so no digit is needed, yet all are meant.
    fn complete_digits(&mut self, alphabet: &mut Alphabet) {
        // A binary input may become a decimal output.
        let names_all = ('0'..='9').all(|digit| self.named.contains(&digit));
        if names_all && alphabet.range('2'..='9').next().is_some() {
            alphabet.extend('0'..='9');
        }
        for (present, absent) in [('0', '1'), ('1', '0')] {
            let is_stand_in =
                !self.certain.contains(&present) && !self.machine.symbols().contains(&present);
            if alphabet.contains(&present)
                && (self.named.contains(&absent) || is_stand_in)
                && absent != self.machine.blank()
                && self.evidence.first_pass_takes_both(alphabet, present, absent)
            {
                alphabet.insert(absent);
            }
        }
    }
}
