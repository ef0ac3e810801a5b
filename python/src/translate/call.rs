//! Calls. A function that is not recursive is written out where it is called.

use std::rc::Rc;

use super::flow::Exits;
use super::iteration::Source;
use super::scope::{FunctionId, Meaning, Scope, ScopeId, ScopeKey, default_name};
use super::{Held, Made, Translator};
use crate::code::{Label, Operation, Register};
use crate::syntax::{Call, Definition, Expression, ExpressionKind, Parameter, Refusal};

/// The built-in functions that call themselves, once for each level of nested lists. So many levels
/// are written out, and deeper ones go to a routine.
const RECURSIVE_BUILTINS: [&str; 2] = ["_equal", "_less"];
const LEVELS_WRITTEN_OUT: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Callee<'a> {
    pub(super) definition: &'a Definition,
    /// The scope that defines it; `None` if it is built in.
    pub(super) outer: Option<ScopeId>,
}

impl Callee<'_> {
    pub(super) fn id(self) -> FunctionId {
        (self.definition.span, self.outer.is_none())
    }
}

/// What an expression stands for. Only a value exists at run time.
#[derive(Clone)]
pub(super) enum Argument<'a> {
    Value(Held),
    Function(Callee<'a>),
    /// A built-in function, such as `abs`.
    Known(Rc<str>),
    Items(Source<'a>),
}

#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub(super) placed: Vec<Argument<'a>>,
    pub(super) named: Vec<(&'a str, Argument<'a>)>,
}

impl Arguments<'_> {
    pub(super) fn of_values(values: &[Held]) -> Self {
        Self { placed: values.iter().copied().map(Argument::Value).collect(), named: Vec::new() }
    }
}

/// What `return` does.
#[derive(Clone, Copy)]
pub(super) enum Returning {
    Into(Register, Label),
    /// The call is a condition.
    ByTruth(Exits),
    FromRoutine,
}

