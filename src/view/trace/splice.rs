//! A new value as a small change to an old one.
//!
//! Programs shift and add to strings of thousands of bits, so whole values would not fit a page.
//! But `0110100` is `110100` with `0` put in at the start, however long the two are.

/// Replaces `removed` bytes at `at` by `inserted`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Splice {
    pub(super) at: usize,
    pub(super) removed: usize,
    pub(super) inserted: String,
}

impl Splice {
    /// Both strings are ASCII. Their ends are matched first, since bits change mostly at the start.
    pub(super) fn between(old: &str, new: &str) -> Self {
        let shorter = old.len().min(new.len());
        let end = longest(shorter, |len| old[old.len() - len..] == new[new.len() - len..]);
        let at = longest(shorter - end, |len| old[..len] == new[..len]);
        Self { at, removed: old.len() - end - at, inserted: new[at..new.len() - end].to_owned() }
    }
}

/// The greatest length up to `most` that `matches`, as all shorter ones do.
fn longest(most: usize, matches: impl Fn(usize) -> bool) -> usize {
    let mut known = 0;
    let mut too_long = most + 1;
    while known + 1 < too_long {
        let middle = known.midpoint(too_long);
        if matches(middle) {
            known = middle;
        } else {
            too_long = middle;
        }
    }
    known
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_splice_makes_the_new_string_from_the_old() {
        let strings = Vec::from_iter((1..64).map(|number| format!("{number:b}")[1..].to_owned()));
        for old in &strings {
            for new in &strings {
                let Splice { at, removed, inserted } = Splice::between(old, new);
                assert_eq!(&format!("{}{inserted}{}", &old[..at], &old[at + removed..]), new);
            }
        }
    }

    #[test]
    fn a_shift_is_one_bit_at_the_start() {
        let splice = |removed, inserted: &str| Splice { at: 0, removed, inserted: inserted.into() };
        assert_eq!(Splice::between("110100", "0110100"), splice(0, "0"));
        assert_eq!(Splice::between("11111", "1111"), splice(1, ""));
    }
}
