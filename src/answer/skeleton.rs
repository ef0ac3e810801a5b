//! The outline of a word: its separators, and where something stands between them.
//!
//! With the separators `+` and `=`, both `101+11=` and `0+1=` have the skeleton `w+w=`.

use simcheck_tm::Word;

/// A separator, or `None` for a *field*: a stretch of other symbols.
pub(crate) type Skeleton = Vec<Option<char>>;

/// More signs than this are what the words are made of.
const MOST_SEPARATORS: usize = 3;

/// The symbols that part the fields of an input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Separators(Vec<char>);

impl Separators {
    /// The blank and the boundary between two tapes.
    pub(crate) fn only_blank(blank: char) -> Self {
        Self(vec![blank, Word::NEXT_TAPE])
    }

    /// Those, the signs among letters or digits, the letters among digits, and any symbol that is
    /// rare in all `successes`, as `0` is in sums such as `1110111`.
    pub(crate) fn among<'w>(
        alphabet: &[char],
        blank: char,
        successes: impl Iterator<Item = &'w [char]> + Clone,
    ) -> Self {
        let most = |symbol: char| {
            let count = |word: &[char]| word.iter().filter(|&&other| other == symbol).count();
            successes.clone().map(count).max().unwrap_or(0)
        };
        let counts = Vec::from_iter(alphabet.iter().map(|&symbol| (symbol, most(symbol))));
        let some_is_frequent = counts.iter().any(|&(_, count)| count > MOST_SEPARATORS + 1);
        let rare = counts.iter().filter(|&&(_, count)| some_is_frequent && count <= 2);
        let rare = Vec::from_iter(rare.map(|&(symbol, _)| symbol));

        let others =
            Vec::from_iter(alphabet.iter().copied().filter(|symbol| !rare.contains(symbol)));
        let kinds: [fn(&char) -> bool; 2] = [char::is_ascii_digit, |c| c.is_alphanumeric()];
        let unlike =
            kinds.into_iter().filter(|is_kind| others.iter().any(is_kind)).find_map(|is_kind| {
                let unlike =
                    Vec::from_iter(others.iter().copied().filter(|symbol| !is_kind(symbol)));
                (unlike.len() <= MOST_SEPARATORS).then_some(unlike)
            });
        let mut separators = Self::only_blank(blank);
        separators.0.extend(unlike.unwrap_or_default());
        separators
            .0
            .extend(Some(rare).filter(|rare| rare.len() <= MOST_SEPARATORS).unwrap_or_default());
        separators
    }

    pub(crate) fn has(&self, symbol: char) -> bool {
        self.0.contains(&symbol)
    }

    /// `word` is [joined](Word::joined).
    pub(crate) fn skeleton(&self, word: &[char]) -> Skeleton {
        let mut skeleton = Skeleton::new();
        for &symbol in word {
            let part = Some(symbol).filter(|&symbol| self.has(symbol));
            if part.is_some() || skeleton.last() != Some(&None) {
                skeleton.push(part);
            }
        }
        skeleton
    }
}
