//! The reference: what it is for, and its answers to the inputs that every file gets.

use std::collections::{HashMap, HashSet};

use simcheck_base::Diagnostic;
use simcheck_python::Value;
use simcheck_ram::Bits;
use simcheck_tm::{Machine, Word};

use super::cases::Cases;
use super::growth;
use super::inputs::{self, Draft, Inputs, Study};
use super::list::Order;
use super::manner::Manner;
use super::options::TestOptions;
use super::probe::{Expected, Probe, Terms};
use super::python::Returned;
use super::result::Reply;
use super::side::{End, Side, machine_of};
use crate::answer::{Answer, Comparison, Input, Place};
use crate::compile::Codes;
use crate::document::{Document, Model};
use crate::experiment::{Experiment, ExperimentError};
use crate::report::Series;

/// The most steps for one input, and those for a case or for the only input.
pub(super) const USUAL_STEPS: u64 = 300_000;
const PATIENT_STEPS: u64 = 100_000_000;
/// The length of the word that a file's search for its worst inputs starts from.
const SHORT_WORST: u64 = 20;
/// The work for each kind of input, in steps of a one-tape machine or their like.
const SHORT_WORK: u64 = 12_000_000;
const LONG_WORK: u64 = 20_000_000;
const DOUBTFUL_WORK: u64 = 2_000_000;

pub(super) struct Reference<'d> {
    pub(super) document: &'d Document,
    pub(super) comparison: Comparison,
    /// Whether an input on which it does not succeed is compared. Otherwise that is malformed,
    /// unless it says so in a rejecting state of its own.
    compares_failures: bool,
    /// Whether it was taken for a decider, though what it leaves looks like a result.
    pub(super) may_compute: bool,
    /// Whether a machine has stopped properly only in a state without rules.
    needs_final_state: bool,
    manner: Manner,
    terms: Terms,
    pub(super) inputs: Inputs,
    /// In order of length.
    pub(super) short: Vec<Probe>,
    /// The length up to which those are all well-formed words.
    pub(super) all_up_to: Option<u64>,
    /// The likeliest to show a fault first.
    pub(super) long: Vec<Probe>,
    /// Inputs that it answers, but may not be meant for.
    pub(super) doubtful: Vec<Probe>,
    pub(super) growth: Option<Series>,
    /// A short word on which a machine runs long.
    pub(super) worst_word: Option<Word>,
}

impl<'d> Reference<'d> {
    pub(super) fn new(document: &'d Document, test: &TestOptions) -> Result<Self, ExperimentError> {
        let mut options = growth::brief(document, test);
        options.generators.clone_from(&test.generators);
        options.alphabet.clone_from(&test.alphabet);
        let experiment = Experiment::new(document, options.clone())?;
        let Study { inputs, purpose, needs_final_state, short, long, doubtful } =
            inputs::study(document, &experiment, test);
        let calls = calls(&mut Side::new(document, &[], test.rounding), &short.inputs);
        let gives_verdicts =
            |call: &Returned| matches!(call.value, Value::Bool(_)) && call.changed.is_empty();
        let suiting = match &purpose {
            Some(purpose) => purpose.comparison(),
            None if !calls.is_empty() && calls.iter().all(gives_verdicts) => Comparison::Verdict,
            None => Comparison::Both,
        };
        let mut reference = Self {
            document,
            comparison: test.comparison.unwrap_or(suiting),
            compares_failures: test
                .comparison
                .map_or(suiting == Comparison::Verdict, |chosen| chosen != Comparison::Output),
            may_compute: test.comparison.is_none()
                && purpose
                    .as_ref()
                    .is_some_and(|purpose| !purpose.computes && purpose.leaves_something),
            needs_final_state,
            terms: if purpose.is_some() { Terms::Word } else { Terms::Number },
            manner: Manner::reading(purpose.map(|purpose| purpose.reading)),
            inputs,
            short: Vec::new(),
            all_up_to: None,
            long: Vec::new(),
            doubtful: Vec::new(),
            growth: None,
            worst_word: None,
        };
        let mut side = reference.side(test);
        if reference.minds_leading_zeros(&mut side, &short.inputs) {
            reference.terms = Terms::Bits;
        }

        if let Model::Python(_) = document.model() {
            reference.terms = Terms::Value;
            // A list that it always returns may as well be a new one.
            let changed = calls
                .first()
                .filter(|_| test.comparison.is_none())
                .into_iter()
                .flat_map(|call| &call.changed);
            let is_returned =
                |&place: &usize| calls.iter().all(|call| call.after[place] == call.value);
            reference.manner.kept = changed.copied().filter(|place| !is_returned(place)).collect();
        } else if test.comparison.is_none() {
            reference.manner.order = order_of_lists(&mut side, &short.inputs);
        }

        let measured = growth::measure_on(document, &reference.inputs, options)?;
        let short_worst = measured.inputs.iter().rfind(|input| input.len() <= SHORT_WORST);
        reference.worst_word = short_worst.and_then(|input| {
            if let Input::Word(word) = input { Some(word.clone()) } else { None }
        });
        reference.growth = measured.series;

        let mut seen = HashSet::new();
        let (probes, first_skipped) =
            reference.probes(&mut side, short.inputs, SHORT_WORK, &mut seen);
        reference.short = probes;
        let complete = first_skipped.map_or(Some(u64::MAX), |len| len.checked_sub(1));
        reference.all_up_to =
            short.all_up_to.zip(complete).map(|(all, complete)| all.min(complete));
        let long = reference.inputs.with_worst(long, measured.inputs, test.seed);
        reference.long = reference.probes(&mut side, long, LONG_WORK, &mut seen).0;
        reference.doubtful = reference.probes(&mut side, doubtful, DOUBTFUL_WORK, &mut seen).0;
        if reference.samples().is_empty() {
            let help =
                "describe its inputs with --gen or --alphabet, or list some with --cases alone";
            return Err(Diagnostic::new(
                "the reference gives no answer on any input that was tried",
            )
            .with_help(help)
            .into());
        }
        Ok(reference)
    }

