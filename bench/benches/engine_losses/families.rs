//! Seeded machines that never stop, in shapes that tempt the fast engine but are hard to skip.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simcheck_tm::{Machine, Word};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const MOVES: [char; 3] = ['L', 'S', 'R'];

#[derive(Clone, Copy, Debug)]
pub enum Family {
    /// Goes back and forth over its word, and mostly carries symbols to the next cell.
    Shift,
    /// The same with automata that mostly only read.
    Scan,
    /// The same with automata that mostly write.
    Rewrite,
    /// Rewrites, while further heads read, write and move at random.
    Sides,
    /// Looks for a key in a long list, and then changes the key or the list.
    Search,
    /// Has a random rule for everything.
    Random,
}

impl Family {
    pub const ALL: [Self; 6] =
        [Self::Shift, Self::Scan, Self::Rewrite, Self::Sides, Self::Search, Self::Random];

    /// Its machine number `seed`, with an input.
    pub fn draw(self, seed: u64) -> (Machine, Word) {
        let mut draw = Draw { random: ChaCha8Rng::seed_from_u64(seed), rules: Vec::new() };
        let word = match self {
            Self::Shift => draw.passes(1, [60, 20]),
            Self::Scan => draw.passes(1, [5, 80]),
            Self::Rewrite => draw.passes(1, [5, 20]),
            Self::Sides => draw.passes(2 + seed as usize % 4, [0, 50]),
            Self::Search => draw.search(),
            Self::Random => draw.random_table(),
        };
        (Machine::parse(&draw.rules.join("\n")).unwrap(), word.as_str().into())
    }
}

/// A machine that is being drawn. Its methods that add rules give the input.
struct Draw {
    random: ChaCha8Rng,
    rules: Vec<String>,
}

impl Draw {
    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// Random letters, or a short random pattern repeated with a few flaws.
    fn word(&mut self, letters: &[char], len: usize) -> String {
        let period = self.pick(&[len, len, len, 2, 7]);
        let pattern: Vec<char> = (0..period).map(|_| self.pick(letters)).collect();
        let symbol = |cell: usize| match self.below(200) {
            0 => self.pick(letters),
            _ => pattern[cell % period],
        };
        (0..len).map(symbol).collect()
    }

    /// `actions` has what the rule reads, what it writes and how it moves, for each tape.
    fn rule(&mut self, state: &str, actions: &[[char; 3]], next: &str) {
        let [read, write, moves] = [0, 1, 2].map(|part| {
            actions.iter().map(|action| action[part].to_string()).collect::<Vec<_>>().join(",")
        });
        self.rules.push(format!("{state} {read} -> {next} {write} {moves}"));
    }

    /// Of 100 passes, `shifts` shift, `scans` only read, and the others rewrite.
    fn passes(&mut self, tapes: usize, [shifts, scans]: [usize; 2]) -> String {
        let letters: &Vec<char> = &LETTERS.chars().take(self.pick(&[2, 2, 3, 6, 17, 52])).collect();
        let count = self.pick(&[2, 4, 6]);
        for pass in 0..count {
            let [forth, back] = if pass % 2 == 0 { ['R', 'L'] } else { ['L', 'R'] };
            let kind = self.below(100);
            let is_shift = kind < shifts;
            let writes = kind >= shifts + scans;
            let states =
                if is_shift { letters.len() } else { self.pick(&[1, 2, 2, 3, 5, 12, 100]) };
            let flaws = self.pick(&[0, 0, 30]);
            let name = |state: usize| format!("p{pass}.{state}");
            for state in 0..states {
                let mut actions = vec![['*', '*', 'S']; tapes];
                actions[0] = ['_', '*', back];
                self.rule(&name(state), &actions, &format!("p{}.0", (pass + 1) % count));
                for (number, &letter) in letters.iter().enumerate() {
                    let carries = is_shift && self.below(100) >= flaws;
                    let rewrites = writes && self.below(3) > 0;
                    let other = if rewrites { self.pick(letters) } else { '*' };
                    actions[0] = [letter, if carries { letters[state] } else { other }, forth];
                    for side in &mut actions[1..] {
                        let written = if writes { self.pick(letters) } else { '*' };
                        *side = ['*', written, self.pick(&[forth, forth, 'S', back])];
                    }
                    if tapes > 1 && self.below(2) == 0 {
                        let mut reading = actions.clone();
                        reading[1][0] = self.pick(letters);
                        let next = self.below(states);
                        self.rule(&name(state), &reading, &name(next));
                    }
                    let next = if carries { number } else { self.below(states) };
                    self.rule(&name(state), &actions, &name(next));
                }
            }
        }
        let len = self.pick(&[20, 150, 1000, 10_000, 300_000]);
        self.word(letters, len)
    }

    /// Tape 1 has entries that end in `#`. The first is copied to tape 2 as the key.
    fn search(&mut self) -> String {
        let marks_misses = self.below(4) == 0;
        let changes_list = self.below(2) == 0;
        let miss = if marks_misses { "b" } else { "*" };
        let found = if changes_list { "edit *,* L,S" } else { "home *,* L,S" };
        let rules = format!(
            "load a,* -> load *,a R,R      | load b,* -> load *,b R,R
             load #,* -> rewind *,* R,L    | rewind *,_ -> compare *,* S,R
             rewind *,* -> rewind *,* S,L  | compare a,a -> compare *,* R,R
             compare b,b -> compare *,* R,R | compare #,_ -> {found}
             compare _,* -> home *,* L,S   | compare a,b -> skip *,* R,S
             compare *,* -> skip *,* S,S   | skip #,* -> rewind *,* R,L
             skip _,* -> home *,* L,S      | skip a,a -> skip {miss},* R,S
             skip *,* -> skip *,* R,S      | edit a,* -> edit b,* L,S
             edit b,* -> home a,* L,S      | edit *,* -> home *,* S,S
             home _,* -> end *,* R,R       | home *,* -> home *,* L,S
             end *,_ -> next *,* S,L       | end *,* -> end *,* S,R
             next *,b -> next *,a S,L      | next *,a -> rewind *,b S,L
             next *,_ -> compare *,* S,R"
        );
        self.rules.extend(rules.split('|').map(str::to_owned));
        let key_len = self.pick(&[3, 8, 14, 40]);
        let entries = self.pick(&[30, 1000, 30_000, 200_000]);
        let mut entry = || (0..key_len).map(|_| self.pick(&['a', 'b'])).collect::<String>() + "#";
        (0..entries).map(|_| entry()).collect()
    }

    fn random_table(&mut self) -> String {
        let tapes = self.pick(&[1, 1, 2, 3]);
        let states = self.pick(&[3, 8, 64, 1000]);
        let symbols = &['_', 'a', 'b', 'c'][..self.pick(&[2, 3, 4])];
        for state in 0..states {
            for scanned in 0..symbols.len().pow(tapes) {
                let action = |tape| {
                    let read = symbols[scanned / symbols.len().pow(tape) % symbols.len()];
                    [read, self.pick(symbols), self.pick(&MOVES)]
                };
                let actions: Vec<[char; 3]> = (0..tapes).map(action).collect();
                let next = self.below(states);
                self.rule(&format!("q{state}"), &actions, &format!("q{next}"));
            }
        }
        self.word(symbols, 10_000)
    }
}
