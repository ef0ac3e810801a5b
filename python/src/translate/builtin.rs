//! Built-in functions, methods and modules. Most are in `builtins.py`. Here are those that make an
//! iterator or look at a type, and the few operations that it is written with.

use std::rc::Rc;
use std::sync::OnceLock;

use simcheck_base::Diagnostic;
use simcheck_ram::accumulator::Integer;

use super::call::{Argument, Arguments, Callee};
use super::flow::Exits;
use super::iteration::Source;
use super::scope::Meaning;
use super::{Held, Made, Translator};
use crate::facts::Kinds;
use crate::layout;
use crate::syntax::{
    Call, Expression, ExpressionKind as Kind, Module, Operator, Refusal, Relation, SequenceKind,
    UnaryOperator,
};

/// `math.gcd` is `math_gcd` in `builtins.py`.
const MODULES: [&str; 3] = ["math", "heapq", "bisect"];
/// A method is there with one of these before its name.
const RECEIVERS: [(&str, Kinds); 3] =
    [("list", Kinds::LIST), ("sequence", Kinds::SEQUENCE), ("int", Kinds::NUMBER)];
const WRITTEN_IN_RUST: [&str; 10] =
    ["len", "range", "enumerate", "zip", "reversed", "map", "filter", "min", "max", "isinstance"];
const LARGEST_SIZE: &str = "sys.maxsize";
/// Stands for an argument that is not given.
const NOTHING: &str = "_nothing";

pub(super) fn module() -> Made<&'static Module> {
    static BUILTINS: OnceLock<Made<Module>> = OnceLock::new();
    BUILTINS
        .get_or_init(|| Module::parse(include_str!("builtins.py")))
        .as_ref()
        .map_err(Clone::clone)
}

