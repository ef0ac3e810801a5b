//! Makes very many short runs of one machine.
//!
//! An [`Execution`](crate::Execution) prepares a table and tapes for each run, which takes longer
//! than most of a search's runs do. Here both are kept from one run to the next. These runs only
//! choose inputs: every count that is reported comes from the engines.

use std::ops::RangeInclusive;

use simcheck_base::{Limit, Limits};

use super::buffer::{BURST, Buffer, Code, Effect, Sweep};
use crate::engine::Status;
use crate::machine::{Edge, Machine, Next, StateId, Tape, Word};
use crate::repetition::{self, Configuration, Repetition};

/// The most entries of the table that remembers which rule applies. Beyond it, rules are searched.
const MOST_ENTRIES: usize = 1 << 22;
/// What starting a run is counted as, in steps.
const START_WORK: u64 = 150;
/// This many steps of a [`Sweep`] are counted as one, since they take about as long.
const SWEPT_PER_WORK: u64 = 4;
/// What following a configuration of a nondeterministic machine is counted as, in steps. It takes
/// several times as long, but runs as short as that would show too little.
const STEPS_PER_CONFIGURATION: u64 = 40;

/// What a run does at a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AtChoice {
    Stop,
    /// Follows all options, and takes the time that the machine then has.
    Explore,
    /// Takes any one. Many such runs show which rules are of use.
    PickAny,
}

/// A rule's place in [`Machine::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RuleId(u32);

impl RuleId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// In this state, with this symbol under the first head.
    Halted(StateId, char),
    /// At a choice that is not followed, or from which no run accepts and some run never halts.
    Choice,
    /// The input has too few or too many words.
    Malformed,
    /// Its choices lead to more configurations than its steps pay for.
    TooWide,
    Endless(Repetition),
    /// It used all the steps that it was given.
    Unfinished,
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub(super) ending: Ending,
    pub(super) steps: u64,
    /// The steps that it has to be given. They are more if choices were followed.
    pub(super) effort: u64,
    /// How many cells of tape 1, from the start rightwards, its head came to.
    pub(super) cells_seen: usize,
}

impl Trial {
    pub(super) fn halting_steps(&self) -> Option<u64> {
        matches!(self.ending, Ending::Halted(..)).then_some(self.steps)
    }
}

/// What the machine does in a state, on some symbols.
#[derive(Clone, Copy, Debug)]
enum Entry {
    NotLookedUp,
    Stop,
    /// Its own rule, and the number of options after that.
    Choice(RuleId, u32),
    /// The rule, the next state, and what the rule does on tape 1.
    Step(RuleId, StateId, Effect),
}

#[derive(Clone, Debug)]
pub(super) struct Runner<'m> {
    machine: &'m Machine,
    at_choice: AtChoice,
    /// How many words an input has.
    pub(super) input_tapes: usize,
    /// The blank, and then the other symbols in order.
    symbols: Vec<char>,
    /// By state and then by the symbols under the heads; empty if that would be too many.
    table: Vec<Entry>,
    /// The entries of `table` that are sweeps; empty with several tapes.
    sweeps: Vec<Option<Sweep>>,
    /// By rule and then by tape.
    effects: Vec<Effect>,
    /// The first rule of each state.
    first_rules: Vec<RuleId>,
    /// By state: whether any run has been in it.
    was_reached: Vec<bool>,
    tapes: Vec<Buffer>,
    state: StateId,
    steps: u64,
    /// How many of the steps were taken in sweeps.
    swept: u64,
    /// What a step is counted as in `work`.
    work_per_step: u64,
    /// The effort of all runs so far, in steps of a one-tape machine or their like.
    pub(super) work: u64,
}

