//! Infers how many inputs a program takes from how it uses registers 1, 2, 3, ….

use super::{Destination, Flow, Instruction, Next, Sequence, Source};
use crate::value::Natural;

/// A set of registers below 64.
type Registers = u64;

/// The highest register that is taken for an input although one before it is never mentioned.
const HIGHEST_AFTER_GAP: u32 = 4;

/// The inputs are the leading registers that may be read before they are written. A register that
/// is written first ends them. One that is never mentioned may be an input that is ignored.
pub(super) fn infer(sequence: &Sequence<Instruction>) -> u32 {
    let flow = sequence.flow();
    let basics = || sequence.instructions().iter().filter_map(|primitive| primitive.basic());
    let written = basics().fold(0, |set, instruction| set | writes(instruction));
    let read_first = read_before_written(sequence, &flow);
    let (mut arity, mut after_gap) = (0, false);
    for register in 1..Registers::BITS {
        match (read_first >> register & 1 == 1, written >> register & 1 == 1) {
            (true, false) if register <= HIGHEST_AFTER_GAP => arity = register,
            (true, _) if !after_gap => arity = register,
            (false, false) => after_gap = true,
            _ => break,
        }
    }
    let reads_indirectly =
        basics().flat_map(Instruction::sources).any(|source| matches!(source, Source::Indirect(_)));
    // Register 1 may be reached through a pointer alone.
    arity.max((reads_indirectly && written & 0b10 == 0).into())
}

fn read_before_written(sequence: &Sequence<Instruction>, flow: &Flow) -> Registers {
    let mut unwritten_at: Vec<Registers> = vec![0; sequence.instructions().len()];
    let mut pending = vec![(flow.start(), Registers::MAX)];
    let mut found = 0;
    while let Some((next, unwritten)) = pending.pop() {
        let Next::Perform(position) = next else { continue };
        let new = unwritten & !unwritten_at[position.index()];
        if let Some(instruction) = sequence.instructions()[position.index()].basic()
            && new != 0
        {
            unwritten_at[position.index()] |= new;
            found |= reads(instruction) & new;
            let still = new & !writes(instruction);
            pending.extend([false, true].map(|reply| (flow.after(position, reply), still)));
        }
    }
    found
}

fn reads(instruction: &Instruction) -> Registers {
    let sources = instruction.sources().filter(|source| !matches!(source, Source::Immediate(_)));
    let pointer = instruction.destination().filter(|to| matches!(to, Destination::Indirect(_)));
    let registers = sources.map(Source::number).chain(pointer.map(Destination::number));
    registers.fold(0, |set, register| set | singleton(register))
}

fn writes(instruction: &Instruction) -> Registers {
    match instruction.destination() {
        Some(Destination::Direct(register)) => singleton(register),
        _ => 0,
    }
}

fn singleton(register: &Natural) -> Registers {
    register.to_u64().filter(|&number| number < 64).map_or(0, |number| 1 << number)
}

#[cfg(test)]
mod tests {
    use crate::program::Program;

    #[test]
    fn inputs_are_the_leading_registers_read_first() {
        for (source, arity) in [
            ("mov:#1:0; !", 0),
            ("add:1:2:0; !", 2),
            ("mov:1:2; add:2:3:0; !", 1),
            ("add:1:#1:1; add:2:1:2; !", 2),
            ("mov:2:0; !", 2),
            ("add:1:9:0; !", 1),
            ("add:1:3:3; !", 1),
            ("+eq:1:#0; mov:#1:2; mov:2:0; !", 2),
            ("mov:#1:5; mov:@5:0; !", 1),
            ("//! arity: 3\nmov:1:0; !", 3),
            ("//! gen: ones(n)\n//! gen: ones(n)\nmov:1:0; !", 2),
        ] {
            assert_eq!(Program::parse(source).unwrap().arity(), arity, "{source}");
        }
    }
}
