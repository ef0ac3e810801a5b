//! The well-formed words of a reference machine.

use std::collections::BTreeMap;

use simcheck_tm::worst::Dice;
use simcheck_tm::{Machine, Word};

use super::Draft;
use super::evidence::{Evidence, Rules, signs};
use crate::answer::{Separators, Skeleton};

/// So many words are looked at for the shortest that are well formed.
const MOST_CANDIDATES: usize = 300_000;
const LONGEST_OF_THE_SHORTEST: usize = 130;

#[derive(Clone, Debug)]
pub(in crate::testing) struct Form {
    pub(super) alphabet: Vec<char>,
    /// How many words an input has.
    tapes: usize,
    blank: char,
    separators: Separators,
    /// The main one first. If there are none, any word is well formed.
    skeletons: Vec<Skeleton>,
    fields_may_be_empty: bool,
}

impl Form {
    pub(super) fn any(alphabet: Vec<char>, tapes: usize, blank: char) -> Self {
        let separators = Separators::only_blank(blank);
        Self {
            alphabet,
            tapes,
            blank,
            separators,
            skeletons: Vec::new(),
            fields_may_be_empty: true,
        }
    }

    /// The form of `successes`, each with the rules that it used. The `examples` are known to have it.
    pub(super) fn of(
        self,
        machine: &Machine,
        separators: Separators,
        successes: &[(&[char], &Rules)],
        examples: &[Draft],
    ) -> Self {
        let mut used: BTreeMap<Skeleton, Rules> = BTreeMap::new();
        // No machine sees a blank at the end.
        for (word, rules) in successes.iter().filter(|(word, _)| word.last() != Some(&self.blank)) {
            used.entry(separators.skeleton(word)).or_default().extend(*rules);
        }
        let shown = examples.iter().map(|word| separators.skeleton(word));
        let skeletons = Evidence { machine, used }.skeletons(shown.collect());
        let mut form = Self { separators, skeletons, ..self };
        // An empty word is a word, but no number.
        form.fields_may_be_empty =
            form.content().len() > 1 && !form.content().iter().any(char::is_ascii_digit);
        form
    }

    /// The same, with fields that may be empty.
    pub(super) fn with_empty_fields(self) -> Self {
        Self { fields_may_be_empty: true, ..self }
    }

    /// The symbols of its drafts.
    pub(super) fn symbols(&self) -> Vec<char> {
        self.alphabet.iter().copied().chain((self.tapes > 1).then_some(Word::NEXT_TAPE)).collect()
    }

    /// The symbols of its fields.
    pub(super) fn content(&self) -> Vec<char> {
        self.alphabet.iter().copied().filter(|&symbol| !self.separators.has(symbol)).collect()
    }

    pub(super) fn admits(&self, draft: &[char]) -> bool {
        let partings = draft.iter().filter(|&&symbol| symbol == Word::NEXT_TAPE).count();
        let is_known = |symbol: &char| *symbol == Word::NEXT_TAPE || self.alphabet.contains(symbol);
        if partings + 1 != self.tapes || !draft.iter().all(is_known) {
            return false;
        }
        let own = self.separators.skeleton(draft);
        let lacks_only_fields = |skeleton: &Skeleton| {
            let mut rest = own.iter().peekable();
            skeleton.iter().all(|part| rest.next_if_eq(&part).is_some() || part.is_none())
                && rest.next().is_none()
        };
        self.skeletons.is_empty()
            || self.skeletons.contains(&own)
            || self.fields_may_be_empty && self.skeletons.iter().any(lacks_only_fields)
    }

    /// `draft` with empty words for the tapes that it lacks.
    pub(super) fn with_all_tapes(&self, mut draft: Draft) -> Draft {
        let partings = draft.iter().filter(|&&symbol| symbol == Word::NEXT_TAPE).count();
        draft.extend(std::iter::repeat_n(
            Word::NEXT_TAPE,
            (self.tapes - 1).saturating_sub(partings),
        ));
        draft
    }

