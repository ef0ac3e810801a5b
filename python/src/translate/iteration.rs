//! Loops over lists, ranges and generators. An iterator is never a value: it is some hidden variables,
//! and the loop that uses it is written around the code that advances them.

use std::rc::Rc;

use super::call::{Argument, Arguments};
use super::flow::Exits;
use super::scope::{Scope, ScopeId, ScopeKey};
use super::{Held, Made, Translator};
use crate::code::{Label, Register, Variable};
use crate::facts::Symbol;
use crate::syntax::{Clause, Comprehension, Expression, Refusal, SequenceKind};

#[derive(Clone)]
pub(super) enum Source<'a> {
    Range(Range),
    /// A sequence, and how many of its items are done.
    Forwards(Variable, Variable),
    /// A sequence, and how many of its items are left.
    Backwards(Variable, Variable),
    /// `enumerate`, with its next number.
    Numbered(Rc<Source<'a>>, Variable),
    /// At least one. Only the first may be more than a range or a sequence.
    Zipped(Rc<[Source<'a>]>),
    /// `map`, of a function over its zipped arguments.
    Mapped(Rc<Argument<'a>>, Rc<Source<'a>>),
    /// `filter`, with its function or None.
    Filtered(Rc<Argument<'a>>, Rc<Source<'a>>),
    /// With the items of its first clause, and its own scope.
    Generator(Rc<Source<'a>>, &'a Comprehension, ScopeId),
}

#[derive(Clone, Copy)]
pub(super) struct Range {
    next: Variable,
    stop: Variable,
    step: Variable,
    /// Then it is an iterator, which can be used only once.
    pub(super) is_reversed: bool,
}

impl Range {
    /// Its start, stop and step, before its first item is taken.
    pub(super) fn values(self) -> [Held; 3] {
        [self.next, self.stop, self.step].map(held)
    }
}

/// What an iterator gives. A tuple is made only if it is not unpacked at once.
pub(super) enum Item {
    One(Held),
    Several(Vec<Item>),
}

/// Writes the body of a loop for an item. It may jump to the label, to go on with the next.
type Body<'b, 'a> = dyn FnMut(&mut Translator<'a>, Item, Label) -> Made<()> + 'b;

fn held(variable: Variable) -> Held {
    Held::In(Register::Variable(variable))
}

impl<'a> Translator<'a> {
    pub(super) fn source(&mut self, items: &'a Expression) -> Made<Source<'a>> {
        let argument = self.argument(items)?;
        let outer = std::mem::replace(&mut self.span, items.span);
        let source = self.source_of(&argument, 0);
        self.span = outer;
        source
    }

    /// `place` tells the arguments of one call apart.
    pub(super) fn source_of(&mut self, argument: &Argument<'a>, place: usize) -> Made<Source<'a>> {
        if let Argument::Items(source) = argument {
            return Ok(source.clone());
        }
        let sequence = self.value_of(argument)?;
        self.require_sequence(sequence);
        let sequence = self.hidden_variable(&format!("sequence {place}"), sequence);
        Ok(Source::Forwards(
            sequence,
            self.hidden_variable(&format!("done {place}"), Held::integer(0)),
        ))
    }

    pub(super) fn range(&mut self, values: [Held; 3]) -> Source<'a> {
        Source::Range(self.new_range(values))
    }

    fn new_range(&mut self, values: [Held; 3]) -> Range {
        let [start, stop, step] = values.map(|value| self.integer(value));
        self.require("ValueError: the step of a range is 0", |this, exits| {
            this.test_same_word(step, Held::integer(0), exits.swapped());
        });
        let next = self.hidden_variable("next", start);
        let stop = self.hidden_variable("stop", stop);
        Range { next, stop, step: self.hidden_variable("step", step), is_reversed: false }
    }

    /// For a use of the range that is kept under `name`.
    pub(super) fn range_again(&mut self, range: Range, name: &str) -> Source<'a> {
        let values = [range.next, range.stop, range.step].map(|part| self.read(part, name));
        self.range(values)
    }

    pub(super) fn reversed(&mut self, items: &Argument<'a>) -> Made<Source<'a>> {
        if let Argument::Items(Source::Range(range @ Range { is_reversed: false, .. })) = items {
            let [start, _, step] = range.values();
            let last = self.builtin("_last_in_range", &range.values())?;
            let values = [last, self.subtract(start, step), self.subtract(Held::integer(0), step)];
            let reversed = Source::Range(Range { is_reversed: true, ..self.new_range(values) });
            self.close(&Source::Range(*range));
            return Ok(reversed);
        }
        let sequence = self.value_of(items)?;
        self.require_sequence(sequence);
        let sequence = self.hidden_variable("sequence", sequence);
        let length = self.length(held(sequence));
        Ok(Source::Backwards(sequence, self.hidden_variable("left", length)))
    }

    pub(super) fn zipped(&mut self, arguments: &[Argument<'a>]) -> Made<Source<'a>> {
        let sources = arguments.iter().enumerate().map(|(place, one)| self.source_of(one, place));
        Ok(Source::Zipped(sources.collect::<Made<_>>()?))
    }

    pub(super) fn generator(&mut self, comprehension: &'a Comprehension) -> Made<Source<'a>> {
        let first = self.source(&comprehension.clauses[0].items)?;
        let scope = Scope {
            outer: Some(self.scope),
            caller: Some(self.scope),
            names: Some(&comprehension.names),
            is_builtin: self.is_in_builtin(),
            ..Scope::default()
        };
        let scope = self.add_scope(ScopeKey::Comprehension(self.scope, self.span), scope);
        Ok(Source::Generator(Rc::new(first), comprehension, scope))
    }

    /// The code goes on when the items have run out.
    pub(super) fn for_each(&mut self, source: &Source<'a>, body: &mut Body<'_, 'a>) -> Made<()> {
        let done = self.label();
        match source {
            Source::Range(_) | Source::Forwards(..) | Source::Backwards(..) => {
                self.repeat(|this, next| {
                    let item = this.next_item(source, done)?;
                    body(this, item, next)
                })?;
            }
            Source::Numbered(inner, number) => self.for_each(inner, &mut |this, item, next| {
                let number = Item::One(this.count_on(*number, Held::integer(1)));
                body(this, Item::Several(vec![number, item]), next)
            })?,
            Source::Zipped(sources) => self.for_each(&sources[0], &mut |this, first, next| {
                let others = sources[1..].iter().map(|other| this.next_item(other, done));
                let items = [Ok(first)].into_iter().chain(others).collect::<Made<_>>()?;
                body(this, Item::Several(items), next)
            })?,
            Source::Mapped(function, inner) => self.for_each(inner, &mut |this, item, next| {
                let items = if let Item::Several(items) = item { items } else { vec![item] };
                let values = Vec::from_iter(items.into_iter().map(|one| this.value_of_item(one)));
                let result = this.apply(function, Arguments::of_values(&values), None)?;
                let result = this.value_of(&result)?;
                body(this, Item::One(result), next)
            })?,
            Source::Filtered(function, inner) => {
                self.for_each(inner, &mut |this, item, next| {
                    let value = this.value_of_item(item);
                    let exits = Exits { yes: this.label(), no: next };
                    let answer = match **function {
                        Argument::Value(Held::NONE) => Argument::Value(value),
                        _ => this.apply(function, Arguments::of_values(&[value]), Some(exits))?,
                    };
                    this.value_of(&answer).map(|answer| this.test_truth(answer, exits))?;
                    this.place(exits.yes);
                    body(this, Item::One(value), next)
                })?
            }
            Source::Generator(first, comprehension, scope) => {
                let user = self.scope;
                let span = self.span;
                self.begin(*scope);
                self.in_scope(*scope, |this| {
                    this.for_clauses(first, &comprehension.clauses, &mut |this, _, next| {
                        let item = this.value(&comprehension.item)?;
                        // The loop's body may assign to a variable that this still stands for.
                        let item = Item::One(this.steady(item));
                        let inner = std::mem::replace(&mut this.span, span);
                        this.in_scope(user, |this| body(this, item, next))?;
                        this.span = inner;
                        Ok(())
                    })
                })?;
                self.end(*scope);
            }
        }
        self.place(done);
        Ok(())
    }

    /// `source` has the items of the first of the `clauses`.
    fn for_clauses(
        &mut self,
        source: &Source<'a>,
        clauses: &'a [Clause],
        body: &mut Body<'_, 'a>,
    ) -> Made<()> {
        let [clause, later @ ..] = clauses else { return Ok(()) };
        self.at(clause.target.span, (), |this| {
            this.for_each(source, &mut |this, item, next| {
                this.store_item(&clause.target, item)?;
                for test in &clause.tests {
                    let passed = this.label();
                    this.test(test, Exits { yes: passed, no: next })?;
                    this.place(passed);
                }
                let Some(following) = later.first() else {
                    return body(this, Item::One(Held::NONE), next);
                };
                let inner = this.source(&following.items)?;
                this.for_clauses(&inner, later, body)
            })
        })
    }

    /// Jumps to `done` if there is none.
    fn next_item(&mut self, source: &Source<'a>, done: Label) -> Made<Item> {
        let more = Exits { yes: self.label(), no: done };
        let item = match *source {
            Source::Range(range) => {
                let [next, stop, step] = range.values();
                self.either(
                    |this, exits| {
                        this.test_order(step, Held::integer(0), 1, exits);
                        Ok(())
                    },
                    |this, falls| {
                        let [lower, upper] = if falls { [stop, next] } else { [next, stop] };
                        this.test_order(lower, upper, 1, more);
                        Ok(())
                    },
                )?;
                self.place(more.yes);
                self.count_on(range.next, step)
            }
            Source::Forwards(sequence, index) => {
                let length = self.length(held(sequence));
                self.test_order(held(index), length, 1, more);
                self.place(more.yes);
                let index = self.count_on(index, Held::integer(1));
                self.item_within(held(sequence), index)
            }
            Source::Backwards(sequence, left) => {
                // As in Python, it ends if the list has become too short.
                let is_within = Exits { yes: self.label(), no: done };
                let length = self.length(held(sequence));
                self.test_order(held(left), length, 0, is_within);
                self.place(is_within.yes);
                self.test_order(Held::integer(0), held(left), 1, more);
                self.place(more.yes);
                self.count_on(left, Held::integer(-1));
                self.item_within(held(sequence), held(left))
            }
            _ => return self.refuse(Refusal::LATE_ITERATOR),
        };
        Ok(Item::One(item))
    }

    /// Adds `step` to a counter, and gives its old value.
    fn count_on(&mut self, counter: Variable, step: Held) -> Held {
        let old = self.steady(held(counter));
        let new = self.add(old, step);
        self.assign(counter, new);
        old
    }

    pub(super) fn value_of_item(&mut self, item: Item) -> Held {
        match item {
            Item::One(value) => value,
            Item::Several(items) => {
                let values = Vec::from_iter(items.into_iter().map(|one| self.value_of_item(one)));
                self.new_sequence(SequenceKind::Tuple, &values)
            }
        }
    }

    /// Forgets the variables of a source that is used up.
    pub(super) fn close(&mut self, source: &Source<'a>) {
        let variables = match source {
            Source::Range(Range { next, stop, step, .. }) => vec![*next, *stop, *step],
            Source::Forwards(sequence, count) | Source::Backwards(sequence, count) => {
                vec![*sequence, *count]
            }
            Source::Numbered(inner, number) => {
                self.close(inner);
                vec![*number]
            }
            Source::Zipped(sources) => return sources.iter().for_each(|inner| self.close(inner)),
            Source::Mapped(_, inner)
            | Source::Filtered(_, inner)
            | Source::Generator(inner, ..) => return self.close(inner),
        };
        let Some(state) = &mut self.state else { return };
        state.retain(
            |register| !matches!(register, Register::Variable(own) if variables.contains(&own)),
        );
        state.forget(|(Symbol::Value(own) | Symbol::Length(own))| variables.contains(&own));
    }

    /// `list += items`. A slice is not copied first.
    pub(super) fn extend_by(&mut self, list: Held, items: &'a Expression) -> Made<()> {
        let list = Argument::Value(list);
        let (name, rest) = match items.as_plain_slice() {
            Some((sequence, parts)) => {
                let values = self.slice_values(sequence, parts)?;
                (
                    "_extend_by_slice",
                    Vec::from_iter(values[..3].iter().copied().map(Argument::Value)),
                )
            }
            None => ("list_extend", vec![self.argument(items)?]),
        };
        self.at(items.span, (), |this| {
            this.builtin_on(name, [vec![list], rest].concat(), None).map(drop)
        })
    }
}