impl<'a> Translator<'a> {
    fn find_builtin(&self, name: &str) -> Option<Callee<'a>> {
        let definition = self.builtins.definitions().find(|definition| definition.name == name)?;
        Some(Callee { definition, outer: None })
    }

    /// By the name that users know it under.
    fn find_public(&self, name: &str) -> Option<Callee<'a>> {
        match name.split_once('.') {
            Some((module, name)) if MODULES.contains(&module) => {
                self.find_builtin(&format!("{module}_{name}"))
            }
            _ => self.find_builtin(name).filter(|_| !name.contains('_')),
        }
    }

    /// Whether it is supported, or refused by name.
    pub(super) fn is_known(&self, name: &str) -> bool {
        self.find_public(name).is_some() || Refusal::of_name(name).is_some() || name == LARGEST_SIZE
    }

    /// A primitive's name gets a `$`, so that no user can write it.
    pub(super) fn meaning_in_builtins(&self, name: &str) -> Meaning<'a> {
        match self.find_builtin(name).filter(|_| name.contains('_')) {
            Some(callee) => Meaning::Argument(Argument::Function(callee)),
            None if name == NOTHING => {
                Meaning::Argument(Argument::Value(Held::Word(layout::UNBOUND)))
            }
            None => Meaning::Known(
                name.strip_prefix('_').map_or(name.into(), |rest| format!("${rest}").into()),
            ),
        }
    }

    /// Those in `builtins.py` are `_nothing`, None, a truth value, or an integer from −1 on.
    pub(super) fn builtin_default(default: &Expression) -> Held {
        match &default.kind {
            Kind::None => Held::NONE,
            Kind::Bool(truth) => Held::of_truth(*truth),
            Kind::Number(number) => Held::integer(number.to_u64().map_or(0, i128::from)),
            Kind::Unary(UnaryOperator::Minus, _) => Held::integer(-1),
            _ => Held::Word(layout::UNBOUND),
        }
    }

    pub(super) fn builtin(&mut self, name: &str, values: &[Held]) -> Made<Held> {
        self.builtin_on(name, Arguments::of_values(values).placed, None)
    }

    pub(super) fn builtin_on(
        &mut self,
        name: &str,
        placed: Vec<Argument<'a>>,
        exits: Option<Exits>,
    ) -> Made<Held> {
        let callee = self.find_builtin(name).ok_or_else(|| self.unknown(name))?;
        self.call(callee, Arguments { placed, named: Vec::new() }, exits)
    }

    pub(super) fn known_value(&mut self, name: &str) -> Made<Held> {
        match name {
            LARGEST_SIZE => Ok(self.number(&Integer::from(i64::MAX))),
            _ if self.is_callable(name) => self.refuse(Refusal::STORED_FUNCTION),
            _ => Err(self.unknown(name)),
        }
    }

    pub(super) fn is_callable(&self, name: &str) -> bool {
        name.starts_with('$') || WRITTEN_IN_RUST.contains(&name) || self.find_public(name).is_some()
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        if let Some(refusal) = Refusal::of_name(name) {
            return refusal.at(self.request.text, self.user_span);
        }
        let own = self.request.module.statements.iter().flat_map(|(_, names)| names.bound.keys());
        let own =
            own.chain(self.scopes[&self.scope].names.iter().flat_map(|names| names.bound.keys()));
        self.error(format!("`{name}` is not defined in this file, and is no supported built-in"))
            .with_help("define it here with integers and lists")
            .suggesting(name, own.map(String::as_str).chain(WRITTEN_IN_RUST))
    }

    pub(super) fn call_method(&mut self, receiver: Held, name: &str, call: &'a Call) -> Made<Held> {
        let find =
            |&(prefix, kinds)| Some((self.find_builtin(&format!("{prefix}_{name}"))?, kinds));
        let Some((callee, kinds)) = RECEIVERS.iter().find_map(find) else {
            return match self.is_reached() {
                true => Err(self.error(format!("the method `{name}` is not supported")).with_help(
                    "a list has append, pop, extend, insert, remove, clear, copy, reverse, sort, index and count",
                )),
                false => Ok(Held::NONE),
            };
        };
        self.require_kind(receiver, kinds, &format!("AttributeError: this value has no `{name}`"));
        if let ("extend", [items], []) = (name, &call.arguments[..], &call.keywords[..]) {
            return self.extend_by(receiver, items).map(|()| Held::NONE);
        }
        let mut arguments = self.arguments(call)?;
        arguments.placed.insert(0, Argument::Value(receiver));
        self.call(callee, arguments, None)
    }

    /// A call whose arguments are not all evaluated; `None` for any other.
    pub(super) fn special_form(
        &mut self,
        name: &str,
        call: &'a Call,
        exits: Option<Exits>,
    ) -> Made<Option<Held>> {
        match (name, &call.arguments[..]) {
            ("isinstance", [tested, types]) => {
                let tested = self.argument(tested)?;
                let kinds = self.kinds_of_types(types, Kinds::NUMBER)?;
                let test = |this: &mut Self, exits| this.test_instance(&tested, kinds, exits);
                match exits {
                    Some(exits) => test(self, exits).map(|()| Some(Held::NONE)),
                    None => self.truth_value(test).map(Some),
                }
            }
            ("print", _) if !self.is_in_the_function() => {
                self.print(call).map(|()| Some(Held::NONE))
            }
            _ if self.is_callable(name) => Ok(None),
            _ => Err(self.unknown(name)),
        }
    }

    fn test_instance(&mut self, tested: &Argument<'a>, kinds: Kinds, exits: Exits) -> Made<()> {
        if matches!(tested, Argument::Items(_)) && self.is_in_builtin() {
            self.jump(exits.no);
            return Ok(());
        }
        let value = self.value_of(tested)?;
        // A test on an item may well be meant to fail, as in flattening.
        let is_whole = self.fact(value).parts.iter().all(|part| part.depth == 0);
        if is_whole
            && !self.is_in_builtin()
            && kinds != Kinds::NO
            && kinds.is_within(Kinds::SEQUENCE)
        {
            self.note_used_as_list(value);
        }
        self.test_kind(value, kinds, exits);
        Ok(())
    }

    /// For `type(x) is int` and its like. False if it is no such test.
    pub(super) fn test_type(
        &mut self,
        left: &'a Expression,
        relation: Relation,
        types: &'a Expression,
        exits: Exits,
    ) -> Made<bool> {
        let Some(tested) = self.argument_of_type(left)? else { return Ok(false) };
        let exits = match relation {
            Relation::Equal | Relation::Is | Relation::In => exits,
            Relation::NotEqual | Relation::IsNot | Relation::NotIn => exits.swapped(),
            _ => return self.refuse(Refusal::TYPE),
        };
        let tested = self.argument(tested)?;
        let kinds = self.kinds_of_types(types, Kinds::INTEGER)?;
        self.test_instance(&tested, kinds, exits).map(|()| true)
    }

    /// The `x` of `type(x)`.
    fn argument_of_type(&mut self, expression: &'a Expression) -> Made<Option<&'a Expression>> {
        let Kind::Call(call) = &expression.kind else { return Ok(None) };
        let (Kind::Name(name), [only]) = (&call.function.kind, &call.arguments[..]) else {
            return Ok(None);
        };
        let is_type =
            name == "type" && matches!(self.meaning(name)?, Meaning::Known(own) if &*own == "type");
        Ok(is_type.then_some(only))
    }

    /// `int` stands for the kinds `of_int`.
    fn kinds_of_types(&mut self, types: &'a Expression, of_int: Kinds) -> Made<Kinds> {
        if let Some(Expression { kind: Kind::None, .. }) = self.argument_of_type(types)? {
            return Ok(Kinds::NONE);
        }
        let several = match &types.kind {
            Kind::Listed(_, several) => Vec::from_iter(several),
            Kind::Binary(Operator::Or, one, other) => vec![&**one, &**other],
            Kind::None if of_int == Kinds::NUMBER => return Ok(Kinds::NONE),
            _ => {
                let name = match self.argument(types)? {
                    Argument::Known(name) => name,
                    _ if !self.is_reached() => return Ok(Kinds::NO),
                    _ => return self.refuse(Refusal::TYPE),
                };
                let counts_subclasses = of_int == Kinds::NUMBER;
                return match &*name {
                    "int" => Ok(of_int),
                    "bool" => Ok(Kinds::BOOL),
                    "list" => Ok(Kinds::LIST),
                    "tuple" => Ok(Kinds::TUPLE),
                    "float" | "complex" | "str" | "bytes" | "dict" | "set" | "frozenset" => {
                        Ok(Kinds::NO)
                    }
                    "numbers.Integral" | "numbers.Number" if counts_subclasses => Ok(Kinds::NUMBER),
                    "collections.abc.Sequence" | "collections.abc.Iterable"
                        if counts_subclasses =>
                    {
                        Ok(Kinds::SEQUENCE)
                    }
                    _ => self.refuse(Refusal::TYPE),
                };
            }
        };
        several
            .into_iter()
            .try_fold(Kinds::NO, |all, one| Ok(all | self.kinds_of_types(one, of_int)?))
    }

    pub(super) fn call_known(
        &mut self,
        name: &str,
        arguments: Arguments<'a>,
        exits: Option<Exits>,
    ) -> Made<Argument<'a>> {
        if let Some(source) = self.iterator(name, &arguments)? {
            return Ok(Argument::Items(source));
        }
        let Arguments { mut placed, named } = arguments;
        let values =
            |this: &mut Self| placed.iter().map(|one| this.value_of(one)).collect::<Made<Vec<_>>>();
        let result = match (name, &placed[..], named.is_empty()) {
            ("len", [Argument::Items(Source::Range(range))], true) if !range.is_reversed => {
                self.builtin("_range_length", &range.values())?
            }
            ("len", [_], true) => values(self).map(|only| self.length(only[0]))?,
            ("min" | "max", [_, _, ..], true) => {
                let values = values(self)?;
                let better = if name == "min" { "_smaller" } else { "_larger" };
                values[1..]
                    .iter()
                    .try_fold(values[0], |best, &next| self.builtin(better, &[best, next]))?
            }
            ("min" | "max", [_, ..], _) => {
                if placed.len() > 1 {
                    let values = values(self)?;
                    placed = vec![Argument::Value(self.new_sequence(SequenceKind::Tuple, &values))];
                }
                placed.push(Argument::Value(Held::of_truth(name == "max")));
                let callee = self.find_builtin("_extreme").ok_or_else(|| self.unknown(name))?;
                self.call(callee, Arguments { placed, named }, None)?
            }
            ("$is_nothing", [given], _) => {
                let value = if let Argument::Value(value) = given { *value } else { Held::NONE };
                exits.into_iter().for_each(|exits| self.test_kind(value, Kinds::UNBOUND, exits));
                Held::NONE
            }
            _ if name.starts_with('$') => {
                values(self).map(|values| self.primitive(name, &values, exits))?
            }
            _ => match self.find_public(name) {
                Some(callee) => self.call(callee, Arguments { placed, named }, exits)?,
                None if self.is_callable(name) => {
                    return Err(self
                        .error(format!("`{name}` is not supported with these arguments"))
                        .with_help("give it only its usual arguments, without keywords"));
                }
                None => return Err(self.unknown(name)),
            },
        };
        Ok(Argument::Value(result))
    }

    /// `None` if the call makes none.
    fn iterator(&mut self, name: &str, arguments: &Arguments<'a>) -> Made<Option<Source<'a>>> {
        let [zero, one] = [0, 1].map(|number| Argument::Value(Held::integer(number)));
        let range = |this: &mut Self, [start, stop, step]: [&Argument<'a>; 3]| {
            let values = [this.value_of(start)?, this.value_of(stop)?, this.value_of(step)?];
            Ok::<_, Diagnostic>(this.range(values))
        };
        let numbered = |this: &mut Self, items, start| {
            let items = this.source_of(items, 0)?;
            let start = this.value_of(start).map(|start| this.integer(start))?;
            Ok::<_, Diagnostic>(Source::Numbered(
                Rc::new(items),
                this.hidden_variable("number", start),
            ))
        };
        Ok(Some(match (name, &arguments.placed[..], &arguments.named[..]) {
            ("range", [stop], []) => range(self, [&zero, stop, &one])?,
            ("range", [start, stop], []) => range(self, [start, stop, &one])?,
            ("range", [start, stop, step], []) => range(self, [start, stop, step])?,
            ("enumerate", [items], []) => numbered(self, items, &zero)?,
            ("enumerate", [items, start], []) | ("enumerate", [items], [("start", start)]) => {
                numbered(self, items, start)?
            }
            ("reversed", [items], []) => self.reversed(items)?,
            (
                "zip",
                all @ [_, ..],
                [] | [("strict", Argument::Value(Held::Word(layout::FALSE)))],
            ) => self.zipped(all)?,
            ("map", [function, rest @ ..], []) if !rest.is_empty() => {
                Source::Mapped(Rc::new(function.clone()), Rc::new(self.zipped(rest)?))
            }
            ("filter", [function, items], []) => {
                Source::Filtered(Rc::new(function.clone()), Rc::new(self.source_of(items, 0)?))
            }
            _ => return Ok(None),
        }))
    }

    /// What `builtins.py` is written with. None of them tests its operands.
    fn primitive(&mut self, name: &str, values: &[Held], exits: Option<Exits>) -> Held {
        match (name, values, exits) {
            ("$at", &[sequence, index], _) => return self.item_within(sequence, index),
            ("$copy", &[sequence, start, stop], _) => return self.copy(sequence, start, stop),
            ("$filled", &[count, value], _) => return self.filled(count, value),
            ("$tuple_of", &[list], _) => return self.tuple_of(list),
            ("$put", &[list, index, value], _) => self.set_item_within(list, index, value),
            ("$append", &[list, value], _) => self.append(list, value),
            ("$extend", &[list, other, start, stop], _) => self.extend(list, other, start, stop),
            ("$shorten", &[list, length], _) => self.shorten(list, length),
            ("$same", &[one, other], Some(exits)) => self.test_same_word(one, other, exits),
            ("$need_list", &[value], _) => {
                self.require_kind(value, Kinds::LIST, "TypeError: a list is needed here")
            }
            _ => unreachable!("`builtins.py` has no primitive {name} with such arguments"),
        }
        Held::NONE
    }
}
