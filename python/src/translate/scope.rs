//! What names mean, and the variables behind them.
//!
//! A function that is written out at two calls has two scopes, each with variables of its own.

use std::collections::HashMap;
use std::rc::Rc;

use super::call::{Argument, Callee, Returning};
use super::iteration::Range;
use super::knowledge::Numbers;
use super::{Held, Made, Translator};
use crate::code::{Mnemonic, Operation, Register, RoutineId, Variable, VariableInfo};
use crate::facts::{Fact, Kinds, Symbol};
use crate::layout::{self, Field};
use crate::syntax::{Definition, Names, Refusal, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ScopeId(u32);

impl ScopeId {
    pub(super) const MODULE: Self = Self(0);
}

/// Where a function's name stands, and whether that is in `builtins.py`.
pub(super) type FunctionId = (Span, bool);

/// What makes a scope the same as one of an earlier pass.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ScopeKey {
    Call(ScopeId, Span, FunctionId),
    Comprehension(ScopeId, Span),
    Routine(RoutineId),
}

#[derive(Default)]
pub(super) struct Identities {
    /// A built-in function may make the same call twice, so each key has a count.
    scopes: Numbers<(ScopeKey, usize)>,
    variables: Numbers<(ScopeId, String)>,
    /// A function, the scope that defines it, and for a built-in one the line that calls it.
    pub(super) routines: Numbers<(FunctionId, Option<ScopeId>, Option<u32>)>,
    /// By variable.
    pub(super) owners: Vec<ScopeId>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The scope whose text it stands in.
    pub(super) outer: Option<ScopeId>,
    pub(super) caller: Option<ScopeId>,
    /// `None` for the module and for a comprehension.
    pub(super) function: Option<Callee<'a>>,
    /// `None` for the module.
    pub(super) names: Option<&'a Names>,
    pub(super) is_builtin: bool,
    pub(super) routine: Option<RoutineId>,
    /// The names that have no variable: functions, imports, and parameters that keep their argument.
    pub(super) meanings: HashMap<&'a str, Meaning<'a>>,
    pub(super) returning: Option<Returning>,
}

