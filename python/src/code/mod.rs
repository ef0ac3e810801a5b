//! SRRAM code with labels, calls and any number of registers, on its way to a `.pga` text.
//!
//! `tidy` removes what is idle, `registers` lets short-lived values share registers, `calls` spells
//! out the stack, and `text` numbers the registers and writes the program.

mod calls;
mod liveness;
mod registers;
mod text;
mod tidy;

use simcheck_ram::Natural;

pub(crate) use text::{Heading, Listing};

use crate::layout::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variable(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(pub(crate) u32);

/// Code that is entered by a call. All functions but the recursive ones are written out where they are called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RoutineId(pub(crate) usize);

impl RoutineId {
    /// Where the program starts.
    pub(crate) const MAIN: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Register {
    /// Register 0, in which every routine returns.
    Result,
    /// Counted from 0.
    Input(u32),
    /// The first free item.
    FreeItem,
    LastHeader,
    StackTop,
    Variable(Variable),
    /// The address of a field of the list in a variable, which saves an addition at each use.
    Field(Variable, Field),
    Temporary(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Constant(Natural),
    Direct(Register),
    Indirect(Register),
}

impl From<u64> for Operand {
    fn from(constant: u64) -> Self {
        Self::Constant(constant.into())
    }
}

impl From<Register> for Operand {
    fn from(register: Register) -> Self {
        Self::Direct(register)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mnemonic {
    Mov,
    Shr,
    Add,
    Sub,
    Mul,
    Div,
    And,
    Or,
    Xor,
    Eq,
    Gt,
}

#[derive(Clone, Debug)]
pub(crate) enum Operation {
    Compute {
        mnemonic: Mnemonic,
        sources: Vec<Operand>,
        to: Operand,
    },
    /// Jumps if the comparison's reply is `reply`.
    Test {
        mnemonic: Mnemonic,
        sources: Vec<Operand>,
        reply: bool,
        to: Label,
    },
    Jump(Label),
    Label(Label),
    /// Puts the `arguments` into the routine's parameters. It returns in [`Register::Result`].
    Call {
        routine: RoutineId,
        arguments: Vec<Operand>,
    },
    Return,
    /// Ends the run in inaction, with the number of this fault in register 0.
    Fault(usize),
    /// No run gets here.
    Stuck,
    Halt,
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub(crate) operation: Operation,
    /// Of the Python source; `None` for the set-up.
    pub(crate) line: Option<u32>,
    /// How many loops it is in.
    pub(crate) depth: u32,
    pub(crate) mark: Mark,
}

/// What else a replay has to know about an instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mark {
    #[default]
    None,
    Calls,
    /// It finds out where to go on after a `return`.
    Returns,
    IsBackFromCall,
    Fault(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Routine {
    /// That of its `def`.
    pub(crate) line: Option<u32>,
    pub(crate) parameters: Vec<Register>,
    pub(crate) code: Vec<Instruction>,
}

#[derive(Clone, Debug)]
pub(crate) struct VariableInfo {
    pub(crate) name: String,
    /// The function that it belongs to, if the user wrote it. It then keeps a register to itself.
    pub(crate) function: Option<String>,
    pub(crate) routine: RoutineId,
    /// Whether other routines use it too.
    pub(crate) is_shared: bool,
}

/// A whole program.
pub(crate) struct Code {
    pub(crate) routines: Vec<Routine>,
    pub(crate) variables: Vec<VariableInfo>,
    pub(crate) next_label: u32,
}

impl Code {
    pub(crate) fn finish(mut self, heading: &Heading<'_>) -> Listing {
        for routine in &mut self.routines {
            tidy::tidy(routine, &self.variables);
            registers::share(routine, &self.variables);
            tidy::tidy_jumps(&mut routine.code);
        }
        let mut code = calls::link(&mut self);
        tidy::tidy_jumps(&mut code);
        text::write(&code, &self.variables, heading)
    }
}

impl Operand {
    pub(crate) fn register(&self) -> Option<Register> {
        match *self {
            Self::Constant(_) => None,
            Self::Direct(register) | Self::Indirect(register) => Some(register),
        }
    }
}

impl Operation {
    pub(crate) fn mov(from: impl Into<Operand>, to: impl Into<Operand>) -> Self {
        Self::Compute { mnemonic: Mnemonic::Mov, sources: vec![from.into()], to: to.into() }
    }

    /// Its source and destination, if it only copies.
    fn as_move(&self) -> Option<(&Operand, &Operand)> {
        match self {
            Self::Compute { mnemonic: Mnemonic::Mov, sources, to } => Some((&sources[0], to)),
            _ => None,
        }
    }

    fn sources(&self) -> &[Operand] {
        match self {
            Self::Compute { sources, .. } | Self::Test { sources, .. } => sources,
            Self::Call { arguments, .. } => arguments,
            _ => &[],
        }
    }

    fn sources_mut(&mut self) -> &mut [Operand] {
        match self {
            Self::Compute { sources, .. } | Self::Test { sources, .. } => sources,
            Self::Call { arguments, .. } => arguments,
            _ => &mut [],
        }
    }

    /// The register that it names and writes.
    fn written(&self) -> Option<Register> {
        match *self {
            Self::Compute { to: Operand::Direct(register), .. } => Some(register),
            _ => None,
        }
    }

    /// The register that holds the address to which it writes.
    fn stores_through(&self) -> Option<Register> {
        match *self {
            Self::Compute { to: Operand::Indirect(register), .. } => Some(register),
            _ => None,
        }
    }

    fn read(&self) -> impl Iterator<Item = Register> {
        self.sources().iter().filter_map(Operand::register).chain(self.stores_through())
    }

    fn rename(&mut self, new_name: impl Fn(Register) -> Register) {
        let rename = |operand: &mut Operand| {
            if let Operand::Direct(register) | Operand::Indirect(register) = operand {
                *register = new_name(*register);
            }
        };
        self.sources_mut().iter_mut().for_each(rename);
        if let Self::Compute { to, .. } = self {
            rename(to);
        }
    }

    fn target(&self) -> Option<Label> {
        match *self {
            Self::Test { to, .. } | Self::Jump(to) => Some(to),
            _ => None,
        }
    }

    fn goes_on(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Return | Self::Fault(_) | Self::Stuck | Self::Halt)
    }
}

impl Register {
    /// Whether only its own routine uses it, so that it may be moved or left unwritten.
    fn is_local(self, variables: &[VariableInfo]) -> bool {
        match self {
            Self::Variable(variable) => !variables[variable.0 as usize].is_shared,
            Self::Field(..) | Self::Temporary(_) => true,
            _ => false,
        }
    }

    /// Whether the user named it. A trace shows such a variable, so it always has its value.
    fn is_named(self, variables: &[VariableInfo]) -> bool {
        matches!(self, Self::Variable(variable) if variables[variable.0 as usize].function.is_some())
    }
}
