//! The deterministic machine: making it, running it, and comparing a run with its source's.

use simcheck_base::{Construction, Limit, Limits};
use simcheck_tm::{
    Engine, Execution, Format, Group, Machine, Run, StateId, Status, Tape, TapeContents,
    Unrepresentable, Word,
};

use super::census::Census;
use super::layout::{FIRST_WORK, Layout};
use super::state::{State, Task};
use super::table::Table;
use crate::compile::{Bound, CompileError, check_one_word};

/// Beside a group for each task, these tell how far the search is.
const ROUNDS: Group = Group(Task::ALL.len() as _);
const SOURCE_STATES: Group = Group(ROUNDS.0 + 1);

/// A machine without choices that tries every run of its source, shortest first.
///
/// It takes the same word. It accepts if some run does, with the output of a shortest such run,
/// and rejects if all runs stop and none accepts. Otherwise it never halts.
///
/// ```
/// use simcheck::tm::{Machine, Status};
/// use simcheck::{DeterministicMachine, Limits};
///
/// // Guesses which `a` has a `b` after it, and marks that one.
/// let source = Machine::parse(
///     "choices: all\naccept: yes\nq a -> q a R\nq b -> q b R\nq a -> p X R\np b -> yes b S",
/// )?;
/// let deterministic = DeterministicMachine::new(&source)?;
/// let run = deterministic.machine().run(&"aab".into(), &Limits::default());
/// assert_eq!((run.status(), run.output().as_str()), (Status::Accepted, "aXb"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DeterministicMachine {
    machine: Machine,
    layout: Layout,
    /// By [`StateId::index`].
    states: Vec<State>,
}

/// A run of a [`DeterministicMachine`].
pub(crate) struct SearchRun {
    pub(crate) run: Run,
    /// Whether it was paused on purpose, at the end of a level.
    pub(crate) is_sample: bool,
}

impl SearchRun {
    pub(crate) fn rounds(&self) -> u64 {
        steps_in(self.run.group_steps(), ROUNDS)
    }

    pub(crate) fn steps_for(&self, task: Task) -> u64 {
        let steps = |group| steps_in(self.run.group_steps(), group);
        let counted_apart = match task {
            Task::Reset => steps(ROUNDS),
            Task::Replay => steps(SOURCE_STATES),
            Task::Load | Task::Address | Task::Output => 0,
        };
        steps(Group(task as _)) + counted_apart
    }
}

fn steps_in(group_steps: &[u64], group: Group) -> u64 {
    group_steps.get(group.index()).copied().unwrap_or(0)
}

/// A word or two for each tape of a table that has `count` of them, which is at least 3.
pub(crate) fn tape_names(count: usize) -> Vec<String> {
    let name = |tape: usize| match tape {
        0 => "input".to_owned(),
        _ if tape + 1 == count => "address".to_owned(),
        _ if count == 3 => "work".to_owned(),
        _ => format!("work {tape}"),
    };
    (0..count).map(name).collect()
}

impl DeterministicMachine {
    /// Converts `source` for words over its input alphabet, or if it declares none, over the
    /// symbols that it names. A word may have at most 15 blanks in a row, and the head starts on
    /// its first symbol.
    ///
    /// # Errors
    /// The table would be too large, or the source takes several words.
    pub fn new(source: &Machine) -> Result<Self, CompileError> {
        Self::for_inputs_like(source, &Word::default())
    }

