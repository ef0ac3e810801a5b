//! Expressions, and which operation an operator stands for.

use simcheck_ram::accumulator::Integer;

use super::call::{Argument, Callee};
use super::scope::{Meaning, ScopeId};
use super::{Held, Made, Translator};
use crate::code::{Operand, Operation, Register};
use crate::facts::{Bounds, FAR, Fact, Kinds, LARGEST};
use crate::layout;
use crate::syntax::{
    Expression, ExpressionKind as Kind, Operator, Refusal, SequenceKind, UnaryOperator,
};

impl<'a> Translator<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression) -> Made<Held> {
        let argument = self.argument(expression)?;
        self.at(expression.span, Held::NONE, |this| this.value_of(&argument))
    }

    pub(super) fn value_of(&mut self, argument: &Argument<'a>) -> Made<Held> {
        match argument {
            Argument::Value(value) => Ok(*value),
            Argument::Known(name) => self.known_value(name),
            Argument::Function(_) => self.refuse(Refusal::STORED_FUNCTION),
            Argument::Items(_) => self.refuse(Refusal::STORED_ITERATOR),
        }
    }

    /// As [`value`](Self::value), where a function or an iterator will do too.
    pub(super) fn argument(&mut self, expression: &'a Expression) -> Made<Argument<'a>> {
        self.at(expression.span, Argument::Value(Held::NONE), |this| match &expression.kind {
            Kind::Name(name) => {
                let meaning = this.meaning(name)?;
                this.use_name(name, meaning)
            }
            Kind::Attribute(owner, name) => match this.argument(owner)? {
                Argument::Known(module) => Ok(Argument::Known(format!("{module}.{name}").into())),
                _ => this.refuse(Refusal::ATTRIBUTE),
            },
            Kind::Call(call) => this.call_expression(call, None),
            Kind::Lambda(definition) => {
                this.keep_defaults(definition)?;
                Ok(Argument::Function(Callee { definition, outer: Some(this.scope) }))
            }
            Kind::Generator(generator) => this.generator(generator).map(Argument::Items),
            _ => this.plain_value(expression).map(Argument::Value),
        })
    }

    fn use_name(&mut self, name: &str, meaning: Meaning<'a>) -> Made<Argument<'a>> {
        Ok(match meaning {
            Meaning::Variable(variable) => {
                // Until a variable of the module has a value, its name is that of the built-in.
                let may_be_built_in =
                    self.kinds(Held::In(Register::Variable(variable))).meets(Kinds::UNBOUND)
                        && self.owner(variable) == ScopeId::MODULE
                        && self.starting_at.is_some()
                        && self.is_callable(name);
                if may_be_built_in {
                    return self.refuse(Refusal::REDEFINED);
                }
                Argument::Value(self.read(variable, name))
            }
            Meaning::Range(range) => Argument::Items(self.range_again(range, name)),
            Meaning::Known(known) => Argument::Known(known),
            Meaning::IfReached(witness, meaning) => {
                self.read(witness, name);
                self.use_name(name, (*meaning).clone())?
            }
            Meaning::Argument(argument) => {
                if let Argument::Value(Held::In(Register::Variable(variable))) = argument {
                    self.touch(variable, false);
                }
                argument
            }
        })
    }

    fn plain_value(&mut self, expression: &'a Expression) -> Made<Held> {
        Ok(match &expression.kind {
            Kind::Number(number) => self.number(&Integer::new(false, number.clone())),
            Kind::Bool(truth) => Held::of_truth(*truth),
            Kind::None => Held::NONE,
            Kind::Listed(kind, parts) => self.listed(*kind, parts)?,
            Kind::Item(sequence, index) => {
                let [sequence, index] = [self.value(sequence)?, self.value(index)?];
                self.item(sequence, index)
            }
            Kind::Slice(sequence, parts) => {
                let values = self.slice_values(sequence, parts)?;
                self.builtin("_slice", &values)?
            }
            Kind::Unary(operator, operand) => {
                let operand = self.value(operand)?;
                let operand = self.integer(operand);
                match operator {
                    UnaryOperator::Plus => operand,
                    UnaryOperator::Minus => self.subtract(Held::integer(0), operand),
                    UnaryOperator::Invert => self.subtract(Held::integer(-1), operand),
                }
            }
            Kind::Binary(Operator::Add, left, right) => self.sum_of(left, right)?,
            Kind::Binary(operator, left, right) => {
                let [left, right] = [self.value(left)?, self.value(right)?];
                self.binary(*operator, left, right)?
            }
            Kind::Not(_) | Kind::Compare(..) => {
                self.truth_value(|this, exits| this.test(expression, exits))?
            }
            Kind::And(parts) => self.first_that_is(false, parts)?,
            Kind::Or(parts) => self.first_that_is(true, parts)?,
            Kind::Conditional(parts) => {
                let [test, if_so, if_not] = &**parts;
                let result = self.temporary();
                self.either(
                    |this, exits| this.test(test, exits),
                    |this, holds| {
                        let value = this.value(if holds { if_so } else { if_not })?;
                        this.copy_into(result, value);
                        Ok(())
                    },
                )?;
                Held::In(result)
            }
            Kind::Named(name, value) => {
                let value = self.value(value)?;
                self.store_in_name(name, value)?;
                value
            }
            Kind::Comprehension(comprehension) => {
                let items = Argument::Items(self.generator(comprehension)?);
                self.builtin_on("list", vec![items], None)?
            }
            Kind::Starred(_) => return self.refuse(Refusal::STARS),
            Kind::Text(_) => return self.refuse(Refusal::TEXT),
            Kind::Refused(refusal) => return self.refuse(*refusal),
            Kind::Name(_)
            | Kind::Attribute(..)
            | Kind::Call(_)
            | Kind::Lambda(_)
            | Kind::Generator(_) => self.value(expression)?,
        })
    }

    /// `number` is not negative.
    pub(super) fn number(&mut self, number: &Integer) -> Held {
        match number.magnitude().to_u64().map(i128::from) {
            Some(short) if short <= LARGEST => Held::integer(short),
            _ => {
                let register = self.temporary();
                let word = Operand::Constant(layout::long_word(number).number());
                self.emit(Operation::mov(word, register));
                self.holds(register, Fact::of_integer(Bounds::between(LARGEST, FAR)))
            }
        }
    }

    /// The sequence, and the start, stop and step.
    pub(super) fn slice_values(
        &mut self,
        sequence: &'a Expression,
        parts: &'a [Expression; 3],
    ) -> Made<[Held; 4]> {
        let [start, stop, step] = parts;
        let values =
            [self.value(sequence)?, self.value(start)?, self.value(stop)?, self.value(step)?];
        self.require_sequence(values[0]);
        Ok(values)
    }

    fn listed(&mut self, kind: SequenceKind, parts: &'a [Expression]) -> Made<Held> {
        let plain = parts.iter().take_while(|part| !matches!(part.kind, Kind::Starred(_)));
        let values: Vec<Held> = plain.map(|part| self.value(part)).collect::<Made<_>>()?;
        if values.len() == parts.len() {
            return Ok(self.new_sequence(kind, &values));
        }
        let list = self.new_sequence(SequenceKind::List, &values);
        for part in &parts[values.len()..] {
            match &part.kind {
                Kind::Starred(items) => self.extend_by(list, items)?,
                _ => self.value(part).map(|value| self.append(list, value))?,
            }
        }
        Ok(if kind == SequenceKind::Tuple { self.tuple_of(list) } else { list })
    }

    /// The first of `parts` whose truth is `wanted`, or else the last.
    fn first_that_is(&mut self, wanted: bool, parts: &'a [Expression]) -> Made<Held> {
        let result = self.temporary();
        let end = self.label();
        for (place, part) in parts.iter().enumerate() {
            let value = self.value(part)?;
            let exits = self.exits();
            if place + 1 < parts.len() {
                self.test_truth(value, exits);
            }
            self.place(exits.for_answer(wanted));
            self.copy_into(result, value);
            self.jump(end);
            self.place(exits.for_answer(!wanted));
        }
        self.place(end);
        Ok(Held::In(result))
    }

    /// `a + b[i:] + c` makes one list, and copies each item once.
    fn sum_of(&mut self, left: &'a Expression, right: &'a Expression) -> Made<Held> {
        let first = self.value(left)?;
        if self.kinds(first) != Kinds::LIST {
            let second = self.value(right)?;
            return self.binary(Operator::Add, first, second);
        }
        let [other, start, stop, _] = match right.as_plain_slice() {
            Some((sequence, parts)) => self.slice_values(sequence, parts)?,
            None => [self.value(right)?, Held::NONE, Held::NONE, Held::NONE],
        };
        self.require_kind(other, Kinds::LIST, "TypeError: only a list can be added to a list");
        let is_new = matches!(
            left.kind,
            Kind::Binary(Operator::Add, ..)
                | Kind::Listed(..)
                | Kind::Slice(..)
                | Kind::Comprehension(_)
        );
        let sum = if is_new { first } else { self.builtin("list_copy", &[first])? };
        self.builtin("_extend_by_slice", &[sum, other, start, stop]).map(|_| sum)
    }

    pub(super) fn binary(&mut self, operator: Operator, left: Held, right: Held) -> Made<Held> {
        let kinds = [left, right].map(|value| self.kinds(value));
        let has_sequence = (kinds[0] | kinds[1]).meets(Kinds::SEQUENCE);
        let may_be_bools = kinds.iter().all(|own| own.meets(Kinds::BOOL));
        let for_any_kinds = match operator {
            Operator::Add if has_sequence => {
                self.note_alike(left, right);
                "_add"
            }
            Operator::Multiply if has_sequence => "_multiply",
            Operator::And if may_be_bools => "_and_of_bools",
            Operator::Or if may_be_bools => "_or_of_bools",
            Operator::Xor if may_be_bools => "_xor_of_bools",
            _ => {
                let [left, right] = [self.integer(left), self.integer(right)];
                return self.arithmetic(operator, left, right);
            }
        };
        self.builtin(for_any_kinds, &[left, right])
    }
}

impl Held {
    pub(super) fn of_truth(truth: bool) -> Self {
        Self::Word(if truth { layout::TRUE } else { layout::FALSE })
    }
}
