//! Integers. The SRRAM has only natural numbers, so each operation has a case for each pair of signs
//! that can occur. For x ≥ 0 the word is 2x, and `shr` makes that of the word of −x too.

use super::flow::Exits;
use super::{Held, Made, Translator};
use crate::code::{Mnemonic, Operand, Operation, Register};
use crate::facts::{Bounds, FAR, Fact, Kinds, LARGEST};
use crate::syntax::Operator;

/// An integer in the case that it has one sign.
#[derive(Clone)]
pub(super) struct Signed {
    pub(super) is_negative: bool,
    pub(super) word: Operand,
    /// The word of its absolute value.
    pub(super) size: Operand,
}

impl Translator<'_> {
    /// `value` as an integer; `True` is 1.
    pub(super) fn integer(&mut self, value: Held) -> Held {
        self.require_kind(value, Kinds::NUMBER, "TypeError: an integer is needed here");
        if !self.kinds(value).meets(Kinds::BOOL) {
            return value;
        }
        let result = self.temporary();
        let end = self.label();
        for (kind, number) in [(Kinds::TRUE, 1), (Kinds::FALSE, 0)] {
            let exits = self.exits();
            self.test_kind(value, kind, exits);
            self.place(exits.yes);
            self.copy_into(result, Held::integer(number));
            self.jump(end);
            self.place(exits.no);
        }
        self.copy_into(result, value);
        self.place(end);
        Held::In(result)
    }

    /// Of an integer. Where no run gets, any will do.
    pub(super) fn bounds(&self, value: Held) -> Bounds {
        self.fact(value).integer.unwrap_or_else(Bounds::natural)
    }

    /// Both operands are integers.
    pub(super) fn arithmetic(&mut self, operator: Operator, left: Held, right: Held) -> Made<Held> {
        let [own, other] = [left, right].map(|value| self.bounds(value));
        let are_natural = own.low >= 0 && other.low >= 0;
        let divides_plainly = own.low >= 0 && other.low > 0;
        let small = other.constant().and_then(|constant| u32::try_from(constant).ok());
        let power_of = |base: i128| base.checked_pow(small?).filter(|power| power.abs() <= LARGEST);
        let general = match (operator, power_of(2).map(Held::integer)) {
            (Operator::Add, _) => return Ok(self.add(left, right)),
            (Operator::Subtract, _) => return Ok(self.subtract(left, right)),
            (Operator::Multiply, _) => return Ok(self.multiply(left, right)),
            (Operator::Divide, _) if divides_plainly => return Ok(self.quotient(left, right)),
            (Operator::Remainder, _) if divides_plainly => return Ok(self.remainder(left, right)),
            (Operator::And | Operator::Or | Operator::Xor, _) if are_natural => {
                return Ok(self.bitwise(operator, left, right));
            }
            (Operator::ShiftLeft, Some(factor)) => return Ok(self.multiply(left, factor)),
            (Operator::ShiftRight, Some(divisor)) => {
                return self.arithmetic(Operator::Divide, left, divisor);
            }
            (Operator::Power, _) => match own.constant().and_then(power_of) {
                Some(power) => return Ok(Held::integer(power)),
                None if small == Some(2) => return Ok(self.multiply(left, left)),
                None => "_power",
            },
            (Operator::Divide, _) => "_divide",
            (Operator::Remainder, _) => "_remainder",
            (Operator::ShiftLeft, None) => "_shift_left",
            (Operator::ShiftRight, None) => "_shift_right",
            (Operator::And, _) => "_and",
            (Operator::Or, _) => "_or",
            (Operator::Xor, _) => "_xor",
        };
        self.builtin(general, &[left, right])
    }

    pub(super) fn add(&mut self, left: Held, right: Held) -> Held {
        let bounds = self.bounds(left).plus(&self.bounds(right));
        self.sum(bounds, [left, right], false)
    }

    pub(super) fn subtract(&mut self, left: Held, right: Held) -> Held {
        let bounds = self.bounds(left).minus(&self.bounds(right));
        self.sum(bounds, [left, right], true)
    }

    fn sum(&mut self, bounds: Bounds, pair: [Held; 2], subtracts: bool) -> Held {
        if pair[1] == Held::integer(0) {
            return pair[0];
        }
        let may_be = [bounds.high >= 0, bounds.low < 0];
        self.result_with(bounds, |this, result| {
            this.for_signs(pair, |this, [left, right]| {
                let (gained, lost) = match (left.is_negative, right.is_negative != subtracts) {
                    (false, false) => {
                        return this.compute_into(
                            Mnemonic::Add,
                            &[&left.size, &right.size],
                            result,
                        );
                    }
                    (true, true) => {
                        let size = this.compute(Mnemonic::Add, &[&left.size, &right.size]);
                        return this.negative_into(&size.into(), result);
                    }
                    (false, true) => (left.size, right.size),
                    (true, false) => (right.size, left.size),
                };
                let [below_zero, end] = [this.label(), this.label()];
                if may_be[0] {
                    if may_be[1] {
                        this.jump_if(true, Mnemonic::Gt, [&lost, &gained], below_zero);
                    }
                    this.compute_into(Mnemonic::Sub, &[&gained, &lost], result);
                    this.jump(end);
                }
                this.place(below_zero);
                let size = this.compute(Mnemonic::Sub, &[&lost, &gained]);
                this.negative_into(&size.into(), result);
                this.place(end);
            });
        })
    }

    pub(super) fn multiply(&mut self, left: Held, right: Held) -> Held {
        let mut bounds = self.bounds(left).times(&self.bounds(right));
        if left == right {
            bounds.low = bounds.low.max(0);
        }
        // Halving a constant takes no instruction.
        let pair =
            if self.bounds(left).constant().is_some() { [right, left] } else { [left, right] };
        self.result_with(bounds, |this, result| {
            this.for_signs(pair, |this, [left, right]| {
                let factor = this.half(&right.size);
                // A product costs the lengths of both operands multiplied, and a sum only the longer.
                match factor == 2.into() {
                    true => this.compute_into(Mnemonic::Add, &[&left.size, &left.size], result),
                    false => this.compute_into(Mnemonic::Mul, &[&left.size, &factor], result),
                }
                if left.is_negative != right.is_negative {
                    let end = this.label();
                    this.jump_if(true, Mnemonic::Eq, [&result.into(), &0.into()], end);
                    this.negative_into(&result.into(), result);
                    this.place(end);
                }
            });
        })
    }

    /// Of a natural number by a positive one.
    fn quotient(&mut self, left: Held, right: Held) -> Held {
        let bounds = self.bounds(left).over(&self.bounds(right));
        let [left, right] = [left, right].map(|value| self.operand(value));
        self.result_with(bounds, |this, result| {
            let plain = &this.compute(Mnemonic::Div, &[&left, &right]).into();
            this.compute_into(Mnemonic::Add, &[plain, plain], result);
        })
    }

    /// Of a natural number by a positive one.
    fn remainder(&mut self, left: Held, right: Held) -> Held {
        let divisor = self.bounds(right);
        if let Some(power) = divisor.constant().filter(|constant| constant.count_ones() == 1) {
            return self.bitwise(Operator::And, left, Held::integer(power - 1));
        }
        let mut bounds = Bounds::natural();
        bounds.keep_below(&divisor, 1);
        bounds.keep_below(&self.bounds(left), 0);
        let [left, right] = [left, right].map(|value| self.operand(value));
        self.result_with(bounds, |this, result| {
            let quotient = this.compute(Mnemonic::Div, &[&left, &right]);
            let multiple = this.compute(Mnemonic::Mul, &[&quotient.into(), &right]);
            this.compute_into(Mnemonic::Sub, &[&left, &multiple.into()], result);
        })
    }

    /// Of two natural numbers.
    fn bitwise(&mut self, operator: Operator, left: Held, right: Held) -> Held {
        let pair = [left, right].map(|value| self.bounds(value));
        let mut bounds = Bounds::between(0, FAR.min(pair[0].high + pair[1].high));
        if operator == Operator::And {
            pair.iter().for_each(|own| bounds.keep_below(own, 0));
        }
        let [left, right] = [left, right].map(|value| self.operand(value));
        self.result_with(bounds, |this, result| {
            let mnemonic = match operator {
                Operator::Or => return this.compute_into(Mnemonic::Or, &[&left, &right], result),
                Operator::And => Mnemonic::And,
                _ => Mnemonic::Xor,
            };
            // Adding 0 drops the leading zeros, which every later instruction would pay for.
            let padded = this.compute(mnemonic, &[&left, &right]);
            this.compute_into(Mnemonic::Add, &[&padded.into(), &0.into()], result);
        })
    }

    /// Whether `right − left ≥ gap`, for two integers and a gap of 0 or 1.
    pub(super) fn test_order(&mut self, left: Held, right: Held, gap: i128, exits: Exits) {
        let [own, other] = [left, right].map(|value| self.bounds(value));
        if other.least_lead_over(&own) >= gap {
            return self.jump(exits.yes);
        }
        if own.least_lead_over(&other) > -gap {
            return self.jump(exits.no);
        }
        // `left ≤ right` is the opposite of `right < left`.
        let (pair, exits) =
            if gap == 1 { ([left, right], exits) } else { ([right, left], exits.swapped()) };
        let less = self.exits();
        match self.bounds(pair[1]).constant() {
            Some(0) => self.test_sign(pair[0], less),
            _ => self.for_signs(pair, |this, [one, other]| {
                let greater_first = match (one.is_negative, other.is_negative) {
                    (false, false) => [&other.word, &one.word],
                    (true, true) => [&one.word, &other.word],
                    (is_less, _) => return this.jump(less.for_answer(is_less)),
                };
                this.jump_if(true, Mnemonic::Gt, greater_first, less.yes);
                this.jump(less.no);
            }),
        }
        for (is_less, [lower, upper]) in [(true, pair), (false, [pair[1], pair[0]])] {
            self.place(less.for_answer(is_less));
            self.note_order(lower, upper, is_less.into());
            self.jump(exits.for_answer(is_less));
        }
    }

    /// Notes that `upper − lower ≥ gap`.
    pub(super) fn note_order(&mut self, lower: Held, upper: Held, gap: i128) {
        let [below, above] = [lower, upper].map(|value| self.bounds(value));
        self.refine(lower, |fact| {
            fact.integer.iter_mut().for_each(|own| own.keep_below(&above, gap))
        });
        self.refine(upper, |fact| {
            fact.integer.iter_mut().for_each(|own| own.keep_above(&below, gap))
        });
    }

    /// Whether an integer is negative. It adds no facts.
    fn test_sign(&mut self, value: Held, exits: Exits) {
        let bounds = self.bounds(value);
        if bounds.low < 0 && bounds.high >= 0 {
            self.jump_if_even(&self.operand(value), exits.no);
        }
        self.jump(exits.for_answer(bounds.low < 0));
    }

    fn jump_if_even(&mut self, word: &Operand, to: crate::code::Label) {
        let lowest = self.compute(Mnemonic::And, &[word, &1.into()]);
        self.jump_if(true, Mnemonic::Eq, [&lowest.into(), &0.into()], to);
    }

    /// Writes `case` for each sign that an integer may have.
    pub(super) fn for_sign(&mut self, value: Held, mut case: impl FnMut(&mut Self, Signed)) {
        let exits = self.exits();
        let end = self.label();
        let word = self.operand(value);
        self.test_sign(value, exits);
        for is_negative in [false, true] {
            self.place(exits.for_answer(is_negative));
            if self.is_reached() {
                let signed = self.signed(&word, is_negative);
                case(self, signed);
            }
            self.jump(end);
        }
        self.place(end);
    }

    /// Writes `case` for each pair of signs. One test finds the usual one, that neither is negative.
    fn for_signs(&mut self, pair: [Held; 2], mut case: impl FnMut(&mut Self, [Signed; 2])) {
        let is_open = |value: &Held| self.bounds(*value).low < 0 && self.bounds(*value).high >= 0;
        let are_open = pair.iter().all(is_open);
        let words = pair.map(|value| self.operand(value));
        let [usual, end] = [self.label(), self.label()];
        if are_open {
            let either = self.compute(Mnemonic::Or, &[&words[0], &words[1]]);
            self.jump_if_even(&either.into(), usual);
        }
        self.for_sign(pair[0], |this, left| match are_open && !left.is_negative {
            true => {
                let right = this.signed(&words[1], true);
                case(this, [left, right]);
            }
            false => this.for_sign(pair[1], |this, right| case(this, [left.clone(), right])),
        });
        self.jump(end);
        self.place(usual);
        if self.is_reached() {
            let natural = words.each_ref().map(|word| self.signed(word, false));
            case(self, natural);
        }
        self.place(end);
    }

    fn signed(&mut self, word: &Operand, is_negative: bool) -> Signed {
        let size = if is_negative { self.half(word) } else { word.clone() };
        Signed { is_negative, word: word.clone(), size }
    }

    fn half(&mut self, word: &Operand) -> Operand {
        if let Operand::Constant(constant) = word
            && let Some(short) = constant.to_u64()
        {
            return (short / 2).into();
        }
        self.compute(Mnemonic::Shr, &[word]).into()
    }

    /// `size` is the word of a positive number.
    fn negative_into(&mut self, size: &Operand, result: Register) {
        let doubled = self.compute(Mnemonic::Add, &[size, size]);
        self.compute_into(Mnemonic::Add, &[&doubled.into(), &1.into()], result);
    }

    /// An integer with these `bounds`, which `compute` puts into a register unless it is a constant.
    fn result_with(&mut self, bounds: Bounds, compute: impl FnOnce(&mut Self, Register)) -> Held {
        if let Some(constant) = bounds.constant() {
            return Held::integer(constant);
        }
        let result = self.temporary();
        if bounds.is_empty() {
            self.end_with(Operation::Stuck);
        }
        compute(self, result);
        self.holds(result, Fact::of_integer(bounds))
    }
}
