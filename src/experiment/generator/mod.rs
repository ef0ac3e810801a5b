//! Generators: an input for each size n, the same on every machine for the same seed.

mod count;
mod parse;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simcheck_base::Diagnostic;

use count::Count;

/// One element of an input: a symbol's code point, or an integer of a stream.
pub(super) type Token = i64;

/// What a generator's inputs are made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Domain {
    Symbols {
        /// What `random(n)` draws from.
        usual: Vec<char>,
        /// What an input may hold, if that is restricted.
        allowed: Option<Vec<char>>,
    },
    Integers,
}

impl Domain {
    pub(super) fn bits() -> Self {
        Self::Symbols { usual: vec!['0', '1'], allowed: Some(vec!['0', '1']) }
    }
}

#[derive(Clone, Debug)]
enum Choices {
    Among(Vec<Token>),
    /// The integers from 1 on.
    UpTo(Count),
}

#[derive(Clone, Debug)]
enum Item {
    Literal(Token),
    Integer(Count),
    /// A number in these two digits, least significant first.
    Binary(Count, [Token; 2]),
    Random(Count, Choices),
    Palindrome(Count, Choices),
    Repeat(Vec<Item>, Count),
}

#[derive(Clone, Debug)]
pub(super) struct Generator(Vec<Item>);

impl Generator {
    pub(super) fn parse(text: &str, domain: &Domain) -> Result<Self, Diagnostic> {
        parse::parse(text, domain).map(Self)
    }

    pub(super) fn is_random(&self) -> bool {
        fn any_random(items: &[Item]) -> bool {
            items.iter().any(|item| match item {
                Item::Random(_, choices) | Item::Palindrome(_, choices) => {
                    !matches!(choices, Choices::Among(only) if only.len() == 1)
                }
                Item::Repeat(body, _) => any_random(body),
                _ => false,
            })
        }
        any_random(&self.0)
    }

    /// The input of size `n`, or `None` if it would have more than `longest` tokens. Each `key`
    /// gives a random stream of its own.
    pub(super) fn generate(&self, n: u64, key: [u64; 3], longest: u64) -> Option<Vec<Token>> {
        let len = length(&self.0, n).filter(|&len| len <= longest)?;
        let mut seed = [0; 32];
        for (bytes, word) in seed.chunks_mut(8).zip(key.into_iter().chain([n])) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        let mut tokens = Vec::with_capacity(len.try_into().ok()?);
        emit(&self.0, n, &mut ChaCha8Rng::from_seed(seed), &mut tokens)?;
        Some(tokens)
    }
}

fn binary_len(number: u64) -> u32 {
    (number | 1).ilog2() + 1
}

fn length(items: &[Item], n: u64) -> Option<u64> {
    items.iter().try_fold(0u64, |sum, item| {
        sum.checked_add(match item {
            Item::Literal(_) | Item::Integer(_) => 1,
            Item::Binary(number, _) => binary_len(number.at(n)?).into(),
            Item::Random(count, _) | Item::Palindrome(count, _) => count.at(n)?,
            Item::Repeat(body, count) => length(body, n)?.checked_mul(count.at(n)?)?,
        })
    })
}

fn emit(items: &[Item], n: u64, rng: &mut ChaCha8Rng, tokens: &mut Vec<Token>) -> Option<()> {
    for item in items {
        match item {
            Item::Literal(token) => tokens.push(*token),
            Item::Integer(number) => tokens.push(number.at(n)?.try_into().ok()?),
            Item::Binary(number, digits) => {
                let number = number.at(n)?;
                tokens.extend(
                    (0..binary_len(number)).map(|place| digits[(number >> place & 1) as usize]),
                );
            }
            Item::Random(count, choices) => draw(count.at(n)?, choices, n, rng, tokens)?,
            Item::Palindrome(count, choices) => {
                let (start, len) = (tokens.len(), count.at(n)?);
                draw(len.div_ceil(2), choices, n, rng, tokens)?;
                for mirrored in (start..start + (len / 2) as usize).rev() {
                    tokens.push(tokens[mirrored]);
                }
            }
            Item::Repeat(body, _) if length(body, n)? == 0 => {}
            Item::Repeat(body, count) => {
                (0..count.at(n)?).try_for_each(|_| emit(body, n, rng, tokens))?
            }
        }
    }
    Some(())
}

