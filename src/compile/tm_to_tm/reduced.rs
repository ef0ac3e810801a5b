//! The machine with fewer tapes: making it, and what can be asked of it without a run.

use std::sync::Arc;

use simcheck_base::{Limit, Limits};
use simcheck_tm::{Action, Builder, Format, Machine, StateId, Tape, Unrepresentable, Word};

use super::assembler::Purpose;
use super::configuration::TrackMarks;
use super::construction::Construction;
use super::inputs::{Inputs, UnfitWord};
use super::one_tape::{self, OneTape};
use super::part::Part;
use super::plan::Plan;
use super::two_tapes::{self, TwoTapes};
use crate::compile::CompileError;
use crate::compile::bound::Bound;

/// How many tapes the new machine has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tapes {
    /// Hartmanis and Stearns: O(T²) steps.
    One,
    /// Hennie and Stearns: O(T·log T) steps.
    Two,
}

impl Tapes {
    /// 1 or 2.
    pub const fn count(self) -> usize {
        match self {
            Self::One => 1,
            Self::Two => 2,
        }
    }

    /// The parts that the steps of such a machine are divided into.
    pub const fn parts(self) -> [Part; 5] {
        match self {
            Self::One => [Part::Load, Part::Grow, Part::Travel, Part::Step, Part::Output],
            Self::Two => [Part::Load, Part::Grow, Part::Rebuild, Part::Step, Part::Output],
        }
    }

    /// What a tape of such a machine is for, in a few words; `None` if it has no such tape.
    pub const fn role(self, tape: Tape) -> Option<&'static str> {
        match (self, tape.index()) {
            (Self::One, 0) => Some("the tracks, then the unread input"),
            (Self::Two, 0) => Some("scratch space, then the unread input"),
            (Self::Two, 1) => Some("the tracks, in zones around the home column"),
            _ => None,
        }
    }
}

/// A machine with one or two tapes that takes the same word as its source, and ends with the same
/// status and output.
///
/// Below, T is the source's number of steps, S the cells that its heads visit on all tapes
/// together, and N the length of the word.
///
/// ```
/// use simcheck::tm::{Engine, Machine};
/// use simcheck::{Limits, ReducedMachine, Tapes};
///
/// let source = Machine::parse("output: 2\nflip 0,* -> flip *,1 R,L\nflip 1,* -> flip *,0 R,L")?;
/// let reduced = ReducedMachine::new(&source, Tapes::One)?;
/// let (word, limits) = ("0010".into(), Limits::default());
/// let target = reduced.run(&word, Engine::Fast, &limits)?;
/// assert_eq!(target.run.output(), "1011");
/// assert_eq!(reduced.disagreement(&source.run(&word, &limits), &target), None);
/// assert!(reduced.step_bound().admits(4 + 4, target.run.steps().into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReducedMachine {
    tapes: Tapes,
    machine: Machine,
    /// By [`StateId::index`].
    purposes: Vec<Purpose>,
    pub(super) construction: Arc<dyn Construction>,
}

impl ReducedMachine {
    /// Converts `source` for words over its input alphabet, or if it declares none, over the
    /// symbols that it names. The head starts on a word's first symbol. On one tape, a source whose
    /// output is not on tape 1 is converted for words with at most 15 blanks in a row.
    ///
    /// # Errors
    /// The table might be too large. That is known before any of it is made. Or the source has
    /// one-way tapes, or takes several words.
    pub fn new(source: &Machine, tapes: Tapes) -> Result<Self, CompileError> {
        Self::for_inputs_like(source, tapes, &Word::default())
    }

