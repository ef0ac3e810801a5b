//! Looks for an input on which one file is wrong.
//!
//! A run that goes on and on may be a loop, or a right machine that is slow. It is shrunk like any
//! other counterexample, and the shortest input is then given far more steps. An exponential machine
//! halts there, or has shown on other inputs how slow it is. Only a file that does neither fails.

use super::inputs::{Draft, Fuzzer, shrunk};
use super::manner::Manner;
use super::options::TestOptions;
use super::probe::{Expected, Probe, Terms, reply};
use super::reference::Reference;
use super::result::{Counterexample, Reply, TestResult};
use super::side::{End, Side, machine_of};
use crate::answer::{Comparison, Input, shown};
use crate::document::Document;

/// A run gets so many steps at first, and so many more for each that the reference takes.
const FIRST_STEPS: (u64, u64) = (1_000_000, 20);
/// The steps for a case, and for a shortest input without an answer.
const LAST_STEPS: u64 = 50_000_000;
/// A program's instructions take longer, so it gets this many times fewer.
const PER_INSTRUCTION: u64 = 5;
/// The steps on an input that the file need not answer.
const BRIEF_STEPS: u64 = 20_000;
/// A file is slow if it halts after more than one in so many of its first steps.
const SLOW_SHARE: u64 = 10;

/// The work for each stage, in steps of a one-tape machine or their like.
const SHORT_WORK: u64 = 30_000_000;
const LONG_WORK: u64 = 40_000_000;
const FUZZ_WORK: u64 = 12_000_000;
const DOUBTFUL_WORK: u64 = 3_000_000;
const SHRINK_WORK: u64 = 100_000_000;

/// Why a hunt ends early.
enum Fault {
    Wrong(Box<Counterexample>),
    Unfit(String),
}

enum Verdict {
    Right,
    Wrong(Reply, Reply),
    Unanswered(Reply, Reply),
}

pub(super) struct Hunt<'a> {
    side: Side<'a>,
    /// With a side of its own for the inputs that only this file leads to.
    reference: Option<(&'a Reference<'a>, Side<'a>)>,
    options: &'a TestOptions,
    manner: Manner,
    /// That of the inputs.
    blank: char,
    fuzzer: Option<Fuzzer>,
    /// The length of the shortest input on which it halted only after very many steps.
    slow_from: u64,
    /// Inputs of this length or more are not waited for.
    too_slow_from: u64,
    result: TestResult,
}

impl<'a> Hunt<'a> {
    pub(super) fn new(
        document: &'a Document,
        reference: Option<&'a Reference<'a>>,
        options: &'a TestOptions,
    ) -> Self {
        let machine = machine_of(document);
        let speaker = reference.map_or(machine, Reference::machine);
        let blank = speaker.map_or('_', |machine| machine.blank());
        let alphabet = reference.map_or(&[][..], |reference| reference.inputs.alphabet());
        let symbols = Vec::from_iter(alphabet.iter().copied().filter(|&symbol| symbol != blank));
        Self {
            side: Side::new(document, &symbols, options.rounding),
            fuzzer: reference
                .zip(machine)
                .and_then(|(reference, machine)| reference.inputs.fuzzer(machine, options.seed)),
            reference: reference.map(|reference| (reference, reference.side(options))),
            options,
            manner: Manner::default(),
            blank,
            slow_from: u64::MAX,
            too_slow_from: u64::MAX,
            result: TestResult::default(),
        }
    }

    /// Checks `cases` and nothing else.
    pub(super) fn check_cases(mut self, cases: &[Probe]) -> TestResult {
        self.fit(cases);
        let outcome = self.try_cases(cases);
        self.finish(outcome)
    }

    pub(super) fn against_the_reference(mut self, cases: &[Probe]) -> TestResult {
        self.fit(cases);
        let outcome = match (self.try_cases(cases), &self.reference) {
            // The short inputs may show the fault more plainly than the case that failed.
            (Err(Fault::Wrong(case)), Some((reference, _))) => {
                match self.try_all(&reference.short, SHORT_WORK) {
                    Err(Fault::Wrong(other)) if other.input.len() < case.input.len() => {
                        Err(Fault::Wrong(other))
                    }
                    _ => Err(Fault::Wrong(case)),
                }
            }
            (outcome, _) => outcome.and_then(|()| self.try_stages()),
        };
        self.finish(outcome)
    }

