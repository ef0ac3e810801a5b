//! Reads a machine's heads and tapes out of the registers of its program, to compare the two.

use simcheck_ram::Memory;
use simcheck_tm::{Tape, TapeContents};

use super::registers::Interleaved;
use crate::compile::tm_to_ram::codes::Codes;

pub(super) fn disagreement(
    layout: Interleaved,
    codes: &Codes,
    memory: &Memory,
    tapes: &[TapeContents],
) -> Option<String> {
    let mut unmatched = Vec::new();
    for (tape, contents) in (0..).map(Tape::new).zip(tapes) {
        let head = layout.head(tape).address.value(memory).and_then(|address| layout.cell(address));
        if head != Some((tape, contents.head())) {
            return Some(format!("the heads of tape {tape} differ"));
        }
        unmatched.push(codes.count_non_blank(contents));
    }
    for (register, value) in memory.iter() {
        let Some((tape, cell)) = register.to_u64().and_then(|address| layout.cell(address)) else {
            continue;
        };
        let code = value.number().to_u64().filter(|&code| code > 0);
        let expected = tapes.get(tape.index()).map(|contents| contents.symbol_at(cell));
        if expected.is_none() || code.and_then(|code| codes.symbol(code)) != expected {
            return Some(format!("cell {cell} of tape {tape} differs"));
        }
        unmatched[tape.index()] -= 1;
    }
    let lacking = unmatched.iter().position(|&symbols| symbols > 0)?;
    Some(format!("the registers lack symbols of tape {}", lacking + 1))
}
