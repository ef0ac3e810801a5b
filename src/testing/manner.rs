//! How a file gives its answers, where its format cannot say.
//!
//! A JFLAP adder with three tapes may leave the sum on any of them. So each plausible manner is tried
//! on the first inputs, and the one that agrees most often is kept for all others. A result says so
//! if that is not the file's own.

use simcheck_ram::Bits;
use simcheck_tm::{Format, Machine, Run, Tape};

use super::list::{Left, Order};
use super::probe::{Expected, Probe, Terms, reply};
use super::reference::Reference;
use super::result::Reply;
use super::side::{End, Side, machine_of};
use crate::answer::{Answer, Comparison, Input, Place, Reading};
use crate::compile::Codes;
use crate::document::Model;

/// So many inputs decide, and each gets so many steps.
const SAMPLES: usize = 400;
const STEPS: u64 = 100_000;
/// All of them together get this much work.
const WORK: u64 = 3_000_000;
/// A machine with more tapes has an `output:` header.
const MOST_TAPES: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Manner {
    /// For a machine.
    pub(super) reading: Option<Reading>,
    /// For a program that takes and gives a machine's words as a compiled one does.
    codes: Option<Codes>,
    /// For a program that has to leave its list sorted.
    pub(super) order: Option<Order>,
    /// For a Python function: the arguments that are part of its result.
    pub(super) kept: Vec<usize>,
    /// Where the first comparison is asked for, the second is made.
    instead: Option<(Comparison, Comparison)>,
}

impl Manner {
    pub(super) fn reading(reading: Option<Reading>) -> Self {
        Self { reading, ..Self::default() }
    }

    /// The manner in which `side` agrees best with `probes`, whose words have this `blank`.
    pub(super) fn fitting(
        side: &mut Side<'_>,
        reference: Option<&Reference<'_>>,
        probes: &[Probe],
        blank: char,
    ) -> Self {
        let kept = reference.map(|reference| reference.kept().to_vec()).unwrap_or_default();
        let plain =
            Self { kept, ..Self::reading(machine_of(side.document).map(Reading::by_names)) };
        let packed = reference
            .and_then(Reference::codes)
            .filter(|_| matches!(side.document.model(), Model::Program(_)));
        let packed = packed.map(|codes| Self { codes: Some(codes), ..Self::default() });
        let mut best = (0, plain.clone());
        for base in packed.into_iter().chain([plain]) {
            let ends = base.sample(side, probes, blank);
            let lists = Vec::from_iter(ends.iter().filter_map(|(_, end)| end.list_left()));
            let order = reference.and_then(Reference::order);
            // Another program may find the same output without sorting, if there is one to find.
            let gives_list =
                |end: &End| matches!(end, End::Returned(call) if call.list(&[]).is_some());
            let must_sort = Left::are_rearranged(&lists)
                || ends.iter().any(|(_, end)| gives_list(end))
                || reference.is_some_and(Reference::has_one_answer);
            let base = Self { order: order.filter(|_| must_sort), ..base };
            for manner in base.variants(side, reference, &ends) {
                let agreements = ends
                    .iter()
                    .filter(|(expected, end)| manner.difference(expected, end).is_none());
                // Running at all counts for something.
                let score = 2 * agreements.count() + usize::from(!ends.is_empty());
                if score > best.0 {
                    best = (score, manner);
                }
            }
        }
        best.1
    }

    /// `input` as `side` gets it.
    pub(super) fn own(&self, side: &Side<'_>, input: &Input, blank: char) -> Result<Input, String> {
        let (Some(codes), Input::Word(word)) = (&self.codes, input) else {
            return side.own(input, blank);
        };
        let packed = codes.pack_input(word).filter(|_| word.head() == 0 && word.tape_count() == 1);
        Ok(Input::Registers(
            vec![packed.ok_or("the input cannot be packed into a register")?],
            None,
        ))
    }

    pub(super) fn answer(&self, end: &End, terms: Terms) -> Option<Answer> {
        let of_bits = |bits: &Bits| match (terms, &self.codes) {
            (Terms::Word, Some(codes)) => codes.unpack_output(bits),
            (Terms::Word, None) => Some(bits.to_string()),
            (Terms::Number | Terms::Value, _) => Some(bits.number().to_string()),
            (Terms::Bits, _) => Some(format!("bits:{bits}")),
        };
        Some(match end {
            End::Halted(run) => {
                let mut answer = self.reading.as_ref()?.answer(run);
                let is_bits = |word: &&String| {
                    terms != Terms::Word && word.chars().all(|c| matches!(c, '0' | '1'))
                };
                if let Some(bits) =
                    answer.output.as_ref().filter(is_bits).and_then(|word| word.parse().ok())
                {
                    answer.output = of_bits(&bits);
                }
                answer
            }
            End::Circles => Answer::REJECTED,
            End::Returned(returned) => returned.answer(&self.kept, terms),
            End::Terminated(run, _) => Answer::of_output(run.output(), of_bits),
            End::Wrote(integers) => match &integers[..] {
                [only] if !only.is_negative() => {
                    Answer::of_output(Some(&only.magnitude().into()), of_bits)
                }
                _ => {
                    let output = Vec::from_iter(integers.iter().map(ToString::to_string)).join(" ");
                    Answer { accepts: false, succeeds: true, output: Some(output) }
                }
            },
            End::Otherwise(_) => return None,
        })
    }