    /// Goes on from `result` with inputs that were found later, such as the file's own worst.
    pub(super) fn go_on(mut self, result: TestResult, inputs: Vec<Input>) -> TestResult {
        self.fit(&[]);
        self.result = result;
        let probes = Vec::from_iter(inputs.iter().filter_map(|input| {
            let (reference, side) = self.reference.as_mut()?;
            reference.probe_if_well_formed(side, input)
        }));
        let outcome = self.try_all(&probes, LONG_WORK).map(drop);
        self.finish(outcome)
    }

    fn fit(&mut self, cases: &[Probe]) {
        let reference = self.reference.as_ref().map(|(reference, _)| *reference);
        let probes = reference.map_or(cases, Reference::samples);
        self.manner = Manner::fitting(&mut self.side, reference, probes, self.blank);
        let mut expected = probes.iter().filter_map(|probe| probe.expected.as_ref());
        let asked = expected.find(|one| one.comparison != Comparison::Verdict);
        self.result.notes = self
            .manner
            .assumptions(&self.side, asked.map_or(Comparison::Verdict, |one| one.comparison));
    }

    /// What makes a pass say less than it seems to.
    fn note_weaknesses(&mut self) {
        let Some((reference, _)) = self.reference else { return };
        let lacks_list = reference.order().is_some() && self.manner.order.is_none();
        let notes = [
            lacks_list.then_some("it leaves no sorted list, so only outputs are compared"),
            (reference.has_one_answer() && reference.order().is_none())
                .then_some("the reference gave the same answer to every input"),
        ];
        self.result.notes.extend(notes.into_iter().flatten().map(str::to_owned));
    }

    /// In case the reference was wrongly taken for a decider.
    fn note_another_output(&mut self, reference: &Reference<'_>) {
        const SAMPLES: usize = 200;
        let accepted = reference.samples().iter().filter_map(|probe| {
            let expected = probe.expected.as_ref().filter(|one| one.answer.accepts)?;
            Some((&probe.input, expected))
        });
        for (input, expected) in accepted.take(if reference.may_compute { SAMPLES } else { 0 }) {
            let Ok(own) = self.own(input) else { return };
            if self.manner.has_other_output(expected, &self.side.run(&own, BRIEF_STEPS).end) {
                let input = shown(Some(&typed(input)));
                let note =
                    format!("its output differs on {input}, which counts with --compare both");
                return self.result.notes.push(note);
            }
        }
    }

    fn finish(mut self, outcome: Result<(), Fault>) -> TestResult {
        match outcome {
            Err(Fault::Wrong(counterexample)) => self.result.counterexample = Some(*counterexample),
            Err(Fault::Unfit(why)) => self.result.flaw = Some(why),
            Ok(()) if self.too_slow_from < u64::MAX => {
                const SLOW: &str = "it is slow, so inputs were left out from a length of";
                self.result.notes.retain(|old| !old.starts_with(SLOW));
                let note = format!("{SLOW} {} on", self.too_slow_from);
                self.result.notes.push(note);
            }
            Ok(()) => {}
        }
        self.result
    }

    /// Tries them all, and keeps the shortest that fails.
    fn try_cases(&mut self, cases: &[Probe]) -> Result<(), Fault> {
        let mut shortest: Option<(u64, Fault)> = None;
        let mut steps = self.last_steps();
        for case in cases {
            let Some(expected) = &case.expected else {
                let reply = self.reply(&case.input, steps)?;
                self.result.replies.push((typed(&case.input), reply));
                continue;
            };
            let verdict = self.judge(&case.input, expected, steps)?;
            self.count(&case.input);
            if let Verdict::Unanswered(..) = verdict {
                // It has failed, and the other cases only add to the count.
                steps = steps.min(self.first_steps(expected));
            }
            if let Verdict::Wrong(wanted, got) | Verdict::Unanswered(wanted, got) = verdict {
                self.result.failed_cases += 1;
                let is_sure = steps == self.last_steps()
                    || shortest.is_none()
                    || !matches!(got, Reply::NoAnswer(_));
                if is_sure && shortest.as_ref().is_none_or(|(len, _)| case.input.len() < *len) {
                    shortest = Some((case.input.len(), self.wrong(&case.input, wanted, got)));
                }
            }
        }
        shortest.map_or(Ok(()), |(_, fault)| Err(fault))
    }

