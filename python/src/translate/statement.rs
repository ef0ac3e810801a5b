//! Statements, and the targets of assignments.

use super::call::{Argument, Callee};
use super::flow::{Exits, LoopExits};
use super::iteration::{Item, Source};
use super::scope::Meaning;
use super::{Held, Made, Translator};
use crate::code::Register;
use crate::facts::Kinds;
use crate::syntax::{
    Blocks, Expression, ExpressionKind, Operator, Refusal, Span, Statement, StatementKind,
};

impl<'a> Translator<'a> {
    pub(super) fn block(&mut self, statements: &'a [Statement]) -> Made<()> {
        for statement in statements {
            let last_outside = Register::Temporary(self.next_temporary);
            self.on_line(statement.span, |this| this.statement(&statement.kind))?;
            self.state.iter_mut().for_each(|state| state.retain(|one| one <= last_outside));
        }
        Ok(())
    }

    /// What a built-in function does counts towards the line that calls it.
    pub(super) fn on_line(
        &mut self,
        span: Span,
        make: impl FnOnce(&mut Self) -> Made<()>,
    ) -> Made<()> {
        let outer = self.line;
        if !self.is_in_builtin() {
            self.line = Some(self.line_of(span));
        }
        self.at(span, (), make)?;
        self.line = outer;
        Ok(())
    }

    fn statement(&mut self, statement: &'a StatementKind) -> Made<()> {
        match statement {
            StatementKind::Assign(targets, value) => self.assignment(targets, value)?,
            StatementKind::Update(target, operator, value) => {
                self.update(target, *operator, value)?
            }
            StatementKind::Evaluate(expression) => drop(self.value(expression)?),
            StatementKind::Delete(targets) => {
                targets.iter().try_for_each(|one| self.delete(one))?
            }
            StatementKind::If(cases, otherwise) => {
                let end = self.label();
                for (test, body) in cases {
                    let exits = self.exits();
                    self.on_line(test.span, |this| this.test(test, exits))?;
                    self.place(exits.yes);
                    self.block(body)?;
                    self.jump(end);
                    self.place(exits.no);
                }
                self.block(otherwise)?;
                self.place(end);
            }
            StatementKind::While(test, blocks) => {
                let [done, end] = [self.label(), self.label()];
                self.repeat(|this, next| {
                    let body = this.label();
                    this.test(test, Exits { yes: body, no: done })?;
                    this.place(body);
                    this.loop_body(blocks, LoopExits { next, end })
                })?;
                self.place(done);
                self.block(&blocks.otherwise)?;
                self.place(end);
            }
            StatementKind::For { target, items, blocks } => {
                let end = self.label();
                let source = self.source(items)?;
                self.for_each(&source, &mut |this, item, next| {
                    this.store_item(target, item)?;
                    this.loop_body(blocks, LoopExits { next, end })
                })?;
                self.block(&blocks.otherwise)?;
                self.place(end);
                self.close(&source);
            }
            StatementKind::Break => self.jump(self.innermost_loop()?.end),
            StatementKind::Continue => self.jump(self.innermost_loop()?.next),
            StatementKind::Return(result) => self.return_statement(result)?,
            StatementKind::Raise(cause) => self.fault(cause),
            StatementKind::Assert(test) => {
                let exits = self.exits();
                self.test(test, exits)?;
                self.place(exits.no);
                self.fault("AssertionError");
                self.place(exits.yes);
            }
            StatementKind::Define(definition) => {
                // A decorator is called at once.
                if let Some((span, refusal @ Refusal::DECORATOR)) = definition.refusal {
                    return Err(refusal.at(self.request.text, span));
                }
                self.keep_defaults(definition)?;
                let callee = Callee { definition, outer: Some(self.scope) };
                self.define(&definition.name, Meaning::Argument(Argument::Function(callee)))?;
            }
            StatementKind::Import(imports) => {
                for (name, meant) in imports {
                    self.define(name, Meaning::Known(meant.as_str().into()))?;
                }
            }
            StatementKind::Refused(refusal) => return self.refuse(*refusal),
        }
        Ok(())
    }

