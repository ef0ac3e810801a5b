//! Which names some statements bind and mention. This also looks into constructs that are refused.

use std::collections::{BTreeMap, BTreeSet};

use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{self as ast, Expr, Stmt};

use super::Span;

pub(crate) type NameSet = BTreeSet<String>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// In their own scope, each with the number of places that bind it.
    pub(crate) bound: BTreeMap<String, u32>,
    /// Declared `global` or `nonlocal` in their own scope.
    pub(crate) globals: NameSet,
    pub(crate) nonlocals: NameSet,
    /// Anywhere, in nested functions too.
    pub(crate) mentioned: NameSet,
    /// In a call, a decorator or an assignment to an item, which is outside every function body.
    pub(crate) called_at_once: NameSet,
    pub(super) unsteady: NameSet,
    pub(super) any_globals: NameSet,
    /// A `yield` in their own scope.
    pub(super) yields: Option<Span>,
}

impl Names {
    pub(super) fn of(statements: &[Stmt]) -> Self {
        let mut walk = Walk::default();
        walk.visit_body(statements);
        walk.names
    }

    pub(super) fn of_expressions<'e>(expressions: impl IntoIterator<Item = &'e Expr>) -> Self {
        let mut walk = Walk::default();
        expressions.into_iter().for_each(|expression| walk.visit_expr(expression));
        walk.names
    }
}

#[derive(Default)]
struct Walk {
    names: Names,
    is_nested: bool,
    is_in_function: bool,
    is_acting: bool,
}

impl Walk {
    fn bind(&mut self, name: &str) {
        if !self.is_nested {
            *self.names.bound.entry(name.to_owned()).or_default() += 1;
        }
    }

    fn nested(&mut self, walk: impl FnOnce(&mut Self)) {
        let was_nested = std::mem::replace(&mut self.is_nested, true);
        walk(self);
        self.is_nested = was_nested;
    }

    /// Walks something that may change a list.
    fn acting(&mut self, walk: impl FnOnce(&mut Self)) {
        let was_acting = std::mem::replace(&mut self.is_acting, true);
        walk(self);
        self.is_acting = was_acting;
    }

    fn declare(&mut self, declared: &[ast::Identifier], is_global: bool) {
        let declared = declared.iter().map(ToString::to_string);
        self.names.unsteady.extend(declared.clone());
        self.names.any_globals.extend(declared.clone().filter(|_| is_global));
        let own = if is_global { &mut self.names.globals } else { &mut self.names.nonlocals };
        own.extend(declared.filter(|_| !self.is_nested));
    }
}

impl Visitor<'_> for Walk {
    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(function) => {
                self.bind(&function.name);
                self.acting(|walk| {
                    function.decorator_list.iter().for_each(|one| walk.visit_decorator(one))
                });
                self.visit_parameters(&function.parameters);
                let was_in_function = std::mem::replace(&mut self.is_in_function, true);
                self.nested(|walk| walk.visit_body(&function.body));
                self.is_in_function = was_in_function;
            }
            Stmt::ClassDef(class) => {
                self.bind(&class.name);
                self.nested(|walk| visitor::walk_stmt(walk, statement));
            }
            Stmt::Global(global) => self.declare(&global.names, true),
            Stmt::Nonlocal(nonlocal) => self.declare(&nonlocal.names, false),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Name(name) if name.ctx.is_load() => {
                self.names.mentioned.insert(name.id.to_string());
                if self.is_acting && !self.is_in_function {
                    self.names.called_at_once.insert(name.id.to_string());
                }
            }
            Expr::Name(name) => {
                self.names.mentioned.insert(name.id.to_string());
                self.bind(&name.id);
            }
            Expr::Named(named) => {
                self.names.unsteady.extend(named.target.as_name_expr().map(|n| n.id.to_string()));
            }
            Expr::Yield(_) | Expr::YieldFrom(_) if !self.is_nested => {
                self.names.yields.get_or_insert(Span::of(expression));
            }
            Expr::Call(_)
            | Expr::Subscript(ast::ExprSubscript { ctx: ast::ExprContext::Store, .. }) => {
                return self.acting(|walk| visitor::walk_expr(walk, expression));
            }
            Expr::Lambda(_) => return self.nested(|walk| visitor::walk_expr(walk, expression)),
            _ => {}
        }
        visitor::walk_expr(self, expression);
    }

    fn visit_comprehension(&mut self, clause: &ast::Comprehension) {
        self.nested(|walk| walk.visit_expr(&clause.target));
        self.visit_expr(&clause.iter);
        clause.ifs.iter().for_each(|test| self.visit_expr(test));
    }

    fn visit_alias(&mut self, alias: &ast::Alias) {
        self.bind(super::statements::local_name(alias));
    }

    /// Hints are never evaluated.
    fn visit_annotation(&mut self, _: &Expr) {}
}
