//! Follows every run of a nondeterministic machine, breadth-first, and each configuration once.

mod graph;
mod rows;
mod tapes;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use simcheck_base::{Limit, Limits};

use crate::engine::{Engine, Execution, Status};
use crate::machine::{Edge, Machine, Rule, StateId, Tape, Verdict, Word};
use graph::{Graph, Node, Path};
use rows::Rows;
use tapes::Tapes;

/// Steps between two looks at the clock, for one tape.
const BURST: usize = 1 << 13;
/// Configurations, steps and stacks are numbered in 32 bits.
const MOST_NUMBERED: usize = 3 << 30;
/// Added to the state of a configuration in which a head has left the tape, and so stopped the run.
const HAS_LEFT: u32 = 1 << 31;

/// What all runs of a machine on one input come to, and the one run that shows its time.
///
/// ```
/// use simcheck_tm::{Limits, Machine, Status};
///
/// // Guesses which `a` has a `b` after it.
/// let machine = Machine::parse(
///     "choices: all\naccept: yes\nq a -> q a R\nq b -> q b R\nq a -> p a R\np b -> yes b S",
/// )?;
/// let found = machine.explore(&"bab".into(), &Limits::default());
/// assert_eq!((found.status(), found.steps()), (Status::Accepted, 3));
/// # Ok::<(), simcheck_tm::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exploration {
    status: Status,
    steps: u64,
    configurations: u64,
    has_endless_run: bool,
    picks: Vec<u32>,
    /// The state at the end of that run, and the symbol under its first head.
    pub(crate) end: (StateId, char),
    /// The states that it went on from or stopped in, sorted.
    pub(crate) states: Vec<StateId>,
}

impl Exploration {
    /// `Accepted` if some run accepts, `Rejected` if none can, or the limit that ended the search.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The time: the steps of the shortest accepting run, or else of the longest run. After a limit,
    /// or with an [endless run](Self::has_endless_run), it is how deep the search went.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// How many different configurations it met.
    pub fn configurations(&self) -> u64 {
        self.configurations
    }

    /// Whether the input is rejected, though some run goes round for ever.
    pub fn has_endless_run(&self) -> bool {
        self.has_endless_run
    }

    /// The run that has these [`steps`](Self::steps), at its start. `machine` and `input` are those
    /// that were explored.
    pub fn replay<'m>(&self, machine: &'m Machine, input: &Word, engine: Engine) -> Execution<'m> {
        Execution::new(machine, input, engine).picking(&self.picks)
    }
}

impl Machine {
    /// Follows every run on `input`, until one accepts or none is left. The limit on steps is on
    /// each run, and that on memory is on all configurations together.
    pub fn explore(&self, input: &Word, limits: &Limits) -> Exploration {
        self.explore_at_most(input, limits, u64::MAX)
    }

    /// As [`explore`](Self::explore), but memory counts as full beyond so many `configurations`.
    #[doc(hidden)]
    pub fn explore_at_most(
        &self,
        input: &Word,
        limits: &Limits,
        configurations: u64,
    ) -> Exploration {
        let mut search = Search::new(self, input);
        let ended = search.run(limits, configurations);
        let count = search.configurations.len();
        let (status, path) = match ended {
            Ok(Some(node)) => (Status::Accepted, Some(search.graph.shortest_path(node))),
            Ok(None) => (Status::Rejected, search.graph.longest_path()),
            Err(limit) => (Status::Limit(limit), None),
        };
        let has_endless_run = ended.is_ok() && path.is_none();
        let deepest = || search.graph.shortest_path(count as Node - 1);
        let Path { end, steps, picks } = path.unwrap_or_else(deepest);
        let row = search.configurations.get(end);
        let end = (state_of(row), scanned(row).next().unwrap_or(self.blank()));
        let states = BTreeSet::from_iter(search.options.keys().map(|key| state_of(key)));
        let states = Vec::from_iter(states);
        Exploration {
            status,
            steps,
            configurations: count as u64,
            has_endless_run,
            picks,
            end,
            states,
        }
    }
}

struct Search<'m> {
    machine: &'m Machine,
    tapes: Tapes,
    /// Each is a state and then the tapes.
    configurations: Rows,
    graph: Graph,
    /// By state and the symbols under the heads.
    options: FxHashMap<Vec<u32>, &'m [Rule]>,
    key: Vec<u32>,
}