impl<'m> Runner<'m> {
    /// A runner for words over `alphabet` and the machine's own symbols. If the machine takes
    /// several, they are [joined](Word::joined).
    pub(super) fn new(machine: &'m Machine, alphabet: &[char], at_choice: AtChoice) -> Self {
        let mut symbols = [&machine.symbols(), alphabet].concat();
        symbols.retain(|&symbol| symbol != machine.blank() && symbol != Word::NEXT_TAPE);
        symbols.sort_unstable();
        symbols.dedup();
        symbols.insert(0, machine.blank());
        let entries = symbols
            .len()
            .checked_pow(machine.tape_count() as u32)
            .and_then(|per_state| per_state.checked_mul(machine.states().len()))
            .filter(|&entries| entries <= MOST_ENTRIES);
        let rule_counts = || machine.states().map(|state| machine.rules_of(state).len() as u32);
        let first_rules = rule_counts()
            .scan(0, |first, count| Some(RuleId(std::mem::replace(first, *first + count))));
        let searching = if entries.is_some() { 0 } else { 8 + rule_counts().max().unwrap_or(0) };
        let mut runner = Self {
            machine,
            at_choice,
            input_tapes: super::input_tapes(machine),
            symbols,
            table: vec![Entry::NotLookedUp; entries.unwrap_or(0)],
            sweeps: vec![None; entries.filter(|_| machine.tape_count() == 1).unwrap_or(0)],
            effects: Vec::new(),
            first_rules: first_rules.collect(),
            was_reached: vec![false; machine.states().len()],
            tapes: vec![Buffer::default(); machine.tape_count()],
            state: machine.start(),
            steps: 0,
            swept: 0,
            work_per_step: machine.tape_count() as u64 + u64::from(searching),
            work: 0,
        };
        let actions = machine.rules().iter().flat_map(|rule| rule.actions());
        let effects = actions.map(|action| Effect {
            write: action.write.map(|symbol| code(&runner.symbols, symbol)),
            shift: action.movement.offset(),
        });
        runner.effects = effects.collect();
        runner
    }

