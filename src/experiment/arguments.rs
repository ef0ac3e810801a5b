//! The arguments of a Python function in a sweep.
//!
//! A generator makes a row of numbers. Calls around it arrange them: at n = 3, `graph(n)` may make
//! 1 2 2 3, and `neighbours(graph(n))` then makes `[[1], [0, 2], [1]]`.

use std::sync::Arc;

use simcheck_base::{Diagnostic, Limits};
use simcheck_python::{Function, Translation, Value};
use simcheck_ram::accumulator::Integer;

use super::generator::{Domain, Generator};
use super::given::Given;
use super::guess;
use super::options::Options;
use super::outcome::ExperimentError;
use super::subject::Generators;
use crate::counts::Cause;
use crate::record::Job;

/// The arguments of these sizes show what kinds of value a generator makes.
const SAMPLE_SIZES: [u64; 2] = [4, 5];
/// A number takes this many times the memory of a symbol: a value, two registers and their entries.
const SYMBOLS_PER_NUMBER: u64 = 24;
/// For n edges. With a fixed range, ties would get ever more common, and look like growth.
const WEIGHTS: &str = "list(n, 9+n^2)";
/// The highest vertex.
const LARGEST: i64 = 1 << 24;

pub(super) struct Arguments {
    pub(super) translation: Arc<Translation>,
    pub(super) source: Source,
}

pub(super) enum Source {
    Given(Given<Vec<Value>>),
    Generated(Arranged),
}

pub(super) struct Arranged {
    /// One for each argument.
    pub(super) generators: Generators,
    pub(super) texts: Vec<String>,
    forms: Vec<Form>,
    seed: u64,
}

enum Form {
    Constant(Value),
    /// The generator's only number, less some others.
    Number(Vec<Call>),
    /// With the innermost call first.
    List(Vec<Call>),
}

enum Call {
    Minus(Generator),
    Rows(Generator),
    /// As many rows as each has items.
    Square,
    /// With the generator of the weights, if it has any.
    Edges(Option<Generator>),
    Neighbours(Option<Generator>),
}

impl Arguments {
    pub(super) fn new(function: &Function, options: &Options) -> Result<Self, ExperimentError> {
        let read = |typed: &[String]| {
            let parse = |text: &String| {
                text.parse().map_err(|error| ExperimentError::Text(text.clone(), error))
            };
            let values: Vec<Value> = typed.iter().map(parse).collect::<Result<_, _>>()?;
            let inputs = function.translate(values.len(), &[&values])?.inputs(&values);
            Ok((values, inputs.map_or(0, |inputs| inputs.length())))
        };
        let split = |text: &str| Value::split(text).into_iter().map(str::to_owned).collect();
        let texts = guess::unless_asked_for(options.generators_or(function.notes()));
        let given = match Given::from_options(options, split, read)? {
            None if texts.is_none() && function.parameters().len() == 0 => {
                Some(Given::one(Vec::new(), 0, &[]))
            }
            given => given,
        };
        if let Some(given) = given {
            let samples = Vec::from_iter(given.all().map(|(_, values)| &values[..]));
            let count = samples.first().map_or(0, |first| first.len());
            if let Some((file, other)) = given.all().find(|(_, values)| values.len() != count) {
                let message =
                    format!("`{file}` has {} arguments, but another file has {count}", other.len());
                return Err(Diagnostic::new(message).into());
            }
            return Ok(Self {
                translation: function.translate(count, &samples)?,
                source: Source::Given(given),
            });
        }
        let texts = match texts {
            None => guess::python::generators(function),
            Some([lone]) if function.arity() > 1 => guess::python::around(function, lone),
            Some(texts) => texts.to_vec(),
        };
        Self::generated(function, texts, options.seed)
    }

    pub(super) fn generated(
        function: &Function,
        texts: Vec<String>,
        seed: u64,
    ) -> Result<Self, ExperimentError> {
        let depths =
            function.parameters().map(|parameter| parameter.depth).chain(std::iter::repeat(0));
        let depths = Vec::from_iter(depths.take(texts.len()));
        let parts = texts.iter().zip(&depths).map(|(text, &depth)| parse(text, depth));
        let (inner, forms): (Vec<_>, Vec<_>) = parts.collect::<Result<_, _>>()?;
        let generators = Generators::parse(inner, &Domain::Integers, seed)?;
        let mut arranged = Arranged { generators, texts, forms, seed };

        let limits = Limits::default().with_max_memory(1 << 28);
        let samples = |arranged: &Arranged| {
            let made = SAMPLE_SIZES.map(|n| arranged.values(Job { n, trial: 1 }, &limits).ok());
            Vec::from_iter(made.into_iter().flatten())
        };
        let as_lists = samples(&arranged);
        for (place, form) in
            arranged.forms.iter_mut().enumerate().filter(|&(place, _)| depths[place] == 0)
        {
            let is_one =
                |sample: &Vec<Value>| matches!(sample[place].items(), Some([Value::Integer(_)]));
            if let (Form::List(calls), true) = (&mut *form, as_lists.iter().all(is_one)) {
                *form = Form::Number(std::mem::take(calls));
            }
        }
        let samples = samples(&arranged);
        let translation =
            function.translate(depths.len(), &Vec::from_iter(samples.iter().map(Vec::as_slice)))?;
        Ok(Self { translation, source: Source::Generated(arranged) })
    }

    pub(super) fn values(&self, job: Job, limits: &Limits) -> Result<Vec<Value>, Cause> {
        match &self.source {
            Source::Given(given) => Ok(given.input(job).clone()),
            Source::Generated(arranged) => arranged.values(job, limits),
        }
    }
}

