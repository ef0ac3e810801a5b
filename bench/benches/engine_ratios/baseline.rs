//! The simulator that the engines are measured against: one look-up in a dense table for each step,
//! on tapes that never have to grow, and nothing skipped.

use serde_json::{Value, json};
use simcheck_tm::{Machine, Move, Rule, StateId, Word};

const MAX_TAPES: usize = 8;
/// All tapes share one block of memory, of which only the visited pages are ever touched.
const TAPE_CELLS: usize = 1 << 28;
const ALL_CELLS: usize = MAX_TAPES * TAPE_CELLS;

/// How a state finds its step: by the symbols on the first `count` of `tapes`, which are those
/// that it touches.
#[derive(Clone, Copy, Default)]
struct State {
    first_step: u32,
    count: u8,
    tapes: [u8; MAX_TAPES],
}

/// What happens to each tape of the state.
#[derive(Clone, Copy, Default)]
struct Step {
    /// `None` stops the machine.
    next: Option<State>,
    write: [u8; MAX_TAPES],
    shift: [i8; MAX_TAPES],
}

/// A head, and the leftmost and rightmost cell that it has visited.
#[derive(Clone, Copy)]
struct Head {
    at: usize,
    low: usize,
    high: usize,
}

/// The processor time of this process.
pub fn seconds_so_far() -> f64 {
    cpu_time::ProcessTime::now().as_duration().as_secs_f64()
}

/// Runs `machine` for up to `max_steps`, and gives `seconds`, `steps`, `cells`, `output` and `tapes`.
pub fn run(machine: &Machine, input: &Word, max_steps: u64) -> Value {
    assert!(machine.tape_count() <= MAX_TAPES && input.head() == 0);
    let symbols = alphabet(machine, input);
    let (start, steps) = table(machine, &symbols);

    let mut cells = vec![0; ALL_CELLS];
    // The odd distance keeps the heads out of each other's cache lines.
    let origin = |tape: usize| tape * (TAPE_CELLS + 320) + TAPE_CELLS / 2;
    let mut heads: [Head; MAX_TAPES] = std::array::from_fn(|tape| Head {
        at: origin(tape),
        low: origin(tape),
        high: origin(tape),
    });
    for (cell, &symbol) in cells[origin(0)..].iter_mut().zip(input.symbols()) {
        *cell = code(&symbols, symbol);
    }
    let all_cells = cells.first_chunk_mut().expect("that is its length");
    let taken = simulate(start, &steps, symbols.len(), all_cells, &mut heads, max_steps);

    let seconds = seconds_so_far();
    let heads = &heads[..machine.tape_count()];
    let visited: Vec<usize> = heads.iter().map(|head| head.high - head.low + 1).collect();
    let text = |(tape, head): (usize, &Head)| {
        let input_end = if tape == 0 { origin(0) + input.symbols().len() } else { 0 };
        let codes = cells[head.low..=head.high.max(input_end)].iter();
        let text: String = codes.map(|&code| symbols[usize::from(code)]).collect();
        text.trim_matches(machine.blank()).to_owned()
    };
    let tapes: Vec<String> = heads.iter().enumerate().map(text).collect();
    let output = tapes[machine.output_tape().index()].split(machine.blank()).next();
    json!({ "seconds": seconds, "steps": taken, "cells": visited, "output": output, "tapes": tapes })
}

/// Returns the steps taken. The remainders change no index, but save the bounds checks.
#[inline(never)]
fn simulate(
    start: State,
    steps: &[Step],
    radix: usize,
    cells: &mut [u8; ALL_CELLS],
    heads: &mut [Head; MAX_TAPES],
    max_steps: u64,
) -> u64 {
    let mut current = &start;
    for taken in 0..max_steps {
        let tapes = &current.tapes[..current.count.into()];
        let mut key = 0;
        for &tape in tapes {
            key = key * radix
                + usize::from(cells[heads[usize::from(tape) % MAX_TAPES].at % ALL_CELLS]);
        }
        let step = &steps[current.first_step as usize + key];
        let Some(next) = &step.next else { return taken };
        for (lane, &tape) in tapes.iter().enumerate() {
            let head = &mut heads[usize::from(tape) % MAX_TAPES];
            let at = head.at;
            cells[at % ALL_CELLS] = step.write[lane];
            let at = at.wrapping_add_signed(step.shift[lane].into());
            head.at = at;
            if at < head.low {
                head.low = at;
            } else if at > head.high {
                head.high = at;
            }
        }
        current = next;
    }
    max_steps
}

/// The symbols in the order of their codes, the blank first.
fn alphabet(machine: &Machine, input: &Word) -> Vec<char> {
    let actions = machine.rules().iter().flat_map(Rule::actions);
    let named = actions.flat_map(|action| action.read.into_iter().chain(action.write));
    let mut symbols = vec![machine.blank()];
    for symbol in named.chain(input.symbols().iter().copied()) {
        if !symbols.contains(&symbol) {
            symbols.push(symbol);
        }
    }
    symbols
}

fn code(symbols: &[char], symbol: char) -> u8 {
    let place = symbols.iter().position(|&known| known == symbol);
    place.and_then(|place| place.try_into().ok()).expect("there are at most 256 symbols")
}

/// The start state, and the steps of all states.
fn table(machine: &Machine, symbols: &[char]) -> (State, Vec<Step>) {
    let size = |state: &State| symbols.len().pow(state.count.into());
    let mut states = Vec::new();
    let mut total = 0;
    for id in machine.states() {
        let state = State { first_step: total as u32, ..touched_tapes(machine, id) };
        total += size(&state);
        states.push(state);
    }

    let mut steps = vec![Step::default(); total];
    let mut scanned = vec![machine.blank(); machine.tape_count()];
    for (id, state) in machine.states().zip(&states) {
        let tapes = &state.tapes[..state.count.into()];
        for key in 0..size(state) {
            let mut digits = key;
            for &tape in tapes.iter().rev() {
                scanned[usize::from(tape)] = symbols[digits % symbols.len()];
                digits /= symbols.len();
            }
            let Some(rule) = machine.rule_for(id, &scanned) else { continue };
            let step = &mut steps[state.first_step as usize + key];
            step.next = rule.target().map(|next| states[next.index()]);
            for (lane, &tape) in tapes.iter().enumerate() {
                let action = rule.actions()[usize::from(tape)];
                step.write[lane] =
                    code(symbols, action.write.unwrap_or(scanned[usize::from(tape)]));
                step.shift[lane] = action.movement.offset();
            }
        }
    }
    (states[machine.start().index()], steps)
}

fn touched_tapes(machine: &Machine, id: StateId) -> State {
    let mut state = State::default();
    for tape in 0..machine.tape_count() {
        let mut actions = machine.rules_of(id).iter().map(|rule| rule.actions()[tape]);
        if actions
            .any(|action| action.read.or(action.write).is_some() || action.movement != Move::Stay)
        {
            state.tapes[usize::from(state.count)] = tape as u8;
            state.count += 1;
        }
    }
    state
}
