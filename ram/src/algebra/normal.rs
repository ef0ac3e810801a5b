//! The shortest terms under PGA1–PGA4 and under PGA1–PGA8.

use crate::program::{BinaryOp, End, Primitive, Sequence};
use crate::value::Natural;

impl<A: Clone + PartialEq> Sequence<A> {
    /// The shortest term for the same instruction sequence (PGA1–PGA4): its cycle is no power, and
    /// starts as early as it can.
    #[must_use]
    pub fn folded(&self) -> Self {
        let cycle = &self.cycle()[..period(self.cycle())];
        let (prefix, cycle) = fold(self.prefix().to_vec(), cycle.to_vec(), PartialEq::eq);
        Self::rebuilt(prefix, cycle)
    }

    /// The shortest structurally congruent term (PGA1–PGA8), in which no jump lands on a jump and
    /// every jump is as short as it can be. Takes time proportional to the length.
    #[must_use]
    pub fn normal_form(&self) -> Self {
        let mut prefix = self.unchained();
        let mut cycle = prefix.split_off(self.prefix().len());
        if cycle.is_empty() {
            return Self::rebuilt(prefix, cycle);
        }
        // Shorter jumps may make the cycle a power, and a shorter cycle makes the jumps shorter.
        loop {
            let len = cycle.len();
            for length in cycle.iter_mut().filter_map(jump_length) {
                *length = length.modulo(len as u64).into();
            }
            cycle.truncate(period(&cycle));
            if cycle.len() == len {
                break;
            }
        }
        let period = cycle.len() as u64;
        // The last jump of the prefix lands in the cycle, so PGA8 fixes it only modulo the period.
        let (mut prefix, cycle) = fold(prefix, cycle, |early, late| match (early, late) {
            (Primitive::Jump(early), Primitive::Jump(late)) => *late == early.modulo(period).into(),
            _ => early == late,
        });
        for (to_cycle, instruction) in (1..).zip(prefix.iter_mut().rev()) {
            if let Some(length) = jump_length(instruction)
                && let Some(into_cycle) = length.to_u64().and_then(|l| l.checked_sub(to_cycle))
            {
                *length = (to_cycle + into_cycle % period).into();
            }
        }
        Self::rebuilt(prefix, cycle)
    }

    /// The instructions, with every jump led to the end of its chain (PGA5, PGA6). If there is a
    /// cycle, no jump goes round it more than once.
    fn unchained(&self) -> Vec<Primitive<A>> {
        let (ends, cycle_start) = (self.chain_ends(), self.prefix().len());
        let mut instructions = self.instructions().to_vec();
        for ((from, instruction), end) in instructions.iter_mut().enumerate().zip(ends) {
            let Some(length) = jump_length(instruction) else { continue };
            *length = match end {
                End::Inaction => 0.into(),
                End::At(to) if to > from => ((to - from) as u64).into(),
                End::At(to) => {
                    ((to - cycle_start + self.instructions().len() - from) as u64).into()
                }
                End::Beyond(last, length) => {
                    BinaryOp::Add.compute(length, &((last - from) as u64).into())
                }
            };
        }
        instructions
    }

    fn rebuilt(prefix: Vec<Primitive<A>>, cycle: Vec<Primitive<A>>) -> Self {
        Self::new(prefix, cycle).expect("a canonical form is neither empty nor longer")
    }
}

fn jump_length<A>(instruction: &mut Primitive<A>) -> Option<&mut Natural> {
    match instruction {
        Primitive::Jump(length) => Some(length),
        _ => None,
    }
}

/// The length of the shortest word of which `word` is a power (PGA2).
fn period<T: PartialEq>(word: &[T]) -> usize {
    // Knuth, Morris and Pratt: `borders[i]` is the longest proper border of the first i items.
    let mut borders = vec![0; word.len() + 1];
    for (index, item) in word.iter().enumerate().skip(1) {
        let mut border = borders[index];
        while border > 0 && word[border] != *item {
            border = borders[border];
        }
        borders[index + 1] = border + usize::from(word[border] == *item);
    }
    let shift = word.len() - borders[word.len()];
    if word.len().is_multiple_of(shift) { shift } else { word.len() }
}

/// Turns the cycle back over as much of the prefix as matches it (PGA4).
fn fold<T>(
    mut prefix: Vec<T>,
    mut cycle: Vec<T>,
    same: impl Fn(&T, &T) -> bool,
) -> (Vec<T>, Vec<T>) {
    let pairs = prefix.iter().rev().zip(cycle.iter().rev().cycle());
    let matched = pairs.take_while(|(early, late)| same(early, late)).count();
    prefix.truncate(prefix.len() - matched);
    let turn = matched.checked_rem(cycle.len()).unwrap_or(0);
    cycle.rotate_right(turn);
    (prefix, cycle)
}
