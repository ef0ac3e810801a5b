//! Removes instructions that change nothing, and copies that an operand can stand in for.
//!
//! `a[i] = b[j]` is first written as `add:@b:j:p; mov:@p:x; add:@a:i:q; mov:x:@q`. Nothing is stored
//! while x is live, so `@p` takes its place, and one `mov:@p:@q` is left.

use std::collections::{HashMap, HashSet};

use super::liveness::{is_idle, live_after};
use super::{Instruction, Label, Operand, Operation, Register, Routine, VariableInfo};

/// A round shortens each chain of copies by one at least.
const ROUNDS: usize = 4;
/// An indirect operand costs more than a direct one, which outweighs the copy if it is read more often.
const MOST_INDIRECT_READS: usize = 3;

pub(super) fn tidy(routine: &mut Routine, variables: &[VariableInfo]) {
    let code = &mut routine.code;
    tidy_jumps(code);
    for _ in 0..ROUNDS {
        remove_idle(code, variables);
        read_originals(code, variables);
    }
    remove_idle(code, variables);
    write_in_place(code, variables);
}

fn remove_idle(code: &mut Vec<Instruction>, variables: &[VariableInfo]) {
    let mut live = live_after(code, variables).into_iter();
    code.retain(|one| !is_idle(&one.operation, &live.next().unwrap_or_default(), variables));
}

/// How one register is used.
#[derive(Default)]
struct Uses {
    writes: Vec<usize>,
    reads: Vec<usize>,
    /// The places after which it is live.
    life: Vec<usize>,
    is_address: bool,
}

/// Where a register is written once, by a copy, its readers read the original if that is still there.
fn read_originals(code: &mut [Instruction], variables: &[VariableInfo]) {
    let mut all: HashMap<Register, Uses> = HashMap::new();
    let mut order = Vec::new();
    for (place, live) in live_after(code, variables).into_iter().enumerate() {
        let operation = &code[place].operation;
        live.into_iter().for_each(|register| all.entry(register).or_default().life.push(place));
        operation.read().for_each(|register| all.entry(register).or_default().reads.push(place));
        let pointers = operation.sources().iter().filter(|one| matches!(one, Operand::Indirect(_)));
        for pointer in pointers.filter_map(Operand::register).chain(operation.stores_through()) {
            all.entry(pointer).or_default().is_address = true;
        }
        if let Some(written) = operation.written() {
            all.entry(written).or_default().writes.push(place);
            order.push(written);
        }
    }
    // These have gained readers, so what is noted of them is out of date.
    let mut changed = HashSet::new();
    for copy in order.into_iter().filter(|copy| matches!(copy, Register::Temporary(_))) {
        let uses = &all[&copy];
        let [place] = uses.writes[..] else { continue };
        let Some((original, _)) = code[place].operation.as_move() else { continue };
        let original = original.clone();
        let spoils = |&at: &usize| at != place && may_change(&code[at].operation, &original);
        let suits = match original {
            Operand::Direct(_) => true,
            Operand::Constant(_) => !uses.is_address,
            Operand::Indirect(_) => !uses.is_address && uses.reads.len() <= MOST_INDIRECT_READS,
        };
        let is_argument = |&at: &usize| matches!(code[at].operation, Operation::Call { .. });
        let is_unfit_argument =
            matches!(original, Operand::Indirect(_)) && uses.reads.iter().any(is_argument);
        if !suits || is_unfit_argument || changed.contains(&copy) || uses.life.iter().any(spoils) {
            continue;
        }
        changed.extend(original.register());
        for &at in &uses.reads {
            let operation = &mut code[at].operation;
            if let Operand::Direct(register) = original {
                operation.rename(|own| if own == copy { register } else { own });
            }
            let sources = operation.sources_mut().iter_mut();
            sources.filter(|one| **one == copy.into()).for_each(|one| *one = original.clone());
        }
    }
}

fn may_change(operation: &Operation, operand: &Operand) -> bool {
    let Some(register) = operand.register() else { return false };
    operation.written() == Some(register)
        || matches!(operation, Operation::Call { .. })
        || matches!(operand, Operand::Indirect(_)) && operation.stores_through().is_some()
}

/// A result that is only copied by the next instruction goes there at once.
fn write_in_place(code: &mut Vec<Instruction>, variables: &[VariableInfo]) {
    let live = live_after(code, variables);
    let mut kept: Vec<Instruction> = Vec::new();
    for (instruction, live) in code.drain(..).zip(live) {
        if let Some((&Operand::Direct(copied @ Register::Temporary(_)), goal)) =
            instruction.operation.as_move()
            && let Some(Instruction { operation: Operation::Compute { to, .. }, line, .. }) =
                kept.last_mut()
            && *to == copied.into()
            && *line == instruction.line
            && !live.contains(&copied)
            && goal.register() != Some(copied)
        {
            *to = goal.clone();
        } else {
            kept.push(instruction);
        }
    }
    *code = kept;
}

/// Jumps cost nothing, but needless ones hide the shape of a program from its reader.
pub(super) fn tidy_jumps(code: &mut Vec<Instruction>) {
    loop {
        let len = code.len();
        shorten_jumps(code);
        remove_unreached(code);
        remove_short_jumps(code);
        if code.len() == len {
            return;
        }
    }
}

/// Lets each jump go to where the labels and jumps at its target lead.
fn shorten_jumps(code: &mut [Instruction]) {
    /// Jumps may also lead round in a circle.
    const MOST_HOPS: usize = 50;
    let mut leads_to = HashMap::new();
    for pair in code.windows(2) {
        if let (Operation::Label(label), Operation::Label(next) | Operation::Jump(next)) =
            (&pair[0].operation, &pair[1].operation)
        {
            leads_to.insert(*label, *next);
        }
    }
    for instruction in code {
        if let Operation::Test { to, .. } | Operation::Jump(to) = &mut instruction.operation {
            let hops = std::iter::successors(Some(*to), |label| leads_to.get(label).copied());
            *to = hops.take(MOST_HOPS).last().unwrap_or(*to);
        }
    }
}

fn remove_unreached(code: &mut Vec<Instruction>) {
    let targets: HashSet<Label> = code.iter().filter_map(|one| one.operation.target()).collect();
    let mut is_reached = true;
    code.retain(|Instruction { operation, .. }| {
        if let Operation::Label(label) = operation {
            is_reached |= targets.contains(label);
            return targets.contains(label);
        }
        let was_reached = is_reached;
        is_reached &= operation.goes_on();
        was_reached
    });
}

/// Those to the next instruction, and those over a lone jump.
fn remove_short_jumps(code: &mut Vec<Instruction>) {
    let mut kept: Vec<Instruction> = Vec::new();
    for instruction in code.drain(..) {
        if let Operation::Label(label) = instruction.operation {
            while kept.pop_if(|last| last.operation.target() == Some(label)).is_some() {}
            if let [.., test, jump] = &mut kept[..]
                && let Operation::Jump(further) = jump.operation
                && let Operation::Test { reply, to, .. } = &mut test.operation
                && *to == label
            {
                *reply = !*reply;
                *to = further;
                kept.pop();
            }
        }
        kept.push(instruction);
    }
    *code = kept;
}
