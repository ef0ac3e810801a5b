//! Seeded random machines.

use crate::machine::{Action, Builder, Edge, Machine, Move, Next, Rule, StateId, Word};

pub const MOVES: [Move; 3] = [Move::Left, Move::Stay, Move::Right];

/// SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// `count` symbols, the blank first.
pub fn symbols(count: usize) -> Vec<char> {
    ['_', '0', '1'].into_iter().chain('\u{100}'..).take(count).collect()
}

/// A table without structure, with wildcards, holes and stopping rules.
pub fn table(rng: &mut Rng, tapes: usize, symbols: &[char]) -> Machine {
    let mut builder = Builder::new(tapes, symbols[0]).unwrap();
    let states: Vec<_> = (0..=rng.below(6)).map(|n| builder.state(&format!("q{n}"))).collect();
    for &state in &states {
        let count = 1 + rng.below(2 * symbols.len());
        for number in 1..=count {
            let reading = if number == count && rng.percent(95) { 0 } else { 150 / tapes };
            let action = |_| Action {
                read: rng.percent(reading).then(|| rng.pick(symbols)),
                write: rng.percent(50).then(|| rng.pick(symbols)),
                movement: rng.pick(&MOVES),
            };
            let actions: Vec<_> = (0..tapes).map(action).collect();
            let next = if rng.percent(1) { Next::Stop } else { Next::State(rng.pick(&states)) };
            builder.rule(Rule::new(state, actions, next)).unwrap();
        }
    }
    builder.build(states[0]).unwrap()
}

/// A chain of loops. Each drives one head until it meets a blank, and meanwhile may read, move or
/// write other tapes. Between loops the machine writes and turns.
pub fn sweeper(rng: &mut Rng, tapes: usize, symbols: &[char]) -> Machine {
    let mut builder = Builder::new(tapes, symbols[0]).unwrap();
    let mut states = |n| (0..=rng.below(4)).map(|m| builder.state(&format!("q{n}.{m}"))).collect();
    let loops: Vec<Vec<StateId>> = (0..6).map(&mut states).collect();
    for (number, states) in loops.iter().enumerate() {
        let (forth, back) = [(Move::Right, Move::Left), (Move::Left, Move::Right)][number % 2];
        let main = if rng.percent(80) { 0 } else { rng.below(tapes) };
        let writing = rng.pick(&[0, 0, 0, 3, 60]);
        let wavering = rng.pick(&[0, 0, 20]);
        let roles: Vec<Role> = (0..tapes).map(|_| rng.pick(&Role::MIX)).collect();
        for &state in states {
            let mut exit = vec![Action::default(); tapes];
            exit[rng.below(tapes)].write = rng.percent(50).then(|| rng.pick(&symbols[1..]));
            exit[rng.below(tapes)].movement = rng.pick(&MOVES);
            exit[main].read = Some(symbols[0]);
            exit[main].movement = back;
            let next = rng.pick(&loops[(number + 1) % loops.len()]);
            builder.rule(Rule::new(state, exit, Next::State(next))).unwrap();

            for rules_left in (0..=rng.below(6)).rev() {
                let action = |tape: usize| {
                    let movement = match roles[tape] {
                        _ if tape == main && rng.percent(wavering) => rng.pick(&MOVES),
                        _ if tape == main => forth,
                        Role::Idle => return Action::default(),
                        Role::Still => Move::Stay,
                        Role::Along => forth,
                        Role::Against => back,
                        Role::Restless => rng.pick(&MOVES),
                    };
                    let read = (rules_left > 0 && rng.percent(60)).then(|| rng.pick(symbols));
                    let write = rng.percent(writing).then(|| rng.pick(&symbols[1..]));
                    Action { read, write, movement }
                };
                let actions: Vec<_> = (0..tapes).map(action).collect();
                builder.rule(Rule::new(state, actions, Next::State(rng.pick(states)))).unwrap();
            }
        }
    }
    builder.build(loops[0][0]).unwrap()
}

/// What a loop does with a head other than the one that it drives.
#[derive(Clone, Copy)]
enum Role {
    Idle,
    Still,
    Along,
    Against,
    Restless,
}

impl Role {
    const MIX: [Self; 7] = [
        Self::Idle,
        Self::Idle,
        Self::Idle,
        Self::Still,
        Self::Along,
        Self::Against,
        Self::Restless,
    ];
}

/// A word of up to `longest` symbols, with the head anywhere on it.
pub fn word(rng: &mut Rng, symbols: &[char], longest: usize) -> Word {
    let word: Vec<char> = (0..rng.below(longest + 1)).map(|_| rng.pick(symbols)).collect();
    let head = rng.below(word.len() + 1);
    Word::with_head(word, head)
}

/// `machine` on tapes that are mostly one-way, and words of up to `longest` symbols for them.
pub fn with_settings(
    rng: &mut Rng,
    machine: Machine,
    symbols: &[char],
    longest: usize,
) -> (Machine, Word) {
    let further = machine.tapes().skip(1).map(|_| word(rng, symbols, longest).symbols().to_vec());
    let further = Vec::from_iter(further);
    let start = machine.start();
    let mut builder = machine.into_builder();
    builder.edge(rng.pick(&[Edge::Stay, Edge::Stay, Edge::Stay, Edge::Halt, Edge::Open]));
    (builder.build(start).unwrap(), word(rng, symbols, longest).with_further_tapes(further))
}