    pub(super) fn side(&self, test: &TestOptions) -> Side<'d> {
        Side::new(self.document, self.inputs.alphabet(), test.rounding)
    }

    pub(super) fn machine(&self) -> Option<&'d Machine> {
        machine_of(self.document)
    }

    pub(super) fn place(&self) -> Option<&Place> {
        Some(&self.manner.reading.as_ref()?.place)
    }

    /// How its compiled program packs words.
    pub(super) fn codes(&self) -> Option<Codes> {
        Some(Codes::new(&self.machine()?.without_options(), self.inputs.alphabet()))
    }

    /// The probes that show how a file gives its answers.
    pub(super) fn samples(&self) -> &[Probe] {
        if self.short.is_empty() { &self.long } else { &self.short }
    }

    pub(super) fn assumptions(&self) -> Vec<String> {
        let of_machine = self.manner.reading.as_ref().zip(self.machine());
        let reads_output = self.comparison != Comparison::Verdict;
        let clauses =
            of_machine.map(|(reading, machine)| reading.assumptions(machine, reads_output));
        let of_list = self.order().map(|_| "it leaves its list sorted in its registers".to_owned());
        let of_arguments = self.kept().iter().filter_map(|&place| {
            let Model::Python(function) = self.document.model() else { return None };
            Some(format!(
                "its result includes what it leaves in `{}`",
                function.parameters().nth(place)?.name
            ))
        });
        clauses.into_iter().flatten().chain(of_list).chain(of_arguments).collect()
    }

    /// The arguments of a Python function that are part of its result.
    pub(super) fn kept(&self) -> &[usize] {
        &self.manner.kept
    }

    pub(super) fn order(&self) -> Option<Order> {
        self.manner.order
    }

    /// Whether it has many inputs, and the same answer to all.
    pub(super) fn has_one_answer(&self) -> bool {
        let mut expected =
            self.short.iter().chain(&self.long).filter_map(|probe| probe.expected.as_ref());
        let Some(first) = expected.next().filter(|_| self.short.len() > 1) else { return false };
        expected.all(|other| self.comparison.agrees(&first.answer, &other.answer))
    }

    /// Whether its verdict can be told from its output, which is not just the input.
    pub(super) fn outputs_show_verdicts(&self) -> bool {
        let mut verdicts: HashMap<&Option<String>, bool> = HashMap::new();
        let mut is_changed = false;
        for probe in &self.short {
            let Some(Expected { answer, .. }) = &probe.expected else { continue };
            is_changed |= answer.accepts && answer.output.as_ref() != probe.input.typed().first();
            if *verdicts.entry(&answer.output).or_insert(answer.accepts) != answer.accepts {
                return false;
            }
        }
        is_changed
    }

    /// The probe for `draft`, if that is well formed and the reference answers it.
    pub(super) fn probe(&self, side: &mut Side<'_>, draft: Draft) -> Option<Probe> {
        let input = self.inputs.well_formed(&draft)?;
        let expected = self.expected(side, &input, USUAL_STEPS)?;
        Some(Probe { input, draft: Some(draft), expected: Some(expected) })
    }

    pub(super) fn probe_if_well_formed(&self, side: &mut Side<'_>, input: &Input) -> Option<Probe> {
        self.probe(side, self.inputs.draft_of(input)?)
    }

    /// The probes for `cases`. One that expects nothing gets the reference's answer, well formed or not.
    pub(super) fn probes_for(
        &self,
        cases: &Cases,
        test: &TestOptions,
    ) -> Result<Vec<Probe>, ExperimentError> {
        let mut side = self.side(test);
        let mut probes = cases.probes(self.document)?;
        for probe in probes.iter_mut().filter(|probe| probe.expected.is_none()) {
            probe.expected = self.expected(&mut side, &probe.input, PATIENT_STEPS);
        }
        Ok(probes)
    }

    fn expected(&self, side: &mut Side<'_>, input: &Input, steps: u64) -> Option<Expected> {
        let ran = side.run(input, steps);
        let by_verdict = self.comparison == Comparison::Verdict;
        let (answer, may_loop) = match &ran.end {
            End::Circles | End::Otherwise(Reply::NeverHalts(_)) if by_verdict => {
                (Answer::REJECTED, true)
            }
            End::Otherwise(Reply::Failure(_)) if !by_verdict => (Answer::REJECTED, false),
            end => (self.manner.answer(end, self.terms)?, false),
        };
        let is_in_final_state = match (&ran.end, self.machine()) {
            (End::Halted(run), Some(machine)) => machine.rules_of(run.state()).is_empty(),
            _ => false,
        };
        let is_meant = match answer.succeeds {
            true => is_in_final_state || !self.needs_final_state,
            false => is_in_final_state && self.comparison == Comparison::Both,
        };
        let expected = Expected {
            list: if let End::Returned(returned) = &ran.end {
                returned.list(self.kept())
            } else {
                None
            },
            steps: ran.steps,
            may_loop,
            ..Expected::new(answer, self.comparison, self.terms)
        };
        (is_meant || self.compares_failures).then_some(expected)
    }

    /// The probes for as many new `inputs` as `work` pays for, and the length of the first that it
    /// does not.
    fn probes(
        &self,
        side: &mut Side<'_>,
        inputs: Vec<(Input, Option<Draft>)>,
        work: u64,
        seen: &mut HashSet<Input>,
    ) -> (Vec<Probe>, Option<u64>) {
        let until = side.work() + work;
        let mut patience =
            inputs::Patience::new(if inputs.len() == 1 { PATIENT_STEPS } else { USUAL_STEPS });
        let mut probes = Vec::new();
        for (input, draft) in inputs {
            if side.work() >= until {
                return (probes, Some(input.len()));
            }
            if seen.insert(input.clone()) {
                let expected =
                    patience.run(side, &input, |side, steps| self.expected(side, &input, steps));
                probes.extend(expected.map(|expected| Probe {
                    input,
                    draft,
                    expected: Some(expected),
                }));
            }
        }
        (probes, None)
    }

    /// Whether a program works on strings: a zero on top of an input changes the value of its result.
    fn minds_leading_zeros(&self, side: &mut Side<'_>, inputs: &[(Input, Option<Draft>)]) -> bool {
        const SAMPLES: usize = 50;
        let mut output = |input: &Input| match side.run(input, USUAL_STEPS).end {
            End::Terminated(run, _) => run.output().cloned(),
            _ => None,
        };
        inputs.iter().take(SAMPLES).any(|(input, _)| {
            let Input::Registers(strings, None) = input else { return false };
            let padded = strings.iter().map(|bits| bits.iter().chain([false]).collect::<Bits>());
            let outputs = output(input).zip(output(&Input::Registers(padded.collect(), None)));
            outputs.is_some_and(|(plain, padded)| plain.number() != padded.number())
        })
    }
}

/// What a Python function makes of the first `inputs`.
fn calls(side: &mut Side<'_>, inputs: &[(Input, Option<Draft>)]) -> Vec<Returned> {
    const SAMPLES: usize = 200;
    let of_function = inputs.iter().filter(|(input, _)| matches!(input, Input::Arguments(_)));
    let ends = of_function.take(SAMPLES).map(|(input, _)| side.run(input, USUAL_STEPS).end);
    ends.filter_map(|end| if let End::Returned(call) = end { Some(*call) } else { None }).collect()
}

/// The order in which a program leaves the lists of `inputs`, if it sorts them.
fn order_of_lists(side: &mut Side<'_>, inputs: &[(Input, Option<Draft>)]) -> Option<Order> {
    const SAMPLES: usize = 200;
    let with_list =
        inputs.iter().filter(|(input, _)| matches!(input, Input::Registers(_, Some(_))));
    let ends = with_list.take(SAMPLES).map(|(input, _)| side.run(input, USUAL_STEPS).end);
    Order::of(&Vec::from_iter(ends.filter_map(|end| end.list_left())))
}