impl<'a> Translator<'a> {
    /// With `exits`, it may jump to them and so give no value.
    pub(super) fn call_expression(
        &mut self,
        call: &'a Call,
        exits: Option<Exits>,
    ) -> Made<Argument<'a>> {
        let function = match &call.function.kind {
            ExpressionKind::Attribute(owner, name) => match self.argument(owner)? {
                Argument::Value(receiver) => {
                    return self.call_method(receiver, name, call).map(Argument::Value);
                }
                Argument::Known(module) => Argument::Known(format!("{module}.{name}").into()),
                _ => return self.refuse(Refusal::ATTRIBUTE),
            },
            _ => self.argument(&call.function)?,
        };
        if let Argument::Known(name) = &function
            && let Some(made) = self.special_form(name, call, exits)?
        {
            return Ok(Argument::Value(made));
        }
        let arguments = self.arguments(call)?;
        self.apply(&function, arguments, exits)
    }

    pub(super) fn apply(
        &mut self,
        function: &Argument<'a>,
        arguments: Arguments<'a>,
        exits: Option<Exits>,
    ) -> Made<Argument<'a>> {
        match function {
            _ if !self.is_reached() => Ok(Argument::Value(Held::NONE)),
            Argument::Function(callee) => self.call(*callee, arguments, exits).map(Argument::Value),
            Argument::Known(name) => self.call_known(name, arguments, exits),
            Argument::Value(_) | Argument::Items(_) => self.refuse(Refusal::STORED_FUNCTION),
        }
    }

    pub(super) fn arguments(&mut self, call: &'a Call) -> Made<Arguments<'a>> {
        let mut arguments = Arguments::default();
        for given in &call.arguments {
            arguments.placed.push(self.argument(given)?);
        }
        for (name, given) in &call.keywords {
            arguments.named.push((name, self.argument(given)?));
        }
        Ok(arguments)
    }

    /// With `exits`, it jumps to them by the truth of the result.
    pub(super) fn call(
        &mut self,
        callee: Callee<'a>,
        arguments: Arguments<'a>,
        exits: Option<Exits>,
    ) -> Made<Held> {
        if !self.is_reached() {
            return Ok(Held::NONE);
        }
        if let Some((span, refusal)) = callee.definition.refusal {
            return Err(refusal.at(self.request.text, span));
        }
        let arguments = self.match_up(callee, arguments)?;
        let callers = std::iter::successors(Some(self.scope), |id| self.scopes[id].caller);
        let is_same =
            |id: &ScopeId| self.scopes[id].function.is_some_and(|own| own.id() == callee.id());
        let levels = callers.filter(is_same).count();
        let plan = &mut self.memory.plan;
        let is_routine = if callee.outer.is_none() {
            levels >= LEVELS_WRITTEN_OUT && RECURSIVE_BUILTINS.contains(&&*callee.definition.name)
        } else {
            if levels > 0 {
                plan.recursive.insert(callee.id());
            }
            let takes_values = arguments.iter().all(|one| matches!(one, Argument::Value(_)));
            plan.recursive.contains(&callee.id()) || plan.saves_code && takes_values
        };
        if !is_routine {
            return self.write_out(callee, arguments, exits);
        }
        let result = self.call_routine(callee, &arguments)?;
        exits.into_iter().for_each(|exits| self.test_truth(result, exits));
        Ok(result)
    }

    fn write_out(
        &mut self,
        callee: Callee<'a>,
        arguments: Vec<Argument<'a>>,
        exits: Option<Exits>,
    ) -> Made<Held> {
        let result = self.temporary();
        let inner = self.exits();
        let returning =
            exits.map_or(Returning::Into(result, inner.yes), |_| Returning::ByTruth(inner));
        let key = ScopeKey::Call(self.scope, self.span, callee.id());
        let scope = self.add_scope(key, self.scope_of(callee, returning));
        for (parameter, argument) in callee.definition.parameters.iter().zip(arguments) {
            self.hand_over(scope, callee, parameter, argument)?;
        }
        self.write_body(scope, callee)?;
        self.place(inner.yes);
        self.end(scope);
        if let Some(exits) = exits {
            self.jump(exits.yes);
            self.place(inner.no);
            self.drop_variables_of(scope);
            self.jump(exits.no);
        }
        Ok(self.fact(Held::In(result)).word().map_or(Held::In(result), Held::Word))
    }

    pub(super) fn scope_of(&self, callee: Callee<'a>, returning: Returning) -> Scope<'a> {
        Scope {
            outer: callee.outer,
            caller: Some(self.scope),
            function: Some(callee),
            names: Some(&callee.definition.names),
            is_builtin: callee.outer.is_none(),
            returning: Some(returning),
            ..Scope::default()
        }
    }

    /// The parameters have their values.
    pub(super) fn write_body(&mut self, scope: ScopeId, callee: Callee<'a>) -> Made<()> {
        let loops = std::mem::take(&mut self.loop_exits);
        self.begin(scope);
        self.in_scope(scope, |this| {
            this.block(&callee.definition.body)?;
            this.on_line(callee.definition.span, |this| {
                this.give_back(Held::NONE);
                Ok(())
            })
        })?;
        self.loop_exits = loops;
        Ok(())
    }

    /// A parameter that is never assigned to just stands for its argument.
    fn hand_over(
        &mut self,
        scope: ScopeId,
        callee: Callee<'a>,
        parameter: &'a Parameter,
        argument: Argument<'a>,
    ) -> Made<()> {
        let name = &parameter.name;
        let is_assigned = callee.definition.names.bound.contains_key(name)
            || callee.outer.is_some() && self.request.module.unsteady.contains(name);
        let is_lasting = match argument {
            Argument::Value(value) => {
                matches!(value, Held::Word(_) | Held::In(Register::Variable(_)))
            }
            Argument::Function(_) | Argument::Known(_) => true,
            // An iterator is used up, which only the built-in functions allow for.
            Argument::Items(_) => callee.outer.is_none(),
        };
        if is_lasting && !is_assigned {
            self.scopes
                .entry(scope)
                .or_default()
                .meanings
                .insert(name, Meaning::Argument(argument));
        } else {
            let value = self.value_of(&argument)?;
            let variable = self.variable(scope, name);
            self.assign(variable, value);
        }
        Ok(())
    }

    pub(super) fn return_statement(&mut self, result: &'a Expression) -> Made<()> {
        match self.scopes[&self.scope].returning {
            Some(Returning::ByTruth(exits)) => self.test(result, exits),
            Some(_) => self.value(result).map(|value| self.give_back(value)),
            None => Err(self.error("`return` stands outside a function")),
        }
    }

    fn give_back(&mut self, value: Held) {
        match self.scopes[&self.scope].returning {
            Some(Returning::Into(result, end)) => {
                self.copy_into(result, value);
                self.jump(end);
            }
            Some(Returning::ByTruth(exits)) => self.test_truth(value, exits),
            Some(Returning::FromRoutine) => self.return_from_routine(value),
            None => self.end_with(Operation::Stuck),
        }
    }

    /// An argument for each parameter.
    fn match_up(
        &mut self,
        callee: Callee<'a>,
        arguments: Arguments<'a>,
    ) -> Made<Vec<Argument<'a>>> {
        let Definition { name, parameters, .. } = callee.definition;
        let name =
            if callee.outer.is_some() { format!("`{name}`") } else { "this function".to_owned() };
        let most = parameters.iter().filter(|parameter| !parameter.is_keyword_only).count();
        if arguments.placed.len() > most {
            return Err(self
                .error(format!("{name} does not take so many arguments"))
                .with_help(format!("it takes at most {most} here")));
        }
        let mut matched = Vec::from_iter(arguments.placed.into_iter().map(Some));
        matched.resize(parameters.len(), None);
        for (keyword, argument) in arguments.named {
            let place = parameters.iter().position(|parameter| parameter.name == keyword);
            if place.is_none_or(|place| matched[place].replace(argument).is_some()) {
                return Err(self.error(format!("{name} has no further parameter `{keyword}`")));
            }
        }
        let filled = parameters.iter().zip(matched).map(|(parameter, argument)| {
            match (argument, &parameter.default, callee.outer) {
                (Some(argument), ..) => Ok(argument),
                (None, Some(default), Some(outer)) => {
                    self.default(callee, outer, parameter, default)
                }
                (None, Some(default), None) => Ok(Argument::Value(Self::builtin_default(default))),
                (None, None, _) => {
                    Err(self.error(format!("{name} needs an argument for `{}`", parameter.name)))
                }
            }
        });
        filled.collect()
    }

    fn default(
        &mut self,
        callee: Callee<'a>,
        outer: ScopeId,
        parameter: &Parameter,
        default: &'a Expression,
    ) -> Made<Argument<'a>> {
        if is_same_everywhere(default) {
            return self.in_scope(outer, |this| this.argument(default));
        }
        if outer == ScopeId::MODULE {
            self.memory.plan.globals.insert(default_name(callee.definition, &parameter.name));
        }
        let variable = self.default_variable(outer, callee.definition, &parameter.name);
        Ok(Argument::Value(self.read(variable, &parameter.name)))
    }

    /// Python works out the default values once, where the function is defined.
    pub(super) fn keep_defaults(&mut self, function: &'a Definition) -> Made<()> {
        for Parameter { name, default, .. } in &function.parameters {
            let is_needed = self.scope != ScopeId::MODULE
                || self.memory.plan.globals.contains(&default_name(function, name));
            if let Some(default) =
                default.as_ref().filter(|one| is_needed && !is_same_everywhere(one))
            {
                let value = self.value(default)?;
                let variable = self.default_variable(self.scope, function, name);
                self.assign(variable, value);
            }
        }
        Ok(())
    }
}

fn is_same_everywhere(default: &Expression) -> bool {
    match &default.kind {
        ExpressionKind::Lambda(lambda) => lambda.parameters.iter().all(|one| one.default.is_none()),
        _ => default.is_literal(),
    }
}
