//! Seeded random machines.

use simcheck_tm::{Action, Builder, Machine, Move, Next, Rule, Word};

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
                movement: rng.pick(&[Move::Left, Move::Stay, Move::Right]),
            };
            let actions: Vec<_> = (0..tapes).map(action).collect();
            let next = if rng.percent(1) { Next::Stop } else { Next::State(rng.pick(&states)) };
            builder.rule(Rule::new(state, actions, next)).unwrap();
        }
    }
    builder.build(states[0]).unwrap()
}

/// A word of up to `longest` symbols, with the head anywhere on it.
pub fn word(rng: &mut Rng, symbols: &[char], longest: usize) -> Word {
    let word: Vec<char> = (0..rng.below(longest + 1)).map(|_| rng.pick(symbols)).collect();
    let head = rng.below(word.len() + 1);
    Word::with_head(word, head)
}
