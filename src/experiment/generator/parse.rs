//! Reads a generator such as `random(n) + random(n)` or `a^n b^n`.

use simcheck_base::{Diagnostic, text};

use super::count::Count;
use super::{Choices, Domain, Item, Token};

/// Also bounds the depth of the parser's recursion.
const LONGEST: usize = 1000;
const WORD_FUNCTIONS: [&str; 5] = ["random", "palindrome", "ones", "zeros", "number"];
const LIST_FUNCTIONS: [&str; 3] = ["list", "counted", "closed"];
/// Random integers are drawn from 1 to this, unless the generator says otherwise.
const LARGEST_INTEGER: u64 = 1000;

pub(super) struct Scanner<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Scanner<'t> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let taken = chars.next();
        self.rest = chars.as_str();
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.peek().is_some() && self.eat_adjacent(wanted)
    }

    pub(super) fn eat_adjacent(&mut self, wanted: char) -> bool {
        self.rest.chars().next().map(text::plain) == Some(wanted) && self.take().is_some()
    }

    pub(super) fn expect(&mut self, wanted: char) -> Result<(), Diagnostic> {
        if self.eat(wanted) { Ok(()) } else { Err(self.error(format!("expected `{wanted}`"))) }
    }

    pub(super) fn number<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, Diagnostic> {
        self.peek();
        let digits = self.take_while(|c| c.is_ascii_digit());
        digits.parse().map_err(|_| Diagnostic::about(self.text, digits, format!("expected {what}")))
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::about(self.text, &self.rest[..0], message)
    }
}

pub(super) fn parse(text: &str, domain: &Domain) -> Result<Vec<Item>, Diagnostic> {
    if text.len() > LONGEST {
        return Err(Diagnostic::new(format!("a generator has at most {LONGEST} characters")));
    }
    let mut parser = Parser { scanner: Scanner { text, rest: text }, domain };
    let items = parser.items()?;
    match parser.scanner.peek() {
        Some(_) => Err(parser.scanner.error("this `)` has no `(` before it")),
        None => Ok(items),
    }
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    domain: &'t Domain,
}

impl Parser<'_> {
    fn items(&mut self) -> Result<Vec<Item>, Diagnostic> {
        let mut items = Vec::new();
        while self.scanner.peek().is_some_and(|next| next != ')') {
            let mut unit = self.unit()?;
            while self.scanner.eat('^') {
                unit = vec![Item::Repeat(unit, Count::parse_atom(&mut self.scanner)?)];
            }
            items.extend(unit);
        }
        Ok(items)
    }

    fn unit(&mut self) -> Result<Vec<Item>, Diagnostic> {
        if self.scanner.eat('(') {
            let group = self.items()?;
            return self.scanner.expect(')').map(|()| group);
        }
        let rest = self.scanner.rest;
        let (name, after) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        // `ab(cd)^n` is a pattern, but a longer word before a bracket is meant as a function.
        if name.len() > 2 && after.starts_with('(') || WORD_FUNCTIONS.contains(&name) {
            self.scanner.rest = after;
            return self.function(name);
        }
        Ok(vec![Item::Literal(self.literal()?)])
    }

    fn literal(&mut self) -> Result<Token, Diagnostic> {
        if *self.domain == Domain::Integers {
            let sign = if self.scanner.eat('-') { -1 } else { 1 };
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
            Domain::Symbols { allowed: Some(allowed), .. } if !allowed.contains(&symbol) => {
                let listed: Vec<String> = allowed.iter().map(char::to_string).collect();
                Err(format!("`{symbol}` is not among the input symbols ({})", listed.join(" ")))
            }
            _ => Ok(u32::from(symbol).into()),
        }
    }

    fn function(&mut self, name: &str) -> Result<Vec<Item>, Diagnostic> {
        let integers = *self.domain == Domain::Integers;
        let at_name = |message: String| Diagnostic::about(self.scanner.text, name, message);
        let known = || {
            WORD_FUNCTIONS.into_iter().chain(LIST_FUNCTIONS.into_iter().filter(move |_| integers))
        };
        if !known().any(|function| function == name) {
            let listed: Vec<String> = known().map(|function| format!("{function}(n)")).collect();
            return Err(at_name(format!("unknown generator `{name}`"))
                .with_help(format!("use {}, or a pattern such as a^n b^n", listed.join(", ")))
                .suggesting(name, known()));
        }
        let digit = |bit: u8| {
            if integers {
                Ok(bit.into())
            } else {
                self.symbol((b'0' + bit).into()).map_err(at_name)
            }
        };
        let [zero, one] = [digit(0), digit(1)];
        let count = if self.scanner.eat_adjacent('(') {
            Some(Count::parse(&mut self.scanner)?)
        } else {
            None
        };
        let (bracketed, count) = (count.is_some(), count.unwrap_or(Count::N));
        let items = match name {
            "ones" => vec![Item::Repeat(vec![Item::Literal(one?)], count)],
            "zeros" => vec![Item::Repeat(vec![Item::Literal(zero?)], count)],
            "number" if integers => vec![Item::Integer(count)],
            "number" => vec![Item::Binary(count, [zero?, one?])],
            "palindrome" => vec![Item::Palindrome(count, self.choices(bracketed)?)],
            "counted" => {
                vec![Item::Integer(count.clone()), Item::Random(count, self.choices(bracketed)?)]
            }
            "closed" => vec![Item::Random(count, self.choices(bracketed)?), Item::Literal(0)],
            _ => vec![Item::Random(count, self.choices(bracketed)?)],
        };
        if bracketed {
            self.scanner.expect(')')?;
        }
        Ok(items)
    }

    /// What a random item draws from: the optional argument after its count.
    fn choices(&mut self, bracketed: bool) -> Result<Choices, Diagnostic> {
        let given = bracketed && self.scanner.eat(',');
        let symbols = match self.domain {
            Domain::Integers if given => {
                return Ok(Choices::UpTo(Count::parse(&mut self.scanner)?));
            }
            Domain::Integers => return Ok(Choices::UpTo(Count::Constant(LARGEST_INTEGER))),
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
