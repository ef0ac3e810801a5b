//! What a run starts with: strings in registers 1 to n, and perhaps the items of a list.

use std::ops::Range;

use simcheck_base::{Diagnostic, text};

use crate::program::Program;
use crate::value::Bits;

/// The inputs of one run. If the last one is a list, its register holds the number of items, and
/// the items are in consecutive registers further on.
///
/// ```
/// use simcheck_ram::{Inputs, Limits, Program};
///
/// let first_two = Program::parse("//! list: 16 \n add:16:17:0; !")?;
/// let inputs = Inputs::parse(&first_two, &["[5, 3, 8]"])?;
/// assert_eq!(first_two.run_on(&inputs, &Limits::default()).output(), Some(&8.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inputs {
    /// The contents of registers 1 to n, then the items.
    words: Vec<Bits>,
    arity: usize,
    /// The registers of the items.
    list: Range<u64>,
}

/// Why typed inputs do not suit a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// The input that is wrong, counted from 0, unless the mistake is in how many there are.
    pub input: Option<usize>,
    /// What is wrong. It points into that input.
    pub diagnostic: Diagnostic,
}

impl std::fmt::Display for InputError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.input {
            Some(input) => write!(f, "input {}: {}", input + 1, self.diagnostic),
            None => self.diagnostic.fmt(f),
        }
    }
}

impl std::error::Error for InputError {}

impl Inputs {
    /// The inputs `before`, and then a list of `items`, for a program with a `list` note.
    ///
    /// # Errors
    /// The program takes no list, or cannot take it as this input.
    pub fn with_list(
        program: &Program,
        before: Vec<Bits>,
        items: Vec<Bits>,
    ) -> Result<Self, Diagnostic> {
        let arity = before.len() + 1;
        let first = program.list_start(arity)?.ok_or_else(takes_no_list)?;
        let count = items.len() as u64;
        let mut words = before;
        words.push(count.into());
        words.extend(items);
        Ok(Self { words, arity, list: first..first + count })
    }

    /// Reads inputs as users type them: each as for [`Bits::from_input`], except that the last
    /// input of a program with a `list` note is a list such as `[5, 3, 8]`.
    ///
    /// # Errors
    /// The first mistake.
    pub fn parse(program: &Program, typed: &[impl AsRef<str>]) -> Result<Self, InputError> {
        let at = |input| move |diagnostic| InputError { input: Some(input), diagnostic };
        let takes_list = program.notes().list.is_some();
        let list = typed.last().filter(|_| takes_list).map(AsRef::as_ref);
        let mut strings = Vec::new();
        for (input, text) in typed[..typed.len() - usize::from(list.is_some())].iter().enumerate() {
            strings.push(parse_string(text.as_ref(), takes_list).map_err(at(input))?);
        }
        let Some(list) = list else { return Ok(strings.into()) };
        let items = parse_list(list).map_err(at(strings.len()))?;
        // Another number of inputs would put the count in the wrong register.
        if let Some(arity) = program.stated_arity().filter(|&arity| arity as usize != typed.len()) {
            let message = format!("the list is input {arity} of this program, not {}", typed.len());
            return Err(InputError { input: None, diagnostic: Diagnostic::new(message) });
        }
        Self::with_list(program, strings, items)
            .map_err(|diagnostic| InputError { input: None, diagnostic })
    }

    /// Reads the items of a list, as a file may hold them: in square brackets or not, and with
    /// commas or white space between them.
    ///
    /// # Errors
    /// The first mistake; the diagnostic points into `text`.
    pub fn parse_items(text: &str) -> Result<Vec<Bits>, Diagnostic> {
        let trimmed = text.trim();
        let inside = match trimmed.strip_prefix('[') {
            Some(rest) => rest.strip_suffix(']').ok_or_else(|| {
                Diagnostic::about(text, &rest[rest.len()..], "expected `]` at the end of the list")
            })?,
            None => trimmed,
        };
        let mut items = Vec::new();
        let mut fields = inside.split(|c| text::plain(c) == ',').peekable();
        while let Some(field) = fields.next() {
            let items_before = items.len();
            for word in field.split(|c: char| c.is_whitespace() || text::plain(c) == ' ') {
                if !word.is_empty() {
                    items.push(parse_item(text, word)?);
                }
            }
            if items.len() == items_before && fields.peek().is_some() {
                let comma = &field[field.len()..];
                return Err(Diagnostic::about(text, comma, "expected an item before this comma"));
            }
        }
        Ok(items)
    }

    /// The number of input registers. A list counts as one input.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The contents of registers 1 to n, and then the items: the words that a compiled machine gets.
    pub fn words(&self) -> &[Bits] {
        &self.words
    }

    /// N: the bits of all words, and those of the numbers of the items' registers.
    pub fn length(&self) -> u64 {
        let addresses = self.list.clone().map(|register| Bits::from(register).len());
        self.words.iter().map(Bits::len).chain(addresses).sum()
    }

    /// The contents of registers 1 to n.
    pub(crate) fn strings(&self) -> &[Bits] {
        &self.words[..self.arity]
    }

    /// The register of the first item, and the items.
    pub(crate) fn items(&self) -> (u64, &[Bits]) {
        (self.list.start, &self.words[self.arity..])
    }
}

/// Inputs without a list.
impl From<Vec<Bits>> for Inputs {
    fn from(words: Vec<Bits>) -> Self {
        Self { arity: words.len(), words, list: 0..0 }
    }
}

fn takes_no_list() -> Diagnostic {
    Diagnostic::new("the program takes no list")
        .with_help("with the note `//! list: 16` its last input is one, in registers 16, 17, …")
}

fn parse_string(text: &str, takes_list: bool) -> Result<Bits, Diagnostic> {
    match text.trim_start().starts_with('[') {
        true if takes_list => Err(Diagnostic::new("only the last input is a list")
            .with_help("put a list in quotes if it has spaces")),
        true => Err(takes_no_list()),
        false => Bits::from_input(text),
    }
}

/// The brackets are needed here, since a bare `5` may be meant as the count.
fn parse_list(text: &str) -> Result<Vec<Bits>, Diagnostic> {
    if !text.trim_start().starts_with('[') {
        return Err(Diagnostic::new("the program has a `list` note, so its last input is a list")
            .with_help("write it as '[5,3,8]'"));
    }
    Inputs::parse_items(text)
}

fn parse_item(text: &str, word: &str) -> Result<Bits, Diagnostic> {
    // A spreadsheet may put every cell in quotes.
    let word = word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(word);
    Bits::from_input(word).map_err(|error| {
        Diagnostic::about(text, word, error.message()).with_help(
            "a list holds natural numbers such as 42 or 0x2a, or bits:0110, between commas or white space",
        )
    })
}
