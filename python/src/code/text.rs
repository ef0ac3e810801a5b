//! Writes the program as a `.pga` file, with each Python line as a comment above its instructions.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Instruction, Label, Mark, Mnemonic, Operand, Operation, Register, Variable, VariableInfo,
};
use crate::layout::{BLOCK, EARLIEST_HEAP, HEADER, STACK};

/// A use in a loop weighs as much as so many outside it.
const PER_LOOP: f64 = 8.0;
const NAMES_PER_LINE: usize = 10;
const LONGEST_COMMENT: usize = 150;

pub(crate) struct Heading<'a> {
    pub(crate) title: &'a str,
    pub(crate) source: &'a str,
    /// The parameters that get an input.
    pub(crate) inputs: Vec<&'a str>,
    /// Whether a further input is the start of the heap.
    pub(crate) takes_lists: bool,
}

pub(crate) struct Listing {
    pub(crate) text: String,
    /// For each line of the text, the Python line and the mark of its instruction.
    pub(crate) origins: Vec<(Option<u32>, Mark)>,
    pub(crate) heap_start: u64,
    /// The user's variables, by their registers.
    pub(crate) variables: BTreeMap<u64, VariableInfo>,
}

struct Writer {
    names: BTreeMap<Register, String>,
    labels: BTreeMap<Label, String>,
    /// The label for the next instruction.
    waiting: Option<Label>,
    listing: Listing,
}

pub(super) fn write(
    code: &[Instruction],
    variables: &[VariableInfo],
    heading: &Heading<'_>,
) -> Listing {
    let arity = heading.inputs.len() + usize::from(heading.takes_lists);
    let registers = numbered(code, arity);
    let heap_start = (registers.len() as u64).next_multiple_of(BLOCK).max(EARLIEST_HEAP);
    let named = (0..).zip(&registers).filter_map(|(number, &register)| match register {
        Register::Variable(Variable(id)) if register.is_named(variables) => {
            Some((number, variables[id as usize].clone()))
        }
        _ => None,
    });
    let listing = Listing {
        text: String::new(),
        origins: Vec::new(),
        heap_start,
        variables: named.collect(),
    };
    let labels = code.iter().filter_map(|one| match one.operation {
        Operation::Label(label) => Some(label),
        _ => None,
    });
    let mut writer = Writer {
        names: names(&registers, variables, heading),
        labels: labels.zip(1..).map(|(label, number)| (label, format!("L{number}"))).collect(),
        waiting: None,
        listing,
    };

    writer.remark(format!("//! title: {}", plain(heading.title)));
    writer.remark(format!("//! arity: {arity}"));
    if heading.takes_lists {
        writer.remark(format!("//! list: {heap_start}"));
    }
    for remark in [
        "// Translated from Python by simcheck. A register holds 2x for an integer x ≥ 0, 4x + 1 for −x,",
        "// 3, 7 or 11 for None, False or True, or the address h of a list. A list's items are in every",
        "// second register from @h on, and register h + 2 holds its length.",
    ] {
        writer.remark(remark.to_owned());
    }
    for (line, chunk) in registers.chunks(NAMES_PER_LINE).enumerate() {
        let mut names = Vec::from_iter(chunk.iter().map(|register| writer.names[register].clone()));
        names[0] += &format!(" = {}", line * NAMES_PER_LINE);
        writer.remark(format!("let {}", names.join(", ")));
    }

    let source = Vec::from_iter(heading.source.lines());
    let mut last_line = None;
    for instruction in set_up(&registers, heap_start, heading).iter().chain(code) {
        let is_basic = !matches!(
            instruction.operation,
            Operation::Label(_) | Operation::Jump(_) | Operation::Halt
        );
        if is_basic && last_line.replace(instruction.line) != Some(instruction.line) {
            writer.remark(match instruction.line {
                Some(line) => {
                    format!("// {line}: {}", plain(source.get(line as usize - 1).unwrap_or(&"")))
                }
                None => "// set-up".to_owned(),
            });
        }
        writer.instruction(instruction);
    }
    writer.listing
}

/// Register 0 and the inputs, and then the others from the busiest on.
fn numbered(code: &[Instruction], arity: usize) -> Vec<Register> {
    let mut weights: BTreeMap<Register, f64> = BTreeMap::new();
    for Instruction { operation, depth, .. } in code {
        for register in operation.read().chain(operation.written()) {
            *weights.entry(register).or_default() += PER_LOOP.powi(*depth as i32);
        }
    }
    let mut others = Vec::from_iter(weights.keys().copied());
    others.retain(|register| !matches!(register, Register::Result | Register::Input(_)));
    others.sort_by(|one, other| weights[other].total_cmp(&weights[one]));
    [Register::Result]
        .into_iter()
        .chain((0..arity as u32).map(Register::Input))
        .chain(others)
        .collect()
}

