//! Conditions. Each way out of a test adds to the facts.

use super::call::Argument;
use super::flow::Exits;
use super::iteration::Source;
use super::{Held, Made, Translator};
use crate::code::{Mnemonic, Operand};
use crate::facts::{Fact, Kinds};
use crate::layout::{self, Field};
use crate::syntax::{Expression, ExpressionKind as Kind, Refusal, Relation};

impl<'a> Translator<'a> {
    pub(super) fn test(&mut self, condition: &'a Expression, exits: Exits) -> Made<()> {
        self.at(condition.span, (), |this| {
            let value = match &condition.kind {
                Kind::Not(opposite) => return this.test(opposite, exits.swapped()),
                Kind::And(parts) => return this.test_until(false, parts, exits),
                Kind::Or(parts) => return this.test_until(true, parts, exits),
                Kind::Compare(first, rest) => return this.test_chain(first, rest, exits),
                Kind::Conditional(parts) => {
                    let [test, if_so, if_not] = &**parts;
                    return this.either(
                        |this, own| this.test(test, own),
                        |this, holds| this.test(if holds { if_so } else { if_not }, exits),
                    );
                }
                Kind::Call(call) => this.call_expression(call, Some(exits))?,
                _ => this.argument(condition)?,
            };
            match value {
                Argument::Function(_) => this.jump(exits.yes),
                _ => this.value_of(&value).map(|value| this.test_truth(value, exits))?,
            }
            Ok(())
        })
    }

    /// `True` or `False`, as `condition` finds.
    pub(super) fn truth_value(
        &mut self,
        condition: impl FnOnce(&mut Self, Exits) -> Made<()>,
    ) -> Made<Held> {
        let result = self.temporary();
        self.either(condition, |this, holds| {
            this.copy_into(result, Held::of_truth(holds));
            Ok(())
        })?;
        Ok(Held::In(result))
    }

    /// Tests `parts` until one gives the `deciding` answer.
    fn test_until(&mut self, deciding: bool, parts: &'a [Expression], exits: Exits) -> Made<()> {
        for part in parts {
            let next = self.label();
            self.test(
                part,
                if deciding { Exits { no: next, ..exits } } else { Exits { yes: next, ..exits } },
            )?;
            self.place(next);
        }
        self.jump(exits.for_answer(!deciding));
        Ok(())
    }

    fn test_chain(
        &mut self,
        first: &'a Expression,
        rest: &'a [(Relation, Expression)],
        exits: Exits,
    ) -> Made<()> {
        if let [(relation, types)] = rest
            && self.test_type(first, *relation, types, exits)?
        {
            return Ok(());
        }
        let mut left = self.argument(first)?;
        for (relation, right) in rest {
            let next = self.label();
            let span = right.span;
            let right = self.argument(right)?;
            let exits = Exits { yes: next, ..exits };
            self.at(span, (), |this| this.test_relation(&left, *relation, &right, exits))?;
            self.place(next);
            left = right;
        }
        self.jump(exits.yes);
        Ok(())
    }

    fn test_relation(
        &mut self,
        left: &Argument<'a>,
        relation: Relation,
        right: &Argument<'a>,
        exits: Exits,
    ) -> Made<()> {
        let is_negated = matches!(relation, Relation::NotEqual | Relation::IsNot | Relation::NotIn);
        let exits = if is_negated { exits.swapped() } else { exits };
        let is_function = match left {
            Argument::Known(name) => self.is_callable(name),
            other => matches!(other, Argument::Function(_)),
        };
        if let (true, Relation::Is | Relation::IsNot, Argument::Value(Held::NONE)) =
            (is_function, relation, right)
        {
            self.jump(exits.no);
            return Ok(());
        }
        let left = self.value_of(left)?;
        if let Relation::In | Relation::NotIn = relation {
            let (name, rest) = match right {
                Argument::Items(Source::Range(range)) => {
                    ("_is_in_range", range.values().map(Argument::Value).into())
                }
                _ => ("_is_among", vec![right.clone()]),
            };
            return self
                .builtin_on(name, [vec![Argument::Value(left)], rest].concat(), Some(exits))
                .map(drop);
        }
        let right = self.value_of(right)?;
        match relation {
            Relation::Less => self.test_less([left, right], false, exits),
            Relation::AtMost => self.test_less([left, right], true, exits),
            Relation::Greater => self.test_less([right, left], false, exits),
            Relation::AtLeast => self.test_less([right, left], true, exits),
            Relation::Is | Relation::IsNot => {
                if (self.kinds(left) & self.kinds(right)).meets(Kinds::INTEGER | Kinds::TUPLE) {
                    return self.refuse(Refusal::IDENTITY);
                }
                self.test_same_word(left, right, exits);
                Ok(())
            }
            _ => self.test_equal(left, right, exits),
        }
    }

    fn test_less(&mut self, pair: [Held; 2], or_equal: bool, exits: Exits) -> Made<()> {
        self.note_alike(pair[0], pair[1]);
        if pair.iter().all(|&value| self.kinds(value).meets(Kinds::SEQUENCE)) {
            let values = [pair[0], pair[1], Held::of_truth(or_equal)];
            return self
                .builtin_on("_less", values.map(Argument::Value).into(), Some(exits))
                .map(drop);
        }
        let [left, right] = pair.map(|value| self.integer(value));
        self.test_order(left, right, (!or_equal).into(), exits);
        Ok(())
    }