    /// What the file makes of an input for which nothing is expected.
    fn reply(&mut self, input: &Input, steps: u64) -> Result<Reply, Fault> {
        let own = self.own(input)?;
        let end = self.side.run(&own, steps).end;
        let terms = match end {
            End::Halted(_) => Terms::Word,
            End::Returned(_) => Terms::Value,
            _ => Terms::Number,
        };
        Ok(match (self.manner.answer(&end, terms), end) {
            (_, End::Otherwise(reply)) => reply,
            (Some(answer), End::Halted(_)) if answer.accepts => {
                match answer.output.filter(|word| !word.is_empty()) {
                    Some(output) => Reply::AcceptedWith(output),
                    None => Reply::Accepted,
                }
            }
            (Some(answer), _) => reply(&answer, Comparison::Both),
            (None, _) => Reply::Failure("no output".to_owned()),
        })
    }

    fn try_stages(&mut self) -> Result<(), Fault> {
        let Some((reference, _)) = self.reference else { return Ok(()) };
        let first_skipped = self.try_all(&reference.short, SHORT_WORK)?;
        let complete = first_skipped.map_or(Some(u64::MAX), |len| len.checked_sub(1));
        self.result.all_up_to =
            reference.all_up_to.zip(complete).map(|(all, complete)| all.min(complete));
        self.try_all(&reference.long, LONG_WORK)?;
        self.fuzz()?;
        self.note_weaknesses();
        self.note_another_output(reference);
        self.note_a_doubt(&reference.doubtful)
    }

    /// Tries as many as `work` pays for. Returns the length of the first that it did not.
    fn try_all(&mut self, probes: &[Probe], work: u64) -> Result<Option<u64>, Fault> {
        let until = self.work() + work;
        let mut first_skipped = None;
        for probe in probes {
            if self.work() >= until || !self.check(probe)? {
                first_skipped.get_or_insert(probe.input.len());
            }
        }
        Ok(first_skipped)
    }

    /// Tries changed copies of the words that made a machine use a rule in a new way.
    fn fuzz(&mut self) -> Result<(), Fault> {
        /// What making a word counts as, so that the fuzzing ends even if none is well formed.
        const WORK_PER_WORD: u64 = 200;
        let mut until = self.work() + FUZZ_WORK;
        while let Some(draft) =
            self.fuzzer.as_mut().map(Fuzzer::next).filter(|_| self.work() < until)
        {
            until = until.saturating_sub(WORK_PER_WORD);
            if let Some(probe) = self.probe(draft) {
                self.check(&probe)?;
            }
        }
        Ok(())
    }

    /// Notes the first difference on an input that the reference may not be meant for.
    fn note_a_doubt(&mut self, probes: &[Probe]) -> Result<(), Fault> {
        let until = self.work() + DOUBTFUL_WORK;
        for probe in probes {
            let Some(expected) = probe.expected.as_ref().filter(|_| self.work() < until) else {
                break;
            };
            if let Ok(Verdict::Wrong(..)) = self.judge(&probe.input, expected, BRIEF_STEPS) {
                let input = Some(typed(&probe.input)).filter(|input| !input.is_empty());
                let input = input.map_or("the empty input".to_owned(), |input| shown(Some(&input)));
                self.result
                    .notes
                    .push(format!("it differs on {input}, which is not taken as well formed"));
                break;
            }
        }
        Ok(())
    }

    /// Returns whether the file answered.
    fn check(&mut self, probe: &Probe) -> Result<bool, Fault> {
        let Some(expected) = &probe.expected else { return Ok(false) };
        let is_due = self.options.max_steps.is_none_or(|most| expected.steps <= most);
        if probe.input.len() >= self.too_slow_from || !is_due {
            return Ok(false);
        }
        match self.judge(&probe.input, expected, self.first_steps(expected))? {
            Verdict::Right => {
                self.count(&probe.input);
                if let (Some(fuzzer), Some(draft), Some(trials)) =
                    (&mut self.fuzzer, &probe.draft, self.side.trials())
                {
                    fuzzer.learn(draft, trials, expected.answer.succeeds);
                }
                Ok(true)
            }
            Verdict::Unanswered(..) if expected.may_loop => Ok(true),
            Verdict::Wrong(..) => {
                let shortest = self.shrunk(probe, |verdict| matches!(verdict, Verdict::Wrong(..)));
                self.settle(&shortest).map(|()| false)
            }
            Verdict::Unanswered(..) => {
                let shortest = self.shrunk(probe, |verdict| !matches!(verdict, Verdict::Right));
                self.settle(&shortest)?;
                self.too_slow_from = shortest.input.len();
                Ok(false)
            }
        }
    }