    fn loop_body(&mut self, blocks: &'a Blocks, exits: LoopExits) -> Made<()> {
        self.loop_exits.push(exits);
        self.block(&blocks.body)?;
        self.loop_exits.pop();
        Ok(())
    }

    fn innermost_loop(&self) -> Made<LoopExits> {
        self.loop_exits.last().copied().ok_or_else(|| self.error("this stands outside a loop"))
    }

    fn assignment(&mut self, targets: &'a [Expression], value: &'a Expression) -> Made<()> {
        if let ([target], ExpressionKind::Call(_) | ExpressionKind::Generator(_)) =
            (targets, &value.kind)
        {
            return match (&target.kind, self.argument(value)?) {
                (ExpressionKind::Name(name), Argument::Items(Source::Range(range)))
                    if !range.is_reversed =>
                {
                    self.define(name, Meaning::Range(range))
                }
                // These use an iterator up at once.
                (ExpressionKind::Slice(list, parts), items @ Argument::Items(_)) => {
                    let values = self.slice_values(list, parts)?.map(Argument::Value);
                    self.builtin_on("_set_slice", [&values[..], &[items]].concat(), None).map(drop)
                }
                (ExpressionKind::Listed(..), items @ Argument::Items(_)) => {
                    let list = self.builtin_on("list", vec![items], None)?;
                    self.store(target, list)
                }
                (_, result) => {
                    let result = self.at(value.span, Held::NONE, |this| this.value_of(&result))?;
                    self.store(target, result)
                }
            };
        }
        if let [target] = targets {
            let item = self.item_for(target, value)?;
            return self.store_item(target, item);
        }
        let value = self.value(value)?;
        let value = self.steady(value);
        targets.iter().try_for_each(|target| self.store(target, value))
    }

    /// `a, b = b, a` needs no tuple.
    fn item_for(&mut self, target: &'a Expression, value: &'a Expression) -> Made<Item> {
        let (Some(targets), Some(values)) = (plain_parts(target), plain_parts(value)) else {
            return self.value(value).map(Item::One);
        };
        if targets.len() != values.len() {
            return self.value(value).map(Item::One);
        }
        let mut items = Vec::new();
        for value in values {
            let value = self.value(value)?;
            items.push(Item::One(self.steady(value)));
        }
        Ok(Item::Several(items))
    }

    pub(super) fn store_item(&mut self, target: &'a Expression, item: Item) -> Made<()> {
        match (plain_parts(target), item) {
            (Some(targets), Item::Several(items)) if targets.len() == items.len() => {
                targets.iter().zip(items).try_for_each(|(part, item)| self.store_item(part, item))
            }
            (_, item) => {
                let value = self.value_of_item(item);
                self.store(target, value)
            }
        }
    }

    fn store(&mut self, target: &'a Expression, value: Held) -> Made<()> {
        self.at(target.span, (), |this| match &target.kind {
            ExpressionKind::Name(name) => this.store_in_name(name, value),
            ExpressionKind::Item(list, index) => {
                let [list, index] = [this.value(list)?, this.value(index)?];
                this.set_item(list, index, value);
                Ok(())
            }
            ExpressionKind::Slice(list, parts) => {
                let values = this.slice_values(list, parts)?;
                this.builtin("_set_slice", &[&values[..], &[value]].concat()).map(drop)
            }
            ExpressionKind::Listed(_, targets) => this.unpack(targets, value),
            ExpressionKind::Refused(refusal) => this.refuse(*refusal),
            ExpressionKind::Attribute(..) => this.refuse(Refusal::ATTRIBUTE),
            _ => this.refuse(Refusal::OTHER),
        })
    }

    pub(super) fn store_in_name(&mut self, name: &'a str, value: Held) -> Made<()> {
        let Meaning::Variable(variable) = self.meaning(name)? else {
            return self.refuse(Refusal::REDEFINED);
        };
        self.assign(variable, value);
        Ok(())
    }