#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Variable(Variable),
    Argument(Argument<'a>),
    /// Something built in or imported, such as `len` or `math.gcd`.
    Known(Rc<str>),
    /// It is only ever this range, which each use goes through anew.
    Range(Range),
    /// One that is given inside an `if` or a loop, with a variable that has a value from then on.
    IfReached(Variable, Rc<Meaning<'a>>),
}

impl<'a> Translator<'a> {
    pub(super) fn is_in_builtin(&self) -> bool {
        self.scopes[&self.scope].is_builtin
    }

    pub(super) fn add_scope(&mut self, key: ScopeKey, scope: Scope<'a>) -> ScopeId {
        let mut ids =
            (0..).map(|count| ScopeId(self.memory.identities.scopes.of((key, count)) + 1));
        let id = ids.find(|id| !self.scopes.contains_key(id)).expect("the counts have no end");
        self.scopes.insert(id, Scope { routine: Some(self.routine), ..scope });
        id
    }

    /// Lets `make` translate text that stands in `scope`.
    pub(super) fn in_scope<T>(&mut self, scope: ScopeId, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let made = make(self);
        self.scope = outer;
        made
    }

    /// Marks those of its variables as unbound that may be read so, and have no value yet.
    pub(super) fn begin(&mut self, scope: ScopeId) {
        self.active.push(scope);
        let marked = self.memory.knowledge.maybe_unbound.iter().copied();
        let marked = Vec::from_iter(marked.filter(|&variable| self.owner(variable) == scope));
        for register in marked.into_iter().map(Register::Variable) {
            if self.state.as_ref().is_some_and(|state| state.get(register).is_none()) {
                self.emit(Operation::mov(layout::UNBOUND, register));
            }
        }
    }

    pub(super) fn end(&mut self, scope: ScopeId) {
        self.active.pop();
        self.drop_variables_of(scope);
    }

    pub(super) fn drop_variables_of(&mut self, scope: ScopeId) {
        let owners = &self.memory.identities.owners;
        let is_own = |variable: Variable| owners[variable.0 as usize] == scope;
        let Some(state) = &mut self.state else { return };
        let len = state.len();
        state.retain(|register| !matches!(register, Register::Variable(own) if is_own(own)));
        if state.len() < len {
            state.forget(|(Symbol::Value(own) | Symbol::Length(own))| is_own(own));
        }
    }

    pub(super) fn owner(&self, variable: Variable) -> ScopeId {
        self.memory.identities.owners[variable.0 as usize]
    }

    /// A `name` with a space is none of the user's.
    pub(super) fn variable(&mut self, scope: ScopeId, name: &str) -> Variable {
        let variable = Variable(self.memory.identities.variables.of((scope, name.to_owned())));
        if variable.0 as usize == self.memory.variables.len() {
            let own = &self.scopes[&scope];
            let mut outwards =
                std::iter::successors(Some(own), |one| Some(&self.scopes[&one.outer?]));
            let function =
                outwards.find_map(|one| one.function).map_or("", |one| &one.definition.name);
            let is_comprehension = own.function.is_none() && scope != ScopeId::MODULE;
            let function = if is_comprehension {
                format!("a comprehension in {function}")
            } else {
                function.to_owned()
            };
            self.memory.identities.owners.push(scope);
            self.memory.variables.push(VariableInfo {
                name: name.to_owned(),
                function: (!own.is_builtin && !name.contains(' ')).then_some(function),
                routine: own.routine.unwrap_or(RoutineId::MAIN),
                is_shared: false,
            });
        }
        variable
    }

    /// A variable for the construct that is being translated, which has `value` from here on.
    pub(super) fn hidden_variable(&mut self, role: &str, value: Held) -> Variable {
        let Span { start, end } = self.span;
        let variable = self.variable(self.scope, &format!("{role} {start} {end}"));
        self.assign(variable, value);
        variable
    }

    pub(super) fn meaning(&mut self, name: &'a str) -> Made<Meaning<'a>> {
        let mut next = Some(self.scope);
        while let Some(id) = next.filter(|&id| id != ScopeId::MODULE) {
            let scope = &self.scopes[&id];
            if let Some(meaning) = scope.meanings.get(name) {
                return Ok(meaning.clone());
            }
            next = scope.outer;
            let Some(names) = scope.names.filter(|names| !names.nonlocals.contains(name)) else {
                continue;
            };
            let parameters = scope.function.iter().flat_map(|own| &own.definition.parameters);
            if names.globals.contains(name) {
                next = Some(ScopeId::MODULE);
            } else if names.bound.contains_key(name)
                || parameters.into_iter().any(|one| one.name == name)
            {
                return Ok(Meaning::Variable(self.variable(id, name)));
            }
        }
        match next {
            Some(_) => self.meaning_in_module(name),
            None => Ok(self.meaning_in_builtins(name)),
        }
    }

    /// For a `def`, an import or a range, which is never looked up at run time.
    pub(super) fn define(&mut self, name: &'a str, meaning: Meaning<'a>) -> Made<()> {
        // In a loop, the name may have been used further up.
        let variable = self.variable(self.scope, name);
        let was_read = self.memory.knowledge.maybe_unbound.contains(&variable);
        let scope = &self.scopes[&self.scope];
        let is_parameter =
            |own: Callee<'_>| own.definition.parameters.iter().any(|one| one.name == name);
        if scope.names.is_none_or(|names| names.bound.get(name) != Some(&1))
            || was_read
            || scope.function.is_some_and(is_parameter)
            || self.request.module.unsteady.contains(name)
        {
            let is_range = matches!(meaning, Meaning::Range(_));
            return self.refuse(if is_range {
                Refusal::STORED_ITERATOR
            } else {
                Refusal::REDEFINED
            });
        }
        let mut body = scope.function.iter().flat_map(|own| &own.definition.body);
        let meaning = match body.any(|statement| statement.span == self.span) {
            true => meaning,
            false => Meaning::IfReached(self.hidden_variable(name, Held::NONE), Rc::new(meaning)),
        };
        self.scopes.entry(self.scope).or_default().meanings.insert(name, meaning);
        Ok(())
    }

    /// Notes that the code here uses `variable`.
    pub(super) fn touch(&mut self, variable: Variable, is_written: bool) {
        if self.memory.variables[variable.0 as usize].routine != self.routine {
            *self.memory.sharing.entry(variable).or_default() |= is_written;
        }
    }

    pub(super) fn read(&mut self, variable: Variable, name: &str) -> Held {
        self.touch(variable, false);
        let value = Held::In(Register::Variable(variable));
        if self.is_in_builtin() {
            return value;
        }
        if self.kinds(value).meets(Kinds::UNBOUND) {
            self.memory.knowledge.maybe_unbound.insert(variable);
            let class =
                if self.owner(variable) == self.scope { "UnboundLocalError" } else { "NameError" };
            let cause = format!("{class}: `{name}` has no value yet");
            self.require(&cause, |this, exits| this.test_kind(value, !Kinds::UNBOUND, exits));
        }
        if self.request.module.unsteady.contains(name) { self.steady(value) } else { value }
    }

    pub(super) fn assign(&mut self, variable: Variable, value: Held) {
        self.touch(variable, true);
        self.memory.plan.function_leaves_traces |=
            self.owner(variable) == ScopeId::MODULE && self.is_in_the_function();
        let register = Register::Variable(variable);
        if value != Held::In(register) {
            self.emit(Operation::mov(self.operand(value), register));
            self.renew(variable, self.fact(value));
        }
    }

    /// Notes that `variable` has another value, with this `fact`.
    pub(super) fn renew(&mut self, variable: Variable, fact: Fact) {
        self.holds(Register::Variable(variable), fact);
        if let Some(state) = &mut self.state {
            state.forget(|(Symbol::Value(own) | Symbol::Length(own))| own == variable);
        }
        self.point_to_fields(variable);
    }

    /// Those that are not needed are tidied away.
    pub(super) fn point_to_fields(&mut self, variable: Variable) {
        let register = Register::Variable(variable);
        if self.has_field_registers(variable)
            && self.kinds(Held::In(register)).meets(Kinds::SEQUENCE)
        {
            for field in [Field::Length, Field::Capacity] {
                let sources = [&register.into(), &(field as u64).into()];
                self.compute_into(Mnemonic::Add, &sources, Register::Field(variable, field));
            }
        }
    }

    pub(super) fn has_field_registers(&self, variable: Variable) -> bool {
        !self.memory.sharing.contains_key(&variable)
    }

    /// The variable with a default value of a function that `scope` defines.
    pub(super) fn default_variable(
        &mut self,
        scope: ScopeId,
        function: &Definition,
        parameter: &str,
    ) -> Variable {
        self.variable(scope, &default_name(function, parameter))
    }
}

pub(super) fn default_name(function: &Definition, parameter: &str) -> String {
    format!("{parameter} by default {}", function.span.start)
}
