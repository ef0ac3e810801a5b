//! Gives each combination of enclosing blocks, state and variable values a state of its own.
//!
//! Entering and leaving a block take no step, so a state inside one gets its own rules followed
//! by those of each block around it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use simcheck_base::{Allowance, Diagnostic, Notes, Warnings};

use super::cases::{self, ANYTHING, Cases, Outcome, Pattern};
use super::document::Document;
use super::transition::{Effect, Read, StateIndex, Transition};
use super::{BLANK, Budget};
use crate::format::recast::Unique;
use crate::format::scan::{Source, quoted};
use crate::machine::{Action, Builder, Machine, Next, Rule, StateId, Verdict};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Situation {
    /// From the outermost block to the current state.
    path: Vec<StateIndex>,
    variables: BTreeMap<char, char>,
}

struct Flattener<'a> {
    source: Source<'a>,
    document: &'a Document<'a>,
    blank: char,
    builder: Builder,
    names: Unique,
    ids: HashMap<Situation, StateId>,
    pending: VecDeque<(Situation, StateId)>,
    budget: Budget,
}

pub(super) fn flatten(
    source: Source,
    document: &Document,
    memory: Allowance,
    warnings: &mut Warnings,
) -> Result<Machine, Diagnostic> {
    let transitions = || document.states.iter().flat_map(|state| &state.transitions);
    let effects = || transitions().flat_map(|transition| &transition.behaviour.tapes);
    let bindings = Vec::from_iter(effects().filter_map(|effect| match &effect.read {
        Read::Bind(symbols, variable) => Some((symbols, *variable)),
        _ => None,
    }));
    let alphabet = alphabet(effects(), &bindings.iter().map(|&(_, variable)| variable).collect());
    // `_` is easier to type, and is the blank of the other formats.
    let blank = if alphabet.contains(&'_') { BLANK } else { '_' };
    let mut builder = Builder::new(document.tapes, blank).map_err(source.blame(source.0))?;
    let mut notes = Notes::default();
    notes.rejects_by_default = true;
    builder.notes(notes);
    if bindings.iter().any(|(symbols, _)| symbols.is_empty()) {
        builder.input_alphabet(alphabet.iter().map(|&c| if c == BLANK { blank } else { c }));
    }
    let rules = Budget::EXTRA + 2 * (document.states.len() + transitions().count());
    let mut budget = Budget { rules, memory };
    let cases = all_cases(source, document, &alphabet, &mut budget, warnings)?;
    let (names, ids, pending) = Default::default();
    let mut flat = Flattener { source, document, blank, builder, names, ids, pending, budget };
    let start = flat.enter(Situation::default(), document.initial)?;
    // Unreachable states are kept too, unless they would need values for variables.
    for state in (0..document.outermost).filter(|_| bindings.is_empty()) {
        flat.enter(Situation::default(), StateIndex(state))?;
    }
    while let Some((situation, state)) = flat.pending.pop_front() {
        flat.add_rules(&cases, &situation, state)?;
    }
    flat.builder.build(start).map_err(source.blame(source.0))
}

/// The blank and the symbols that the file names.
fn alphabet<'a>(
    effects: impl Iterator<Item = &'a Effect>,
    variables: &HashSet<char>,
) -> BTreeSet<char> {
    let mut alphabet = BTreeSet::from([BLANK]);
    for effect in effects {
        alphabet.extend(effect.write.filter(|write| !variables.contains(write)));
        alphabet.extend(match &effect.read {
            Read::Any => &[],
            Read::Symbol(symbol) | Read::Not(symbol) => std::slice::from_ref(symbol),
            Read::Bind(symbols, _) => &symbols[..],
        });
    }
    alphabet
}

/// The cases of each state, with a warning for each state that has transitions in conflict.
fn all_cases<'a>(
    source: Source,
    document: &'a Document,
    alphabet: &BTreeSet<char>,
    budget: &mut Budget,
    warnings: &mut Warnings,
) -> Result<Vec<Cases<'a>>, Diagnostic> {
    let mut all = Vec::new();
    for (index, state) in document.states.iter().enumerate() {
        let cases = match document.tapes {
            1 => cases::one_tape(&state.transitions, alphabet, budget)?,
            _ => cases::several_tapes(&state.transitions, budget)?,
        };
        let clash = cases.iter().find_map(|&(_, outcome)| match outcome {
            Outcome::Clash(pair) => Some(pair),
            _ => None,
        });
        if index < document.outermost && state.is_final {
            if !cases.is_empty() || state.inner.is_some() {
                let message = "this state's rules can never apply: entering a final state accepts";
                warnings.push(|| source.about(state.text, message));
            }
        } else if let Some(pair) = clash {
            warnings.push(|| {
                let [first, second] = pair.map(|t| describe(document, StateIndex(index), t));
                source
                    .about(
                        pair[1].text,
                        format!("the machine is nondeterministic: {first} and {second} overlap"),
                    )
                    .with_help("a run stops if it reaches a point where both apply")
            });
        }
        all.push(cases);
    }
    Ok(all)
}

