//! `run` for a Turing machine.

use std::path::Path;

use serde_json::json;
use simcheck::tm::{Edge, Engine, Execution, Exploration, Format, Machine, Run, Status, Word};
use simcheck::{Diagram, Document, FigureFormat, Limit, Limits, Replace};
use simcheck_base::text::gap_limit;

use super::{Flags, conclude, print_fields, tapes};
use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::printing::Printing;
use crate::cli::{json, source, text, trace};

pub(super) fn run(
    flags: &Flags,
    console: &mut Console,
    document: &Document,
    (machine, format): (&Machine, Format),
    word: &Word,
) -> Result<Exit, Failure> {
    let diagram = flags
        .diagram
        .as_deref()
        .map(|path| Ok::<_, Failure>((path, diagram_format(path)?)))
        .transpose()?;
    if let Some(warning) = machine.doubt_about(word).filter(|_| !flags.inputs.is_empty()) {
        console.warn(&warning.into());
    }
    warn_of_gap(console, machine, word);
    let engine = flags.engine.engine();
    let mut limits = flags.limits.limits();
    // With a number of steps, the user wants the configuration after exactly so many.
    let mut ends_endless = limits.max_steps == u64::MAX;
    let mut watch = limits.watch();
    let explored = meets_choice(machine, word, &limits, ends_endless)
        .then(|| machine.explore(word, &limits.within(&watch)));
    if let Some(explored) = &explored {
        // What remains is to go along one of the runs again, also if the time is up.
        limits.max_steps = explored.steps();
        ends_endless = false;
        watch = limits.watch();
    }
    let mut execution = match &explored {
        Some(explored) => explored.replay(machine, word, engine),
        None => Execution::new(machine, word, engine),
    };

    if let Some(range) = &flags.trace.trace {
        let is_open = ends_endless && *range.end() == u64::MAX;
        let last = is_open.then(|| last_step_to_trace(machine, word, &limits)).flatten();
        let range = *range.start()..=last.map_or(*range.end(), |last| last.max(*range.start()));
        trace::machine::show(console, machine, &mut execution, &range, &limits.within(&watch));
        if console.is_closed() {
            return Ok(Exit::Done);
        }
    }
    // The diagram's run serves for the counts too.
    let drawn = diagram.map(|_| {
        let title = document.notes().title.as_deref().unwrap_or(document.name());
        let limits = limits.within(&watch);
        match &explored {
            Some(explored) => Diagram::record_explored(machine, word, explored, &limits, title),
            None if ends_endless => {
                Diagram::record_unless_endless(machine, word, engine, &limits, title)
            }
            None => Diagram::record(machine, word, engine, &limits, title),
        }
    });
    let (repetition, run) = match &drawn {
        Some(drawn) => (drawn.repetition().cloned(), drawn.run().clone()),
        None if ends_endless => {
            (execution.advance_unless_endless(&limits.within(&watch)).err(), execution.finish())
        }
        None => (None, execution.run(&limits.within(&watch))),
    };
    let mut files = Vec::new();
    if let Some(((path, format), drawn)) = diagram.zip(drawn) {
        let drawn = flags.figure.apply(console, drawn, format);
        source::write_beside(path, &drawn.render(format)?, &flags.source, Replace::OnlyOurs)?;
        files.push(path.to_owned());
    }

    let endless = repetition.map(|repetition| repetition.describe(machine));
    let outcome = Outcome { machine, run: &run, explored: explored.as_ref(), endless };
    // The non-blank cells are the score of a busy beaver.
    let extras =
        tapes::Extras { is_scored: word.total_len() == 0, from_head: format == Format::Jflap };
    let mut printing = Printing::after(watch);
    if console.wants_json() {
        console.json_object(|object| {
            object.fields(&outcome.to_json())?;
            tapes::write_json(object, &mut printing, machine, &run, extras)?;
            object.fields(&json!({ "files": json::paths(&files) }))?;
            printing.write_omissions(object)
        });
    } else {
        let tapes = tapes::fields(&mut printing, machine, &run, extras);
        print_fields(console, outcome.fields().into_iter().chain(tapes));
        console.wrote(&files);
    }
    let printed = printing.conclude(console);
    if let Some(how) = &outcome.endless {
        let failure = Failure::endless(format!("the machine never halts: it {how}"));
        console.error(&failure.with_help("--max-steps N runs it for exactly N steps"));
        return Ok(Exit::Limit);
    }
    Ok(conclude(console, outcome.limit(), outcome.steps(), "step").max(printed))
}

/// Whether the run comes to a choice. Until then, the engines are far quicker than a search.
fn meets_choice(machine: &Machine, word: &Word, limits: &Limits, ends_endless: bool) -> bool {
    if !machine.has_choices() {
        return false;
    }
    let mut execution = Execution::new(machine, word, Engine::Fast);
    let status = match ends_endless {
        true => execution.advance_unless_endless(limits).ok(),
        false => Some(execution.advance(limits)),
    };
    status.is_some() && execution.finish().is_at_choice(machine)
}

/// How a run ended, or a search through all runs and the one of them that is shown.
struct Outcome<'a> {
    machine: &'a Machine,
    run: &'a Run,
    explored: Option<&'a Exploration>,
    /// What the machine does for ever.
    endless: Option<String>,
}

