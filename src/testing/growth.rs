//! The growth of a file that gives right answers: an ordinary sweep of it alone, but a brief one.

use super::hunt::Hunt;
use super::inputs::Inputs;
use super::options::TestOptions;
use super::reference::Reference;
use super::result::TestResult;
use super::side::{Side, machine_of};
use crate::answer::{Input, respelt};
use crate::document::Document;
use crate::experiment::{Experiment, ExperimentError, Options};
use crate::growth::{Class, Growth};
use crate::record::Job;
use crate::report::{Counted, Report, Series};

/// That of a brief sweep.
const BUDGET: u64 = 30_000_000;
/// The inputs of all sizes up to this are tested, and then those of the sweep.
const EVERY_SIZE: u64 = 130;
/// Larger sizes than this take too long to test.
const LARGEST_TESTED: u64 = 2000;

/// A sweep, and the inputs that it found dear or endless.
pub(super) struct Measured {
    pub(super) series: Option<Series>,
    pub(super) inputs: Vec<Input>,
}

/// How much work a sweep gets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// The search for a machine's worst inputs is cut short, and leans on those of the reference.
    Hasty,
    Brief,
    /// That of `simcheck measure`.
    Whole,
}

/// The options for a brief sweep of `document` alone.
pub(super) fn brief(document: &Document, test: &TestOptions) -> Options {
    let mut options = Options::default().alone(document);
    options.budget = BUDGET;
    options.jobs = 1;
    options.seed = test.seed;
    options.rounding = test.rounding;
    if machine_of(document).is_none() {
        options.measure = test.measure;
    }
    options
}

fn measure(document: &Document, options: Options) -> Result<Measured, ExperimentError> {
    let experiment = Experiment::new(document, options.clone())?;
    let sweep = experiment.run();
    let is_searched = experiment.setup().searched_alphabet().is_some();
    let small = (1..=EVERY_SIZE).filter(|_| is_searched).map(|n| Job { n, trial: 1 });
    let swept =
        sweep.rows.iter().map(|row| row.job).filter(|job| !is_searched || job.n <= LARGEST_TESTED);
    let mut inputs = Vec::new();
    for (generator, _) in sweep.left_out.iter().filter(|_| is_searched) {
        let mut options = options.clone();
        options.generators = vec![generator.clone()];
        inputs.extend(Experiment::new(document, options)?.input(Job { n: 0, trial: 1 }));
    }
    inputs.extend(small.chain(swept).filter_map(|job| experiment.input(job)));
    inputs.dedup();
    let series =
        Report::of(sweep.records()).ok().and_then(|report| report.series().first().cloned());
    Ok(Measured { series, inputs })
}

/// `result` with the growth of `document`, after a test on the inputs that this has found.
pub(super) fn judged(
    mut result: TestResult,
    document: &Document,
    reference: Option<&Reference<'_>>,
    test: &TestOptions,
) -> TestResult {
    let is_settled = |measured: &Measured| match (time(measured), test.at_most) {
        (None, _) => false,
        (Some(growth), None) => growth.class().is_some(),
        (Some(growth), Some(most)) => is_within(growth, most).is_some(),
    };
    // A hasty search could overlook the slow inputs for which a requirement is there.
    let can_lean = reference.is_some_and(|one| one.worst_word.is_some());
    let (first, second) = match test.at_most {
        Some(_) => (Effort::Brief, Some(Effort::Whole)),
        None if can_lean && machine_of(document).is_some() => (Effort::Hasty, Some(Effort::Brief)),
        None => (Effort::Brief, machine_of(document).is_none().then_some(Effort::Whole)),
    };
    let mut measured = measure_like(document, reference, test, first);
    if let Some(second) = second.filter(|_| measured.as_ref().is_ok_and(|one| !is_settled(one))) {
        measured = measure_like(document, reference, test, second);
    }
    let mut measured = measured.unwrap_or_else(|error| {
        let why = format!("its growth cannot be measured: {error}");
        match test.at_most {
            Some(_) => result.flaw = Some(why),
            None => result.notes.push(why),
        }
        Measured { series: None, inputs: Vec::new() }
    });
    if let (Some(machine), Some(own), true) =
        (reference.and_then(Reference::machine), machine_of(document), result.passes())
    {
        let inputs = std::mem::take(&mut measured.inputs).into_iter().map(|input| match input {
            Input::Word(word) => Input::Word(respelt(&word, own.blank(), machine)),
            other => other,
        });
        result = Hunt::new(document, reference, test).go_on(result, inputs.collect());
    }
    if !result.passes() {
        return result;
    }
    if let Some(most) = test.at_most {
        require(&mut result, time(&measured), most);
    }
    TestResult { growth: measured.series, ..result }
}