/// Points the registers that are in use to the heap behind the arguments.
fn set_up(registers: &[Register], heap_start: u64, heading: &Heading<'_>) -> Vec<Instruction> {
    let starts = [
        (Register::FreeItem, heap_start),
        (Register::LastHeader, heap_start + HEADER - BLOCK),
        (Register::StackTop, heap_start + STACK - BLOCK),
    ];
    let used = starts.into_iter().filter(|(register, _)| registers.contains(register));
    Vec::from_iter(used.map(|(register, start)| {
        let sources = vec![Register::Input(heading.inputs.len() as u32).into(), start.into()];
        let operation = match heading.takes_lists {
            true => Operation::Compute { mnemonic: Mnemonic::Add, sources, to: register.into() },
            false => Operation::mov(start, register),
        };
        Instruction { operation, line: None, depth: 0, mark: Mark::None }
    }))
}

/// A name of its own for each register. The user's variables choose first.
fn names(
    registers: &[Register],
    variables: &[VariableInfo],
    heading: &Heading<'_>,
) -> BTreeMap<Register, String> {
    let mut in_order = registers.to_vec();
    in_order.sort_by_key(|register| !register.is_named(variables));
    let mut taken = BTreeSet::new();
    let name = |register: Register| {
        let wanted = match register {
            Register::Result => "result".to_owned(),
            Register::Input(place) => match heading.inputs.get(place as usize) {
                Some(parameter) => format!("given_{parameter}"),
                None => "given_heap".to_owned(),
            },
            Register::FreeItem => "free_item".to_owned(),
            Register::LastHeader => "last_header".to_owned(),
            Register::StackTop => "stack".to_owned(),
            Register::Variable(Variable(id)) if register.is_named(variables) => {
                variables[id as usize].name.clone()
            }
            _ => "t".to_owned(),
        };
        let wanted = wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let numbered = (1..).map(|number| format!("{wanted}.{number}"));
        let plain = (wanted != "t" || register.is_named(variables)).then(|| wanted.clone());
        let name = plain.into_iter().chain(numbered).find(|name| taken.insert(name.clone()));
        (register, name.unwrap_or_default())
    };
    in_order.into_iter().map(name).collect()
}

/// `text` as one short line.
fn plain(text: &str) -> String {
    let shown = text.trim().chars().take(LONGEST_COMMENT);
    shown.map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c }).collect()
}

impl Writer {
    fn remark(&mut self, line: String) {
        self.line(&line, None, Mark::None);
    }

    fn line(&mut self, text: &str, origin: Option<u32>, mark: Mark) {
        self.listing.text += text;
        self.listing.text.push('\n');
        self.listing.origins.push((origin, mark));
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let mut mark = instruction.mark;
        let text = match &instruction.operation {
            Operation::Label(label) if self.waiting.is_none() => {
                self.waiting = Some(*label);
                return;
            }
            Operation::Label(_) => "#1".to_owned(),
            Operation::Compute { mnemonic, sources, to } => {
                self.basic(*mnemonic, sources.iter().chain([to]))
            }
            Operation::Test { mnemonic, sources, reply, to } => {
                let sign = if *reply { '+' } else { '-' };
                format!("{sign}{}; #{}", self.basic(*mnemonic, sources.iter()), self.labels[to])
            }
            Operation::Jump(to) => format!("#{}", self.labels[to]),
            Operation::Fault(number) => {
                mark = Mark::Fault(*number);
                format!("mov:#{number}:{}; #0   // an exception", self.names[&Register::Result])
            }
            Operation::Halt => "!".to_owned(),
            Operation::Stuck | Operation::Call { .. } | Operation::Return => "#0".to_owned(),
        };
        let label = self.waiting.take().map(|label| format!("{}:", self.labels[&label]));
        self.line(&format!("{:<7} {text}", label.unwrap_or_default()), instruction.line, mark);
        if let Operation::Label(label) = instruction.operation {
            self.waiting = Some(label);
        }
    }

    fn basic<'o>(&self, mnemonic: Mnemonic, operands: impl Iterator<Item = &'o Operand>) -> String {
        let operands = operands.map(|operand| match operand {
            Operand::Constant(number) => format!(":#{number}"),
            Operand::Direct(register) => format!(":{}", self.names[register]),
            Operand::Indirect(register) => format!(":@{}", self.names[register]),
        });
        format!("{mnemonic:?}").to_lowercase() + &String::from_iter(operands)
    }
}