    /// What was expected and what happened, unless `end` is right.
    pub(super) fn difference(&self, expected: &Expected, end: &End) -> Option<(Reply, Reply)> {
        let comparison = self.comparison(expected.comparison);
        let wanted = || reply(&expected.answer, comparison);
        let Some(answer) = self.answer(end, expected.terms) else {
            return match end {
                End::Otherwise(Reply::NeverHalts(_)) if expected.may_loop => None,
                End::Otherwise(Reply::Failure(_))
                    if comparison == Comparison::Both && !expected.answer.succeeds =>
                {
                    None
                }
                End::Otherwise(got) => Some((wanted(), got.clone())),
                _ => Some((wanted(), Reply::Failure("no output".to_owned()))),
            };
        };
        let list = expected.list.as_ref().filter(|_| matches!(end, End::Terminated(..)));
        // Between models, a list is compared as a list.
        let is_by_list = match end {
            End::Wrote(written) => expected.list.as_ref().is_some_and(|list| {
                written
                    .iter()
                    .map(|item| (!item.is_negative()).then(|| item.magnitude()))
                    .eq(list.iter().map(Some))
            }),
            End::Returned(returned) => self.order.is_some() && returned.list(&[]).is_some(),
            _ => list.is_some(),
        };
        if !is_by_list && !comparison.agrees(&expected.answer, &answer) {
            return Some((wanted(), reply(&answer, comparison)));
        }
        let by_order = || end.list_left()?.disorder(self.order?);
        let by_case = list.and_then(|list| end.list_left()?.lack_of(list));
        if let Some((sorted, left)) = by_case.or_else(by_order) {
            let lost = || Reply::Failure("no list of these items".to_owned());
            return Some((Reply::Output(sorted), left.map_or_else(lost, Reply::Output)));
        }
        let (End::Halted(run), Some(reading)) = (end, &self.reading) else { return None };
        (0..).zip(&expected.on_tapes).find_map(|(index, wanted): (u16, _)| {
            let tape = Some(Tape::new(index)).filter(|tape| tape.index() < run.tapes().len());
            let got = tape
                .and_then(|tape| reading.output(&Place::FromHead(tape), run))
                .unwrap_or_default();
            let on_tape = |word: &str| Reply::Output(format!("{word} on tape {}", index + 1));
            wanted
                .as_ref()
                .filter(|wanted| **wanted != got)
                .map(|wanted| (on_tape(wanted), on_tape(&got)))
        })
    }

    /// Whether an accepting run leaves another output than the one expected, though that is not compared.
    pub(super) fn has_other_output(&self, expected: &Expected, end: &End) -> bool {
        let answer = self.answer(end, expected.terms);
        expected.answer.accepts && answer.is_some_and(|own| own.output != expected.answer.output)
    }

    pub(super) fn comparison(&self, asked: Comparison) -> Comparison {
        self.instead.filter(|&(first, _)| first == asked).map_or(asked, |(_, second)| second)
    }

    /// How it differs from what was asked for, and from what the file says, a clause each.
    pub(super) fn assumptions(&self, side: &Side<'_>, asked: Comparison) -> Vec<String> {
        let reads_output = self.comparison(asked) != Comparison::Verdict;
        let of_machine = self.reading.as_ref().zip(machine_of(side.document));
        let mut clauses = of_machine
            .map(|(reading, machine)| reading.assumptions(machine, reads_output))
            .unwrap_or_default();
        match self.instead {
            Some((_, Comparison::Verdict)) => {
                clauses.push("accepting is taken for the output 1".to_owned())
            }
            Some((Comparison::Verdict, _)) => {
                clauses.push("its outputs are compared, and not its verdicts".to_owned())
            }
            _ => {}
        }
        clauses
    }