fn describe(document: &Document, from: StateIndex, transition: &Transition) -> String {
    let [from, to] =
        [from, transition.behaviour.to].map(|state| quoted(&document.states[state.0].name));
    format!("{} from {from} to {to}", quoted(&transition.label()))
}

impl Flattener<'_> {
    /// The state for going to `state` inside the blocks of `situation`.
    fn enter(
        &mut self,
        mut situation: Situation,
        state: StateIndex,
    ) -> Result<StateId, Diagnostic> {
        let states = &self.document.states;
        let accepts = situation.path.is_empty() && states[state.0].is_final;
        if accepts {
            situation = Situation { path: vec![state], ..Situation::default() };
        } else {
            situation
                .path
                .extend(std::iter::successors(Some(state), |state| states[state.0].inner));
        }
        self.budget.spend(0, 8 * (situation.path.len() + situation.variables.len()))?;
        if let Some(&id) = self.ids.get(&situation) {
            return Ok(id);
        }
        self.budget
            .spend(1, situation.path.iter().map(|state| states[state.0].name.len()).sum())?;
        let mut name =
            Vec::from_iter(situation.path.iter().map(|state| &*states[state.0].name)).join("/");
        name.extend(
            situation.variables.iter().map(|(variable, value)| format!("[{variable}={value}]")),
        );
        let id = self.builder.state(&self.names.claim(&name));
        self.builder.verdict(id, if accepts { Verdict::Accept } else { Verdict::Reject });
        self.ids.insert(situation.clone(), id);
        if !accepts {
            self.pending.push_back((situation, id));
        }
        Ok(id)
    }

    fn add_rules(
        &mut self,
        cases: &[Cases],
        situation: &Situation,
        state: StateId,
    ) -> Result<(), Diagnostic> {
        let mut decided = HashSet::new();
        for (level, owner) in situation.path.iter().enumerate().rev() {
            self.budget.spend(cases[owner.0].len(), 0)?;
            for &(pattern, outcome) in
                cases[owner.0].iter().filter(|(pattern, _)| decided.insert(*pattern))
            {
                let (level, outcome) = match outcome {
                    Outcome::Pass => self.fall_through(cases, &situation.path[..level], pattern)?,
                    _ => (level, outcome),
                };
                let rule = self.rule(situation, level, state, pattern, outcome)?;
                let text = self.document.states[owner.0].text;
                self.builder.rule(rule).map_err(self.source.blame(text))?;
            }
            if decided.contains(&ANYTHING) {
                break;
            }
        }
        Ok(())
    }

    /// The innermost of `blocks` with a transition for the symbol that a `!x` left out.
    fn fall_through<'c>(
        &mut self,
        cases: &[Cases<'c>],
        blocks: &[StateIndex],
        symbol: Pattern,
    ) -> Result<(usize, Outcome<'c>), Diagnostic> {
        for (level, block) in blocks.iter().enumerate().rev() {
            self.budget.spend(0, cases[block.0].len())?;
            match cases[block.0].iter().find(|(pattern, _)| [symbol, ANYTHING].contains(pattern)) {
                None | Some((_, Outcome::Pass)) => {}
                Some(&(_, outcome)) => return Ok((level, outcome)),
            }
        }
        Ok((0, Outcome::Pass))
    }

    /// The rule for a case of the block or state at `level` of the path.
    fn rule(
        &mut self,
        situation: &Situation,
        level: usize,
        state: StateId,
        pattern: Pattern,
        outcome: Outcome,
    ) -> Result<Rule, Diagnostic> {
        let blank = self.blank;
        let spelt = |symbol: char| if symbol == BLANK { blank } else { symbol };
        let reads = pattern.iter().take(self.document.tapes);
        let mut actions =
            Vec::from_iter(reads.map(|read| Action { read: read.map(spelt), ..Action::default() }));
        let next = match outcome {
            Outcome::Pass => Next::Stop,
            Outcome::Clash(pair) => {
                let both = pair.map(|t| describe(self.document, situation.path[level], t));
                self.budget.spend(0, both[0].len() + both[1].len())?;
                Next::Ambiguous(Box::new(both))
            }
            Outcome::Take(Transition { behaviour, .. }) => {
                let mut variables = situation.variables.clone();
                for (action, effect) in actions.iter_mut().zip(&behaviour.tapes) {
                    if let (Read::Bind(_, variable), Some(symbol)) = (&effect.read, action.read) {
                        variables.insert(*variable, symbol);
                    }
                    action.write =
                        effect.write.map(|c| variables.get(&c).copied().unwrap_or(spelt(c)));
                    action.movement = effect.movement;
                }
                let path = situation.path[..level].to_vec();
                Next::State(self.enter(Situation { path, variables }, behaviour.to)?)
            }
        };
        Ok(Rule::new(state, actions, next))
    }
}
