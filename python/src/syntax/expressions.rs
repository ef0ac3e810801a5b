//! Reads expressions from the parser's tree.

use ruff_python_ast::{self as ast, Expr};

use super::statements::lambda;
use super::{
    Call, Clause, Comprehension, Expression, ExpressionKind as Kind, Names, Operator, Refusal,
    Relation, SequenceKind, Span, UnaryOperator,
};

/// Of statements and expressions together. A sum of many terms nests too.
pub(super) const DEEPEST: usize = 200;

pub(super) fn none_at(span: Span) -> Expression {
    Expression { span, kind: Kind::None }
}

pub(super) fn expression(read: &Expr, depth: usize) -> Expression {
    let kind = if depth > DEEPEST { Err(Refusal::NESTING) } else { kind(read, depth + 1) };
    Expression { span: Span::of(read), kind: kind.unwrap_or_else(Kind::Refused) }
}

fn kind(read: &Expr, depth: usize) -> Result<Kind, Refusal> {
    let inner = |read: &Expr| expression(read, depth);
    let boxed = |read: &Expr| Box::new(inner(read));
    let all = |read: &[Expr]| Vec::from_iter(read.iter().map(inner));
    Ok(match read {
        Expr::NumberLiteral(literal) => match &literal.value {
            ast::Number::Int(number) => {
                Kind::Number(number.to_string().parse().map_err(|_| Refusal::OTHER)?)
            }
            _ => return Err(Refusal::FLOAT),
        },
        Expr::BooleanLiteral(literal) => Kind::Bool(literal.value),
        Expr::NoneLiteral(_) => Kind::None,
        Expr::Name(name) => Kind::Name(name.id.to_string()),
        Expr::Attribute(read) => Kind::Attribute(boxed(&read.value), read.attr.to_string()),
        Expr::List(list) => Kind::Listed(SequenceKind::List, all(&list.elts)),
        Expr::Tuple(tuple) => Kind::Listed(SequenceKind::Tuple, all(&tuple.elts)),
        Expr::Starred(starred) => Kind::Starred(boxed(&starred.value)),
        Expr::Subscript(read) => match &*read.slice {
            Expr::Slice(slice) => {
                let part = |part: &Option<Box<Expr>>| {
                    part.as_deref().map_or(none_at(Span::of(slice)), inner)
                };
                let parts = [&slice.lower, &slice.upper, &slice.step].map(part);
                Kind::Slice(boxed(&read.value), Box::new(parts))
            }
            index => Kind::Item(boxed(&read.value), boxed(index)),
        },
        Expr::UnaryOp(unary) => match unary.op {
            ast::UnaryOp::Not => Kind::Not(boxed(&unary.operand)),
            ast::UnaryOp::UAdd => Kind::Unary(UnaryOperator::Plus, boxed(&unary.operand)),
            ast::UnaryOp::USub => Kind::Unary(UnaryOperator::Minus, boxed(&unary.operand)),
            ast::UnaryOp::Invert => Kind::Unary(UnaryOperator::Invert, boxed(&unary.operand)),
        },
        Expr::BinOp(read) => {
            Kind::Binary(operator(read.op)?, boxed(&read.left), boxed(&read.right))
        }
        Expr::BoolOp(read) if read.op.is_and() => Kind::And(all(&read.values)),
        Expr::BoolOp(read) => Kind::Or(all(&read.values)),
        Expr::Compare(read) => {
            let relations = read.ops.iter().copied().map(relation);
            Kind::Compare(boxed(&read.left), relations.zip(all(&read.comparators)).collect())
        }
        Expr::If(read) => {
            Kind::Conditional(Box::new([inner(&read.test), inner(&read.body), inner(&read.orelse)]))
        }
        Expr::Named(named) => {
            let name = named.target.as_name_expr().ok_or(Refusal::OTHER)?;
            Kind::Named(name.id.to_string(), boxed(&named.value))
        }
        Expr::Call(call) => {
            let keyword = |keyword: &ast::Keyword| {
                Ok((keyword.arg.as_ref().ok_or(Refusal::STARS)?.to_string(), inner(&keyword.value)))
            };
            Kind::Call(Box::new(Call {
                function: inner(&call.func),
                arguments: all(&call.arguments.args),
                keywords: call.arguments.keywords.iter().map(keyword).collect::<Result<_, _>>()?,
            }))
        }
        Expr::Lambda(read) => Kind::Lambda(Box::new(lambda("lambda", read, depth))),
        Expr::Generator(read) => {
            Kind::Generator(comprehension(&read.elt, &read.generators, depth)?)
        }
        Expr::ListComp(read) => {
            Kind::Comprehension(comprehension(&read.elt, &read.generators, depth)?)
        }
        Expr::FString(text) => {
            let parts = text.value.elements().filter_map(|part| part.as_interpolation());
            Kind::Text(parts.map(|part| inner(&part.expression)).collect())
        }
        Expr::StringLiteral(_) | Expr::BytesLiteral(_) => Kind::Text(Vec::new()),
        Expr::TString(_) => return Err(Refusal::TEXT),
        Expr::Dict(_) | Expr::DictComp(_) => return Err(Refusal::DICTIONARY),
        Expr::Set(_) | Expr::SetComp(_) => return Err(Refusal::SET),
        Expr::Yield(_) | Expr::YieldFrom(_) => return Err(Refusal::YIELD),
        Expr::Await(_) => return Err(Refusal::ASYNC),
        Expr::EllipsisLiteral(_) => return Err(Refusal::ELLIPSIS),
        Expr::Slice(_) => return Err(Refusal::SEVERAL_INDICES),
        Expr::IpyEscapeCommand(_) => return Err(Refusal::OTHER),
    })
}

