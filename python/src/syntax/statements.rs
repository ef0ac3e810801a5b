//! Reads statements and functions from the parser's tree.

use ruff_python_ast::{self as ast, Expr, Stmt};

use super::expressions::{DEEPEST, expression, none_at, operator};
use super::{Blocks, Definition, Names, Parameter, Refusal, Span, Statement, StatementKind};

/// `None` if it does nothing.
pub(super) fn statement(read: &Stmt, depth: usize) -> Option<Statement> {
    let span = Span::of(read);
    let inner = |read: &Expr| expression(read, depth + 1);
    let blocks = |body: &[Stmt], otherwise: &[Stmt]| Blocks {
        body: block(body, depth + 1),
        otherwise: block(otherwise, depth + 1),
    };
    let kind = match read {
        _ if depth > DEEPEST => StatementKind::Refused(Refusal::NESTING),
        Stmt::Pass(_) | Stmt::Global(_) | Stmt::Nonlocal(_) | Stmt::TypeAlias(_) => return None,
        Stmt::Expr(alone) => match *alone.value {
            Expr::StringLiteral(_) | Expr::EllipsisLiteral(_) => return None,
            _ => StatementKind::Evaluate(inner(&alone.value)),
        },
        Stmt::Assign(assign) => match (&assign.targets[..], &*assign.value) {
            ([Expr::Name(name)], Expr::Lambda(read)) => {
                StatementKind::Define(lambda(&name.id, read, depth + 1))
            }
            (targets, value) => {
                StatementKind::Assign(targets.iter().map(inner).collect(), inner(value))
            }
        },
        Stmt::AnnAssign(assign) => {
            StatementKind::Assign(vec![inner(&assign.target)], inner(assign.value.as_ref()?))
        }
        Stmt::AugAssign(update) => match operator(update.op) {
            Ok(op) => StatementKind::Update(inner(&update.target), op, inner(&update.value)),
            Err(refusal) => StatementKind::Refused(refusal),
        },
        Stmt::Delete(delete) => StatementKind::Delete(delete.targets.iter().map(inner).collect()),
        Stmt::If(read) => {
            let mut cases = vec![(inner(&read.test), block(&read.body, depth + 1))];
            let mut otherwise = Vec::new();
            for clause in &read.elif_else_clauses {
                match &clause.test {
                    Some(test) => cases.push((inner(test), block(&clause.body, depth + 1))),
                    None => otherwise = block(&clause.body, depth + 1),
                }
            }
            StatementKind::If(cases, otherwise)
        }
        Stmt::While(read) => {
            StatementKind::While(inner(&read.test), blocks(&read.body, &read.orelse))
        }
        Stmt::For(read) if read.is_async => StatementKind::Refused(Refusal::ASYNC),
        Stmt::For(read) => StatementKind::For {
            target: inner(&read.target),
            items: inner(&read.iter),
            blocks: blocks(&read.body, &read.orelse),
        },
        Stmt::Break(_) => StatementKind::Break,
        Stmt::Continue(_) => StatementKind::Continue,
        Stmt::Return(read) => {
            StatementKind::Return(read.value.as_deref().map_or(none_at(span), inner))
        }
        Stmt::Raise(raise) => StatementKind::Raise(exception(raise.exc.as_deref())),
        Stmt::Assert(assert) => StatementKind::Assert(inner(&assert.test)),
        Stmt::FunctionDef(read) => StatementKind::Define(function(read, depth + 1)),
        Stmt::Import(import) => StatementKind::Import(imported(None, &import.names)),
        Stmt::ImportFrom(import) => {
            let module = import.module.as_ref().map_or("", |module| module.as_str());
            let module = ".".repeat(import.level as usize) + module;
            StatementKind::Import(imported(Some(&module), &import.names))
        }
        Stmt::ClassDef(_) => StatementKind::Refused(Refusal::CLASS),
        Stmt::Try(_) => StatementKind::Refused(Refusal::TRY),
        Stmt::With(_) => StatementKind::Refused(Refusal::WITH),
        Stmt::Match(_) => StatementKind::Refused(Refusal::MATCH),
        Stmt::IpyEscapeCommand(_) => StatementKind::Refused(Refusal::OTHER),
    };
    Some(Statement { span, kind })
}

fn block(statements: &[Stmt], depth: usize) -> Vec<Statement> {
    let mut kept = Vec::new();
    for read in statements {
        // What only puts an error's message together is left out.
        while read.is_raise_stmt() && kept.last().copied().is_some_and(makes_text) {
            kept.pop();
        }
        kept.push(read);
    }
    kept.into_iter().filter_map(|read| statement(read, depth)).collect()
}

fn makes_text(statement: &Stmt) -> bool {
    let mut value = match statement {
        Stmt::Assign(assign) => &*assign.value,
        Stmt::AugAssign(update) => &*update.value,
        Stmt::AnnAssign(ast::StmtAnnAssign { value: Some(value), .. }) => value,
        _ => return false,
    };
    loop {
        value = match value {
            Expr::BinOp(binary) => &binary.left,
            Expr::Call(call) => &call.func,
            Expr::Attribute(attribute) => &attribute.value,
            _ => return matches!(value, Expr::StringLiteral(_) | Expr::FString(_)),
        };
    }
}