    pub(super) fn machine(&self) -> &'m Machine {
        self.machine
    }

    /// Whether any run so far has been in `state`.
    pub(super) fn has_reached(&self, state: StateId) -> bool {
        self.was_reached[state.index()]
    }

    /// The steps that `work` pays for.
    pub(super) fn steps_for(&self, work: u64) -> u64 {
        work / self.work_per_step
    }

    /// Runs the machine on `word` for at most about `most_steps`.
    pub(super) fn run(&mut self, word: &[char], most_steps: u64) -> Trial {
        let trial = self.run_with::<true>(word, most_steps, |_, _| {});
        if trial.ending == Ending::Choice && self.at_choice == AtChoice::Explore {
            return self.explore(word, most_steps);
        }
        trial
    }

    /// The two first options of the choice that the last run came to.
    pub(super) fn choice(&self) -> Option<[String; 2]> {
        let scanned = self.tapes.iter().map(|tape| self.symbols[tape.cells[tape.head].0 as usize]);
        match self.machine.rule_for(self.state, &Vec::from_iter(scanned))?.next() {
            Next::Ambiguous(rules) => Some((**rules).clone()),
            _ => None,
        }
    }

    fn explore(&mut self, word: &[char], most_steps: u64) -> Trial {
        let limits = Limits::default().with_max_steps(most_steps);
        let most = most_steps / STEPS_PER_CONFIGURATION;
        let found = self.machine.explore_at_most(&Word::split(word), &limits, most);
        found.states.iter().for_each(|state| self.was_reached[state.index()] = true);
        let effort = STEPS_PER_CONFIGURATION * found.configurations();
        self.work += (START_WORK + effort) * self.work_per_step;
        let ending = match found.status() {
            Status::Limit(Limit::Steps) => Ending::Unfinished,
            Status::Limit(_) => Ending::TooWide,
            _ if found.has_endless_run() => Ending::Choice,
            _ => Ending::Halted(found.end.0, found.end.1),
        };
        Trial { ending, steps: found.steps(), effort, cells_seen: word.len() + 1 }
    }

    /// As [`run`](Self::run). `observe` is shown each rule that applies, and whether the first head
    /// is then on a cell of the input that no step has read before.
    pub(super) fn run_observed(
        &mut self,
        word: &[char],
        most_steps: u64,
        observe: impl FnMut(RuleId, bool),
    ) -> Trial {
        self.run_with::<false>(word, most_steps, observe)
    }

    /// With `SWEEPS`, the steps of a sweep are not observed.
    fn run_with<const SWEEPS: bool>(
        &mut self,
        word: &[char],
        most_steps: u64,
        mut observe: impl FnMut(RuleId, bool),
    ) -> Trial {
        let words = || word.split(|&symbol| symbol == Word::NEXT_TAPE);
        if self.input_tapes > 1 && !word.is_empty() && words().count() != self.input_tapes {
            self.work += START_WORK + word.len() as u64;
            return Trial { ending: Ending::Malformed, steps: 0, effort: 0, cells_seen: 0 };
        }
        let inputs = words().chain(std::iter::repeat(&[][..]));
        for (buffer, input) in self.tapes.iter_mut().zip(inputs) {
            let codes = input.iter().map(|&symbol| code(&self.symbols, symbol));
            buffer.reset(codes, self.machine.edge() != Edge::Open);
        }
        self.state = self.machine.start();
        self.steps = 0;
        self.swept = 0;
        let mut unread = 0;
        let mut next_look = BURST as u64;
        let ending = loop {
            self.tapes.iter_mut().for_each(Buffer::make_room);
            let ending = self.burst::<SWEEPS>(|rule, position| {
                let is_fresh = position == unread && position < word.len() as i64;
                unread += i64::from(is_fresh);
                observe(rule, is_fresh);
            });
            if let Some(ending) = ending {
                break ending;
            }
            if self.steps >= next_look {
                next_look *= repetition::SPACING;
                self.work += 16 * self.steps.isqrt() * self.work_per_step;
                if let Some(repetition) = repetition::find(self.machine, self) {
                    break Ending::Endless(repetition);
                }
            }
            if self.steps >= most_steps {
                break Ending::Unfinished;
            }
        };
        let counted_steps = self.steps - self.swept + self.swept / SWEPT_PER_WORK;
        self.work += (START_WORK + counted_steps) * self.work_per_step + word.len() as u64;
        let input_tape = &self.tapes[Tape::INPUT.index()];
        let cells_seen = match self.input_tapes {
            1 => input_tape.rightmost + 1 - input_tape.origin,
            _ => word.len() + 1,
        };
        Trial { ending, steps: self.steps, effort: self.steps, cells_seen }
    }

    /// Takes [`BURST`] steps, unless the machine stops.
    #[inline]
    fn burst<const SWEEPS: bool>(
        &mut self,
        mut observe: impl FnMut(RuleId, i64),
    ) -> Option<Ending> {
        // The first tape is kept apart from the others, so that its head can stay in a register.
        let mut first = std::mem::take(&mut self.tapes[0]);
        let mut state = self.state;
        let mut taken = 0;
        let ending = loop {
            if taken == BURST {
                break None;
            }
            let scanned = first.cells[first.head];
            let (rule, next, effect) = match self.entry(state, scanned) {
                Entry::Step(rule, next, effect) => (rule, next, effect),
                Entry::Choice(choice, options @ 1..) if self.at_choice == AtChoice::PickAny => {
                    observe(choice, first.position(first.head));
                    self.any_option(choice, options, taken)
                }
                Entry::Choice(..) => break Some(Ending::Choice),
                _ => break Some(Ending::Halted(state, self.symbols[scanned.0 as usize])),
            };
            observe(rule, first.position(first.head));
            let mut was_held = first.apply(effect);
            let effects = rule.index() * self.tapes.len();
            for (tape, buffer) in self.tapes.iter_mut().enumerate().skip(1) {
                was_held |= buffer.apply(self.effects[effects + tape]);
            }
            taken += 1;
            if was_held && self.machine.edge() == Edge::Halt {
                break Some(Ending::Halted(next, self.symbols[first.cells[first.head].0 as usize]));
            }
            if SWEEPS && next == state && !self.sweeps.is_empty() {
                let of_state = &self.sweeps[state.index() * self.symbols.len()..];
                let swept = first.sweep(of_state, effect.shift, BURST - taken);
                self.swept += swept as u64;
                taken += swept;
            }
            state = next;
        };
        self.tapes[0] = first;
        self.state = state;
        self.steps += taken as u64;
        ending
    }

    /// One of the `options` after the rule `choice`, which varies with the run and the step.
    #[cold]
    fn any_option(&self, choice: RuleId, options: u32, taken: usize) -> (RuleId, StateId, Effect) {
        /// 2⁶⁴ over the golden ratio, which spreads consecutive numbers well.
        const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
        let moment = (self.work << 20).wrapping_add(self.steps + taken as u64).wrapping_mul(GOLDEN);
        let mixed = (moment ^ moment >> 32).wrapping_mul(GOLDEN) >> 32;
        let id = RuleId(choice.0 + 1 + mixed as u32 % options);
        let rule = &self.machine.rules()[id.index()];
        (id, rule.target().unwrap_or(rule.state()), self.effects[id.index() * self.tapes.len()])
    }

    /// What happens in `state` with `first` under the first head.
    #[inline(always)]
    fn entry(&mut self, state: StateId, first: Code) -> Entry {
        let radix = self.symbols.len();
        let key =
            self.tapes[1..].iter().fold(state.index() * radix + first.0 as usize, |key, tape| {
                key.wrapping_mul(radix).wrapping_add(tape.cells[tape.head].0 as usize)
            });
        match self.table.get(key) {
            Some(Entry::NotLookedUp) | None => self.look_up(state, first, key),
            Some(&entry) => entry,
        }
    }

    #[cold]
    fn look_up(&mut self, state: StateId, first: Code, key: usize) -> Entry {
        self.was_reached[state.index()] = true;
        let others = self.tapes[1..].iter().map(|tape| tape.cells[tape.head]);
        let codes = std::iter::once(first).chain(others);
        let scanned: Vec<char> = codes.map(|code| self.symbols[code.0 as usize]).collect();
        let rules = self.machine.rules_of(state);
        let entry = match rules.iter().enumerate().find(|(_, rule)| rule.matches(&scanned)) {
            None => Entry::Stop,
            Some((offset, rule)) => {
                let id = RuleId(self.first_rules[state.index()].0 + offset as u32);
                match rule.next() {
                    Next::State(next) => {
                        Entry::Step(id, *next, self.effects[id.index() * self.tapes.len()])
                    }
                    Next::Stop => Entry::Stop,
                    Next::Ambiguous(_) => {
                        Entry::Choice(id, self.machine.options(state, &scanned).len() as u32)
                    }
                }
            }
        };
        if let Some(slot) = self.table.get_mut(key) {
            *slot = entry;
        }
        if let Entry::Step(_, next, effect) = entry
            && next == state
            && let Some(slot) = self.sweeps.get_mut(key)
        {
            *slot = Some(Sweep { write: effect.write.unwrap_or(first), shift: effect.shift });
        }
        entry
    }
}

/// The code of one of `symbols`, which are the blank and then the others in order.
fn code(symbols: &[char], symbol: char) -> Code {
    Code(symbols[1..].binary_search(&symbol).map_or(0, |index| index as u32 + 1))
}

impl Configuration for Runner<'_> {
    fn state(&self) -> StateId {
        self.state
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn head(&self, tape: Tape) -> i64 {
        let buffer = &self.tapes[tape.index()];
        buffer.position(buffer.head)
    }

    fn symbol_at(&self, tape: Tape, position: i64) -> char {
        let buffer = &self.tapes[tape.index()];
        let index = usize::try_from(position + buffer.origin as i64).ok();
        let code = index.and_then(|index| buffer.cells.get(index).copied()).unwrap_or_default();
        self.symbols[code.0 as usize]
    }

    fn first_cell(&self, _: Tape) -> Option<i64> {
        (self.machine.edge() != Edge::Open).then_some(0)
    }

    fn extent(&self, tape: Tape) -> RangeInclusive<i64> {
        let buffer = &self.tapes[tape.index()];
        buffer.position(buffer.leftmost)..=buffer.position(buffer.rightmost.max(buffer.input_end))
    }
}
