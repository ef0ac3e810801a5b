//! The space-time diagram of a run.

mod layout;
mod marks;
mod notes;
mod record;
mod symbols;
#[cfg(test)]
mod tests;

use simcheck_base::Diagnostic;
use simcheck_tm::{Engine, Execution, Exploration, Limits, Machine, Repetition, Run, Word};

use super::missing::missing_characters;
use super::{FigureError, FigureFormat, FigureWidth, Label};
use marks::Marks;
use record::History;

/// A picture of a machine's run: a panel for each tape, with cells across and time downwards.
///
/// A long run is sampled in time and a long tape in space, so the picture has a bounded size, and
/// it says how it was sampled. For a machine that simcheck compiled, it names the tapes, and marks
/// where each instruction or step of the source begins.
///
/// ```
/// use simcheck::{Diagram, FigureFormat};
/// use simcheck::tm::{Engine, Limits, Machine, Word};
///
/// let flip = Machine::parse("flip 0 -> flip 1 R\nflip 1 -> flip 0 R")?;
/// let input = Word::from("0110");
/// let diagram = Diagram::record(&flip, &input, Engine::default(), &Limits::default(), "Flip");
/// assert_eq!(diagram.run().output(), "1001");
/// assert!(diagram.render(FigureFormat::Pdf)?.starts_with(b"%PDF"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    title: Label,
    width: FigureWidth,
    blank: char,
    history: History,
    marks: Option<Marks>,
    run: Run,
}

impl Diagram {
    /// Runs `machine` once. If a limit stops it, the diagram shows it as far as it went.
    pub fn record(
        machine: &Machine,
        input: &Word,
        engine: Engine,
        limits: &Limits,
        title: &str,
    ) -> Self {
        Self::of_run(machine, input, Execution::new(machine, input, engine), limits, title, false)
    }

    /// As [`record`](Self::record), but gives up on a run that provably never ends.
    pub fn record_unless_endless(
        machine: &Machine,
        input: &Word,
        engine: Engine,
        limits: &Limits,
        title: &str,
    ) -> Self {
        Self::of_run(machine, input, Execution::new(machine, input, engine), limits, title, true)
    }

    /// As [`record`](Self::record), for the run that shows the time of a nondeterministic machine.
    pub fn record_explored(
        machine: &Machine,
        input: &Word,
        explored: &Exploration,
        limits: &Limits,
        title: &str,
    ) -> Self {
        let limits = limits.clone().with_max_steps(limits.max_steps.min(explored.steps()));
        let execution = explored.replay(machine, input, Engine::default());
        Self::of_run(machine, input, execution, &limits, title, false)
    }

    fn of_run(
        machine: &Machine,
        input: &Word,
        mut execution: Execution<'_>,
        limits: &Limits,
        title: &str,
        ends_endless: bool,
    ) -> Self {
        let history = History::record(&mut execution, machine, input, limits, ends_endless);
        Self {
            title: Label::text(title),
            width: FigureWidth::default(),
            blank: machine.blank(),
            history,
            marks: Marks::find(machine, input, execution.steps()),
            run: execution.finish(),
        }
    }

    /// Draws it at this width, in place of the default.
    #[must_use]
    pub fn with_width(self, width: FigureWidth) -> Self {
        Self { width, ..self }
    }

    /// Names the characters of its title and its symbols that `format` cannot show.
    pub fn warnings(&self, format: FigureFormat) -> Vec<Diagnostic> {
        let symbols = layout::written_symbols(self);
        missing_characters(symbols.iter().chain([&self.title]), format).into_iter().collect()
    }

    /// The proof that the run never ends, if it was given up for that.
    pub fn repetition(&self) -> Option<&Repetition> {
        self.history.repetition.as_ref()
    }

    /// How the run ended.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The contents of a file of the given format.
    ///
    /// # Errors
    /// If the format is LaTeX and the tapes change too much for it, or a drawing library fails.
    pub fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        layout::scene(self)?.render(format)
    }
}
