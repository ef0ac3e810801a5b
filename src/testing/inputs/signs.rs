//! Negative inputs. They count if an accumulator RAM program has instructions just for them.

use std::collections::BTreeSet;

use simcheck_base::Limits;
use simcheck_python::Value;
use simcheck_ram::accumulator::{Execution, Integer, Program, Rounding, Status};

use super::Listed;
use crate::answer::Input;

/// So many inputs are followed for so many steps.
const SAMPLES: usize = 300;
const STEPS: u64 = 2000;

/// The lines that the runs on some of `inputs` use, if they halt.
pub(super) fn lines_used(program: &Program, inputs: &Listed, rounding: Rounding) -> BTreeSet<u32> {
    let limits = Limits::default().with_max_steps(STEPS).with_max_memory(1 << 16);
    let mut used = BTreeSet::new();
    for (input, _) in inputs.iter().step_by(inputs.len().div_ceil(SAMPLES).max(1)) {
        let Input::Stream(stream) = input else { continue };
        let mut execution = Execution::new(program, stream, rounding);
        let lines = Vec::from_iter(std::iter::from_fn(|| Some(execution.step(&limits).ok()?.line)));
        used.extend(lines.into_iter().filter(|_| execution.advance(&limits) == Status::Halted));
    }
    used
}

/// With the other sign on every integer.
pub(super) fn opposite(value: &Value) -> Value {
    match value {
        Value::Integer(integer) => {
            Value::Integer(Integer::new(!integer.is_negative(), integer.magnitude().clone()))
        }
        Value::List(items) => Value::List(items.iter().map(opposite).collect()),
        other => other.clone(),
    }
}

/// `stream` with all the integers at `places` negated, and with the first or the last alone.
pub(super) fn negated(stream: &[Integer], places: &[usize]) -> Vec<Input> {
    let with = |places: &[usize]| {
        let mut stream = stream.to_vec();
        for &place in places {
            stream[place] = Integer::new(true, stream[place].magnitude().clone());
        }
        Input::Stream(stream)
    };
    match places {
        [] => Vec::new(),
        [_] => vec![with(places)],
        [first, .., last] => vec![with(&[*first]), with(&[*last]), with(places)],
    }
}
