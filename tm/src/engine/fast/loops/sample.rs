//! Watches a few plain steps to see what kind of loop the machine is in.

use super::usage::Usage;
use crate::engine::plain::Plain;
use crate::machine::{StateId, Tape};

/// The steps in a sample.
pub const SAMPLE_STEPS: u64 = 48;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// The state in which it began.
    pub state: StateId,
    /// Whether every step stayed in that state.
    pub stayed: bool,
    /// Of the steps up to the last return to `state`, or of all if there was none.
    pub usage: Usage,
    /// The tape whose head got furthest, if those steps wrote nothing.
    pub swept: Option<Tape>,
}

impl Sample {
    /// Takes up to `count` steps within one group.
    pub fn take(plain: &mut Plain<u8>, count: u64) -> Self {
        let state = plain.state;
        let group = plain.table.rows[state.index()].group;
        let mut stayed = true;
        let mut usage = Usage::NONE;
        let mut usage_of_cycle = None;
        let mut first_heads: Vec<(Tape, usize)> = Vec::new();
        for _ in 0..count {
            let Some(row) = plain.table.dense(plain.state) else { break };
            let entry = plain.table.entry(&row, |tape| plain.scan(tape));
            if row.group != group || plain.cramped || usage.add(&row, entry).is_none() {
                break;
            }
            for &tape in row.layout.lanes() {
                if first_heads.iter().all(|first| first.0 != tape) {
                    first_heads.push((tape, plain.buffers[tape.index()].head));
                }
            }
            plain.walk(1);
            if plain.state == state {
                usage_of_cycle = Some(usage);
            } else {
                stayed = false;
            }
        }
        let usage = usage_of_cycle.unwrap_or(usage);
        let distance =
            |&(tape, first): &(Tape, usize)| plain.buffers[tape.index()].head.abs_diff(first);
        let furthest = first_heads.into_iter().max_by_key(distance).map(|(tape, _)| tape);
        Self { state, stayed, usage, swept: furthest.filter(|_| !usage.writes()) }
    }
}