/// The generator inside `text`, and what is made of its numbers.
fn parse(text: &str, depth: u8) -> Result<(String, Form), ExperimentError> {
    if let Ok(constant) = text.parse() {
        return Ok(("0".to_owned(), Form::Constant(constant)));
    }
    let generator = |text: String| {
        Generator::parse(&text, &Domain::Integers)
            .map_err(|error| ExperimentError::Text(text, error))
    };
    let mut calls = Vec::new();
    let mut rest = text.trim();
    while let Some((name, inside)) = rest.strip_suffix(')').and_then(|call| call.split_once('(')) {
        let weights =
            || name.starts_with("weighted_").then(|| generator(WEIGHTS.to_owned())).transpose();
        let counted = || {
            let (count, inner) = inside.split_once(',').ok_or_else(|| {
                let error = Diagnostic::new(format!("`{name}` takes a count and a generator"));
                ExperimentError::Text(
                    text.to_owned(),
                    error.with_help(format!("as in `{name}(2, list(n))`")),
                )
            })?;
            Ok::<_, ExperimentError>((generator(format!("number({count})"))?, inner))
        };
        let (call, inner) = match name.trim() {
            "minus" => counted().map(|(count, inner)| (Call::Minus(count), inner))?,
            "rows" => counted().map(|(count, inner)| (Call::Rows(count), inner))?,
            "edges" | "weighted_edges" => (Call::Edges(weights()?), inside),
            "neighbours" | "neighbors" | "weighted_neighbours" | "weighted_neighbors" => {
                (Call::Neighbours(weights()?), inside)
            }
            _ => break,
        };
        calls.insert(0, call);
        rest = inner.trim();
    }
    if depth > 1
        && rest.starts_with("matrix")
        && calls.iter().all(|call| matches!(call, Call::Minus(_)))
    {
        calls.push(Call::Square);
    }
    Ok((rest.to_owned(), Form::List(calls)))
}

impl Arranged {
    fn values(&self, job: Job, limits: &Limits) -> Result<Vec<Value>, Cause> {
        let share = limits.clone().with_max_memory(limits.max_memory / SYMBOLS_PER_NUMBER);
        let rows = self.generators.inputs(job, &share)?;
        let arranged = (0..).zip(rows).zip(&self.forms).map(|((place, row), form)| {
            let items = Vec::from_iter(row.into_integers().into_iter().map(Value::Integer));
            // The streams before these belong to the arguments themselves.
            let key = [self.seed, job.trial.into(), self.forms.len() as u64 + place];
            let apply = |calls: &[Call]| {
                calls.iter().try_fold(items, |items, call| call.apply(items, job.n, key))
            };
            match form {
                Form::Constant(constant) => Ok(constant.clone()),
                Form::Number(calls) => apply(calls)?.pop().ok_or_else(unfit),
                Form::List(calls) => apply(calls).map(Value::List),
            }
        });
        arranged.collect()
    }
}

impl Call {
    fn apply(&self, items: Vec<Value>, n: u64, key: [u64; 3]) -> Result<Vec<Value>, Cause> {
        let numbers = |generator: &Generator, n: u64| {
            let made = generator.input(n, key, u64::MAX).map_err(|_| unfit())?;
            Ok(Vec::from_iter(made.into_integers().into_iter().map(Value::Integer)))
        };
        let count = |generator| short(numbers(generator, n)?.first());
        let rows =
            |len: usize| items.chunks(len.max(1)).map(|row| Value::List(row.to_vec())).collect();
        let weights = match self {
            Self::Minus(less) => {
                let less = count(less)?;
                return items
                    .iter()
                    .map(|item| Ok(short(Some(item))?.saturating_sub(less).into()))
                    .collect();
            }
            Self::Rows(len) => return Ok(rows(count(len)? as usize)),
            Self::Square => return Ok(rows(items.len().isqrt())),
            Self::Edges(weights) | Self::Neighbours(weights) => weights,
        };
        let weights =
            weights.as_ref().map(|weights| numbers(weights, items.len() as u64 / 2)).transpose()?;
        let vertex = |item| {
            short(Some(item)).and_then(|from_one| {
                (1..=LARGEST).contains(&from_one).then(|| from_one - 1).ok_or_else(unfit)
            })
        };
        let ends: Vec<i64> = items.iter().map(vertex).collect::<Result<_, _>>()?;
        let edges = ends.chunks_exact(2).enumerate().map(|(place, ends)| {
            ([ends[0], ends[1]], weights.as_ref().map(|weights| weights[place].clone()))
        });
        if let Self::Edges(_) = self {
            let edge = |(ends, weight): ([i64; 2], _)| {
                Value::List(ends.map(Value::from).into_iter().chain(weight).collect())
            };
            return Ok(edges.map(edge).collect());
        }
        let mut lists = vec![Vec::new(); ends.iter().max().map_or(1, |&last| last as usize + 1)];
        for ([one, other], weight) in edges {
            for (from, to) in [(one, other), (other, one)] {
                let with_weight = weight.clone().map(|weight| Value::List(vec![to.into(), weight]));
                lists[from as usize].push(with_weight.unwrap_or(to.into()));
            }
        }
        Ok(lists.into_iter().map(Value::List).collect())
    }
}

fn short(value: Option<&Value>) -> Result<i64, Cause> {
    let Some(Value::Integer(integer)) = value else { return Err(unfit()) };
    let size = Integer::magnitude(integer).to_u64().and_then(|size| i64::try_from(size).ok());
    size.map(|size| if integer.is_negative() { -size } else { size }).ok_or(Cause::NumberTooLarge)
}

pub(super) fn unfit() -> Cause {
    Cause::not_compiled("the generator's numbers cannot be arranged as it says")
}
