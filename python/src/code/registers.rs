//! Lets values that are never needed at the same time share a register. A copy between two such
//! values then goes away, and the registers that are left have short numbers, which cost less.

use std::collections::{BTreeMap, BTreeSet};

use super::liveness::live_after;
use super::{Operand, Register, Routine, VariableInfo};

#[derive(Default)]
struct Groups {
    /// Each register that has joined another.
    joined: BTreeMap<Register, Register>,
    /// For the first register of a group, those that it cannot share with.
    conflicts: BTreeMap<Register, BTreeSet<Register>>,
    /// The lines on which a group is written.
    lines: BTreeMap<Register, BTreeSet<Option<u32>>>,
}

pub(super) fn share(routine: &mut Routine, variables: &[VariableInfo]) {
    let is_free = |register: Register| {
        register.is_local(variables)
            && !register.is_named(variables)
            && !routine.parameters.contains(&register)
    };
    let mut groups = Groups::of(routine, variables);

    let mut copies = Vec::from_iter(routine.code.iter().filter_map(|instruction| {
        let (&Operand::Direct(from), &Operand::Direct(to)) = instruction.operation.as_move()?
        else {
            return None;
        };
        Some((instruction, [from, to]))
    }));
    copies.sort_by_key(|(instruction, _)| std::cmp::Reverse(instruction.depth));
    for (instruction, pair) in copies {
        let [from, to] = pair.map(|register| groups.first_of(register));
        // A variable that is written on other lines would show values there that it never has.
        let stays_true =
            || groups.lines.get(&from).is_some_and(|all| all.iter().eq([&instruction.line]));
        if is_free(from) && (is_free(to) || to.is_local(variables) && stays_true()) {
            groups.join(from, to);
        }
    }

    let mut pool: Vec<Register> = Vec::new();
    let written = routine.code.iter().filter_map(|instruction| instruction.operation.written());
    for register in written {
        let first = groups.first_of(register);
        if is_free(first)
            && !pool.contains(&first)
            && !pool.iter().any(|&old| groups.join(first, old))
        {
            pool.push(first);
        }
    }

    for instruction in &mut routine.code {
        instruction.operation.rename(|register| groups.first_of(register));
    }
    routine.code.retain(|one| one.operation.as_move().is_none_or(|(from, to)| from != to));
}

impl Groups {
    fn of(routine: &Routine, variables: &[VariableInfo]) -> Self {
        let mut groups = Self::default();
        for (instruction, live) in routine.code.iter().zip(live_after(&routine.code, variables)) {
            let Some(written) = instruction.operation.written() else { continue };
            let copied = instruction.operation.as_move().map(|(from, _)| from);
            groups.lines.entry(written).or_default().insert(instruction.line);
            for other in
                live.into_iter().filter(|&one| one != written && copied != Some(&one.into()))
            {
                groups.conflicts.entry(written).or_default().insert(other);
                groups.conflicts.entry(other).or_default().insert(written);
            }
        }
        groups
    }

    fn first_of(&self, mut register: Register) -> Register {
        while let Some(&other) = self.joined.get(&register) {
            register = other;
        }
        register
    }

    /// Puts the group of `one` into that of `other`, if they can share. Both are the first of theirs.
    fn join(&mut self, one: Register, other: Register) -> bool {
        if one == other || self.conflicts.get(&one).is_some_and(|own| own.contains(&other)) {
            return false;
        }
        for third in self.conflicts.remove(&one).unwrap_or_default() {
            let of_third = self.conflicts.entry(third).or_default();
            of_third.remove(&one);
            of_third.insert(other);
            self.conflicts.entry(other).or_default().insert(third);
        }
        let lines = self.lines.remove(&one).unwrap_or_default();
        self.lines.entry(other).or_default().extend(lines);
        self.joined.insert(one, other);
        true
    }
}
