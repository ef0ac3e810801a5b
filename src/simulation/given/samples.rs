//! Tries both sides on short words before a sweep: to choose what to compare, and to find a
//! counterexample that the sweep's own inputs would miss.

use simcheck_base::Limit;
use simcheck_base::text::grouped;
use simcheck_tm::{Engine, Machine, Word};

use super::run::{Failure, Given, Runner, Target};
use crate::answer::{Answer, Comparison, Purpose, Reading, Sample, shown};
use crate::counts::{Cause, MachineRun, MachineRunner};

/// A sample is a word on which the source takes at most so many steps, and the target gets so many.
const SAMPLE_STEPS: (u64, u64) = (2000, 200_000_000);

/// Short inputs of a source machine. They show what its answers are like, and they vary more than
/// the worst inputs, which are mostly accepted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    pub(crate) words: Vec<Word>,
    pub(crate) binding: Binding,
}

/// What must agree on the samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Binding {
    /// The user chose the inputs, and the target need suit no others.
    #[default]
    Nothing,
    /// The file describes its inputs, so an output for any other word means nothing.
    Verdicts,
    Everything,
}

impl Target<'_> {
    /// Chooses the comparison, unless the user has, and looks for a short counterexample.
    pub(super) fn try_samples(&mut self, source: &Machine, given: Given<'_>) {
        let [for_source, for_target] =
            <[u64; 2]>::from(SAMPLE_STEPS).map(|steps| self.planning.clone().with_max_steps(steps));
        let reading = Reading::declared(source);
        let mut samples = Vec::new();
        let mut expected = Vec::new();
        let mut found: Vec<Result<Answer, Failure>> = Vec::new();
        for word in &given.samples.words {
            let mut runner = MachineRunner::new(source, Engine::Plain);
            runner.most_configurations = Some(SAMPLE_STEPS.0);
            let MachineRun { run, stopped, .. } = runner.run(word, &for_source);
            if let Some(cause) = stopped {
                let is_endless = matches!(cause, Cause::Endless(..));
                samples.extend(is_endless.then(|| Sample { word: word.joined(), run: None }));
                continue;
            }
            expected.push((word.symbols().iter().collect(), reading.answer(&run)));
            samples.push(Sample { word: word.joined(), run: Some(run) });
            // One run that goes on so long is enough to wait for.
            if found.iter().all(|ending| !is_out_of_steps(ending)) {
                found.push(self.run(word, &for_target).ending);
            }
        }
        let purpose = Purpose::of(source, reading, false, &samples, |_| true);
        let first_difference = |comparison: Comparison| {
            expected.iter().zip(&found).find_map(|((word, expected), found): (&(String, _), _)| {
                let how = match found {
                    Ok(found) => comparison.difference(expected, found)?,
                    Err(Failure::Wrong(how)) => how.clone(),
                    _ if is_out_of_steps(found) => {
                        format!("the target gives no answer in {} steps", grouped(SAMPLE_STEPS.1))
                    }
                    Err(Failure::Stopped(_)) => return None,
                };
                Some((word.chars().count(), format!("on {}, {how}", shown(Some(word)))))
            })
        };
        self.comparison = given.comparison.unwrap_or_else(|| {
            // A compiled program has no verdict of its own, but leaves what the machine does.
            let is_program = matches!(self.runner, Runner::Program(_));
            match purpose.comparison() {
                Comparison::Both if is_program => Comparison::Output,
                _ if is_program && first_difference(Comparison::Output).is_none() => {
                    Comparison::Output
                }
                suiting => suiting,
            }
        });
        let is_binding = match given.samples.binding {
            Binding::Nothing => false,
            Binding::Verdicts => !purpose.computes,
            Binding::Everything => true,
        };
        self.wrong_sample = first_difference(self.comparison).filter(|_| is_binding);
    }
}

fn is_out_of_steps(ending: &Result<Answer, Failure>) -> bool {
    matches!(ending, Err(Failure::Stopped(cause)) if cause.limit() == Some(Limit::Steps))
}