impl<'m> Search<'m> {
    fn new(machine: &'m Machine, input: &Word) -> Self {
        let mut tapes = Tapes::new(machine.blank(), machine.edge());
        let mut start = vec![machine.start().0];
        for tape in machine.tapes() {
            let head = if tape == Tape::INPUT { input.head() } else { 0 };
            let (left, right) = input.on(tape).split_at(head);
            start.extend(tapes.holding(left, right));
        }
        let mut configurations = Rows::new(start.len());
        configurations.number(&start);
        let (graph, options, key) = Default::default();
        Self { machine, tapes, configurations, graph, options, key }
    }

    /// The first configuration that accepts, if there is one.
    fn run(&mut self, limits: &Limits, most: u64) -> Result<Option<Node>, Limit> {
        let watch = limits.watch();
        let burst = BURST.div_ceil(self.machine.tape_count());
        let mut row = self.configurations.get(0).to_vec();
        if self.accepts(&row) {
            return Ok(Some(0));
        }
        let mut node = 0;
        let mut depth = 0;
        let mut end_of_level = 1;
        let mut next_look = 0;
        while (node as usize) < self.configurations.len() {
            if node as usize == end_of_level {
                depth += 1;
                end_of_level = self.configurations.len();
            }
            row.copy_from_slice(self.configurations.get(node));
            let options = self.options_at(&row);
            if !options.is_empty() {
                self.check(limits, depth, most)?;
            }
            self.graph.begin_node();
            // All of a node's steps are recorded, since their number tells a choice.
            let mut accepting = None;
            for rule in options {
                row.copy_from_slice(self.configurations.get(node));
                self.take_step(&mut row, rule);
                let next = self.configurations.number(&row);
                self.graph.add_step(next);
                accepting = accepting.or(self.accepts(&row).then_some(next));
            }
            if accepting.is_some() {
                return Ok(accepting);
            }
            if self.graph.step_count() >= next_look {
                watch.check()?;
                next_look = self.graph.step_count() + burst;
            }
            node += 1;
        }
        Ok(None)
    }

    /// Checks that a configuration at this `depth` may be followed.
    fn check(&self, limits: &Limits, depth: u64, most: u64) -> Result<(), Limit> {
        let stacks = self.tapes.stacks();
        let options = self.options.capacity() * (64 + 4 * self.key.len());
        let bytes = self.configurations.bytes() + stacks.bytes() + self.graph.bytes() + options;
        // A table that grows takes twice its size, and finding the longest run takes less than that.
        let is_full = 2 * bytes as u64 > limits.max_memory
            || self.configurations.len() as u64 > most
            || self.graph.step_count().max(stacks.len()) > MOST_NUMBERED;
        if depth >= limits.max_steps {
            Err(Limit::Steps)
        } else if is_full {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    fn take_step(&mut self, row: &mut [u32], rule: &Rule) {
        let (tapes, _) = row[1..].as_chunks_mut();
        let mut has_left = false;
        for (tape, action) in tapes.iter_mut().zip(rule.actions()) {
            has_left |= self.tapes.apply(tape, action);
        }
        let stops = has_left && self.machine.edge() == Edge::Halt;
        row[0] = rule.target().unwrap_or(rule.state()).0 + if stops { HAS_LEFT } else { 0 };
    }

    fn accepts(&mut self, row: &[u32]) -> bool {
        self.machine.verdict(state_of(row)) == Some(Verdict::Accept)
            && self.options_at(row).is_empty()
    }

    fn options_at(&mut self, row: &[u32]) -> &'m [Rule] {
        if row[0] >= HAS_LEFT {
            return &[];
        }
        self.key.clear();
        self.key.push(row[0]);
        self.key.extend(scanned(row).map(u32::from));
        if let Some(options) = self.options.get(&self.key) {
            return options;
        }
        let options = self.machine.options(state_of(row), &Vec::from_iter(scanned(row)));
        self.options.insert(self.key.clone(), options);
        options
    }
}

fn state_of(row: &[u32]) -> StateId {
    StateId(row[0] % HAS_LEFT)
}

fn scanned(row: &[u32]) -> impl Iterator<Item = char> {
    row[1..].as_chunks().0.iter().filter_map(|&[_, symbol, _]: &tapes::Tape| char::from_u32(symbol))
}
