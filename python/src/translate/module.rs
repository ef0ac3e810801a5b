//! The start of the program, and the names at the top level of the file.
//!
//! The function runs as after an import. Of the statements at the top level, only those are run that
//! give it a value, or that may change a list which it uses.

use std::collections::BTreeSet;

use super::call::{Argument, Arguments, Callee};
use super::knowledge::learn;
use super::scope::{Meaning, ScopeId, default_name};
use super::{Held, Made, Translator};
use crate::code::{Operation, Register, Routine, RoutineId};
use crate::facts::{Bounds, Fact, Kinds, Part, Site};
use crate::shape::Shape;
use crate::syntax::{NameSet, Names, Refusal, SequenceKind, Span, Statement, StatementKind};

/// A `*` from one of these hides none of the built-in functions that are supported.
const HARMLESS_MODULES: [&str; 8] =
    ["typing", "collections", "itertools", "functools", "heapq", "bisect", "sys", "random"];

impl<'a> Translator<'a> {
    /// Gives the sites of each argument.
    pub(super) fn main(&mut self) -> Made<Vec<BTreeSet<Site>>> {
        self.begin(ScopeId::MODULE);
        for (statement, names) in &self.request.module.statements {
            match &statement.kind {
                StatementKind::Define(function) if self.is_function(&function.name) => {
                    self.on_line(statement.span, |this| this.keep_defaults(function))?;
                }
                StatementKind::Import(_) => {}
                _ if self.is_needed(statement, names) => {
                    self.memory.plan.globals.extend(names.bound.keys().cloned());
                    self.block(std::slice::from_ref(statement))?;
                    self.note_changeable_globals();
                }
                _ => {}
            }
        }
        self.note_changeable_globals();

        // An assignment such as `f = cached(f)` would make it another function.
        let last = self.binders(&self.request.function.name).next_back();
        if let Some(last) = last.filter(|last| !matches!(last.kind, StatementKind::Define(_))) {
            return Err(Refusal::REDEFINED.at(self.request.text, last.span));
        }

        let mut sites = Vec::new();
        let mut arguments = Arguments::default();
        for (argument, shape) in self.request.shapes.iter().enumerate() {
            sites.push(BTreeSet::new());
            let fact = self.fact_of_shape(shape, Part { argument, depth: 0 }, &mut sites[argument]);
            let input = self.holds(Register::Input(argument as u32), fact);
            let name = &self.request.function.parameters[argument].name;
            arguments.named.push((name, Argument::Value(input)));
        }
        let callee = Callee { definition: self.request.function, outer: Some(ScopeId::MODULE) };
        self.on_line(callee.definition.span, |this| {
            let result = this.call(callee, arguments, None)?;
            this.conduct.returns_only_none = this.kinds(result) == Kinds::NONE;
            this.emit(Operation::mov(this.operand(result), Register::Result));
            Ok(())
        })?;
        self.end_with(Operation::Halt);
        self.finish_routine(RoutineId::MAIN, Routine::default());
        Ok(sites)
    }

    fn fact_of_shape(&mut self, shape: &Shape, part: Part, sites: &mut BTreeSet<Site>) -> Fact {
        let mut fact = Fact::of_singles(shape.kinds & (Kinds::BOOL | Kinds::NONE));
        if shape.kinds.meets(Kinds::INTEGER) {
            fact.integer = Some(Bounds::any());
            fact.parts.insert(part);
        }
        let deeper = Part { depth: part.depth.saturating_add(1), ..part };
        let items = shape.items.as_ref().map(|items| self.fact_of_shape(items, deeper, sites));
        // No construct has such a span, and each depth has its own, since deeper ones come first.
        let span = Span { start: u32::MAX - part.argument as u32, end: sites.len() as u32 };
        let number = self.memory.sites.of(((ScopeId::MODULE, span), None));
        for kind in [SequenceKind::List, SequenceKind::Tuple] {
            if let Some(items) = items.as_ref().filter(|_| shape.kinds.meets(kind.into())) {
                let site = Site { number, kind };
                learn(&mut self.memory.knowledge.items, (site, None), items);
                fact.sites.insert(site);
                sites.insert(site);
            }
        }
        fact
    }

