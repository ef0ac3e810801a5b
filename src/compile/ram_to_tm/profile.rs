//! What each line of a program costs on both sides.

use std::collections::BTreeMap;

use simcheck_base::{Limit, Limits};
use simcheck_ram::accumulator::Translation;
use simcheck_ram::{Bits, Inputs, Position, Program};
use simcheck_tm::{Engine, Run, Status};

use super::itemised::Itemised;
use super::machine::CompiledMachine;

/// The exact costs that one source line caused in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineProfile {
    /// The line, counted from 1; `None` for the machine's reading of inputs and writing of output,
    /// and for a translation's set-up.
    pub line: Option<u32>,
    /// Whether this is the set-up of a translation.
    pub is_setup: bool,
    /// How often the instruction on it that ran most often did so.
    pub runs: u64,
    /// The basic instructions performed on it.
    pub instructions: u64,
    /// Their bit-oriented cost.
    pub bit_cost: u128,
    /// The machine's steps for them.
    pub steps: u64,
}

/// What a cost is put down to, in the order of a profile.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Account {
    InputOutput,
    Setup,
    Line(u32),
}

impl CompiledMachine {
    /// Runs `program`, which this machine was compiled from, and the machine, and lists the lines
    /// that hold reachable basic instructions, after an entry for input and output.
    ///
    /// # Errors
    /// A limit stopped either side.
    pub fn profile(
        &self,
        program: &Program,
        inputs: &[Bits],
        engine: Engine,
        limits: &Limits,
    ) -> Result<Vec<LineProfile>, Limit> {
        let itemised = self.itemise(program, &Inputs::from(inputs.to_vec()), limits)?;
        let run = self.start(inputs, engine).run(limits);
        match run.status() {
            Status::Limit(limit) => Err(limit),
            _ => Ok(self.profile_of(&itemised, &run).lines(program)),
        }
    }

    /// The profile of a run whose two sides have been made.
    pub(crate) fn profile_of(&self, program: &Itemised, machine: &Run) -> Profile {
        let mut instructions = BTreeMap::new();
        for (position, _, steps) in self.steps_by_origin(machine) {
            let (runs, bit_cost) =
                position.map_or((0, 0), |position| program.performed[position.index()]);
            let cost = LineProfile { runs, instructions: runs, bit_cost, ..LineProfile::default() };
            instructions.entry(position).or_insert(cost).steps += steps;
        }
        Profile(instructions)
    }
}

/// What each reachable basic instruction cost in one run, and what input and output did.
#[derive(Clone, Debug)]
pub struct Profile(BTreeMap<Option<Position>, LineProfile>);

impl Profile {
    /// By the lines of `program`, after an entry for input and output.
    pub fn lines(&self, program: &Program) -> Vec<LineProfile> {
        let account = |position| program.line(position).map_or(Account::InputOutput, Account::Line);
        add_up(&self.0, account, u64::max)
    }

    /// By the lines of the accumulator RAM program whose `translation` ran. The translation's
    /// set-up comes after input and output.
    pub fn translated_lines(&self, translation: &Translation) -> Vec<LineProfile> {
        let account = |position| translation.origin(position).map_or(Account::Setup, Account::Line);
        // A line's first instruction runs once with it. Later ones may loop, as those of `WRITE` do.
        add_up(&self.0, account, |first, _| first)
    }

    /// The same for a Python function. A line runs as often as its busiest instruction, which counts
    /// the rounds of a loop in it.
    pub fn python_lines(&self, translation: &simcheck_python::Translation) -> Vec<LineProfile> {
        let account = |position| translation.origin(position).map_or(Account::Setup, Account::Line);
        add_up(&self.0, account, u64::max)
    }
}

/// Sums the costs of instructions by their accounts. `join_runs` is given an account's runs so far
/// and those of its next instruction.
fn add_up(
    instructions: &BTreeMap<Option<Position>, LineProfile>,
    account: impl Fn(Position) -> Account,
    join_runs: impl Fn(u64, u64) -> u64,
) -> Vec<LineProfile> {
    let mut accounts: BTreeMap<Account, LineProfile> = BTreeMap::new();
    for (position, &cost) in instructions {
        let account = position.map_or(Account::InputOutput, &account);
        let line = if let Account::Line(line) = account { Some(line) } else { None };
        accounts
            .entry(account)
            .and_modify(|sum| {
                sum.runs = join_runs(sum.runs, cost.runs);
                sum.instructions += cost.instructions;
                sum.bit_cost += cost.bit_cost;
                sum.steps += cost.steps;
            })
            .or_insert(LineProfile { line, is_setup: account == Account::Setup, ..cost });
    }
    accounts.into_values().collect()
}