    /// As [`new`](Self::new), but also for the symbols of `word` and its runs of blanks, and for
    /// words that have as many symbols left of the head.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn for_inputs_like(source: &Machine, word: &Word) -> Result<Self, CompileError> {
        check_one_word(source.input_tapes().max(word.tape_count()))?;
        Self::unchecked(source, word)
    }

    /// The same for runs that have one word.
    pub(crate) fn unchecked(source: &Machine, word: &Word) -> Result<Self, CompileError> {
        let layout = Layout::new(source, word)?;
        let Table { mut builder, states, .. } = Table::new(source, &layout)?;
        builder.output_tape(Tape::new((FIRST_WORK + source.output_tape().index()) as u16))?;
        builder.input_alphabet(layout.input_symbols.iter().copied());
        let mut notes = source.notes().clone();
        notes.inputs.retain(|input| layout.suits(&input.as_str().into()));
        let own_gap = Some(layout.gap).filter(|&gap| gap > 0);
        notes.longest_gap = notes.longest_gap.into_iter().chain(own_gap).min();
        notes.construction = Some(Construction::Deterministic);
        builder.notes(notes);
        let machine = builder.build(states[0].0)?;
        Ok(Self { machine, layout, states: states.into_iter().map(|(_, state)| state).collect() })
    }

    /// The table, which has two tapes more than its source. They are two-way.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The text of a `.tm` file, under comments that explain the tapes and symbols.
    ///
    /// # Errors
    /// The format cannot hold the table.
    pub fn to_tm(&self) -> Result<String, Unrepresentable> {
        let legend = String::from_iter(self.legend().lines().map(|line| format!("// {line}\n")));
        Ok(legend + &Format::Tm.write(&self.machine)?)
    }

    /// The most steps that it takes, as a function of T + N. T is the source's
    /// [time](simcheck_tm::Exploration::steps), and N the length of the word. The bound is
    /// quadratic for a source without choices.
    pub fn step_bound(&self) -> Bound {
        self.layout.step_bound()
    }

    /// The most cells that its heads visit, as a function of T + N.
    pub fn cell_bound(&self) -> Bound {
        self.layout.cell_bound()
    }

    /// The most steps that it takes for the rounds of `census`, which was taken on `word`.
    pub(crate) fn itemised_bound(&self, word: &Word, census: &Census) -> u128 {
        self.layout.itemised_bound(word, census)
    }

    /// Whether the table is made for `word`.
    pub(crate) fn suits(&self, word: &Word) -> bool {
        self.layout.suits(word)
    }

    /// The source's state, if the work tapes show a configuration of a branch in `state`.
    pub(crate) fn source_state(&self, state: StateId) -> Option<StateId> {
        match self.states[state.index()] {
            State::Replay(source) | State::OffTheEdge(source) => Some(source),
            _ => None,
        }
    }

    /// What the steps from `state` count for, and what it does in a few words.
    pub(crate) fn purpose(&self, state: StateId) -> (Task, &'static str) {
        self.states[state.index()].purpose()
    }

    /// Runs on `word`. With a `sample`, it pauses when it has replayed the rounds of that census.
    pub(crate) fn run(
        &self,
        word: &Word,
        sample: Option<&Census>,
        engine: Engine,
        limits: &Limits,
    ) -> SearchRun {
        let group = |id: StateId| match self.states[id.index()] {
            State::Begin => ROUNDS,
            _ if self.source_state(id).is_some() => SOURCE_STATES,
            state => Group(state.purpose().0 as _),
        };
        let mut execution = Execution::new(&self.machine, word, engine).with_groups(group);
        let Some(census) = sample else {
            return SearchRun { run: execution.run(limits), is_sample: false };
        };
        let watch = limits.watch();
        // A branch of d steps passes through d + 1 states.
        let wanted = u64::try_from(census.depths + census.rounds).unwrap_or(u64::MAX);
        loop {
            let missing = wanted.saturating_sub(steps_in(execution.group_steps(), SOURCE_STATES));
            // So many steps cannot overshoot.
            let pause = execution.steps().saturating_add(missing).min(limits.max_steps);
            let status = execution.advance(&limits.within(&watch).with_max_steps(pause));
            if missing == 0 || pause == limits.max_steps || status != Status::Limit(Limit::Steps) {
                return SearchRun { run: execution.finish(), is_sample: missing == 0 };
            }
        }
    }

    /// How `found` differs from the run `expected` that gives the time of `source`, and from the
    /// `census` of its tree.
    ///
    /// The table and [`Machine::explore`] both find the first of the shortest accepting runs, in
    /// the order of the options. So the two have to end with the very same tapes.
    pub(crate) fn disagreement(
        &self,
        source: &Machine,
        expected: &Run,
        census: &Census,
        found: &SearchRun,
    ) -> Option<String> {
        if found.run.status() != expected.status() {
            return Some("the verdicts differ".to_owned());
        }
        if u128::from(found.rounds()) != census.rounds {
            return Some(format!(
                "the table made {} rounds, and the source's tree calls for {}",
                found.rounds(),
                census.rounds
            ));
        }
        if source.has_choices() && expected.status() != Status::Accepted {
            // No one branch gives the answer.
            return None;
        }
        if !found.is_sample && found.run.output() != expected.output() {
            return Some("the outputs differ".to_owned());
        }
        let mut pairs = expected.tapes().iter().zip(&found.run.tapes()[FIRST_WORK..]);
        let other = pairs.position(|(own, copy)| own.to_string() != self.without_marks(copy))?;
        Some(format!("the source's tape {} differs from its copy", other + 1))
    }

    fn without_marks(&self, tape: &TapeContents) -> String {
        let Layout { blank, left_mark, right_mark, .. } = self.layout;
        tape.to_string().trim_matches([blank, left_mark, right_mark]).to_owned()
    }

    /// Lines that explain the tapes and symbols.
    pub(crate) fn legend(&self) -> String {
        let Layout { source_tapes, left_mark, right_mark, last_option, running, gap, .. } =
            self.layout;
        let address = self.layout.tape_count();
        let limit = if gap == 0 {
            String::new()
        } else {
            format!("An input is taken to end where it has more than {gap} blanks in a row.\n")
        };
        format!(
            "A machine that tries every run of a {source_tapes}-tape machine, compiled by simcheck.\n\
             Tape 1 keeps the input. Each round copies it to tape 2, and replays one branch on the\n\
             work tapes, between the marks `{left_mark}` and `{right_mark}`. Tape {address} has the \
             branch's address: for each step,\n\
             the number of its option, or `{last_option}` for the last or only one. A `{running}` \
             after it says that some\n\
             branch is still running, so that longer addresses follow.\n\
             {limit}"
        )
    }
}
