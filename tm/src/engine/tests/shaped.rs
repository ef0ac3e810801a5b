//! Seeded random machines of the shapes that kernels and trees are made for, and near misses.

use super::random::{MOVES, Rng};
use crate::machine::{Action, Builder, Machine, Move, Next, Rule, StateId};

fn action(read: char, write: Option<char>, movement: Move) -> Action {
    Action { read: Some(read), write, movement }
}

fn add(builder: &mut Builder, state: StateId, action: Action, next: StateId) {
    builder.rule(Rule::new(state, [action], Next::State(next))).unwrap();
}

fn states(builder: &mut Builder, name: &str, count: usize) -> Vec<StateId> {
    (0..count).map(|number| builder.state(&format!("{name}{number}"))).collect()
}

/// The direction of pass `number` over a word, and the opposite one.
fn directions(number: usize) -> (Move, Move) {
    [(Move::Right, Move::Left), (Move::Left, Move::Right)][number % 2]
}

/// Adds a loop that carries each symbol one cell `forth` up to a blank, then turns `back` into
/// `next`. With a chance of `flaws` percent, a rule writes something else. Returns the state that
/// carries each symbol but the blank.
fn add_carry(
    builder: &mut Builder,
    rng: &mut Rng,
    symbols: &[char],
    pass: usize,
    flaws: usize,
    next: StateId,
) -> Vec<StateId> {
    let (forth, back) = directions(pass);
    let letters = &symbols[1..];
    let carriers = states(builder, &format!("carry{pass}."), letters.len());
    for (&state, &carried) in carriers.iter().zip(letters) {
        add(builder, state, action(symbols[0], Some(carried), back), next);
        for (&target, &symbol) in carriers.iter().zip(letters) {
            let written = if rng.percent(flaws) { rng.pick(letters) } else { carried };
            add(builder, state, action(symbol, Some(written), forth), target);
        }
    }
    carriers
}

/// Goes back and forth over its word. Each pass scans it or shifts it.
pub fn carrier(rng: &mut Rng, symbols: &[char]) -> Machine {
    let mut builder = Builder::new(1, symbols[0]).unwrap();
    let passes = states(&mut builder, "pass", 4);
    for (pass, &state) in passes.iter().enumerate() {
        let (forth, back) = directions(pass);
        let next = passes[(pass + 1) % passes.len()];
        add(&mut builder, state, action(symbols[0], None, back), next);
        let flaws = rng.pick(&[0, 0, 10]);
        let targets = if rng.percent(50) {
            add_carry(&mut builder, rng, symbols, pass, flaws, next)
        } else {
            vec![state; symbols.len() - 1]
        };
        for (&symbol, target) in symbols[1..].iter().zip(targets) {
            add(&mut builder, state, action(symbol, None, forth), target);
        }
    }
    builder.build(passes[0]).unwrap()
}

/// Goes back and forth over its word, with every head at a fixed pace during a pass.
pub fn transducer(rng: &mut Rng, tapes: usize, symbols: &[char]) -> Machine {
    let mut builder = Builder::new(tapes, symbols[0]).unwrap();
    let mut pass = |pass| states(&mut builder, &format!("pass{pass}."), rng.pick(&[1, 1, 2, 5]));
    let passes: Vec<Vec<StateId>> = (0..4).map(&mut pass).collect();
    for (pass, states) in passes.iter().enumerate() {
        let (forth, back) = directions(pass);
        let paces: Vec<Move> =
            (0..tapes).map(|_| rng.pick(&[forth, forth, back, back, Move::Stay])).collect();
        let writing = rng.pick(&[30, 100]);
        for &state in states {
            let mut exit = vec![Action::default(); tapes];
            exit[0] = action(symbols[0], None, back);
            let next = rng.pick(&passes[(pass + 1) % passes.len()]);
            builder.rule(Rule::new(state, exit, Next::State(next))).unwrap();
            for &symbol in &symbols[1..] {
                let mut write = || rng.percent(writing).then(|| rng.pick(&symbols[1..]));
                let blind = |&movement| Action { read: None, write: write(), movement };
                let mut actions: Vec<Action> = paces.iter().map(blind).collect();
                actions[0] = action(symbol, actions[0].write, forth);
                builder.rule(Rule::new(state, actions, Next::State(rng.pick(states)))).unwrap();
            }
        }
    }
    builder.build(passes[0][0]).unwrap()
}

/// Searches its word from either end with an automaton that treats some symbols alike. Where a
/// search ends, it changes a cell, or makes a gap by shifting the rest of the word.
pub fn editor(rng: &mut Rng, symbols: &[char]) -> Machine {
    let mut builder = Builder::new(1, symbols[0]).unwrap();
    let mut pass = |pass| states(&mut builder, &format!("search{pass}."), 2 + rng.below(7));
    let passes: Vec<Vec<StateId>> = (0..6).map(&mut pass).collect();
    for (pass, search) in passes.iter().enumerate() {
        let (forth, back) = directions(pass);
        let next = passes[(pass + 1) % passes.len()][0];
        let onward = builder.state(&format!("onward{pass}"));
        add(&mut builder, onward, action(symbols[0], None, back), next);
        add(&mut builder, onward, Action { read: None, write: None, movement: forth }, onward);
        let carriers = add_carry(&mut builder, rng, symbols, pass, 0, next);

        // It counts the symbols of one class in a row, and falls back on the others.
        let threshold = 2 + rng.below(symbols.len() - 2);
        for (count, &state) in search.iter().enumerate() {
            add(&mut builder, state, action(symbols[0], None, back), next);
            let fallback = rng.pick(&search[..=count / 2]);
            for (number, &symbol) in symbols.iter().enumerate().skip(1) {
                let target =
                    if number < threshold { Some(&fallback) } else { search.get(count + 1) };
                let edit = action(symbol, Some(rng.pick(&symbols[1..])), rng.pick(&MOVES));
                match target {
                    Some(&target) => add(&mut builder, state, action(symbol, None, forth), target),
                    None if rng.percent(40) => add(&mut builder, state, edit, onward),
                    None => add(
                        &mut builder,
                        state,
                        Action { movement: forth, ..edit },
                        carriers[number - 1],
                    ),
                }
            }
        }
    }
    builder.build(passes[0][0]).unwrap()
}
