//! The call of the chosen function, and the names at the top level of the file.

use std::collections::BTreeSet;

use super::call::{Argument, Arguments, Callee};
use super::knowledge::learn;
use super::scope::{Meaning, ScopeId};
use super::{Made, Translator};
use crate::code::{Operation, Register, Routine, RoutineId};
use crate::facts::{Bounds, Fact, Kinds, Part, Site};
use crate::shape::Shape;
use crate::syntax::{Refusal, SequenceKind, Span, Statement, StatementKind};

/// A `*` from one of these hides none of the built-in functions that are supported.
const HARMLESS_MODULES: [&str; 8] =
    ["typing", "collections", "itertools", "functools", "heapq", "bisect", "sys", "random"];

impl<'a> Translator<'a> {
    /// Gives the sites of each argument.
    pub(super) fn main(&mut self) -> Made<Vec<BTreeSet<Site>>> {
        self.start_up()?;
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
            this.note_if_global(result);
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
    pub(super) fn is_function(&self, name: &str) -> bool {
        !self.request.module.globals.contains(name)
            && self.binders(name).all(|binder| matches!(binder.kind, StatementKind::Define(_)))
    }

    pub(super) fn meaning_in_module(&mut self, name: &'a str) -> Made<Meaning<'a>> {
        let is_assigned = self.request.module.globals.contains(name);
        let last = self.binders(name).next_back().filter(|_| !is_assigned);
        let is_yet_to_come =
            |binder: &Statement| self.starting_at.is_some_and(|now| now.start <= binder.span.start);
        let last_star = self.binders("*").next_back();
        let is_hidden = |last: &Statement| last_star.is_some_and(|star| star.span > last.span);
        match last.map(|last| (last, &last.kind)) {
            Some((last, StatementKind::Define(_) | StatementKind::Import(_)))
                if is_yet_to_come(last) =>
            {
                self.refuse(Refusal::REDEFINED)
            }
            Some((last, _)) if is_hidden(last) && self.may_come_with_a_star(name, last) => {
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
        for module in self.binders("*").rev().map(module_of_star) {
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

    /// Whether a `*` after the statement `binder` may give `name` another meaning.
    fn may_come_with_a_star(&self, name: &str, binder: &Statement) -> bool {
        let mut modules =
            self.binders("*").filter(|star| star.span > binder.span).map(module_of_star);
        modules.any(|module| {
            module != "typing" && (module != "math" || self.is_known(&format!("math.{name}")))
        })
    }
}

fn module_of_star(import: &Statement) -> &str {
    let StatementKind::Import(imports) = &import.kind else { return "" };
    imports.first().map_or("", |(_, meant)| meant.trim_end_matches(".*"))
}
