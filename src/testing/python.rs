//! The results of Python functions, and their arguments for other models.

use simcheck_python::{Function, Value};
use simcheck_ram::accumulator::Integer;
use simcheck_ram::{Bits, Natural};

use super::probe::Terms;
use crate::answer::{Answer, Input};

/// What a call left.
pub(super) struct Returned {
    pub(super) value: Value,
    pub(super) before: Vec<Value>,
    pub(super) after: Vec<Value>,
    /// The places of the arguments that the function may change.
    pub(super) changed: Vec<usize>,
    pub(super) is_always_none: bool,
}

impl Returned {
    /// Its value, and the arguments at the places `kept`. If there are none and it never has a value,
    /// the arguments that it changes stand for that.
    fn parts<'r>(&'r self, kept: &'r [usize]) -> Vec<&'r Value> {
        let places = if kept.is_empty() && self.is_always_none { &self.changed } else { kept };
        let lists = places.iter().filter_map(|&place| self.after.get(place));
        let lists = Vec::from_iter(lists.filter(|&list| *list != self.value));
        let has_value = self.value != Value::None || lists.is_empty();
        has_value.then_some(&self.value).into_iter().chain(lists).collect()
    }

    pub(super) fn answer(&self, kept: &[usize], terms: Terms) -> Answer {
        let spelt = |value: &Value| match (terms, value) {
            (Terms::Value, _) | (_, Value::None) => format!("{value:#}"),
            (_, Value::Bool(truth)) => u8::from(*truth).to_string(),
            (Terms::Word, Value::Integer(integer)) if !integer.is_negative() => {
                Bits::from(integer.magnitude()).to_string()
            }
            _ => Vec::from_iter(integers(value).iter().map(ToString::to_string)).join(" "),
        };
        let accepts = match &self.value {
            Value::Bool(truth) => *truth,
            Value::Integer(integer) => *integer != Integer::default(),
            other => other.items().is_some_and(|items| !items.is_empty()),
        };
        let output = Vec::from_iter(self.parts(kept).into_iter().map(spelt)).join(", and leaves ");
        Answer { accepts, succeeds: true, output: Some(output) }
    }

    /// Its result, if that is one list of natural numbers.
    pub(super) fn list(&self, kept: &[usize]) -> Option<Vec<Natural>> {
        let [only] = self.parts(kept)[..] else { return None };
        naturals(only)
    }

    /// The items of its last argument, and all the numbers that it leaves.
    pub(super) fn numbers(&self) -> [Vec<Natural>; 2] {
        let sizes = |values: &[&Value]| {
            let all = values.iter().flat_map(|value| integers(value));
            Vec::from_iter(all.map(|integer| integer.magnitude().clone()))
        };
        let last = self.before.last().filter(|last| last.items().is_some());
        [sizes(last.as_slice()), sizes(&Vec::from_iter(self.after.iter().chain([&self.value])))]
    }
}

fn integers(value: &Value) -> Vec<&Integer> {
    match value {
        Value::Integer(integer) => vec![integer],
        _ => value.items().unwrap_or_default().iter().flat_map(integers).collect(),
    }
}

/// The items of `list`, if they are natural numbers.
pub(super) fn naturals(list: &Value) -> Option<Vec<Natural>> {
    let natural = |item: &Value| match item {
        Value::Integer(integer) if !integer.is_negative() => Some(integer.magnitude().clone()),
        _ => None,
    };
    list.items()?.iter().map(natural).collect()
}

/// `arguments` in a row, with each list after its length. `None` unless they are integers and lists of them.
pub(super) fn as_stream(arguments: &[Value]) -> Option<Input> {
    let mut stream = Vec::new();
    for argument in arguments {
        stream.extend(argument.items().map(|items| Integer::from(items.len() as i64)));
        for item in argument.items().unwrap_or(std::slice::from_ref(argument)) {
            let Value::Integer(integer) = item else { return None };
            stream.push(integer.clone());
        }
    }
    Some(Input::Stream(stream))
}

/// The opposite, for the parameters of `function`.
pub(super) fn as_arguments(function: &Function, stream: Vec<Integer>) -> Option<Input> {
    let mut stream = stream.into_iter();
    let mut arguments = Vec::new();
    for parameter in function.parameters() {
        let Some(first) = stream.next() else { break };
        arguments.push(match parameter.depth {
            0 => Value::Integer(first),
            1 if !first.is_negative() => {
                let items =
                    (0..first.magnitude().to_u64()?).map(|_| stream.next().map(Value::Integer));
                Value::List(items.collect::<Option<_>>()?)
            }
            _ => return None,
        });
    }
    stream.next().is_none().then_some(Input::Arguments(arguments))
}