fn draw(
    count: u64,
    choices: &Choices,
    n: u64,
    rng: &mut ChaCha8Rng,
    tokens: &mut Vec<Token>,
) -> Option<()> {
    // Scaling the raw stream ourselves keeps inputs the same across versions of any library.
    let mut below = |bound: u64| ((u128::from(rng.next_u64()) * u128::from(bound)) >> 64) as u64;
    match choices {
        Choices::Among(symbols) => {
            tokens.extend((0..count).map(|_| symbols[below(symbols.len() as u64) as usize]))
        }
        Choices::UpTo(largest) => {
            let largest = largest.at(n).filter(|&largest| Token::try_from(largest).is_ok())?;
            tokens.extend((0..count).map(|_| 1 + below(largest) as Token));
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn letters() -> Domain {
        Domain::Symbols { usual: vec!['a', 'b'], allowed: None }
    }

    fn word(text: &str, n: u64, trial: u64) -> String {
        let tokens =
            Generator::parse(text, &letters()).unwrap().generate(n, [1, trial, 0], 1000).unwrap();
        tokens.into_iter().map(|token| char::from_u32(token as u32).unwrap()).collect()
    }

    #[test]
    fn patterns_and_functions_concatenate() {
        for (text, expected) in [
            ("a^n b^n", "aaabbb"),
            ("0^n1^2n", "000111111"),
            ("x(ab)^{n-1} '(' c^2", "xabab(cc"),
            ("ones(2^n) # zeros(n/2)", "11111111#0"),
            ("number(2n) number", "01111"),
            ("random(n*n+1, z)", "zzzzzzzzzz"),
        ] {
            assert_eq!(word(text, 3, 0), expected, "{text}");
        }
    }

    #[test]
    fn random_words_depend_on_the_key_alone() {
        assert_eq!(word("random(n)", 40, 0), word("random(n)", 40, 0));
        assert_ne!(word("random(n)", 40, 0), word("random(n)", 40, 1));
        for n in [0, 1, 30, 31] {
            let palindrome = word("palindrome(n)", n, 0);
            assert_eq!(
                (palindrome.len() as u64, palindrome.chars().rev().collect()),
                (n, palindrome)
            );
        }
    }

    /// Stored rows name their inputs by generator and seed, so this stream may never change.
    #[test]
    fn the_random_stream_is_pinned() {
        assert_eq!(word("random(n)", 24, 0), "abaaabbababbbaabbabbbabb");
    }

    #[test]
    fn lists_have_a_count_or_a_closing_zero() {
        let list = |text| {
            Generator::parse(text, &Domain::Integers).unwrap().generate(2, [0; 3], 99).unwrap()
        };
        assert_eq!(list("counted(n, 1)"), [2, 1, 1]);
        assert_eq!(list("closed(n, 1) -7, number(3n)"), [1, 1, 0, -7, 6]);
    }

    #[test]
    fn mistakes_are_located_and_huge_inputs_refused() {
        for (text, column) in [
            ("randm(n)", 1),
            ("ones(m)", 6),
            ("0^n 2^n", 5),
            ("(01", 4),
            ("1)", 2),
            ("counted(n)", 1),
        ] {
            assert_eq!(
                Generator::parse(text, &Domain::bits()).unwrap_err().position(),
                Some((1, column)),
                "{text}"
            );
        }
        let generate =
            |text| Generator::parse(text, &Domain::bits()).unwrap().generate(64, [0; 3], 1 << 30);
        assert_eq!((generate("ones(2^n)"), generate("(1^99999)^99999")), (None, None));
        assert_eq!(generate("(1^0)^99999999999999"), Some(Vec::new()));
    }
}