    fn sample<'p>(
        &self,
        side: &mut Side<'_>,
        probes: &'p [Probe],
        blank: char,
    ) -> Vec<(&'p Expected, End)> {
        let until = side.work() + WORK;
        // Successes may be rare, and only they show where the output is.
        let succeeds =
            |probe: &&Probe| probe.expected.as_ref().is_some_and(|one| one.answer.succeeds);
        let successes = probes.iter().filter(succeeds).take(SAMPLES / 2);
        let failures = probes.iter().filter(|probe| !succeeds(probe)).take(SAMPLES / 2);
        let mut chosen = Vec::from_iter(successes.chain(failures));
        chosen.sort_by_key(|probe| probe.input.len());
        let mut ends = Vec::new();
        for probe in chosen {
            if let (Some(expected), Ok(own), true) =
                (&probe.expected, self.own(side, &probe.input, blank), side.work() < until)
            {
                ends.push((expected, side.run(&own, STEPS).end));
            }
        }
        ends
    }

    /// The plausible manners with this way of giving the input, the likeliest first.
    fn variants(
        &self,
        side: &Side<'_>,
        reference: Option<&Reference<'_>>,
        ends: &[(&Expected, End)],
    ) -> Vec<Self> {
        let Some((first, _)) = ends.first() else { return vec![self.clone()] };
        let is_machine = machine_of(side.document).is_some();
        let is_bit = |output: &Option<String>| matches!(output.as_deref(), Some("0" | "1"));
        let are_bits = ends
            .iter()
            .all(|(one, _)| one.comparison != Comparison::Verdict && is_bit(&one.answer.output));
        let mut insteads = vec![None];
        match (first.comparison, reference) {
            // Its reference computes 0 or 1, or its cases are written so.
            (asked, _)
                if is_machine
                    && are_bits
                    && reference.is_none_or(|one| one.machine().is_none()) =>
            {
                insteads.push(Some((asked, Comparison::Verdict)));
            }
            // A compiled program has no verdict of its own, but leaves what the machine does.
            (Comparison::Verdict, Some(reference))
                if self.codes.is_some() && reference.outputs_show_verdicts() =>
            {
                insteads.push(Some((Comparison::Verdict, Comparison::Output)));
            }
            _ => {}
        }
        let mut variants = Vec::new();
        for instead in insteads {
            let base = Self { instead, ..self.clone() };
            let Model::Machine(machine, format) = side.document.model() else {
                variants.push(base);
                continue;
            };
            let readings =
                base.readings(machine, *format, reference.and_then(Reference::place), ends);
            variants.extend(
                readings.into_iter().map(|reading| Self { reading: Some(reading), ..base.clone() }),
            );
        }
        variants
    }

    /// `like` is the place of the reference's output.
    fn readings(
        &self,
        machine: &Machine,
        format: Format,
        like: Option<&Place>,
        ends: &[(&Expected, End)],
    ) -> Vec<Reading> {
        let runs = || {
            ends.iter().filter_map(|(expected, end)| {
                if let End::Halted(run) = end { Some((run, *expected)) } else { None }
            })
        };
        let should_succeed = |one: &Expected| match self.comparison(one.comparison) {
            Comparison::Verdict => one.answer.accepts,
            _ => one.answer.succeeds,
        };
        let by_verdict = |one: &Expected| self.comparison(one.comparison) == Comparison::Verdict;
        let mut reading = Reading::by_names(machine);
        let needs_verdicts = ends.iter().any(|(one, _)| by_verdict(one) || !one.answer.succeeds);
        if needs_verdicts && !reading.can_accept() {
            reading = Reading::learnt(machine, runs().map(|(run, one)| (run, should_succeed(one))));
        }
        if let Some(Place::State(_)) = like {
            return vec![reading.at(final_states(machine, runs()))];
        }
        let has_gaps = ends
            .iter()
            .any(|(one, _)| one.answer.output.as_ref().is_some_and(|word| word.contains('_')));
        let mut kinds: Vec<fn(Tape) -> Place> = vec![Place::Leftmost];
        kinds.extend(
            (format == Format::Jflap || matches!(like, Some(Place::FromHead(_))))
                .then_some(Place::FromHead as fn(_) -> _),
        );
        kinds.extend(
            matches!(like, Some(Place::Rightmost(_))).then_some(Place::Rightmost as fn(_) -> _),
        );
        kinds.extend(has_gaps.then_some(Place::Whole as fn(_) -> _));
        let tapes = match machine.output_tape() {
            Tape::INPUT => Vec::from_iter(machine.tapes().take(MOST_TAPES)),
            declared => vec![declared],
        };
        let places = kinds.iter().flat_map(|kind| tapes.iter().map(move |&tape| kind(tape)));
        places.map(|place| reading.at(place)).collect()
    }
}

/// Each final state stands for the answer of its own name, or else for the first that is expected in it.
fn final_states<'r>(
    machine: &Machine,
    runs: impl Iterator<Item = (&'r Run, &'r Expected)>,
) -> Place {
    let mut answers = vec![None; machine.states().len()];
    for (run, expected) in runs.filter(|(run, _)| machine.rules_of(run.state()).is_empty()) {
        let Some(answer) = &expected.answer.output else { continue };
        let namesake = machine.states().find(|&state| machine.name(state) == answer);
        match namesake {
            Some(state) => answers[state.index()] = Some(answer.clone()),
            None => drop(answers[run.state().index()].get_or_insert_with(|| answer.clone())),
        }
    }
    Place::State(answers)
}