fn require(result: &mut TestResult, growth: Option<&Growth>, most: Class) {
    result.grows_slowly_enough = growth.and_then(|growth| is_within(growth, most));
    let named = growth.and_then(Growth::class).map(|class| format!("{class:#}"));
    let least = growth.and_then(|growth| growth.at_least).map(|low| format!("at least {low:#}"));
    match (result.grows_slowly_enough, named.or(least)) {
        (Some(false), Some(time)) => {
            result.flaw = Some(format!("its time is {time}, and may be at most {most:#}"));
        }
        (Some(_), _) => {}
        (None, _) => {
            let note = format!("these runs do not decide whether its time is at most {most:#}");
            result.notes.push(note);
        }
    }
}

/// Measures `document` on the inputs of the reference, if they are for its model, so that n means
/// the same for all files.
fn measure_like(
    document: &Document,
    reference: Option<&Reference<'_>>,
    test: &TestOptions,
    effort: Effort,
) -> Result<Measured, ExperimentError> {
    let is_alike = |reference: &&Reference<'_>| {
        std::mem::discriminant(reference.document.model())
            == std::mem::discriminant(document.model())
    };
    let reference = reference.filter(is_alike);
    let example = reference.zip(machine_of(document)).and_then(|(reference, own)| {
        Some(respelt(reference.worst_word.as_ref()?, reference.machine()?.blank(), own))
    });
    let mut options = brief(document, test);
    match effort {
        Effort::Hasty => options.quick_search = example,
        Effort::Brief => {}
        Effort::Whole => options.budget = Options::DEFAULT_BUDGET,
    }
    let Some(reference) = reference else { return measure(document, options) };
    measure_on(document, &reference.inputs, options)
}

/// Measures `document` on the well-formed `inputs` of a reference of its model.
pub(super) fn measure_on(
    document: &Document,
    inputs: &Inputs,
    mut options: Options,
) -> Result<Measured, ExperimentError> {
    inputs.choose_for(&mut options, document);
    take_dearest(&mut options, inputs.other_generators(), document);
    let measured = measure(document, options.clone())?;
    // A time on inputs that nobody asked for says nothing of the file.
    let blank = machine_of(document).map_or('_', |machine| machine.blank());
    match measured.inputs.last().and_then(|worst| inputs.generator_in_place_of(worst, blank)) {
        None => Ok(measured),
        Some(generator) => {
            options.generators = vec![generator];
            Ok(Measured { inputs: measured.inputs, ..measure(document, options)? })
        }
    }
}

/// Changes to one of the `other` generators if that takes clearly more steps.
fn take_dearest(options: &mut Options, others: Vec<Vec<String>>, document: &Document) {
    const JOB: Job = Job { n: 300, trial: 1 };
    const STEPS: u64 = 3_000_000;
    let mut side = Side::new(document, &[], options.rounding);
    let mut steps = |options: &Options| {
        let input = Experiment::new(document, options.clone()).ok()?.input(JOB)?;
        Some(side.run(&input, STEPS).steps)
    };
    for generators in others {
        let mut other = options.clone();
        other.generators = generators;
        if steps(&other).zip(steps(options)).is_some_and(|(new, old)| 2 * new > 3 * old) {
            *options = other;
        }
    }
}

fn time(measured: &Measured) -> Option<&Growth> {
    Some(&measured.series.as_ref()?.curve(Counted::SourceTime)?.growth)
}

/// `None` if the runs do not decide.
fn is_within(growth: &Growth, most: Class) -> Option<bool> {
    if growth.class().or(growth.at_least).is_some_and(|least| least > most) {
        return Some(false);
    }
    growth.class().or(growth.at_most).is_some_and(|class| class <= most).then_some(true)
}
