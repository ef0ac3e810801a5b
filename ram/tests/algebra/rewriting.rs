//! Normal forms against brute force: the axioms, applied to every small term in every way.

use std::collections::{HashSet, VecDeque};

use simcheck_ram::{Primitive, Sequence};

/// A jump length, or [`BASIC`].
type Instruction = u8;
const BASIC: Instruction = u8::MAX;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Term {
    word: Vec<Instruction>,
    /// The length of the word, if nothing repeats.
    cycle_start: usize,
}

impl Term {
    fn sequence(&self) -> Sequence<()> {
        let part = |word: &[Instruction]| {
            let primitive = |&instruction: &Instruction| match instruction {
                BASIC => Primitive::Plain(()),
                length => Primitive::Jump(u64::from(length).into()),
            };
            word.iter().map(primitive).collect()
        };
        let (prefix, cycle) = self.word.split_at(self.cycle_start);
        Sequence::new(part(prefix), part(cycle)).unwrap()
    }

    fn with(&self, at: usize, length: usize) -> Self {
        let mut changed = self.clone();
        changed.word[at] = length as Instruction;
        changed
    }

    /// One use of PGA2 or PGA4, in either direction.
    fn regroupings(&self) -> Vec<Self> {
        let (Self { word, cycle_start }, len) = (self, self.word.len());
        let cycle = &word[*cycle_start..];
        let Some(first) = cycle.first() else { return Vec::new() };
        let term = |word: Vec<Instruction>, cycle_start| Self { word, cycle_start };
        let mut found = vec![
            term([word, cycle].concat(), *cycle_start),
            term([word, &[*first][..]].concat(), cycle_start + 1),
        ];
        if *cycle_start > 0 && word[cycle_start - 1] == word[len - 1] {
            found.push(term(word[..len - 1].to_vec(), cycle_start - 1));
        }
        let roots = (1..cycle.len()).filter(|&n| cycle.chunks(n).all(|part| part == &cycle[..n]));
        found.extend(roots.map(|n| term(word[..cycle_start + n].to_vec(), *cycle_start)));
        found
    }

    /// One use of PGA5 to PGA8 from left to right, or of PGA7 from right to left.
    fn jump_changes(&self) -> Vec<Self> {
        let (start, period) = (self.cycle_start, self.word.len() - self.cycle_start);
        let mut found = Vec::new();
        for (at, &jump) in self.word.iter().enumerate().filter(|&(_, &jump)| jump != BASIC) {
            let jump = usize::from(jump);
            match self.word.get(at + jump).filter(|_| jump > 0) {
                None | Some(&BASIC) => {}
                Some(0) => found.push(self.with(at, 0)),
                Some(&next) => found.push(self.with(at, jump + usize::from(next))),
            }
            if at == start {
                found.push(self.with(at, jump + period));
            }
            if at <= start && period > 0 && at + jump >= start + period {
                found.push(self.with(at, jump - period));
            }
        }
        found
    }

    /// Whether the axioms lead to `goal` through terms that are not much larger.
    fn derives(&self, goal: &Sequence<()>) -> bool {
        let mut seen = HashSet::from([self.clone()]);
        let mut pending = VecDeque::from([self.clone()]);
        while let Some(term) = pending.pop_front() {
            if term.sequence() == *goal {
                return true;
            }
            let next = term.regroupings().into_iter().chain(term.jump_changes());
            let small = next.filter(|next| {
                next.word.len() <= 2 * self.word.len()
                    && next.word.iter().all(|&instruction| instruction == BASIC || instruction < 9)
            });
            pending.extend(small.filter(|next| seen.insert(next.clone())));
        }
        false
    }
}

fn all_terms(longest: u32, longest_jump: u8) -> impl Iterator<Item = Term> {
    let base = usize::from(longest_jump) + 2;
    (1..=longest).flat_map(move |len| {
        (0..base.pow(len)).flat_map(move |code| {
            let digit = |place| ((code / base.pow(place) % base) as Instruction).wrapping_sub(1);
            let word: Vec<Instruction> = (0..len).map(digit).collect();
            (0..=word.len()).map(move |cycle_start| Term { word: word.clone(), cycle_start })
        })
    })
}

/// So the normal form is canonical, and the shortest of all the terms that share it.
#[test]
fn no_axiom_changes_the_normal_form_and_no_term_is_shorter() {
    for term in all_terms(4, 5) {
        let (normal, folded) = (term.sequence().normal_form(), term.sequence().folded());
        assert!(normal.instructions().len() <= folded.instructions().len());
        assert!(folded.instructions().len() <= term.word.len());
        for other in term.regroupings() {
            assert_eq!(other.sequence().folded(), folded, "{term:?} = {other:?}");
        }
        for other in term.regroupings().into_iter().chain(term.jump_changes()) {
            assert_eq!(other.sequence().normal_form(), normal, "{term:?} = {other:?}");
        }
    }
}

/// So terms with one normal form are congruent.
#[test]
fn the_axioms_derive_the_normal_form() {
    for term in all_terms(3, 3) {
        assert!(term.derives(&term.sequence().normal_form()), "{term:?}");
    }
}