impl Outcome<'_> {
    fn status(&self) -> Status {
        self.explored.map_or(self.run.status(), Exploration::status)
    }

    fn steps(&self) -> u64 {
        self.explored.map_or(self.run.steps(), Exploration::steps)
    }

    fn limit(&self) -> Option<Limit> {
        if let Status::Limit(limit) = self.status() { Some(limit) } else { None }
    }

    fn status_word(&self) -> &'static str {
        match self.status() {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Limit(_) => "limit",
            _ => "halted",
        }
    }

    /// For a nondeterministic machine. Without a choice on its way, it has one for each step.
    fn configurations(&self) -> Option<u64> {
        let of_run = self.machine.has_choices().then(|| self.run.steps().saturating_add(1));
        self.explored.map(Exploration::configurations).or(of_run)
    }

    fn has_left_the_tape(&self) -> bool {
        self.machine.edge() == Edge::Halt && self.run.edge_moves() > 0
    }

    /// Why it ended, unless its status says it all.
    fn reason(&self) -> Option<String> {
        let Self { machine, run, .. } = *self;
        match (self.explored, self.status()) {
            _ if self.endless.is_some() => self.endless.as_ref().map(|how| format!("it {how}")),
            (_, Status::Limit(_)) | (Some(_), Status::Accepted) => None,
            (Some(explored), _) if explored.has_endless_run() => {
                Some("no run accepts, and some never halt".to_owned())
            }
            (Some(_), _) => Some("every run halts, and none accepts".to_owned()),
            _ if self.has_left_the_tape() => {
                Some("a head moved off the edge of its tape".to_owned())
            }
            // A state that has no rules at all and gives a verdict is simply an end.
            (None, status)
                if status != Status::Halted && machine.rules_of(run.state()).is_empty() =>
            {
                None
            }
            (None, _) => {
                let state = machine.name(run.state());
                Some(format!("state `{state}` has no rule for {}", listed(&run.scanned())))
            }
        }
    }

    fn to_json(&self) -> serde_json::Value {
        let endless = self.endless.as_ref().map(|_| "endless");
        json!({
            "status": self.status_word(),
            "limit": endless.or(self.limit().map(json::limit_name)),
            "state": self.machine.name(self.run.state()),
            "reason": self.reason(),
            "steps": self.steps(),
            "configurations": self.configurations(),
        })
    }

    fn fields(&self) -> Vec<(String, String)> {
        let Self { machine, run, .. } = *self;
        let state = machine.name(run.state());
        let is_plain_halt = self.status() == Status::Halted && !self.has_left_the_tape();
        let status = match self.reason() {
            _ if self.endless.is_some() => "limit: it never halts".to_owned(),
            _ if is_plain_halt && machine.rules_of(run.state()).is_empty() => {
                format!("halted in state `{state}`")
            }
            _ if is_plain_halt => {
                format!("halted in state `{state}`, on reading {}", listed(&run.scanned()))
            }
            Some(why) => format!("{}: {why}", self.status_word()),
            None => self.status_word().to_owned(),
        };
        let which_run = self.explored.map_or("", |explored| match explored.status() {
            Status::Accepted => ", in the shortest accepting run",
            Status::Rejected if !explored.has_endless_run() => ", in the longest run",
            _ => ", to the farthest configuration",
        });
        let mut fields = vec![
            ("status", status),
            ("state", state.to_owned()),
            ("steps", text::count(self.steps()) + which_run),
        ];
        let seen = self.configurations().map(|count| text::counted(count, "configuration"));
        fields.extend(seen.map(|seen| ("seen", seen)));
        fields.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
    }
}

/// Warns if `word` is beyond the machine's `longest-gap` note.
fn warn_of_gap(console: &mut Console, machine: &Machine, word: &Word) {
    let found = word.longest_gap(machine.blank());
    if let Some(most) = machine.notes().longest_gap.filter(|&most| found > most) {
        let message =
            format!("{}, and this one has {}", gap_limit(most), text::count(found as u64));
        let help =
            "`simcheck compile --tapes 2` makes a table from the source that has no such limit";
        console.warn(&Failure::new(message).with_help(help));
    }
}

/// Where a trace without an end may as well stop: after one period of an endless run.
fn last_step_to_trace(machine: &Machine, word: &Word, limits: &Limits) -> Option<u64> {
    /// Nobody reads more lines than this.
    const LOOKED_AT: u64 = 1 << 23;
    let limits = limits.clone().with_max_steps(LOOKED_AT);
    let found =
        Execution::new(machine, word, Engine::Fast).advance_unless_endless(&limits).err()?;
    Some(found.start + found.period)
}

fn listed(symbols: &[char]) -> String {
    symbols.iter().map(|symbol| format!("`{symbol}`")).collect::<Vec<_>>().join(", ")
}

fn diagram_format(path: &Path) -> Result<FigureFormat, Failure> {
    let format = path.extension().and_then(|extension| extension.to_str()?.parse().ok());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    if folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(Failure::new(format!(
            "cannot write `{}`: its folder does not exist",
            path.display()
        )));
    }
    format.ok_or_else(|| {
        Failure::new(format!("`{}` names no figure format", path.display()))
            .with_help("end it in .svg, .pdf, .png or .tex")
    })
}
