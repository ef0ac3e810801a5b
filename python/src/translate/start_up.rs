//! The statements at the top level that run before the function, as they would in an import.
//!
//! Only those run that give it a value, or may change a list that it uses. A file often ends in an
//! example such as `print(count(10))`. That is left out too, unless `count` leaves something behind.

use super::scope::{ScopeId, default_name};
use super::{Held, Made, Translator};
use crate::code::Register;
use crate::facts::Kinds;
use crate::syntax::{
    Call, Expression, ExpressionKind as Kind, NameSet, Names, Refusal, SequenceKind, Statement,
    StatementKind,
};

const FOR_EXAMPLES: &str = "this runs before the function, since it may change what that uses; if it is \
    only an example, move it under `if __name__ == \"__main__\":`";

impl<'a> Translator<'a> {
    pub(super) fn start_up(&mut self) -> Made<()> {
        self.begin(ScopeId::MODULE);
        for (statement, names) in &self.request.module.statements {
            self.starting_at = Some(statement.span);
            let is_definition = matches!(
                statement.kind,
                StatementKind::Define(_) | StatementKind::Refused(Refusal::CLASS)
            );
            if is_definition && self.may_change_a_list(&names.called_at_once) {
                return Err(Refusal::ACTING_DEFINITION.at(self.request.text, statement.span));
            }
            let gives_a_value =
                names.bound.keys().any(|name| self.memory.plan.globals.contains(name));
            match &statement.kind {
                StatementKind::Define(function) if self.is_function(&function.name) => {
                    self.on_line(statement.span, |this| this.keep_defaults(function))?;
                }
                StatementKind::Import(_) => {}
                _ if gives_a_value
                    || !is_definition && self.may_change_a_list(&names.mentioned) =>
                {
                    self.run_at_start(statement, names)?;
                }
                _ => {}
            }
            self.note_changeable_globals();
        }
        self.starting_at = None;
        Ok(())
    }

    fn run_at_start(&mut self, statement: &'a Statement, names: &Names) -> Made<()> {
        self.memory.plan.globals.extend(names.bound.keys().cloned());
        let reached = self.reached_by(&names.mentioned, true);
        let is_example = reached.contains(&self.request.function.name) || reached.contains("print");
        self.conduct.examples.extend(is_example.then_some(statement.span));
        let run = self.block(std::slice::from_ref(statement));
        run.map_err(|error| if is_example { error.with_help(FOR_EXAMPLES) } else { error })
    }

    fn may_change_a_list(&self, mentioned: &NameSet) -> bool {
        let plan = &self.memory.plan;
        !self
            .reached_by(mentioned, plan.function_leaves_traces)
            .is_disjoint(&plan.changeable_globals)
    }

    /// `mentioned`, and the names in the functions among them, perhaps without the chosen one's.
    fn reached_by(&self, mentioned: &NameSet, enters_chosen: bool) -> NameSet {
        let mut reached = mentioned.clone();
        let mut waiting = Vec::from_iter(mentioned);
        while let Some(name) = waiting.pop() {
            if !enters_chosen && *name == self.request.function.name {
                continue;
            }
            let statements = self.request.module.statements.iter();
            for (binder, own) in statements.filter(|(_, own)| own.bound.contains_key(name)) {
                let StatementKind::Define(function) = &binder.kind else {
                    // A variable that was made from a list has either run, or holds none of it.
                    let is_class = matches!(binder.kind, StatementKind::Refused(_));
                    waiting.extend(
                        own.mentioned.iter().filter(|&new| is_class && reached.insert(new.clone())),
                    );
                    continue;
                };
                waiting.extend(own.mentioned.iter().filter(|&new| reached.insert(new.clone())));
                reached.extend(
                    function.parameters.iter().map(|one| default_name(function, &one.name)),
                );
            }
        }
        reached
    }

    fn note_changeable_globals(&mut self) {
        let sites = &self.memory.knowledge.start_up_sites;
        let has_lists = sites.iter().any(|site| site.kind == SequenceKind::List);
        for name in self.memory.plan.globals.clone() {
            let variable = Register::Variable(self.variable(ScopeId::MODULE, &name));
            let may_hold_a_list =
                has_lists && self.kinds(Held::In(variable)).meets(Kinds::SEQUENCE);
            if may_hold_a_list || self.request.module.globals.contains(&name) {
                self.memory.plan.changeable_globals.insert(name);
            }
        }
    }

    /// Notes that the code here changes `list`, or hands it to the caller of the function.
    pub(super) fn note_if_global(&mut self, list: Held) {
        let is_global = !self.fact(list).sites.is_disjoint(&self.memory.knowledge.start_up_sites);
        self.memory.plan.function_leaves_traces |= is_global && self.is_in_the_function();
    }

    /// A routine may be called both before the function and from it.
    pub(super) fn is_in_the_function(&self) -> bool {
        self.starting_at.is_none() || self.routine != crate::code::RoutineId::MAIN
    }

    /// What `print` does before the function starts: it works out the numbers in its text, and shows nothing.
    pub(super) fn print(&mut self, call: &'a Call) -> Made<()> {
        let keywords = call.keywords.iter().map(|(_, value)| value);
        call.arguments.iter().chain(keywords).try_for_each(|shown| self.show(shown))
    }

    fn show(&mut self, shown: &'a Expression) -> Made<()> {
        match &shown.kind {
            Kind::Text(parts) | Kind::Listed(_, parts) => {
                parts.iter().try_for_each(|part| self.show(part))
            }
            Kind::Starred(items) => self.show(items),
            Kind::Binary(_, left, right) if is_text(shown) => {
                self.show(left).and_then(|()| self.show(right))
            }
            Kind::Call(call) if is_text(shown) => self.print(call),
            _ => self.value(shown).map(drop),
        }
    }
}

fn is_text(expression: &Expression) -> bool {
    match &expression.kind {
        Kind::Text(_) => true,
        Kind::Binary(_, left, right) => is_text(left) || is_text(right),
        Kind::Call(call) => match &call.function.kind {
            Kind::Name(name) => name == "str",
            Kind::Attribute(owner, method) => {
                method == "format" && matches!(owner.kind, Kind::Text(_))
            }
            _ => false,
        },
        _ => false,
    }
}
