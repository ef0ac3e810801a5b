//! Lays out SRRAM instructions, and turns their jumps into lengths.

use std::fmt::{self, Write};

use crate::program::{BinaryOp, Comparison, Destination, Instruction, Source, UnaryOp};

/// A place that jumps may lead to before it is known.
#[derive(Clone, Copy)]
pub(super) struct Label(usize);

enum Item {
    Comment(String),
    Plain(Instruction),
    /// `+test; #l`, or `#l` alone. A jump to no label is `#0`.
    Jump(Option<Instruction>, Option<Label>),
    Halt,
}

#[derive(Default)]
pub(super) struct Listing {
    /// Each with the position of its last primitive instruction.
    items: Vec<(Item, usize)>,
    places: Vec<usize>,
    len: usize,
}

impl Listing {
    pub(super) fn label(&mut self) -> Label {
        self.places.push(0);
        Label(self.places.len() - 1)
    }

    /// Makes `label` lead to the next instruction.
    pub(super) fn place(&mut self, label: Label) {
        self.places[label.0] = self.len;
    }

    /// Starts a new line, under this comment.
    pub(super) fn comment(&mut self, text: String) {
        self.push(Item::Comment(text), 0);
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: &Source, right: &Source, to: &Source) {
        let instruction = Instruction::Binary(op, left.clone(), right.clone(), destination(to));
        self.push(Item::Plain(instruction), 1);
    }

    pub(super) fn unary(&mut self, op: UnaryOp, from: &Source, to: &Source) {
        self.push(Item::Plain(Instruction::Unary(op, from.clone(), destination(to))), 1);
    }

    /// Jumps if the comparison holds: to the label, or with `None` into inaction.
    pub(super) fn jump_if(
        &mut self,
        test: Comparison,
        left: &Source,
        right: &Source,
        to: impl Into<Option<Label>>,
    ) {
        let test = Instruction::Compare(test, left.clone(), right.clone());
        self.push(Item::Jump(Some(test), to.into()), 2);
    }

    pub(super) fn jump(&mut self, to: Label) {
        self.push(Item::Jump(None, Some(to)), 1);
    }

    pub(super) fn halt(&mut self) {
        self.push(Item::Halt, 1);
    }

    fn push(&mut self, item: Item, len: usize) {
        self.len += len;
        self.items.push((item, self.len.saturating_sub(1)));
    }
}

fn destination(register: &Source) -> Destination {
    match register {
        Source::Indirect(pointer) => Destination::Indirect(pointer.clone()),
        _ => Destination::Direct(register.number().clone()),
    }
}

/// The whole listing, repeated.
impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PER_LINE: usize = 6;
        f.write_char('(')?;
        let mut on_line = 0;
        for (item, at) in &self.items {
            let is_comment = matches!(item, Item::Comment(_));
            f.write_str(if is_comment || on_line % PER_LINE == 0 { "\n  " } else { "; " })?;
            on_line = if is_comment { 0 } else { on_line + 1 };
            match item {
                Item::Comment(text) => write!(f, "// {text}")?,
                Item::Plain(instruction) => write!(f, "{instruction}")?,
                Item::Jump(test, to) => {
                    test.iter().try_for_each(|test| write!(f, "+{test}; "))?;
                    let length = to.map_or(0, |to| (self.places[to.0] + self.len - at) % self.len);
                    write!(f, "#{length}")?;
                }
                Item::Halt => f.write_char('!')?,
            }
        }
        f.write_str("\n)^ω\n")
    }
}
