//! Runs the textbook simulations between RAM programs and multi-tape Turing machines, counts
//! exactly, and checks the counts against bounds that are derived from the constructions.
//!
//! ```
//! use simcheck::{Document, Experiment, FigureFormat, Folder, Options, Outcome, Report};
//!
//! let program = Document::read("double", "(add:1:1:0; !)^ω", None)?;
//! let options = Options::default().with_sizes([10, 30, 100, 300, 1000]);
//! let report = Report::new(Experiment::new(&program, options)?.run().rows)?;
//! assert_eq!(report.series()[0].verdict().outcome, Outcome::Consistent);
//! # let scratch = tempfile::tempdir()?;
//! # let path = scratch.path();
//! report.write(&Folder::create(path)?, "double", &[FigureFormat::Pdf])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Data moves one way: a [`Document`], its [`CompiledMachine`] or [`CompiledProgram`], the runs of
//! an [`Experiment`], their [`Row`]s, and a [`Report`] with a [`Verdict`] and figures. The two
//! models are the crates [`ram`] and [`tm`].

mod answer;
mod compile;
mod counts;
mod document;
mod experiment;
mod figure;
mod growth;
mod record;
mod report;
mod simulation;
mod state_diagram;
mod testing;
mod verdict;
mod view;
mod worded;

pub use answer::Comparison;
pub use compile::{
    Activity, Bound, CompileError, CompiledMachine, CompiledProgram, DeterministicMachine, Layout,
    Part, Phase, Phases, ReducedMachine, ReducedRun, Tapes, UnfitWord,
};
pub use counts::{Cause, Counts, Measure, Overhead, ProgramCosts};
pub use document::{Document, Language, Model, Reading};
pub use experiment::{Experiment, ExperimentError, InputFolder, Options, Sweep};
pub use figure::{Diagram, FigureError, FigureFormat, FigureWidth};
pub use growth::{Class, Formula, Growth};
pub use record::{
    Job, Reason, Records, Row, Setup, Shard, Side, Stop, Unfinished, from_csv, to_csv,
};
pub use report::{Counted, Curve, Folder, OutputError, Report, Series};
pub use simcheck_base::{Allowance, Diagnostic, Interrupt, Limit, Limits};
pub use simcheck_python as python;
pub use simcheck_ram as ram;
pub use simcheck_tm as tm;
pub use simulation::{Compiled, Direction, Simulation};
pub use state_diagram::{StateDiagram, StateDiagramError};
pub use testing::{Cases, Counterexample, Reply, TestOptions, TestResult, Tester};
pub use verdict::{Exponent, Finding, Outcome, Verdict};
pub use view::{View, ViewError, ViewOptions};

// Released names that a user of the library does not need. They keep working.
#[doc(hidden)]
pub use compile::{
    Configuration, DecodedTape, LineProfile, Profile, ReducedExecution, Stretch, Zone,
};
#[doc(hidden)]
pub use report::{Ending, Journal, Replace, WorstFound};
#[doc(hidden)]
pub use simulation::Detail;
