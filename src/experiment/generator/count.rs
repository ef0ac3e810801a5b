//! Arithmetic in n, for the lengths and values in a generator.

use super::parse::Scanner;
use simcheck_base::Diagnostic;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Count {
    N,
    Constant(u64),
    Apply(char, Box<[Count; 2]>),
}

impl Count {
    /// `None` if it overflows or divides by zero. Subtraction stops at 0.
    pub(super) fn at(&self, n: u64) -> Option<u64> {
        match self {
            Self::N => Some(n),
            Self::Constant(constant) => Some(*constant),
            Self::Apply(operator, operands) => {
                let (x, y) = (operands[0].at(n)?, operands[1].at(n)?);
                match operator {
                    '+' => x.checked_add(y),
                    '-' => Some(x.saturating_sub(y)),
                    '*' => x.checked_mul(y),
                    '/' => x.checked_div(y),
                    _ => x.checked_pow(y.try_into().ok()?),
                }
            }
        }
    }

    /// A whole expression, such as `2n + 1` or `2^n`.
    pub(super) fn parse(scanner: &mut Scanner<'_>) -> Result<Self, Diagnostic> {
        Self::parse_level(scanner, &["+-", "*/", "^"])
    }

    /// `n`, `12`, `2n`, or an expression in brackets or braces.
    pub(super) fn parse_atom(scanner: &mut Scanner<'_>) -> Result<Self, Diagnostic> {
        if let Some(close) = [('(', ')'), ('{', '}')]
            .into_iter()
            .find_map(|(open, close)| scanner.eat(open).then_some(close))
        {
            let inner = Self::parse(scanner)?;
            return scanner.expect(close).map(|()| inner);
        }
        if scanner.eat('n') {
            return Ok(Self::N);
        }
        let factor = Self::Constant(scanner.number("`n` or a number")?);
        Ok(if scanner.eat_adjacent('n') {
            Self::Apply('*', Box::new([factor, Self::N]))
        } else {
            factor
        })
    }

    fn parse_level(scanner: &mut Scanner<'_>, levels: &[&str]) -> Result<Self, Diagnostic> {
        let Some((operators, tighter)) = levels.split_first() else {
            return Self::parse_atom(scanner);
        };
        let mut count = Self::parse_level(scanner, tighter)?;
        while let Some(operator) = operators.chars().find(|&operator| scanner.eat(operator)) {
            count = Self::Apply(operator, Box::new([count, Self::parse_level(scanner, tighter)?]));
        }
        Ok(count)
    }
}
