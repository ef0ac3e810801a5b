//! What other tools keep outside a machine's file.

use simcheck_base::Diagnostic;
use simcheck_base::text::counted;

use super::Format;
use super::scan::quoted;
use crate::machine::{Edge, Machine, StateId};

/// Choices that override what a machine's file says, or say what it cannot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether the tapes are one-way.
    pub edge: Option<Edge>,
    /// The name of the start state.
    pub start: Option<String>,
    /// How many tapes take a word.
    pub input_tapes: Option<usize>,
    /// Rules that compete are choices: all that match in `.tm`, and those for the same state and
    /// symbol in Morphett's format.
    pub is_nondeterministic: bool,
}

impl Settings {
    /// Each as the name and the value of its flag, such as `one-way=stay`.
    #[doc(hidden)]
    pub fn words(&self) -> Vec<String> {
        let words = [
            self.edge.map(|edge| format!("one-way={edge}")),
            self.start.as_ref().map(|state| format!("start={state}")),
            self.input_tapes.map(|count| format!("input-tapes={count}")),
            self.is_nondeterministic.then(|| "nondeterministic".to_owned()),
        ];
        words.into_iter().flatten().collect()
    }

    /// Applies what the reader of `format` has not.
    pub(super) fn apply(&self, format: Format, machine: Machine) -> Result<Machine, Diagnostic> {
        let can_choose = matches!(format, Format::Tm | Format::Morphett | Format::Jflap);
        if self.is_nondeterministic && !can_choose {
            return Err(Diagnostic::new(format!("the {format} format has no choices"))
                .with_help("--nondeterministic is for `tm` and `morphett` files"));
        }
        if (self.edge, &self.start, self.input_tapes) == (None, &None, None) {
            return Ok(machine);
        }
        let start = match &self.start {
            Some(name) => state_called(&machine, name)?,
            None => machine.start(),
        };
        let mut builder = machine.into_builder();
        self.edge.into_iter().for_each(|edge| builder.edge(edge));
        let refused =
            |error| Diagnostic::new(format!("these settings do not suit the machine: {error}"));
        self.input_tapes.map_or(Ok(()), |count| builder.input_tapes(count)).map_err(refused)?;
        builder.build(start).map_err(refused)
    }
}

fn state_called(machine: &Machine, name: &str) -> Result<StateId, Diagnostic> {
    const MOST_LISTED: usize = 12;
    machine.states().find(|&state| machine.name(state) == name).ok_or_else(|| {
        let names = || machine.states().map(|state| machine.name(state));
        let listed = Vec::from_iter(names().take(MOST_LISTED).map(quoted)).join(", ");
        let more = if machine.states().len() > MOST_LISTED { ", …" } else { "" };
        Diagnostic::new(format!("there is no state {} to start in", quoted(name)))
            .with_help(format!("the states are {listed}{more}"))
            .suggesting(name, names().take(100_000))
    })
}

/// Warns of states with rules that no run can enter, and names a start state that has none such.
pub(super) fn unreachable_states(machine: &Machine) -> Option<Diagnostic> {
    const MOST_LISTED: usize = 5;
    // A compiled table has parts for every case, whether its source needs them or not.
    if machine.notes().construction.is_some() {
        return None;
    }
    let is_left_out = |state: &StateId, is_reached: &[bool]| {
        !is_reached[state.index()] && !machine.rules_of(*state).is_empty()
    };
    let mut is_reached = vec![false; machine.states().len()];
    mark_reachable(machine, machine.start(), &mut is_reached);
    let unreached = Vec::from_iter(machine.states().filter(|s| is_left_out(s, &is_reached)));
    // If any state reaches all others, the last one that reaches something new does.
    let mut candidate = None;
    for &state in &unreached {
        if !is_reached[state.index()] {
            candidate = Some(state);
            mark_reachable(machine, state, &mut is_reached);
        }
    }
    let candidate = candidate?;
    is_reached.fill(false);
    mark_reachable(machine, candidate, &mut is_reached);
    let reaches_all = !machine.states().any(|state| is_left_out(&state, &is_reached));

    let name = |state: StateId| quoted(machine.name(state));
    let listed = Vec::from_iter(unreached.iter().take(MOST_LISTED).copied().map(name)).join(", ");
    let more = if unreached.len() > MOST_LISTED { ", …" } else { "" };
    let warning = Diagnostic::new(format!(
        "{} cannot be reached from the start state {}: {listed}{more}",
        counted(unreached.len() as u64, "state"),
        name(machine.start()),
    ));
    Some(warning.with_help(match reaches_all {
        true => format!("every state is reached from {}; --start chooses it", name(candidate)),
        false => "--start chooses another start state".to_owned(),
    }))
}

fn mark_reachable(machine: &Machine, from: StateId, is_reached: &mut [bool]) {
    let mut waiting = vec![from];
    is_reached[from.index()] = true;
    while let Some(state) = waiting.pop() {
        for next in machine.rules_of(state).iter().filter_map(|rule| rule.target()) {
            if !std::mem::replace(&mut is_reached[next.index()], true) {
                waiting.push(next);
            }
        }
    }
}
