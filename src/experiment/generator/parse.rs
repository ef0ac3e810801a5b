//! Reads a generator such as `random(n) + random(n)` or `a^n b^n`.

use simcheck_base::Diagnostic;
use simcheck_tm::Word;

use super::count::{Count, Operator};
use super::item::{Choices, Domain, Item, NEXT_TAPE, Order, Shape, Token};
use super::scanner::Scanner;

/// A spreadsheet's cell holds a little more, so a row's generator survives one.
const LONGEST: usize = 30_000;
/// These may stand without brackets, for size n. No name may join them: it is a word of literals.
const WORD_FUNCTIONS: [&str; 5] = ["random", "palindrome", "ones", "zeros", "number"];
const LIST_FUNCTIONS: [&str; 8] =
    ["list", "counted", "closed", "sorted", "reversed", "permutation", "matrix", "graph"];
const COPY_FUNCTIONS: [&str; 2] = ["same", "mirror"];
/// Random integers are drawn from 1 to this, unless the generator says otherwise.
const LARGEST_INTEGER: u64 = 1000;

pub(super) fn parse(text: &str, domain: &Domain) -> Result<Vec<Item>, Diagnostic> {
    if text.chars().count() > LONGEST {
        return Err(Diagnostic::new(format!("a generator has at most {LONGEST} characters")));
    }
    let mut parser = Parser { scanner: Scanner::new(text), domain, random_parts: 0, tapes: 1 };
    let items = parser.items()?;
    match parser.scanner.peek() {
        Some(_) => Err(parser.scanner.error("this `)` has no `(` before it")),
        None => Ok(items),
    }
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    domain: &'t Domain,
    /// How many have been read so far.
    random_parts: usize,
    /// How many tapes have been begun.
    tapes: usize,
}

