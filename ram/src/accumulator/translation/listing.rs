//! Lays out SRRAM instructions, and turns their jumps into lengths.

use crate::program::{BinaryOp, Comparison, Destination, Instruction, Source, UnaryOp};

/// A place that jumps may lead to before it is known.
#[derive(Clone, Copy)]
pub(super) struct Label(usize);

enum Item {
    /// It heads the items that stand for this line of the source, if for any.
    Comment(String, Option<u32>),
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

    /// Starts the instructions for a line of the source, or for none, under this comment.
    pub(super) fn comment(&mut self, text: String, source_line: Option<u32>) {
        self.push(Item::Comment(text, source_line), 0);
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

/// The text of a listing, and the source line that each part of it stands for.
#[derive(Clone, Debug)]
pub(super) struct Printed {
    pub(super) text: String,
    /// One for each line of the text.
    pub(super) line_origins: Vec<Option<u32>>,
    /// One for each primitive instruction.
    pub(super) instruction_origins: Vec<Option<u32>>,
}

impl Listing {
    /// The whole listing, repeated, below the lines of `heading`.
    pub(super) fn print(&self, heading: String) -> Printed {
        const PER_LINE: usize = 6;
        let mut text = heading + "(";
        let mut line_origins = vec![None; text.lines().count()];
        let mut instruction_origins = Vec::with_capacity(self.len);
        let mut origin = None;
        let mut on_line = 0;
        for (item, at) in &self.items {
            if let Item::Comment(_, source_line) = item {
                origin = *source_line;
                on_line = 0;
            }
            if on_line % PER_LINE == 0 {
                text += "\n  ";
                line_origins.push(origin);
            } else {
                text += "; ";
            }
            text += &self.spell(item, *at);
            if !matches!(item, Item::Comment(..)) {
                instruction_origins.resize(at + 1, origin);
                on_line += 1;
            }
        }
        text += "\n)^ω\n";
        Printed { text, line_origins, instruction_origins }
    }

    /// `item`, whose last primitive instruction is at position `at`.
    fn spell(&self, item: &Item, at: usize) -> String {
        match item {
            Item::Comment(text, _) => format!("// {text}"),
            Item::Plain(instruction) => instruction.to_string(),
            Item::Jump(test, to) => {
                let length = to.map_or(0, |to| (self.places[to.0] + self.len - at) % self.len);
                match test {
                    Some(test) => format!("+{test}; #{length}"),
                    None => format!("#{length}"),
                }
            }
            Item::Halt => "!".to_owned(),
        }
    }
}