    fn unpack(&mut self, targets: &'a [Expression], value: Held) -> Made<()> {
        let starred = |target: &'a Expression| match &target.kind {
            ExpressionKind::Starred(inner) => Some(&**inner),
            _ => None,
        };
        let star = targets.iter().position(|target| starred(target).is_some());
        let count = targets.len() as i128;
        let length = self.length(value);
        self.require(
            "ValueError: the wrong number of values to unpack",
            |this, exits| match star {
                Some(_) => this.test_order(Held::integer(count - 1), length, 0, exits),
                None => this.test_same_word(length, Held::integer(count), exits),
            },
        );
        let mut parts = Vec::new();
        for place in 0..count {
            let from_end =
                |this: &mut Self, place| this.subtract(length, Held::integer(count - place));
            parts.push(match star.map(|star| place.cmp(&(star as i128))) {
                Some(std::cmp::Ordering::Equal) => {
                    let stop = from_end(self, place + 1);
                    self.copy(value, Held::integer(place), stop)
                }
                Some(std::cmp::Ordering::Greater) => {
                    let index = from_end(self, place);
                    self.item_within(value, index)
                }
                _ => self.item_within(value, Held::integer(place)),
            });
        }
        let mut stores = targets.iter().zip(parts);
        stores.try_for_each(|(target, part)| self.store(starred(target).unwrap_or(target), part))
    }

    fn update(
        &mut self,
        target: &'a Expression,
        operator: Operator,
        value: &'a Expression,
    ) -> Made<()> {
        match &target.kind {
            ExpressionKind::Item(list, index) => {
                let [list, index] = [self.value(list)?, self.value(index)?];
                let old = self.item(list, index);
                let new = self.updated(old, operator, value)?;
                self.set_item(list, index, new);
                Ok(())
            }
            ExpressionKind::Slice(..) => self.refuse(Refusal::UPDATED_SLICE),
            _ => {
                let old = self.value(target)?;
                let new = self.updated(old, operator, value)?;
                self.store(target, new)
            }
        }
    }

    fn updated(&mut self, old: Held, operator: Operator, value: &'a Expression) -> Made<Held> {
        let in_place = match operator {
            Operator::Add => Some("_add_in_place"),
            Operator::Multiply => Some("_multiply_in_place"),
            _ => None,
        };
        match in_place.filter(|_| self.kinds(old).meets(Kinds::LIST)) {
            Some(_) if operator == Operator::Add && self.kinds(old) == Kinds::LIST => {
                self.extend_by(old, value).map(|()| old)
            }
            Some(name) => {
                let value = self.value(value)?;
                self.builtin(name, &[old, value])
            }
            None => {
                let value = self.value(value)?;
                self.binary(operator, old, value)
            }
        }
    }

    fn delete(&mut self, target: &'a Expression) -> Made<()> {
        self.at(target.span, (), |this| match &target.kind {
            ExpressionKind::Item(list, index) => {
                let values = [this.value(list)?, this.value(index)?];
                this.require_kind(
                    values[0],
                    Kinds::LIST,
                    "TypeError: only a list's items can be deleted",
                );
                this.builtin("list_pop", &values).map(drop)
            }
            ExpressionKind::Slice(list, parts) => {
                let values = this.slice_values(list, parts)?;
                this.builtin("_delete_slice", &values).map(drop)
            }
            _ => this.refuse(Refusal::DELETED_NAME),
        })
    }
}

/// Those of `a, b` or `[a, b]`, if none has a star.
fn plain_parts(expression: &Expression) -> Option<&[Expression]> {
    let ExpressionKind::Listed(_, parts) = &expression.kind else { return None };
    let is_plain = |part: &Expression| !matches!(part.kind, ExpressionKind::Starred(_));
    parts.iter().all(is_plain).then_some(parts)
}
