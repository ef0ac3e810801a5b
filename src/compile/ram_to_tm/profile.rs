//! What each line of a program costs on both sides.

use std::collections::BTreeMap;

use simcheck_base::{Limit, Limits};
use simcheck_ram::accumulator::Translation;
use simcheck_ram::{Bits, Execution, Inputs, Position, Program};
use simcheck_tm::Engine;

use super::machine::CompiledMachine;

/// The exact costs that one source line caused in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineProfile {
    /// The line, counted from 1; `None` for the machine's reading of inputs and writing of output,
    /// and for a translation's set-up.
    pub line: Option<u32>,
    /// Whether this is the set-up of an accumulator RAM program's translation.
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
        self.profile_on(program, &inputs.to_vec().into(), engine, limits)
    }

    /// As [`profile`](Self::profile), for inputs that may end in a list.
    ///
    /// # Errors
    /// A limit stopped either side.
    pub fn profile_on(
        &self,
        program: &Program,
        inputs: &Inputs,
        engine: Engine,
        limits: &Limits,
    ) -> Result<Vec<LineProfile>, Limit> {
        let account = |position| program.line(position).map_or(Account::InputOutput, Account::Line);
        let instructions = self.profile_instructions(program, inputs, engine, limits)?;
        Ok(add_up(instructions, account, u64::max))
    }

    /// As [`profile_on`](Self::profile_on), by the lines of an accumulator RAM program. `program`
    /// is the parsed text of its `translation`, whose set-up comes after input and output.
    ///
    /// # Errors
    /// A limit stopped either side.
    pub fn profile_translated(
        &self,
        program: &Program,
        translation: &Translation,
        inputs: &Inputs,
        engine: Engine,
        limits: &Limits,
    ) -> Result<Vec<LineProfile>, Limit> {
        let account = |position| translation.origin(position).map_or(Account::Setup, Account::Line);
        let instructions = self.profile_instructions(program, inputs, engine, limits)?;
        // A line's first instruction runs once with it. Later ones may loop, as those of `WRITE` do.
        Ok(add_up(instructions, account, |first, _| first))
    }

    /// The costs of each reachable basic instruction, and under `None` those of input and output.
    fn profile_instructions(
        &self,
        program: &Program,
        inputs: &Inputs,
        engine: Engine,
        limits: &Limits,
    ) -> Result<BTreeMap<Option<Position>, LineProfile>, Limit> {
        let mut costs = vec![LineProfile::default(); program.sequence().instructions().len()];
        let mut execution = Execution::on(program, inputs);
        let watch = limits.watch();
        loop {
            match execution.step(&limits.within(&watch)) {
                Ok(step) => {
                    let cost = &mut costs[step.position.index()];
                    cost.runs += 1;
                    cost.instructions += 1;
                    cost.bit_cost += step.bit_cost;
                }
                Err(simcheck_ram::Status::Limit(limit)) => return Err(limit),
                Err(_) => break,
            }
        }
        let run = self.start(inputs.words(), engine).run(limits);
        if let simcheck_tm::Status::Limit(limit) = run.status() {
            return Err(limit);
        }

        let mut instructions = BTreeMap::new();
        for (position, _, steps) in self.steps_by_origin(&run) {
            let cost = position.map(|position| costs[position.index()]).unwrap_or_default();
            instructions.entry(position).or_insert(cost).steps += steps;
        }
        Ok(instructions)
    }
}

/// Sums the costs of instructions by their accounts. `join_runs` is given an account's runs so far
/// and those of its next instruction.
fn add_up(
    instructions: BTreeMap<Option<Position>, LineProfile>,
    account: impl Fn(Position) -> Account,
    join_runs: impl Fn(u64, u64) -> u64,
) -> Vec<LineProfile> {
    let mut accounts: BTreeMap<Account, LineProfile> = BTreeMap::new();
    for (position, cost) in instructions {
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