    /// As [`new`](Self::new), but also for the symbols of `word` and its runs of blanks, and for
    /// words that have as many symbols left of the head.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn for_inputs_like(
        source: &Machine,
        tapes: Tapes,
        word: &Word,
    ) -> Result<Self, CompileError> {
        crate::compile::check_suitable(source, word)?;
        Self::unchecked(source, tapes, word)
    }

    /// The same for runs that have one word and never move off an edge.
    pub(crate) fn unchecked(
        source: &Machine,
        tapes: Tapes,
        word: &Word,
    ) -> Result<Self, CompileError> {
        let source = &*source.without_options();
        let inputs = Inputs::new(source, word);
        let symbols = inputs.symbols.len();
        let check_size = |rules: u128| {
            let source_rules = source.rules().len();
            let tapes = source.tape_count();
            let error = CompileError::SourceTooLarge { source_rules, symbols, tapes, rules };
            if rules <= Builder::MAX_RULES as u128 { Ok(()) } else { Err(error) }
        };
        // The plan is far smaller than the table, but even it could be too large.
        let actions = source.rules().iter().flat_map(|rule| rule.actions());
        let operations = actions.filter(|&&action| action != Action::default()).count();
        check_size((operations + word.head()) as u128)?;

        let plan = Plan::new(source, inputs);
        let most_rules = match tapes {
            Tapes::One => one_tape::most_rules(&plan),
            Tapes::Two => two_tapes::most_rules(&plan),
        };
        check_size(most_rules)?;
        let construction: Arc<dyn Construction> = match tapes {
            Tapes::One => Arc::new(OneTape::new(plan)),
            Tapes::Two => Arc::new(TwoTapes::new(plan)),
        };
        let mut table = construction.table()?;
        let inputs = &construction.plan().inputs;
        table.builder.input_alphabet(inputs.declared.iter().copied());
        let mut notes = source.notes().clone();
        notes.inputs.retain(|word| {
            inputs.head == 0 && word.chars().all(|symbol| inputs.declared.contains(&symbol))
        });
        // A table that takes no blanks in its input meets no gaps.
        let own_gap =
            construction.longest_gap().filter(|_| inputs.declared.contains(&inputs.blank));
        notes.longest_gap = notes.longest_gap.into_iter().chain(own_gap).min();
        notes.construction = Some(match tapes {
            Tapes::One => simcheck_base::Construction::OneTape,
            Tapes::Two => simcheck_base::Construction::TwoTapes,
        });
        table.builder.notes(notes);
        let machine = table.builder.build(table.start)?;
        debug_assert!(machine.rules().len() as u128 <= most_rules);
        Ok(Self { tapes, machine, purposes: table.purposes, construction })
    }

    /// How many tapes it has.
    pub fn tapes(&self) -> Tapes {
        self.tapes
    }

    /// The table. With one tape, it has no stay moves.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The text of a `.tm` file, under comments that explain the tapes, symbols and state names.
    ///
    /// # Errors
    /// The table keeps a nondeterministic choice of its source, which no file can hold.
    pub fn try_to_tm(&self) -> Result<String, Unrepresentable> {
        let table = Format::Tm.write(&self.machine)?;
        let legend = String::from_iter(self.legend().lines().map(|line| format!("// {line}\n")));
        Ok(format!("{legend}{STATE_NAMES}{table}"))
    }

    /// As [`try_to_tm`](Self::try_to_tm), for a deterministic source. For any other, the text may
    /// be only the error, which no reader takes for a machine.
    pub fn to_tm(&self) -> String {
        self.try_to_tm().unwrap_or_else(|error| format!("error: {error}\n"))
    }

    /// Checks that the table was made for `word`.
    ///
    /// # Errors
    /// What it was not made for.
    pub fn check(&self, word: &Word) -> Result<(), UnfitWord> {
        self.check_start(word)?;
        let found = word.longest_gap(self.machine.blank());
        match self.construction.longest_gap() {
            Some(most) if found > most => Err(UnfitWord::Gap { most, found }),
            _ => Ok(()),
        }
    }

    /// As [`check`](Self::check), but allows any gap: that can spoil only the output.
    pub(crate) fn check_start(&self, word: &Word) -> Result<(), UnfitWord> {
        self.construction.plan().inputs.check(word)
    }

    /// The most steps that it takes, as a function of T + N, loading and output included. It also
    /// holds for a run that is paused after T steps of the source.
    pub fn step_bound(&self) -> Bound {
        self.construction.step_bound()
    }

    /// The most cells that its heads visit, as a function of S + N.
    pub fn cell_bound(&self) -> Bound {
        self.construction.cell_bound()
    }

    /// The most steps that [`run_for`](Self::run_for) takes for `source_steps` steps on `word`,
    /// which must pass [`check`](Self::check). This follows the source's run, never the new
    /// machine's, and adds up the bound of each gadget that the run calls for.
    ///
    /// # Errors
    /// The limit on time or memory, or the interrupt. [`Limits::max_steps`] plays no part.
    pub fn itemised_bound(
        &self,
        word: &Word,
        source_steps: u64,
        limits: &Limits,
    ) -> Result<u128, Limit> {
        self.construction.itemised_bound(word, source_steps, limits)
    }

    /// The source's state, if the new machine is between two of the source's steps in `state`, or
    /// after the last and before the output. Then its tapes show the source's configuration.
    pub fn source_state(&self, state: StateId) -> Option<StateId> {
        match self.purpose(state) {
            Purpose::Begin(source) | Purpose::Stopped(source) => Some(source),
            Purpose::Gadget(..) | Purpose::Done(_) => None,
        }
    }

    /// Whether the new machine is about to begin a step of the source in `state`. It is in such a
    /// state T + 1 times, the last to find that no rule applies.
    pub fn is_between_steps(&self, state: StateId) -> bool {
        matches!(self.purpose(state), Purpose::Begin(_))
    }

    /// What the new machine does in `state`, in a few words.
    pub fn gadget(&self, state: StateId) -> &'static str {
        match self.purpose(state) {
            Purpose::Gadget(_, words) => words,
            Purpose::Begin(_) => "beginning a step",
            Purpose::Stopped(_) => "beginning the output",
            Purpose::Done(_) => "finished",
        }
    }

    /// The part that the steps from `state` count for.
    pub fn part(&self, state: StateId) -> Part {
        match self.purpose(state) {
            Purpose::Gadget(part, _) => part,
            Purpose::Begin(_) => Part::Step,
            Purpose::Stopped(_) | Purpose::Done(_) => Part::Output,
        }
    }

    /// Lines that explain the tapes and symbols.
    pub(crate) fn legend(&self) -> String {
        self.construction.heading()
    }

    pub(crate) fn track_marks(&self) -> TrackMarks {
        self.construction.track_marks()
    }

    pub(super) fn purpose(&self, state: StateId) -> Purpose {
        self.purposes[state.index()]
    }
}

const STATE_NAMES: &str = "\
// A state's name gives its gadget, or the source's state and an operation of its step:
// `q.7-read2` reads tape 2, `q.8-act1` writes and moves on tape 1, and `q.begin` begins a step.
";