    /// All its words up to some length, which is given too. They are about `count` at most.
    pub(super) fn shortest(&self, count: usize) -> (Vec<Draft>, Option<u64>) {
        let symbols = self.symbols();
        let mut words = Vec::new();
        let mut level = vec![Draft::new()];
        let mut candidates = 1;
        let mut all_up_to = None;
        for len in 0..=LONGEST_OF_THE_SHORTEST {
            let admitted = Vec::from_iter(level.iter().filter(|word| self.admits(word)).cloned());
            if words.len() + admitted.len() > count {
                break;
            }
            words.extend(admitted);
            all_up_to = (len + 1).checked_sub(self.tapes).map(|len| len as u64);
            candidates += level.len() * symbols.len();
            if candidates > MOST_CANDIDATES.min(20 * count) {
                break;
            }
            let longer = |word: &Draft| {
                Vec::from_iter(symbols.iter().map(|&last| [&word[..], &[last]].concat()))
            };
            level = level.iter().flat_map(longer).collect();
        }
        (words, all_up_to)
    }

    /// A word whose fields have 1 to `longest` symbols.
    pub(super) fn random(&self, longest: usize, dice: &mut Dice) -> Draft {
        let any = Skeleton::from_iter(
            (0..self.tapes).flat_map(|_| [Some(Word::NEXT_TAPE), None]).skip(1),
        );
        let skeleton = self.skeletons.get(dice.below(self.skeletons.len())).unwrap_or(&any);
        let content = self.content();
        let mut word = Draft::new();
        for part in skeleton {
            match part {
                Some(separator) => word.push(*separator),
                None => {
                    let len = 1 + dice.below(longest);
                    word.extend((0..len).filter_map(|_| content.get(dice.below(content.len()))));
                }
            }
        }
        word
    }

    /// As after `--alphabet`.
    pub(super) fn typed_alphabet(&self) -> String {
        self.listed(&self.alphabet)
    }

    pub(super) fn describe(&self) -> String {
        let words =
            if self.tapes > 1 { format!("{} words", self.tapes) } else { "every word".to_owned() };
        if self.skeletons.is_empty() {
            return format!("{words} over {}", self.typed_alphabet());
        }
        let field = ['w', 'u', 'v', '…']
            .into_iter()
            .find(|letter| !self.alphabet.contains(letter))
            .unwrap_or('…');
        let spelt = |skeleton: &Skeleton| {
            let symbol = |part: &Option<char>| match *part {
                Some(Word::NEXT_TAPE) => "` `".to_owned(),
                Some(symbol) => self.listed(&[symbol]),
                None => field.to_string(),
            };
            if skeleton.is_empty() {
                "the empty word".to_owned()
            } else {
                format!("`{}`", String::from_iter(skeleton.iter().map(symbol)))
            }
        };
        let non_empty = if self.fields_may_be_empty { "" } else { "non-empty " };
        let content = format!("{non_empty}word over {}", self.listed(&self.content()));
        let is_plain = |skeleton: &Skeleton| matches!(skeleton[..], [] | [None]);
        if self.skeletons.iter().all(is_plain) {
            let has_empty = self.skeletons.iter().any(Vec::is_empty);
            return format!(
                "every {}",
                content.strip_prefix("non-empty ").filter(|_| has_empty).unwrap_or(&content)
            );
        }
        format!(
            "{}, where {field} is any {content}",
            Vec::from_iter(self.skeletons.iter().map(spelt)).join(" or ")
        )
    }

    /// A generator of its main skeleton, unless `word` has the separators of a well-formed one.
    /// `blank` is that of the word and the generator.
    pub(super) fn generator_in_place_of(&self, word: &[char], blank: char) -> Option<String> {
        let main = self.skeletons.first()?;
        let word = Vec::from_iter(
            word.iter().map(|&symbol| if symbol == blank { self.blank } else { symbol }),
        );
        let own = signs(&self.separators.skeleton(&self.with_all_tapes(word)));
        if self.skeletons.iter().any(|skeleton| signs(skeleton) == own) {
            return None;
        }
        let quoted =
            |symbol: char| format!("'{}'", if symbol == self.blank { blank } else { symbol });
        let content = String::from_iter(self.content().into_iter().map(quoted));
        let part = |part: &Option<char>| match *part {
            Some(Word::NEXT_TAPE) => "tape()".to_owned(),
            Some(separator) => quoted(separator),
            None => format!("random(n, {content})"),
        };
        Some(Vec::from_iter(main.iter().map(part)).join(" "))
    }

    fn listed(&self, symbols: &[char]) -> String {
        let shown = symbols.iter().map(|&symbol| if symbol == self.blank { '_' } else { symbol });
        Vec::from_iter(shown.map(String::from)).join(" ")
    }
}