impl Parser<'_> {
    fn items(&mut self) -> Result<Vec<Item>, Diagnostic> {
        let mut items = Vec::new();
        while self.scanner.peek().is_some_and(|next| next != ')') {
            let tapes_before = self.tapes;
            let unit = self.unit()?;
            if self.scanner.eat('^') {
                if self.tapes > tapes_before {
                    return Err(self.scanner.error("`tape()` cannot be repeated"));
                }
                items.push(Item::Repeat(unit, Count::parse_exponents(&mut self.scanner)?));
            } else {
                items.extend(unit);
            }
        }
        Ok(items)
    }

    fn unit(&mut self) -> Result<Vec<Item>, Diagnostic> {
        if self.scanner.eat('(') {
            self.scanner.enter()?;
            let group = self.items()?;
            return self.scanner.leave(')').map(|()| group);
        }
        let rest = self.scanner.rest;
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let (name, after) = rest.split_at(letters);
        // `ab(cd)^n` is a pattern, but a longer word before a bracket is meant as a function.
        if name.len() > 2 && after.starts_with('(') || WORD_FUNCTIONS.contains(&name) {
            self.scanner.rest = after;
            return self.function(name);
        }
        Ok(vec![Item::Literal(self.literal()?)])
    }

    fn literal(&mut self) -> Result<Token, Diagnostic> {
        if self.domain.is_numeric() {
            let sign = if self.scanner.eat('-') { -1 } else { 1 };
            if sign < 0 && *self.domain == Domain::Naturals {
                return Err(self.scanner.error("a register cannot hold a negative number"));
            }
            let magnitude: Token =
                self.scanner.number("an integer, or a list such as `counted(n)`")?;
            self.scanner.eat(',');
            return Ok(sign * magnitude);
        }
        let before = self.scanner.rest;
        let quoted = before.starts_with('\'') && before.chars().nth(2) == Some('\'');
        let mut taken = std::iter::from_fn(|| self.scanner.take())
            .take(if quoted { 3 } else { 1 })
            .collect::<Vec<_>>();
        let symbol = taken.swap_remove(usize::from(quoted));
        self.symbol(symbol).map_err(|error| {
            let part = &before[..before.len() - self.scanner.rest.len()];
            Diagnostic::about(self.scanner.text, part, error)
        })
    }

    fn symbol(&self, symbol: char) -> Result<Token, String> {
        match self.domain {
            _ if symbol >= Word::NEXT_TAPE => Err(format!("{symbol:?} is no character")),
            Domain::Symbols { allowed: Some(allowed), .. } if !allowed.contains(&symbol) => {
                let listed: Vec<String> = allowed.iter().map(char::to_string).collect();
                Err(format!("`{symbol}` is not among the input symbols ({})", listed.join(" ")))
            }
            _ => Ok(u32::from(symbol).into()),
        }
    }

    fn function(&mut self, name: &str) -> Result<Vec<Item>, Diagnostic> {
        if name == "tape" && self.scanner.eat_adjacent('(') {
            return self.next_tape(name);
        }
        self.check_known(name)?;
        if !self.scanner.eat_adjacent('(') {
            return self.sized_function(name, Count::N, false);
        }
        let items = if COPY_FUNCTIONS.contains(&name) {
            vec![self.copy(name)?]
        } else {
            let count = Count::parse(&mut self.scanner)?;
            let takes_more = !["ones", "zeros", "number", "permutation"].contains(&name);
            let has_more = takes_more && self.scanner.eat(',');
            self.sized_function(name, count, has_more)?
        };
        self.scanner.expect(')').map(|()| items)
    }

    fn next_tape(&mut self, name: &str) -> Result<Vec<Item>, Diagnostic> {
        self.tapes += 1;
        if !matches!(self.domain, Domain::Symbols { tapes, .. } if self.tapes <= *tapes) {
            let message = format!("there is no tape {} to take a word", self.tapes);
            return Err(Diagnostic::about(self.scanner.text, name, message)
                .with_help("`tape()`, or a further --gen, goes on to a machine's next tape"));
        }
        self.scanner.expect(')').map(|()| vec![Item::Literal(NEXT_TAPE)])
    }

    fn check_known(&self, name: &str) -> Result<(), Diagnostic> {
        let lists = if self.domain.is_numeric() { &LIST_FUNCTIONS[..] } else { &[] };
        let sized = || WORD_FUNCTIONS.iter().chain(lists).copied();
        if sized().chain(COPY_FUNCTIONS).any(|function| function == name) {
            return Ok(());
        }
        let at_name = |message: String| Diagnostic::about(self.scanner.text, name, message);
        if LIST_FUNCTIONS.contains(&name) {
            let help = if name == "reversed" {
                "for a word and then the word backwards, write `random(n) mirror(1)`"
            } else {
                "a program takes a list as its last input with a note such as `//! list: 16`"
            };
            let message = format!("`{name}` makes a list of numbers, but this input is a word");
            return Err(at_name(message).with_help(help));
        }
        let listed: Vec<String> = sized().map(|function| format!("{function}(n)")).collect();
        Err(at_name(format!("unknown generator `{name}`"))
            .with_help(format!("use {}, or a pattern such as a^n b^n", listed.join(", ")))
            .suggesting(name, sized().chain(COPY_FUNCTIONS)))
    }

    /// A function whose first argument is `count`. If it `has_more`, the second comes next.
    fn sized_function(
        &mut self,
        name: &str,
        count: Count,
        has_more: bool,
    ) -> Result<Vec<Item>, Diagnostic> {
        let mut random = |shape, count| {
            let choices = self.choices(has_more)?;
            Ok::<_, Diagnostic>(self.random_part(shape, count, choices))
        };
        Ok(match name {
            "random" | "list" => vec![random(Shape::Any, count)?],
            "palindrome" => vec![random(Shape::Palindrome, count)?],
            "sorted" => vec![random(Shape::Ascending, count)?],
            "reversed" => vec![random(Shape::Descending, count)?],
            "counted" => vec![Item::Integer(count.clone()), random(Shape::Any, count)?],
            "closed" => vec![random(Shape::Any, count)?, Item::Literal(0)],
            "matrix" => vec![random(Shape::Any, Operator::Multiply.of(count.clone(), count))?],
            "permutation" => {
                vec![self.random_part(Shape::Permutation, count.clone(), Choices::UpTo(count))]
            }
            "graph" => {
                let twice = |count| Operator::Multiply.of(Count::Constant(2), count);
                let edges =
                    if has_more { Count::parse(&mut self.scanner)? } else { twice(count.clone()) };
                vec![self.random_part(Shape::Edges, twice(edges), Choices::UpTo(count))]
            }
            "ones" => vec![Item::Repeat(vec![Item::Literal(self.digit(1, name)?)], count)],
            "zeros" => vec![Item::Repeat(vec![Item::Literal(self.digit(0, name)?)], count)],
            _ if self.domain.is_numeric() => vec![Item::Integer(count)],
            _ => vec![Item::Binary(count, [self.digit(0, name)?, self.digit(1, name)?])],
        })
    }

    fn digit(&self, bit: u8, function: &str) -> Result<Token, Diagnostic> {
        if self.domain.is_numeric() {
            return Ok(bit.into());
        }
        self.symbol((b'0' + bit).into())
            .map_err(|message| Diagnostic::about(self.scanner.text, function, message))
    }

    fn random_part(&mut self, shape: Shape, count: Count, choices: Choices) -> Item {
        let part = self.random_parts;
        self.random_parts += 1;
        Item::Random { part, shape, count, choices }
    }

    /// The argument of `same` or `mirror`.
    fn copy(&mut self, name: &str) -> Result<Item, Diagnostic> {
        let example = format!("`random(n) {name}(1)` repeats the first random part");
        let number: usize = self
            .scanner
            .number("the number of a random part")
            .map_err(|error| error.with_help(&example))?;
        if !(1..=self.random_parts).contains(&number) {
            let message = format!("there is no random part {number} before this");
            return Err(Diagnostic::about(self.scanner.text, name, message).with_help(example));
        }
        let order = if name == "same" { Order::Forwards } else { Order::Backwards };
        Ok(Item::Copy { part: number - 1, order })
    }

    /// What a random part draws from: the argument that comes next if one is `given`.
    fn choices(&mut self, given: bool) -> Result<Choices, Diagnostic> {
        let symbols = match self.domain {
            Domain::Integers | Domain::Naturals if given => {
                return Ok(Choices::UpTo(Count::parse(&mut self.scanner)?));
            }
            Domain::Integers | Domain::Naturals => {
                return Ok(Choices::UpTo(Count::Constant(LARGEST_INTEGER)));
            }
            Domain::Symbols { .. } if given => {
                let mut symbols = Vec::new();
                while self.scanner.peek().is_some_and(|next| next != ')') {
                    symbols.push(self.literal()?);
                }
                symbols
            }
            Domain::Symbols { usual, .. } => {
                usual.iter().map(|&symbol| u32::from(symbol).into()).collect()
            }
        };
        if symbols.is_empty() {
            return Err(self
                .scanner
                .error("there are no symbols to draw from")
                .with_help("name them, as in `random(n, 01)`"));
        }
        Ok(Choices::Among(symbols))
    }
}