    /// Gives the file all its steps on a `suspect`, on the engines. It passes if it is right or slow.
    fn settle(&mut self, suspect: &Probe) -> Result<(), Fault> {
        let Some(expected) = &suspect.expected else { return Ok(()) };
        let steps = self
            .options
            .max_steps
            .unwrap_or(self.last_steps().max(10 * self.first_steps(expected)));
        let is_excused = self.options.max_steps.is_none() && self.slow_from <= suspect.input.len();
        match self.judge(&suspect.input, expected, steps)? {
            Verdict::Right => Ok(()),
            Verdict::Unanswered(..) if is_excused => Ok(()),
            Verdict::Wrong(wanted, got) | Verdict::Unanswered(wanted, got) => {
                self.count(&suspect.input);
                Err(self.wrong(&suspect.input, wanted, got))
            }
        }
    }

    /// The shortest probe found, from `probe` on, whose verdict is bad.
    fn shrunk(&mut self, probe: &Probe, is_bad: impl Fn(&Verdict) -> bool) -> Probe {
        let mut shortest = probe.clone();
        let (Some(draft), Some((reference, _))) = (&probe.draft, &self.reference) else {
            return shortest;
        };
        let inputs = &reference.inputs;
        let until = self.work() + SHRINK_WORK;
        shrunk(draft.clone(), inputs, |candidate| {
            if self.work() >= until {
                return None;
            }
            let Some(probe) = self.probe(candidate.clone()) else { return Some(false) };
            let is_bad = self.verdict_on(&probe).as_ref().is_some_and(&is_bad);
            if is_bad {
                shortest = probe;
            }
            Some(is_bad)
        });
        shortest
    }

    /// `None` if nothing is expected of the file there.
    fn verdict_on(&mut self, probe: &Probe) -> Option<Verdict> {
        let expected = probe.expected.as_ref()?;
        match self.judge(&probe.input, expected, self.first_steps(expected)).ok()? {
            Verdict::Unanswered(..) if expected.may_loop => None,
            verdict => Some(verdict),
        }
    }

    fn judge(&mut self, input: &Input, expected: &Expected, steps: u64) -> Result<Verdict, Fault> {
        let own = self.own(input)?;
        let ran = self.side.run(&own, steps);
        let is_slow = ran.steps > self.first_steps(expected) / SLOW_SHARE && !expected.may_loop;
        if is_slow && !ran.is_unanswered() {
            self.slow_from = self.slow_from.min(input.len());
        }
        Ok(match self.manner.difference(expected, &ran.end) {
            None => Verdict::Right,
            Some((wanted, got)) if ran.is_unanswered() => Verdict::Unanswered(wanted, got),
            Some((wanted, got)) => Verdict::Wrong(wanted, got),
        })
    }

    fn own(&self, input: &Input) -> Result<Input, Fault> {
        self.manner.own(&self.side, input, self.blank).map_err(Fault::Unfit)
    }

    fn probe(&mut self, draft: Draft) -> Option<Probe> {
        let (reference, side) = self.reference.as_mut()?;
        reference.probe(side, draft)
    }

    fn wrong(&self, input: &Input, expected: Reply, got: Reply) -> Fault {
        let own = match self.own(input) {
            Ok(own) => own,
            Err(unfit) => return unfit,
        };
        let is_same_kind = std::mem::discriminant(input) == std::mem::discriminant(&own);
        let input = typed(if is_same_kind { &own } else { input });
        Fault::Wrong(Box::new(Counterexample { input, arguments: own.typed(), expected, got }))
    }

    fn count(&mut self, input: &Input) {
        self.result.tried += 1;
        self.result.longest = self.result.longest.max(input.len());
    }

    fn work(&self) -> u64 {
        self.side.work() + self.reference.as_ref().map_or(0, |(_, side)| side.work())
    }

    fn first_steps(&self, expected: &Expected) -> u64 {
        let steps = match expected.may_loop {
            true => BRIEF_STEPS,
            false => self.scaled(FIRST_STEPS.0) + FIRST_STEPS.1 * expected.steps,
        };
        steps.min(self.options.max_steps.unwrap_or(u64::MAX))
    }

    fn last_steps(&self) -> u64 {
        self.options.max_steps.unwrap_or(self.scaled(LAST_STEPS))
    }

    fn scaled(&self, steps: u64) -> u64 {
        if machine_of(self.side.document).is_some() { steps } else { steps / PER_INSTRUCTION }
    }
}

/// `input` on one line. Of several words, an empty one is `''`.
fn typed(input: &Input) -> String {
    match &input.typed()[..] {
        [only] => only.clone(),
        parts => Vec::from_iter(parts.iter().map(|part| if part.is_empty() { "''" } else { part }))
            .join(" "),
    }
}
