//! The simulations whose source is a machine.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use simcheck_tm::{Engine, Execution, Machine, Tape, Word};

use super::clock::Clock;
use super::deterministic::Search;
use super::fewer_tapes::FewerTapes;
use super::program::Written;
use super::recording::{Recording, bound_json};
use crate::compile::{DeterministicMachine, Layout, ReducedMachine, Tapes};
use crate::simulation::{Construction, Simulation};
use crate::state_diagram::{Frame, StateDiagram};
use crate::view::error::{ViewError, no_page};
use crate::view::layer::{Doing, with};
use crate::view::options::ViewOptions;
use crate::view::trace::{Branches, MachineTrace};

/// About the room that the page has for a state diagram.
const DIAGRAM_FRAME: Frame = Frame { width: 420.0, height: 260.0 };

pub(super) fn record(
    machine: &Machine,
    word: &Word,
    options: &ViewOptions,
    clock: &Clock,
) -> Result<Recording, ViewError> {
    let simulation = options.simulation_for(false)?;
    let source = Source { simulation, machine, word, clock };
    match simulation.description().construction {
        Construction::FewerTapes(tapes) => source.on_fewer_tapes(tapes, options.range()?),
        Construction::Program(layout) => source.as_program(layout, options.range()?),
        Construction::Deterministic => source.without_choices(options.range()?),
        _ => Err(no_page(simulation)),
    }
}

struct Source<'m> {
    simulation: Simulation,
    machine: &'m Machine,
    word: &'m Word,
    clock: &'m Clock,
}

impl Source<'_> {
    fn on_fewer_tapes(
        &self,
        tapes: Tapes,
        steps: RangeInclusive<u64>,
    ) -> Result<Recording, ViewError> {
        let reduced = ReducedMachine::for_inputs_like(self.machine, tapes, self.word)?;
        let target = FewerTapes::record(&reduced, self.word, steps, self.clock)?;
        let source = self.trace(target.trace.marks.range_above())?;
        let target_layer = target.check(self.machine, self.word, &source, self.clock)?;
        let on_tapes = self.simulation.target();
        Ok(Recording {
            simulation: self.simulation,
            caption: format!("a machine on {on_tapes}"),
            layers: vec![self.layer(&source), target_layer],
            costs: self.costs(json!({
                "target": format!("steps on {on_tapes}"),
                "variable": self.simulation.description().variable.to_string(),
                "bounds": [bound_json(reduced.step_bound(), "(T + N)")],
            })),
            steps: target.trace.steps.clone(),
            reaches_the_end: target.trace.ending.is_some(),
            endless: self.endless(&source),
        })
    }

    fn without_choices(&self, steps: RangeInclusive<u64>) -> Result<Recording, ViewError> {
        let table = DeterministicMachine::for_inputs_like(self.machine, self.word)?;
        let target = Search::record(&table, self.word, steps, self.clock)?;
        let wanted = target.trace.marks.range_above();
        let mut source = Branches::record(self.machine, self.word, wanted, &self.clock.left())?;
        source.trace.ending = target.check(self.machine, self.word, &source.trace, self.clock)?;
        Ok(Recording {
            simulation: self.simulation,
            caption: "a machine on one that tries every choice".to_owned(),
            layers: vec![with(self.layer(&source.trace), source.to_json()), target.to_json()],
            costs: self.costs(json!({
                "source": "address length, T",
                "target": "search steps",
                "variable": self.simulation.description().variable.to_string(),
                "bounds": [bound_json(table.step_bound(), "(T + N)")],
            })),
            steps: target.trace.steps.clone(),
            reaches_the_end: target.trace.ending.is_some(),
            endless: None,
        })
    }

    fn as_program(
        &self,
        layout: Layout,
        steps: RangeInclusive<u64>,
    ) -> Result<Recording, ViewError> {
        let written = Written::new(self.machine, self.word, layout)?;
        let target = written.record(steps, self.clock)?;
        let source = self.trace(target.marks.range_above())?;
        let (target_layer, phases) = written.check(&target, &source, self.clock)?;
        let bound = written.compiled.bound();
        let description = self.simulation.description();
        let covered = description.scope.map_or("the program", |(phase, _)| phase);
        let mut costs = json!({
            "target": format!("cost of {covered}"),
            "variable": description.variable.to_string(),
            "bounds": [bound_json(bound, description.variable.formula())],
        });
        if description.scope.is_some() {
            let is_whole = source.ending.is_some() && target.marks.count() > *source.steps.end();
            costs["phase"] =
                json!({ "after": phases.load, "most": is_whole.then_some(phases.simulate) });
        }
        Ok(Recording {
            simulation: self.simulation,
            caption: format!("a machine on a {}", description.target),
            layers: vec![self.layer(&source), target_layer],
            costs: self.costs(costs),
            steps: target.steps.clone(),
            reaches_the_end: target.ending.is_some(),
            endless: self.endless(&source),
        })
    }

    fn trace(&self, steps: RangeInclusive<u64>) -> Result<MachineTrace<'_>, ViewError> {
        MachineTrace::record(self.machine, self.word, steps, |_| false, &self.clock.left())
    }

    fn costs(&self, more: Value) -> Value {
        let length = self.word.symbols().len();
        with(json!({ "layer": 0, "source": "steps of the source, T", "inputLength": length }), more)
    }

    fn endless(&self, trace: &MachineTrace) -> Option<String> {
        let mut execution = Execution::new(self.machine, self.word, Engine::Fast);
        let outcome = execution.advance_unless_endless(&self.clock.until(*trace.steps.end()));
        outcome.err().map(|repetition| repetition.describe(self.machine))
    }

    fn layer(&self, trace: &MachineTrace) -> Value {
        let machine = self.machine;
        let role = |tape| match (tape == Tape::INPUT, tape == machine.output_tape()) {
            (true, true) => "input and output",
            (true, false) => "input",
            (false, true) => "output",
            (false, false) => "",
        };
        let picture = StateDiagram::new(machine)
            .and_then(|diagram| Ok(diagram.lay_out(DIAGRAM_FRAME)?.to_json()));
        let more = json!({
            "title": "Machine",
            "roles": Vec::from_iter(machine.tapes().map(role)),
            "listing": trace.listing(),
            "diagram": picture.as_ref().ok(),
            "legend": picture.err().map(|error| format!("There is no state diagram: {error}.")),
        });
        with(trace.to_json(|_| (Doing::default(), Value::Null)), more)
    }
}