/// Such as `ValueError: n must be positive`. A message that is computed is left out.
fn exception(raised: Option<&Expr>) -> String {
    let (class, message) = match raised {
        Some(Expr::Call(call)) => (Some(&*call.func), call.arguments.args.first()),
        _ => (raised, None),
    };
    let class = class.and_then(last_name).unwrap_or("an exception");
    match message.and_then(Expr::as_string_literal_expr) {
        Some(message) => {
            let words = Vec::from_iter(message.value.to_str().split_whitespace());
            format!("{class}: {}", words.join(" "))
        }
        None => class.to_owned(),
    }
}

fn last_name(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Name(name) => Some(&name.id),
        Expr::Attribute(attribute) => Some(&attribute.attr),
        _ => None,
    }
}

fn imported(module: Option<&str>, aliases: &[ast::Alias]) -> Vec<(String, String)> {
    let meaning = |alias: &ast::Alias| match (module, &alias.asname) {
        (Some(module), _) => format!("{module}.{}", alias.name),
        (None, Some(_)) => alias.name.to_string(),
        (None, None) => local_name(alias).to_owned(),
    };
    aliases.iter().map(|alias| (local_name(alias).to_owned(), meaning(alias))).collect()
}

pub(super) fn local_name(alias: &ast::Alias) -> &str {
    let name = alias.asname.as_ref().unwrap_or(&alias.name).as_str();
    name.split('.').next().unwrap_or(name)
}

pub(super) fn is_main_block(statement: &Stmt) -> bool {
    let Stmt::If(read) = statement else { return false };
    let Expr::Compare(test) = &*read.test else { return false };
    let sides = || std::iter::once(&*test.left).chain(&test.comparators);
    let is_main =
        |side: &Expr| side.as_string_literal_expr().is_some_and(|s| s.value == *"__main__");
    read.elif_else_clauses.is_empty()
        && *test.ops == [ast::CmpOp::Eq]
        && sides().any(|side| last_name(side) == Some("__name__"))
        && sides().any(is_main)
}

fn function(read: &ast::StmtFunctionDef, depth: usize) -> Definition {
    let span = Span::of(&read.name);
    let names = Names::of(&read.body);
    let refusals = [
        read.decorator_list.first().map(|decorator| (Span::of(decorator), Refusal::DECORATOR)),
        read.is_async.then_some((span, Refusal::ASYNC)),
        names.yields.map(|place| (place, Refusal::YIELD)),
        stars(&read.parameters),
    ];
    Definition {
        name: read.name.to_string(),
        span,
        parameters: parameters(&read.parameters, depth),
        body: block(&read.body, depth),
        names,
        refusal: refusals.into_iter().flatten().next(),
    }
}

pub(super) fn lambda(name: &str, read: &ast::ExprLambda, depth: usize) -> Definition {
    let result = expression(&read.body, depth);
    let names = Names::of_expressions([&*read.body]);
    let yields = names.yields.map(|place| (place, Refusal::YIELD));
    Definition {
        name: name.to_owned(),
        span: Span::of(read),
        parameters: read.parameters.as_ref().map_or(Vec::new(), |read| parameters(read, depth)),
        body: vec![Statement { span: result.span, kind: StatementKind::Return(result) }],
        names,
        refusal: read.parameters.as_deref().and_then(stars).or(yields),
    }
}

fn stars(read: &ast::Parameters) -> Option<(Span, Refusal)> {
    let starred = read.vararg.as_deref().or(read.kwarg.as_deref());
    starred.map(|parameter| (Span::of(parameter), Refusal::STARS))
}

fn parameters(read: &ast::Parameters, depth: usize) -> Vec<Parameter> {
    let parameter = |read: &ast::ParameterWithDefault, is_keyword_only| Parameter {
        name: read.name().to_string(),
        default: read.default().map(|default| expression(default, depth)),
        is_keyword_only,
        hinted_depth: read.parameter.annotation().and_then(hinted_depth),
    };
    let by_place = read.posonlyargs.iter().chain(&read.args).map(|read| parameter(read, false));
    by_place.chain(read.kwonlyargs.iter().map(|read| parameter(read, true))).collect()
}

/// `None` if the hint says nothing of use.
fn hinted_depth(hint: &Expr) -> Option<u8> {
    const SEQUENCES: [&str; 7] =
        ["list", "tuple", "sequence", "mutablesequence", "iterable", "collection", "array"];
    let is_sequence = |hint: &Expr| {
        last_name(hint).is_some_and(|name| SEQUENCES.contains(&name.to_lowercase().as_str()))
    };
    match hint {
        _ if is_sequence(hint) => Some(1),
        Expr::Subscript(generic) if is_sequence(&generic.value) => {
            Some(hinted_depth(&generic.slice).unwrap_or(0).saturating_add(1))
        }
        Expr::Subscript(generic) if matches!(last_name(&generic.value)?, "Optional" | "Union") => {
            hinted_depth(&generic.slice)
        }
        Expr::Tuple(several) => several.elts.iter().find_map(hinted_depth),
        Expr::BinOp(either) => hinted_depth(&either.left).or_else(|| hinted_depth(&either.right)),
        _ => matches!(last_name(hint)?, "int" | "bool").then_some(0),
    }
}
