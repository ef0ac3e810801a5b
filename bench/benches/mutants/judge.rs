//! Decides whether a machine is wrong, with the plain engine and words of its own. It shares no code
//! with `simcheck test`.

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use simcheck_tm::{Engine, Execution, Limits, Machine, Status, Verdict, Word};

use crate::changes::below;
use crate::course::{Exercise, Matters};

/// About so many of the shortest words are tried, and so many random ones of each kind.
const SHORTEST: usize = 60_000;
const RANDOM: usize = 4000;
const LONGEST_UNARY: usize = 150;
/// A word on which the original takes longer is left out.
const ORIGINAL_STEPS: u64 = 200_000;
const OTHER_STEPS: u64 = 20_000_000;

pub struct Judge<'a> {
    exercise: &'a Exercise,
    original: &'a Machine,
    /// The shortest first, each with the original's answer.
    words: Vec<(String, String)>,
}

impl<'a> Judge<'a> {
    pub fn new(exercise: &'a Exercise, original: &'a Machine, random: &mut ChaCha8Rng) -> Self {
        let mut judge = Self { exercise, original, words: Vec::new() };
        let mut words = Vec::from_iter(words(exercise, random));
        words.sort_by_key(String::len);
        let answered = words.into_iter().filter_map(|word| {
            let answer = judge.answer(original, &word, ORIGINAL_STEPS)?;
            Some((word, answer))
        });
        judge.words = answered.collect();
        judge
    }

    /// A well-formed word on which `machine` is wrong: the `hint`, or one of its own.
    pub fn differing_word(&self, machine: &Machine, hint: Option<&str>) -> Option<String> {
        let hint = hint.filter(|word| has_form(word, self.exercise.form, self.exercise.letters));
        let hint = hint.and_then(|word| {
            Some((word.to_owned(), self.answer(self.original, word, OTHER_STEPS)?))
        });
        let differs = |(word, expected): &&(String, String)| {
            self.answer(machine, word, OTHER_STEPS).as_ref() != Some(expected)
        };
        hint.iter().chain(&self.words).find(differs).map(|(word, _)| word.clone())
    }

    /// `None` if it does not halt within `steps`.
    fn answer(&self, machine: &Machine, word: &str, steps: u64) -> Option<String> {
        let word = Word::with_head(word.chars().collect(), 0);
        let limits = Limits::default().with_max_steps(steps);
        let run = Execution::new(machine, &word, Engine::Plain).run(&limits);
        if let Status::Limit(_) = run.status() {
            return None;
        }
        let accepts = |state| self.original.verdict(state) == Some(Verdict::Accept);
        let must_accept = self.original.states().any(accepts);
        let is_accepted = machine.verdict(run.state()) == Some(Verdict::Accept);
        Some(match self.exercise.matters {
            _ if must_accept && !is_accepted => "rejected".to_owned(),
            Matters::Verdict => "accepted".to_owned(),
            Matters::Output => run.output(),
            Matters::WholeTape => run.tape(machine.output_tape()).symbols().collect(),
            Matters::State => machine.name(run.state()).to_owned(),
        })
    }
}

fn has_form(word: &str, form: &str, letters: &str) -> bool {
    let mut rest = word;
    for part in form.chars() {
        let after_field = rest.trim_start_matches(|symbol| letters.contains(symbol));
        rest = match (part, rest.strip_prefix(part)) {
            ('n', _) if after_field == rest => return false,
            ('w' | 'n', _) => after_field,
            (_, Some(after_sign)) => after_sign,
            (_, None) => return false,
        };
    }
    rest.is_empty()
}

fn words(exercise: &Exercise, random: &mut ChaCha8Rng) -> BTreeSet<String> {
    let letters = Vec::from_iter(exercise.letters.chars());
    let field_count = exercise.form.matches(['w', 'n']).count();
    let per_field = (SHORTEST as f64).powf(1.0 / field_count as f64) as usize;
    let fields = shortest(&letters, per_field, LONGEST_UNARY / field_count.pow(2));
    let mut words = vec![String::new()];
    for part in exercise.form.chars() {
        let choices = if "wn".contains(part) { fields.clone() } else { vec![part.to_string()] };
        let extended = |word: &String| Vec::from_iter(choices.iter().map(|end| word.clone() + end));
        words = words.iter().flat_map(extended).collect();
    }
    for kind in (0..RANDOM * 5).map(|round| round % 5) {
        let part = |part: char| match part {
            'w' | 'n' => random_field(kind, &letters, random),
            sign => sign.to_string(),
        };
        words.push(exercise.form.chars().map(part).collect());
    }
    words.into_iter().filter(|word| has_form(word, exercise.form, exercise.letters)).collect()
}

fn shortest(letters: &[char], count: usize, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words.len() < count && words[next].len() < longest {
        let longer = Vec::from_iter(letters.iter().map(|last| format!("{}{last}", words[next])));
        words.extend(longer);
        next += 1;
    }
    words
}

/// Words of the kinds that courses ask about: any, runs in order, runs of one length, copies, mirrors.
fn random_field(kind: usize, letters: &[char], random: &mut ChaCha8Rng) -> String {
    let sign = if letters.contains(&'#') { "#" } else { "" };
    let plain = Vec::from_iter(letters.iter().copied().filter(|&letter| letter != '#'));
    let pool = if kind == 0 { letters } else { &plain };
    let len = 1 + below(14, random);
    let word = String::from_iter((0..len).map(|_| pool[below(pool.len(), random)]));
    let mut runs = |len_of: &mut dyn FnMut(&mut ChaCha8Rng) -> usize| {
        String::from_iter(plain.iter().map(|letter| letter.to_string().repeat(len_of(random))))
    };
    match kind {
        0 => word,
        1 => runs(&mut |random| below(13, random)),
        2 => runs(&mut |random| len + usize::from(below(4, random) == 0)),
        3 => vec![word; 2 + below(2, random)].join(sign),
        _ => format!("{word}{sign}{}", String::from_iter(word.chars().rev())),
    }
}
