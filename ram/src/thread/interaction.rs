//! The use and apply operators.

use std::fmt;

use simcheck_base::{Limit, Limits};

use super::partition::Predecessors;
use super::{BasicInstruction, Term, Thread};
use crate::memory::Memory;

/// The work, in actions and words of memory, after which the clock is read again.
const POLL_WORK: u64 = 1 << 14;

/// A RAM memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ram {
    /// It is in this state.
    Operative(Memory),
    /// Its state is not available, and no operation can be carried out on it.
    Inoperative,
}

/// What is left of a thread once a memory has answered all its actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Used {
    /// This many times tau, then termination.
    Stop(u64),
    /// This many times tau, then inaction.
    Dead(u64),
    /// Tau for ever.
    Endless,
}

impl Used {
    /// The depth of this thread: the uniform time of the run.
    pub fn depth(self) -> Option<u64> {
        match self {
            Self::Stop(taus) | Self::Dead(taus) => Some(taus),
            Self::Endless => None,
        }
    }
}

/// Such as `tau^3 ∘ S`. With `{:#}`, in ASCII.
impl fmt::Display for Used {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [then, omega] = if f.alternate() { ["o", "w"] } else { ["∘", "ω"] };
        let end = if matches!(self, Self::Stop(_)) { Term::Stop } else { Term::Dead };
        match self.depth() {
            None => write!(f, "tau^{omega}"),
            Some(0) => write!(f, "{end}"),
            Some(1) => write!(f, "tau {then} {end}"),
            Some(taus) => write!(f, "tau^{taus} {then} {end}"),
        }
    }
}

/// What a thread and a memory do to each other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interaction {
    /// The use operator's result, `thread / memory` (U1–U7).
    pub used: Used,
    /// The apply operator's result, `thread • memory` (A1–A7): inoperative unless it terminates.
    pub applied: Ram,
}

impl<A: BasicInstruction> Thread<A> {
    /// Uses `ram`, and is applied to it.
    ///
    /// The result is [`Used::Endless`] only where that is certain: neither `S` nor `D` can be
    /// reached any more, or the thread and the memory are as they were before.
    ///
    /// # Errors
    /// The limit that stopped it first.
    pub fn interact(&self, mut ram: Ram, limits: &Limits) -> Result<Interaction, Limit> {
        let unfinished = |used| Ok(Interaction { used, applied: Ram::Inoperative });
        let (watch, may_end) = (limits.watch(), self.may_end());
        let mut repeats = Repeats::new(self.root, &ram, 0);
        let (mut term, mut taus, mut work) = (self.root, 0, POLL_WORK);
        loop {
            let node = match term {
                Term::Stop => return Ok(Interaction { used: Used::Stop(taus), applied: ram }),
                Term::Dead => return unfinished(Used::Dead(taus)),
                Term::Variable(variable) => &self.nodes[variable.index()],
            };
            let trapped = !may_end[term.slot()] && matches!(ram, Ram::Operative(_));
            if trapped || repeats.sees(term, &ram, taus) {
                return unfinished(Used::Endless);
            }
            if taus >= limits.max_steps {
                return Err(Limit::Steps);
            }
            if work >= POLL_WORK {
                watch.check()?;
                work = 0;
            }
            term = match (self.action(node), &mut ram) {
                (None, _) => node.next[1],
                (Some(_), Ram::Inoperative) => Term::Dead,
                (Some(action), Ram::Operative(memory)) => {
                    let spare = limits.max_memory.checked_sub(memory.bytes_with(&0.into()));
                    action.admit(memory, spare.ok_or(Limit::Memory)?, &watch)?;
                    let reply = action.reply(memory);
                    action.effect(memory);
                    node.next[usize::from(reply)]
                }
            };
            taus += 1;
            work += size(&ram);
        }
    }

    /// For each slot, whether some replies lead from it to `S` or `D`.
    fn may_end(&self) -> Vec<bool> {
        let predecessors = [false, true].map(|reply| Predecessors::new(&self.nodes, reply));
        let mut may_end = vec![false; Term::CONSTANTS + self.nodes.len()];
        let mut pending = vec![Term::Stop.slot() as u32, Term::Dead.slot() as u32];
        while let Some(slot) = pending.pop() {
            if !std::mem::replace(&mut may_end[slot as usize], true) {
                pending.extend(predecessors.iter().flat_map(|on_reply| on_reply.of(slot)));
            }
        }
        may_end
    }
}

/// About how many words `ram` takes.
fn size(ram: &Ram) -> u64 {
    match ram {
        Ram::Operative(memory) => 1 + memory.bytes_with(&0.into()) / 8,
        Ram::Inoperative => 1,
    }
}

/// Brent's cycle detection. A large memory is compared seldom, so that this adds a constant to the
/// time of each action: a run that repeats also repeats at any stride.
struct Repeats {
    term: Term,
    ram: Ram,
    taken_at: u64,
    size: u64,
}

impl Repeats {
    fn new(term: Term, ram: &Ram, now: u64) -> Self {
        Self { term, ram: ram.clone(), taken_at: now, size: size(ram) }
    }

    fn sees(&mut self, term: Term, ram: &Ram, now: u64) -> bool {
        let elapsed = now - self.taken_at;
        let due = elapsed > 0 && term == self.term && elapsed.is_multiple_of(self.size);
        if due && size(ram) <= 2 * self.size && *ram == self.ram {
            return true;
        }
        if elapsed > self.taken_at {
            *self = Self::new(term, ram, now);
        }
        false
    }
}
