//! Lists of inputs with the results that are expected.

mod lines;
mod table;

use simcheck_base::Diagnostic;
use simcheck_base::text::{grouped, undecodable};
use simcheck_python::{Function, Value};
use simcheck_ram::accumulator::parse_stream;
use simcheck_ram::{Bits, Inputs, Program};
use simcheck_tm::worst::input_tapes;
use simcheck_tm::{Format, Machine};

use super::probe::{Expected, Probe, Terms};
use super::python::naturals;
use crate::answer::{Answer, Comparison, Input};
use crate::document::{Document, Model};

/// What people write for the empty word.
const EMPTY_WORDS: [&str; 9] = ["ε", "ϵ", "λ", "Λ", "□", "()", "(empty)", "''", "\"\""];

/// Inputs, perhaps with expected verdicts or outputs.
///
/// ```
/// use simcheck::{Cases, Document, TestOptions, Tester};
///
/// let mut options = TestOptions::default();
/// options.cases = Some(Cases::parse("12 18 -> 6\n7 5 -> 1")?);
/// assert!(Tester::new(None, options)?.test(&Document::example("gcd")?).passes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cases(Vec<Case>);

/// A case as it is written. What its fields mean depends on the machine or program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Case {
    /// Where it stands, such as `line 3`.
    place: String,
    /// The inputs, and then perhaps outputs.
    fields: Vec<String>,
    /// Whether they are known to be only inputs.
    is_split: bool,
    output: Option<String>,
    /// Whether it should be accepted.
    verdict: Option<bool>,
}

impl Cases {
    /// The most in one list.
    const MOST: usize = 100_000;

    /// Reads one case a line, which JFLAP's batch files are too; or CSV, if `text` has a header or
    /// ends each line in a delimiter and a verdict.
    ///
    /// # Errors
    /// The first mistake, or that there is no case.
    pub fn parse(text: &str) -> Result<Self, Diagnostic> {
        match table::evident_delimiter(text) {
            Some(delimiter) => Self::checked(text, table::parse(text, delimiter)?),
            None => Self::checked(text, lines::parse(text)?),
        }
    }

    /// Reads CSV, whether `text` looks so or not.
    ///
    /// # Errors
    /// The first mistake, or that there is no case.
    pub fn parse_csv(text: &str) -> Result<Self, Diagnostic> {
        Self::checked(text, table::parse(text, table::delimiter(text))?)
    }

    fn checked(text: &str, mut cases: Vec<Case>) -> Result<Self, Diagnostic> {
        if let Some(undecodable) = text
            .lines()
            .filter(|line| !lines::is_comment(line))
            .find_map(|line| undecodable(text, line))
        {
            return Err(undecodable);
        }
        if !(1..=Self::MOST).contains(&cases.len()) {
            let message = format!(
                "a list has 1 to {} cases, and this has {}",
                grouped(Self::MOST as u64),
                cases.len()
            );
            return Err(Diagnostic::new(message)
                .with_help("a case is a line such as `aabb accept` or `101+11 -> 1000`"));
        }
        // As in JFLAP, an input without a verdict among others with one is to be accepted.
        if cases.iter().any(|case| case.verdict.is_some() && !case.is_split) {
            for case in cases.iter_mut().filter(|case| !case.is_split) {
                case.verdict.get_or_insert(true);
            }
        }
        Ok(Self(cases))
    }

    /// Those after `//! case:`. A note without an arrow or a verdict is its author's own.
    pub(super) fn in_notes(document: &Document) -> Self {
        let cases = (1..)
            .zip(&document.notes().cases)
            .map(|(number, note)| lines::case(note, format!("`case` note {number}")));
        Self(cases.filter(|case| case.is_split || case.verdict.is_some()).collect())
    }

    /// The cases as `document` takes them.
    pub(super) fn probes(&self, document: &Document) -> Result<Vec<Probe>, Diagnostic> {
        let words = if let Model::Machine(machine, _) = document.model() {
            input_tapes(machine)
        } else {
            0
        };
        let probe = |case: &Case| {
            let probe = match document.model() {
                Model::Machine(machine, format) => case.for_machine(machine, *format, words),
                Model::Program(program) => case.for_program(program),
                Model::Accumulator(_) => case.for_accumulator(),
                Model::Python(function) => case.for_function(function),
            };
            probe.map_err(|error| {
                Diagnostic::new(format!(
                    "the case at {} does not suit it: {}",
                    case.place,
                    error.message()
                ))
            })
        };
        self.0.iter().map(probe).collect()
    }
}