    fn test_equal(&mut self, left: Held, right: Held, exits: Exits) -> Made<()> {
        self.note_alike(left, right);
        let [own, other] = [left, right].map(|value| self.kinds(value));
        let mixes =
            |one: Kinds, other: Kinds| one.meets(Kinds::BOOL) && other.meets(Kinds::INTEGER);
        if (own & other).meets(Kinds::SEQUENCE) || mixes(own, other) || mixes(other, own) {
            let values = [left, right].map(Argument::Value);
            return self.builtin_on("_equal", values.into(), Some(exits)).map(drop);
        }
        self.test_same_word(left, right, exits);
        Ok(())
    }

    pub(super) fn test_same_word(&mut self, left: Held, right: Held, exits: Exits) {
        let facts = [left, right].map(|value| self.fact(value));
        let common = facts[0].kinds() & facts[1].kinds();
        let [own, other] = [left, right].map(|value| self.bounds(value));
        let lead = own.least_lead_over(&other).max(other.least_lead_over(&own));
        if common == Kinds::NO || common == Kinds::INTEGER && lead > 0 {
            return self.jump(exits.no);
        }
        if left == right || facts[0].word().is_some() && facts[0].word() == facts[1].word() {
            return self.jump(exits.yes);
        }
        let differs = self.label();
        self.jump_if(false, Mnemonic::Eq, [&self.operand(left), &self.operand(right)], differs);
        for value in [left, right] {
            self.refine(value, |fact| fact.keep(common));
        }
        if common == Kinds::INTEGER {
            self.note_order(left, right, 0);
            self.note_order(right, left, 0);
        }
        self.jump(exits.yes);

        self.place(differs);
        let are_integers = facts.iter().all(|fact| fact.kinds() == Kinds::INTEGER);
        for (one, other, other_fact) in [(left, right, &facts[1]), (right, left, &facts[0])] {
            if are_integers && self.bounds(other).least_lead_over(&self.bounds(one)) >= 0 {
                self.note_order(one, other, 1);
            } else if other_fact.integer.is_none() && other_fact.word().is_some() {
                self.refine(one, |fact| fact.keep(!other_fact.kinds()));
            }
        }
        self.jump(exits.no);
    }

    pub(super) fn test_truth(&mut self, value: Held, exits: Exits) {
        for kinds in [Kinds::FALSE | Kinds::NONE, Kinds::TRUE, Kinds::INTEGER, Kinds::SEQUENCE] {
            let own = self.exits();
            self.test_kind(value, kinds, own);
            self.place(own.yes);
            match kinds {
                _ if !self.is_reached() => {}
                Kinds::INTEGER => self.test_same_word(value, Held::integer(0), exits.swapped()),
                Kinds::SEQUENCE => {
                    let length = self.length(value);
                    self.test_same_word(length, Held::integer(0), exits.swapped());
                }
                _ => self.jump(exits.for_answer(kinds == Kinds::TRUE)),
            }
            self.place(own.no);
        }
        self.jump(exits.no);
    }

    /// Whether `value` is of one of the `wanted` kinds. Each test sorts out one kind.
    pub(super) fn test_kind(&mut self, value: Held, wanted: Kinds, exits: Exits) {
        let singles = !(Kinds::INTEGER | Kinds::SEQUENCE);
        loop {
            let kinds = self.kinds(value);
            let sides = [kinds & wanted, kinds & !wanted];
            if sides.contains(&Kinds::NO) {
                return self.jump(exits.for_answer(sides[1] == Kinds::NO));
            }
            // One `eq` finds a single value, so a side with only those is the quickest to finish.
            let quick = sides.into_iter().find(|side| side.is_within(singles));
            let among =
                quick.unwrap_or(if kinds.meets(Kinds::INTEGER) { Kinds::NO } else { kinds });
            let word = self.operand(value);
            let (kind, pair, reply): (_, [Operand; 2], _) = match Kinds::SINGLE
                .into_iter()
                .find(|(single, _)| single.meets(among))
            {
                Some((single, own)) => (single, [word, own.into()], true),
                None if kinds.meets(Kinds::INTEGER) => {
                    let tag = self.compute(Mnemonic::And, &[&word, &3.into()]);
                    (Kinds::INTEGER, [tag.into(), 3.into()], false)
                }
                None => {
                    (Kinds::TUPLE, [self.field(value, Field::Capacity), layout::TUPLE.into()], true)
                }
            };
            let other = self.label();
            self.jump_if(!reply, Mnemonic::Eq, pair.each_ref(), other);
            self.refine(value, |fact| fact.keep(kind));
            self.jump(exits.for_answer(kind.meets(wanted)));
            self.place(other);
            self.refine(value, |fact| fact.keep(!kind));
        }
    }

    pub(super) fn require_kind(&mut self, value: Held, kinds: Kinds, cause: &str) {
        if kinds.is_within(Kinds::SEQUENCE) {
            self.note_used_as_list(value);
        }
        if !self.kinds(value).is_within(kinds) {
            self.require(cause, |this, exits| this.test_kind(value, kinds, exits));
        }
    }

    /// If `value` can only be an argument's integer, that argument must nest deeper.
    pub(super) fn note_used_as_list(&mut self, value: Held) {
        let Fact { integer, sites, parts, .. } = self.fact(value);
        // An example in the file may pass a list where the sweep would pass an integer.
        if integer.is_some() && sites.is_subset(&self.memory.knowledge.start_up_sites) {
            self.memory.knowledge.too_shallow.extend(parts);
        }
    }

    /// The same for two operands that should be of one kind.
    pub(super) fn note_alike(&mut self, left: Held, right: Held) {
        for (one, other) in [(left, right), (right, left)] {
            if self.kinds(other).is_within(Kinds::SEQUENCE) {
                self.note_used_as_list(one);
            }
        }
    }
}
