//! Makes the input of one size, in two passes.
//!
//! The first works out every count. At n = 3, `a^(n-3) random(2n) same(1)` becomes the pieces "6
//! random tokens" and "those again", 12 tokens in all, so an input that is too long is refused
//! before any of it is made. The second pass writes the tokens, and cannot fail.

use std::collections::HashMap;
use std::ops::Range;

use num_bigint::BigUint;

use super::count::Count;
use super::error::GenerateError;
use super::generated::Generated;
use super::item::{Choices, Item, Order, Shape, Token};
use super::random::{Pool, Random};

/// An item at one size. No piece is empty.
enum Piece<'g> {
    Token(Token),
    Large(BigUint),
    Binary(BigUint, [Token; 2]),
    Random { part: usize, shape: Shape, len: u64, pool: Pool<'g> },
    Copy { part: usize, order: Order },
    Repeat(Vec<Piece<'g>>, u64),
}

pub(super) fn generate(
    items: &[Item],
    n: u64,
    random: Random,
    longest: u64,
) -> Result<Generated, GenerateError> {
    let (pieces, len) = Sizer { n, part_lens: HashMap::new() }.pieces(items)?;
    let mut tokens = Vec::new();
    let len = usize::try_from(len).ok().filter(|_| len <= longest).ok_or(GenerateError::TooLong)?;
    tokens.try_reserve_exact(len).map_err(|_| GenerateError::TooLong)?;
    let mut writer = Writer { tokens, large: Vec::new(), random, last_draws: Vec::new() };
    writer.write(&pieces);
    Ok(Generated { tokens: writer.tokens, large: writer.large })
}

struct Sizer {
    n: u64,
    /// The length of each random part that is drawn at this size.
    part_lens: HashMap<usize, u64>,
}

impl Sizer {
    /// The pieces of `items`, and their length together.
    fn pieces<'g>(&mut self, items: &'g [Item]) -> Result<(Vec<Piece<'g>>, u64), GenerateError> {
        let mut pieces = Vec::new();
        let mut total = 0u64;
        for item in items {
            if let Some((piece, len)) = self.piece(item)?.filter(|&(_, len)| len > 0) {
                pieces.push(piece);
                total = total.checked_add(len).ok_or(GenerateError::TooLong)?;
            }
        }
        Ok((pieces, total))
    }

    /// `None` if a count of 0 leaves the item out.
    fn piece<'g>(&mut self, item: &'g Item) -> Result<Option<(Piece<'g>, u64)>, GenerateError> {
        Ok(Some(match *item {
            Item::Literal(token) => (Piece::Token(token), 1),
            Item::Integer(ref number) => {
                let number = number.at(self.n)?;
                // A long number counts as a token for each bit, as it would in a word.
                let bits = number.bits();
                Token::try_from(&number)
                    .map_or((Piece::Large(number), bits), |token| (Piece::Token(token), 1))
            }
            Item::Binary(ref number, digits) => {
                let number = number.at(self.n)?;
                let len = number.bits().max(1);
                (Piece::Binary(number, digits), len)
            }
            Item::Random { part, shape, ref count, ref choices } => {
                let len = self.length(count)?;
                let pool = match choices {
                    _ if len == 0 => return Ok(None),
                    Choices::Among(tokens) => Pool::Among(tokens),
                    Choices::UpTo(largest) => {
                        let largest = Token::try_from(largest.at(self.n)?);
                        Pool::UpTo(largest.map_err(|_| GenerateError::NumberTooLarge)?)
                    }
                };
                self.part_lens.insert(part, len);
                (Piece::Random { part, shape, len, pool }, len)
            }
            Item::Copy { part, order } => {
                (Piece::Copy { part, order }, self.part_lens.get(&part).copied().unwrap_or(0))
            }
            Item::Repeat(ref body, ref count) => {
                let times = self.length(count)?;
                if times == 0 {
                    return Ok(None);
                }
                let (body, len) = self.pieces(body)?;
                (Piece::Repeat(body, times), len.checked_mul(times).ok_or(GenerateError::TooLong)?)
            }
        }))
    }

    fn length(&self, count: &Count) -> Result<u64, GenerateError> {
        match count.at(self.n) {
            Err(GenerateError::NumberTooLarge) => Err(GenerateError::TooLong),
            value => value?.try_into().map_err(|_| GenerateError::TooLong),
        }
    }
}

struct Writer {
    tokens: Vec<Token>,
    large: Vec<(usize, BigUint)>,
    random: Random,
    /// Where in `tokens` each random part was last drawn.
    last_draws: Vec<Range<usize>>,
}

impl Writer {
    fn write(&mut self, pieces: &[Piece<'_>]) {
        for piece in pieces {
            let start = self.tokens.len();
            match *piece {
                Piece::Token(token) => self.tokens.push(token),
                Piece::Large(ref number) => {
                    self.large.push((start, number.clone()));
                    self.tokens.push(0);
                }
                Piece::Binary(ref number, digits) => {
                    let places = 0..number.bits().max(1);
                    self.tokens.extend(places.map(|place| digits[usize::from(number.bit(place))]));
                }
                Piece::Random { part, shape, len, pool } => {
                    self.tokens.resize(start + len as usize, 0);
                    self.random.fill(&mut self.tokens[start..], shape, pool);
                    self.last_draws.resize(self.last_draws.len().max(part + 1), 0..0);
                    self.last_draws[part] = start..self.tokens.len();
                }
                Piece::Copy { part, order } => {
                    self.tokens.extend_from_within(self.last_draws[part].clone());
                    if order == Order::Backwards {
                        self.tokens[start..].reverse();
                    }
                }
                Piece::Repeat(ref body, times) => (0..times).for_each(|_| self.write(body)),
            }
        }
    }
}
