//! The growth of a file that gives right answers: an ordinary sweep of it alone, but a brief one.

use simcheck_tm::Word;

use super::hunt::Hunt;
use super::inputs::Inputs;
use super::options::TestOptions;
use super::reference::Reference;
use super::result::TestResult;
use super::side::machine_of;
use crate::answer::{Input, respelt};
use crate::document::{Document, Model};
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

/// The options for a brief sweep of `document` alone. Its search for worst inputs starts from `example`.
pub(super) fn brief(document: &Document, example: Option<Word>, test: &TestOptions) -> Options {
    let mut options = Options::default().alone(document);
    options.budget = BUDGET;
    options.jobs = 1;
    options.seed = test.seed;
    options.rounding = test.rounding;
    match document.model() {
        Model::Machine(..) => options.quick_search = Some(example.unwrap_or_default()),
        _ => options.measure = test.measure,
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
    let mut measured = measure_like(document, reference, test, |_| {});
    let is_open = |measured: &Measured, most| {
        time(measured).and_then(|growth| is_within(growth, most)).is_none()
    };
    // A requirement is worth a whole sweep, if a brief one does not settle it.
    if test.at_most.is_some_and(|most| measured.as_ref().is_ok_and(|brief| is_open(brief, most))) {
        measured = measure_like(document, reference, test, |options| {
            options.budget = Options::DEFAULT_BUDGET;
            options.quick_search = None;
        });
    }
    let mut measured = measured.unwrap_or_else(|error| {
        result.notes.push(format!("its growth cannot be measured: {error}"));
        Measured { series: None, inputs: Vec::new() }
    });
    if let (Some(machine), Some(own)) =
        (reference.and_then(Reference::machine), machine_of(document))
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
        let growth = time(&measured);
        result.grows_slowly_enough = growth.and_then(|growth| is_within(growth, most));
        match (
            result.grows_slowly_enough,
            growth.and_then(|growth| growth.class().or(growth.at_least)),
        ) {
            (Some(false), Some(class)) => {
                let at_least =
                    if growth.and_then(Growth::class).is_some() { "" } else { "at least " };
                result.flaw =
                    Some(format!("its time is {at_least}{class:#}, and may be at most {most:#}"));
            }
            (Some(_), _) => {}
            (None, _) => result
                .notes
                .push(format!("these runs do not decide whether its time is at most {most:#}")),
        }
    }
    TestResult { growth: measured.series, ..result }
}

/// Measures `document` on the inputs of the reference, if they are for its model, so that n means
/// the same for all files.
fn measure_like(
    document: &Document,
    reference: Option<&Reference<'_>>,
    test: &TestOptions,
    adjust: impl Fn(&mut Options),
) -> Result<Measured, ExperimentError> {
    let is_alike = |reference: &&Reference<'_>| {
        std::mem::discriminant(reference.document.model())
            == std::mem::discriminant(document.model())
    };
    let reference = reference.filter(is_alike);
    let example = reference.zip(machine_of(document)).and_then(|(reference, own)| {
        Some(respelt(reference.worst_word.as_ref()?, reference.machine()?.blank(), own))
    });
    let mut options = brief(document, example, test);
    adjust(&mut options);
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