fn comprehension(
    item: &Expr,
    clauses: &[ast::Comprehension],
    depth: usize,
) -> Result<Box<Comprehension>, Refusal> {
    if clauses.iter().any(|clause| clause.is_async) {
        return Err(Refusal::ASYNC);
    }
    // Each clause is a loop inside the one before it.
    let depth = depth + clauses.len();
    let clause = |clause: &ast::Comprehension| Clause {
        target: expression(&clause.target, depth),
        items: expression(&clause.iter, depth),
        tests: clause.ifs.iter().map(|test| expression(test, depth)).collect(),
    };
    Ok(Box::new(Comprehension {
        item: expression(item, depth),
        clauses: clauses.iter().map(clause).collect(),
        names: Names::of_expressions(clauses.iter().map(|clause| &clause.target)),
    }))
}

pub(super) fn operator(read: ast::Operator) -> Result<Operator, Refusal> {
    Ok(match read {
        ast::Operator::Add => Operator::Add,
        ast::Operator::Sub => Operator::Subtract,
        ast::Operator::Mult => Operator::Multiply,
        ast::Operator::FloorDiv => Operator::Divide,
        ast::Operator::Mod => Operator::Remainder,
        ast::Operator::Pow => Operator::Power,
        ast::Operator::LShift => Operator::ShiftLeft,
        ast::Operator::RShift => Operator::ShiftRight,
        ast::Operator::BitAnd => Operator::And,
        ast::Operator::BitOr => Operator::Or,
        ast::Operator::BitXor => Operator::Xor,
        ast::Operator::Div => return Err(Refusal::DIVISION),
        ast::Operator::MatMult => return Err(Refusal::MATRIX_PRODUCT),
    })
}

fn relation(read: ast::CmpOp) -> Relation {
    match read {
        ast::CmpOp::Eq => Relation::Equal,
        ast::CmpOp::NotEq => Relation::NotEqual,
        ast::CmpOp::Lt => Relation::Less,
        ast::CmpOp::LtE => Relation::AtMost,
        ast::CmpOp::Gt => Relation::Greater,
        ast::CmpOp::GtE => Relation::AtLeast,
        ast::CmpOp::Is => Relation::Is,
        ast::CmpOp::IsNot => Relation::IsNot,
        ast::CmpOp::In => Relation::In,
        ast::CmpOp::NotIn => Relation::NotIn,
    }
}