    fn binders(&self, name: &str) -> impl DoubleEndedIterator<Item = &'a Statement> {
        let binders = self.request.module.statements.iter();
        binders.filter(move |(_, names)| names.bound.contains_key(name)).map(|(binder, _)| binder)
    }

    /// Whether `name` only ever stands for functions.
    fn is_function(&self, name: &str) -> bool {
        !self.request.module.globals.contains(name)
            && self.binders(name).all(|binder| matches!(binder.kind, StatementKind::Define(_)))
    }

    pub(super) fn meaning_in_module(&mut self, name: &'a str) -> Made<Meaning<'a>> {
        let is_assigned = self.request.module.globals.contains(name);
        let last = self.binders(name).next_back().filter(|_| !is_assigned);
        let is_bound_before =
            |last: &Statement| self.binders(name).any(|one| one.span != last.span);
        match last.map(|last| (last, &last.kind)) {
            // The statements at the top level may still mean the earlier one.
            Some((last, StatementKind::Define(_)))
                if is_bound_before(last) && self.has_start_up_code() && self.is_starting_up() =>
            {
                self.refuse(Refusal::REDEFINED)
            }
            Some((_, StatementKind::Define(definition))) => {
                let callee = Callee { definition, outer: Some(ScopeId::MODULE) };
                Ok(Meaning::Argument(Argument::Function(callee)))
            }
            Some((_, StatementKind::Import(imports))) => {
                let meant = imports.iter().rfind(|(local, _)| local == name);
                Ok(Meaning::Known(meant.map_or(name, |(_, meant)| meant).into()))
            }
            Some((_, StatementKind::Refused(Refusal::CLASS))) => self.refuse(Refusal::CLASS),
            None if !is_assigned => self.meaning_of_unbound(name),
            _ => {
                self.memory.plan.globals.insert(name.to_owned());
                Ok(Meaning::Variable(self.variable(ScopeId::MODULE, name)))
            }
        }
    }

    /// A name that the file does not bind is built in, or comes with a `*`.
    fn meaning_of_unbound(&self, name: &str) -> Made<Meaning<'a>> {
        for binder in self.binders("*").rev() {
            let StatementKind::Import(imports) = &binder.kind else { continue };
            let module = imports.first().map_or("", |(_, meant)| meant.trim_end_matches(".*"));
            let qualified = format!("{module}.{name}");
            if self.is_known(&qualified) {
                return Ok(Meaning::Known(qualified.into()));
            }
            if module != "math" && !HARMLESS_MODULES.contains(&module) {
                return Err(self
                    .error(format!("`{name}` may come from `{module}`, which is not supported"))
                    .with_help("import only the names that are needed, in place of `*`"));
            }
        }
        Ok(Meaning::Known(name.into()))
    }

    fn has_start_up_code(&self) -> bool {
        !self.memory.plan.globals.is_empty()
    }

    /// Whether the chosen function has not been called yet. That cannot be told of a routine.
    fn is_starting_up(&self) -> bool {
        self.state.as_ref().is_some_and(|state| state.get(Register::Input(0)).is_none())
    }

    fn is_needed(&self, statement: &Statement, names: &Names) -> bool {
        let plan = &self.memory.plan;
        let is_class = matches!(statement.kind, StatementKind::Refused(Refusal::CLASS));
        names.bound.keys().any(|name| plan.globals.contains(name))
            || !is_class && !self.reached_by(names).is_disjoint(&plan.changeable_globals)
    }

    /// The names that a statement mentions, and those in the functions that it may call.
    fn reached_by(&self, names: &Names) -> NameSet {
        let mut reached = names.mentioned.clone();
        let mut waiting = Vec::from_iter(&names.mentioned);
        while let Some(name) = waiting.pop() {
            let statements = self.request.module.statements.iter();
            for (binder, own) in statements.filter(|(_, own)| own.bound.contains_key(name)) {
                waiting.extend(own.mentioned.iter().filter(|&new| reached.insert(new.clone())));
                if let StatementKind::Define(function) = &binder.kind {
                    reached.extend(
                        function.parameters.iter().map(|one| default_name(function, &one.name)),
                    );
                }
            }
        }
        reached
    }

    fn note_changeable_globals(&mut self) {
        for name in self.memory.plan.globals.clone() {
            let variable = Register::Variable(self.variable(ScopeId::MODULE, &name));
            let is_sequence = self.kinds(Held::In(variable)).meets(Kinds::SEQUENCE);
            if is_sequence || self.request.module.globals.contains(&name) {
                self.memory.plan.changeable_globals.insert(name);
            }
        }
    }
}