impl Case {
    /// `words` is the number of tapes that take one.
    fn for_machine(
        &self,
        machine: &Machine,
        format: Format,
        words: usize,
    ) -> Result<Probe, Diagnostic> {
        let symbols = machine.symbols();
        let plain = |field: &String| {
            let is_symbol = field.chars().all(|c| symbols.contains(&c));
            if EMPTY_WORDS.contains(&field.as_str()) && !is_symbol {
                String::new()
            } else {
                field.clone()
            }
        };
        let mut inputs = Vec::from_iter(self.fields.iter().map(plain));
        let mut output = self.output.as_ref().map(plain);
        let mut on_tapes = Vec::new();
        let tapes = machine.tape_count();
        // JFLAP's lines have a word for each tape, and then perhaps an output for each.
        if !self.is_split && tapes > 1 && inputs.len() == 2 * tapes {
            on_tapes.extend(
                inputs
                    .split_off(tapes)
                    .into_iter()
                    .map(|word| Some(word).filter(|word| word != "~")),
            );
        } else if !self.is_split
            && inputs.len() == words + 1
            && !(inputs.len() == tapes && inputs[words].is_empty())
        {
            output = inputs.pop().filter(|word| word != "~");
        }
        // A word outside the alphabet that the machine declares is still a fair test.
        let word = match format.read_inputs(machine, &inputs) {
            Ok(word) => word,
            Err(_) if machine.input_alphabet().is_some() && inputs.len() <= tapes => {
                let mut words = inputs.iter().map(|word| Vec::from_iter(word.chars()));
                simcheck_tm::Word::with_head(words.next().unwrap_or_default(), 0)
                    .with_further_tapes(words)
            }
            Err((_, error)) => return Err(error),
        };
        let mut probe = self.probe(Input::Word(word), output, Terms::Word);
        if !on_tapes.is_empty() && self.verdict != Some(false) {
            let accepted = Self { verdict: Some(true), ..self.clone() }.probe(
                probe.input.clone(),
                None,
                Terms::Word,
            );
            probe.expected = accepted.expected.map(|expected| Expected { on_tapes, ..expected });
        }
        Ok(probe)
    }

    fn for_program(&self, program: &Program) -> Result<Probe, Diagnostic> {
        let mut typed = self.fields.clone();
        typed.retain(|field| !field.is_empty());
        let mut output = self.output.clone();
        if !self.is_split && typed.len() == program.arity() as usize + 1 {
            output = typed.pop();
        }
        let inputs = Inputs::parse(program, &typed).map_err(|error| error.diagnostic)?;
        let input = Input::of_program(program, &inputs);
        let (terms, output) = match output {
            Some(text) if text.starts_with('[') => {
                let list = Some(Inputs::parse_items(&text)?.iter().map(Bits::number).collect());
                let mut probe = self.probe(input, Some(text), Terms::Number);
                probe.expected = probe.expected.map(|expected| Expected { list, ..expected });
                return Ok(probe);
            }
            Some(text) if text.to_lowercase().starts_with("bits:") => {
                (Terms::Bits, Some(format!("bits:{}", Bits::from_input(&text)?)))
            }
            Some(text) => (Terms::Number, Some(Bits::from_input(&text)?.number().to_string())),
            None => (Terms::Number, None),
        };
        Ok(self.probe(input, output, terms))
    }

    fn for_function(&self, function: &Function) -> Result<Probe, Diagnostic> {
        let mut typed = Vec::from_iter(self.fields.iter().flat_map(|field| Value::split(field)));
        let mut output = self.output.as_deref();
        if !self.is_split && typed.len() == function.parameters().len() + 1 {
            output = typed.pop();
        }
        let arguments: Vec<Value> = typed.into_iter().map(str::parse).collect::<Result<_, _>>()?;
        function.prepare(&arguments)?;
        let output = output.map(str::parse::<Value>).transpose()?;
        let spelt = output.as_ref().map(|value| format!("{value:#}"));
        let mut probe = self.probe(Input::Arguments(arguments), spelt, Terms::Value);
        probe.expected = probe
            .expected
            .map(|expected| Expected { list: output.as_ref().and_then(naturals), ..expected });
        Ok(probe)
    }

    /// Nothing tells how many integers it reads, so an output needs an arrow or a column.
    fn for_accumulator(&self) -> Result<Probe, Diagnostic> {
        let integers = |text: &str| parse_stream(&text.replace(['[', ']'], " "));
        let output = self.output.as_deref().map(integers).transpose()?;
        let output = output
            .map(|integers| Vec::from_iter(integers.iter().map(ToString::to_string)).join(" "));
        Ok(self.probe(Input::Stream(integers(&self.fields.join(" "))?), output, Terms::Number))
    }

    fn probe(&self, input: Input, output: Option<String>, terms: Terms) -> Probe {
        let comparison = match (self.verdict, &output) {
            (None, None) => return Probe { input, draft: None, expected: None },
            (None, Some(_)) => Comparison::Output,
            (Some(true), Some(_)) => Comparison::Both,
            (Some(_), _) => Comparison::Verdict,
        };
        let accepts = self.verdict.unwrap_or(output.as_deref() != Some("0"));
        let answer = Answer { accepts, succeeds: self.verdict != Some(false), output };
        Probe { input, draft: None, expected: Some(Expected::new(answer, comparison, terms)) }
    }
}

/// Whether `word` says to accept, or to reject.
fn verdict(word: &str) -> Option<bool> {
    match word.to_lowercase().as_str() {
        "accept" | "accepted" | "accepts" | "yes" | "true" => Some(true),
        "reject" | "rejected" | "rejects" | "no" | "false" => Some(false),
        _ => None,
    }
}
