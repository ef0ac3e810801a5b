//! Arithmetic in n, for the lengths and values in a generator.

use num_bigint::BigUint;
use simcheck_base::Diagnostic;

use super::error::GenerateError;
use super::scanner::Scanner;

/// Bounds the depth of a count's tree.
const MOST_OPERATORS: usize = 1000;
/// No value on the way is longer, which keeps every operation quick.
const MOST_BITS: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    /// Stops at 0.
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// Operators by how tightly they bind, loosest first.
const LEVELS: [&[(char, Operator)]; 3] = [
    &[('+', Operator::Add), ('-', Operator::Subtract)],
    &[('*', Operator::Multiply), ('/', Operator::Divide)],
    &[('^', Operator::Power)],
];

impl Operator {
    pub(super) fn of(self, x: Count, y: Count) -> Count {
        Count::Apply(self, Box::new([x, y]))
    }

    fn apply(self, x: BigUint, y: BigUint) -> Result<BigUint, GenerateError> {
        let value = match self {
            Self::Add => x + y,
            Self::Subtract if x < y => BigUint::ZERO,
            Self::Subtract => x - y,
            Self::Multiply => x * y,
            Self::Divide if y == BigUint::ZERO => return Err(GenerateError::DivisionByZero),
            Self::Divide => x / y,
            Self::Power if x.bits() <= 1 && y != BigUint::ZERO => x,
            Self::Power => {
                let exponent = u32::try_from(y).map_err(|_| GenerateError::NumberTooLarge)?;
                if x.bits().saturating_sub(1) * u64::from(exponent) > MOST_BITS {
                    return Err(GenerateError::NumberTooLarge);
                }
                x.pow(exponent)
            }
        };
        if value.bits() > MOST_BITS { Err(GenerateError::NumberTooLarge) } else { Ok(value) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Count {
    N,
    Constant(u64),
    Apply(Operator, Box<[Count; 2]>),
    /// To base 2, rounded down, and 0 for 0.
    Log(Box<Count>),
    /// Rounded down.
    SquareRoot(Box<Count>),
}

impl Count {
    pub(super) fn at(&self, n: u64) -> Result<BigUint, GenerateError> {
        match self {
            Self::N => Ok(n.into()),
            Self::Constant(constant) => Ok((*constant).into()),
            Self::Apply(operator, operands) => {
                operator.apply(operands[0].at(n)?, operands[1].at(n)?)
            }
            Self::Log(operand) => Ok(operand.at(n)?.bits().saturating_sub(1).into()),
            Self::SquareRoot(operand) => Ok(operand.at(n)?.sqrt()),
        }
    }

    pub(super) fn uses_n(&self) -> bool {
        match self {
            Self::N => true,
            Self::Constant(_) => false,
            Self::Apply(_, operands) => operands.iter().any(Self::uses_n),
            Self::Log(operand) | Self::SquareRoot(operand) => operand.uses_n(),
        }
    }

    /// A whole expression, such as `2n + 1` or `2^n`.
    pub(super) fn parse(scanner: &mut Scanner<'_>) -> Result<Self, Diagnostic> {
        Parser { scanner, operators: 0 }.level(0)
    }

    /// What follows the first `^` of a repetition. `a^2^n` is `(a^2)^n`, so exponents multiply.
    pub(super) fn parse_exponents(scanner: &mut Scanner<'_>) -> Result<Self, Diagnostic> {
        let mut parser = Parser { scanner, operators: 0 };
        let mut count = parser.atom()?;
        while parser.scanner.eat('^') {
            let factor = parser.atom()?;
            count = parser.apply(Operator::Multiply, count, factor)?;
        }
        Ok(count)
    }
}

struct Parser<'s, 't> {
    scanner: &'s mut Scanner<'t>,
    operators: usize,
}

impl Parser<'_, '_> {
    fn level(&mut self, level: usize) -> Result<Count, Diagnostic> {
        let Some(operators) = LEVELS.get(level) else { return self.atom() };
        let mut count = self.level(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.scanner.eat(*sign))
        {
            let operand = self.level(level + 1)?;
            count = self.apply(operator, count, operand)?;
        }
        Ok(count)
    }

    /// `n`, `12`, `2n`, `log(…)`, `sqrt(…)`, or an expression in brackets or braces.
    fn atom(&mut self) -> Result<Count, Diagnostic> {
        if self.scanner.eat_function("log") {
            return Ok(Count::Log(Box::new(self.atom()?)));
        }
        if self.scanner.eat_function("sqrt") {
            return Ok(Count::SquareRoot(Box::new(self.atom()?)));
        }
        for (open, close) in [('(', ')'), ('{', '}')] {
            if self.scanner.eat(open) {
                self.scanner.enter()?;
                let inner = self.level(0)?;
                return self.scanner.leave(close).map(|()| inner);
            }
        }
        if self.scanner.eat('n') {
            return Ok(Count::N);
        }
        let factor = Count::Constant(self.scanner.number("`n` or a number")?);
        if self.scanner.eat_adjacent('n') {
            return self.apply(Operator::Multiply, factor, Count::N);
        }
        Ok(factor)
    }

    fn apply(&mut self, operator: Operator, x: Count, y: Count) -> Result<Count, Diagnostic> {
        self.operators += 1;
        if self.operators > MOST_OPERATORS {
            let message = format!("a count has at most {MOST_OPERATORS} operators");
            return Err(self.scanner.error(message));
        }
        Ok(operator.of(x, y))
    }
}
