//! Recursive functions. Their code is written once, for all that any call passes.

use super::call::{Argument, Callee, Returning};
use super::knowledge::learn;
use super::scope::{Scope, ScopeKey};
use super::{Held, Made, Translator};
use crate::code::{Operation, Register, Routine, RoutineId, Variable};
use crate::facts::{Fact, State, Symbol};
use crate::syntax::Span;

/// A routine that is called, and still has to be written.
pub(super) struct Waiting<'a> {
    id: RoutineId,
    callee: Callee<'a>,
    scope: Scope<'a>,
    /// Those of the first call.
    line: Option<u32>,
    user_span: Span,
    starting_at: Option<Span>,
}

impl<'a> Translator<'a> {
    pub(super) fn call_routine(
        &mut self,
        callee: Callee<'a>,
        arguments: &[Argument<'a>],
    ) -> Made<Held> {
        let line = self.line.filter(|_| callee.outer.is_none());
        let number = self.memory.identities.routines.of((callee.id(), callee.outer, line));
        let id = RoutineId(number as usize + 1);
        if let std::collections::btree_map::Entry::Vacant(entry) = self.routines.entry(id) {
            entry.insert(Routine::default());
            let scope = self.scope_of(callee, Returning::FromRoutine);
            self.waiting.push_back(Waiting {
                id,
                callee,
                scope,
                line: self.line,
                user_span: self.user_span,
                starting_at: self.starting_at,
            });
        }
        let mut operands = Vec::new();
        for (place, argument) in arguments.iter().enumerate() {
            let value = self.value_of(argument)?;
            let fact = self.fact(value);
            learn(&mut self.memory.knowledge.parameters, (id, place), &fact);
            operands.push(self.operand(value));
        }
        self.publish_shared();
        self.emit(Operation::Call { routine: id, arguments: operands });
        let result = self.temporary();
        self.emit(Operation::mov(Register::Result, result));
        self.holds(result, self.memory.knowledge.results.get(&id).cloned().unwrap_or_default());
        self.catch_up_after_call();
        Ok(Held::In(result))
    }

    pub(super) fn write_routine(&mut self, waiting: Waiting<'a>) -> Made<()> {
        let Waiting { id, callee, scope, line, user_span, starting_at } = waiting;
        self.starting_at = starting_at;
        self.routine = id;
        self.active.clear();
        self.user_span = user_span;
        self.line =
            if scope.is_builtin { line } else { Some(self.line_of(callee.definition.span)) };
        self.loop_depth = 1;
        let scope = self.add_scope(ScopeKey::Routine(id), scope);

        let mut state = State::default();
        for variable in self.shared_in_sight() {
            state.set(Register::Variable(variable), self.shared_fact(variable));
        }
        self.state = Some(state);
        let mut parameters = Vec::new();
        for (place, parameter) in callee.definition.parameters.iter().enumerate() {
            let variable = self.variable(scope, &parameter.name);
            // The old value of a shared one has yet to be saved.
            let passed = match self.memory.sharing.contains_key(&variable) {
                true => self.variable(scope, &format!("{} as passed", parameter.name)),
                false => variable,
            };
            parameters.push(Register::Variable(passed));
            let fact = self.memory.knowledge.parameters.get(&(id, place)).cloned();
            self.renew(passed, fact.unwrap_or_default());
            self.assign(variable, Held::In(Register::Variable(passed)));
        }
        let line = self.line;
        self.write_body(scope, callee)?;
        self.finish_routine(id, Routine { line, parameters, code: Vec::new() });
        Ok(())
    }

    pub(super) fn finish_routine(&mut self, id: RoutineId, routine: Routine) {
        self.code_before += self.code.len();
        self.routines.insert(id, Routine { code: std::mem::take(&mut self.code), ..routine });
    }

    pub(super) fn return_from_routine(&mut self, value: Held) {
        let fact = self.fact(value);
        learn(&mut self.memory.knowledge.results, self.routine, &fact);
        self.emit(Operation::mov(self.operand(value), Register::Result));
        self.publish_shared();
        self.end_with(Operation::Return);
    }

    /// The shared variables of other routines, and those of the scopes here that have begun.
    fn shared_in_sight(&self) -> Vec<Variable> {
        let is_in_sight = |&variable: &Variable| {
            self.memory.variables[variable.0 as usize].routine != self.routine
                || self.active.contains(&self.owner(variable))
        };
        self.memory.sharing.keys().copied().filter(is_in_sight).collect()
    }

    fn shared_fact(&self, variable: Variable) -> Fact {
        self.memory.knowledge.shared.get(&variable).cloned().unwrap_or_default()
    }

    /// Lets the other routines reckon with the values that the shared variables have here.
    fn publish_shared(&mut self) {
        for variable in self.shared_in_sight() {
            let fact = self.fact(Held::In(Register::Variable(variable)));
            learn(&mut self.memory.knowledge.shared, variable, &fact);
        }
    }

    /// The routine may have changed shared variables and any list.
    fn catch_up_after_call(&mut self) {
        let changed = self.shared_in_sight().into_iter().filter(|one| self.memory.sharing[one]);
        let changed =
            Vec::from_iter(changed.map(|variable| (variable, self.shared_fact(variable))));
        let shrinks = self.memory.knowledge.some_list_shrinks;
        let Some(state) = &mut self.state else { return };
        for (variable, fact) in changed {
            state.set(Register::Variable(variable), fact);
            state.forget(|(Symbol::Value(own) | Symbol::Length(own))| own == variable);
        }
        state.change_bounds(|bounds| {
            bounds.forget_lower(|symbol| matches!(symbol, Symbol::Length(_)));
            bounds.forget_upper(|symbol| shrinks && matches!(symbol, Symbol::Length(_)));
        });
        // Working these out again is cheaper than saving them.
        let variables = state.iter().filter_map(|(register, _)| match register {
            Register::Variable(variable) => Some(variable),
            _ => None,
        });
        Vec::from_iter(variables).into_iter().for_each(|variable| self.point_to_fields(variable));
    }
}
