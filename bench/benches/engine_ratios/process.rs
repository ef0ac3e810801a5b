//! Times runs, each in a process of its own, so that all simulators are measured alike.

use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use simcheck_tm::{Engine, Limits};
use wait4::Wait4;

use crate::baseline::{self, seconds_so_far};
use crate::task::Task;
use crate::workloads::{TO_THE_END, WORKLOADS};

/// The first argument of a process that makes one measurement.
pub const CHILD: &str = "--child";

#[derive(Clone, Copy, Debug)]
pub enum Simulator {
    Baseline,
    Plain,
    Fast,
}

pub struct Measurement {
    /// Of the processor, in user and system mode.
    pub seconds: f64,
    /// The same up to the end of the run, without making its result into text. For another
    /// simulator it is all of `seconds`.
    pub seconds_to_run: f64,
    pub peak_bytes: u64,
    /// `steps`, `cells`, `output` and `tapes`.
    pub result: Value,
}

impl Measurement {
    pub fn of(command: &mut Command) -> io::Result<Self> {
        let mut child = command.stdout(Stdio::piped()).spawn()?;
        let text = child.stdout.take().map(io::read_to_string);
        let ended = child.wait4()?;
        if !ended.status.success() {
            return Err(io::Error::other(format!("{command:?}: {}", ended.status)));
        }
        let all: Value = serde_json::from_str(&text.transpose()?.unwrap_or_default())?;
        let fields = ["steps", "cells", "output", "tapes"];
        let seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
        Ok(Self {
            seconds,
            seconds_to_run: all["seconds"].as_f64().unwrap_or(seconds),
            peak_bytes: ended.rusage.maxrss,
            result: fields.into_iter().map(|field| (field, all[field].clone())).collect(),
        })
    }

    pub fn steps(&self) -> u64 {
        self.result["steps"].as_u64().unwrap_or_default()
    }
}

/// Runs the workload at `index` on one of our simulators.
pub fn ours(index: usize, simulator: Simulator, max_steps: u64) -> io::Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([CHILD, &index.to_string(), &format!("{simulator:?}"), &max_steps.to_string()]);
    Ok(command)
}

/// Runs `task` on another simulator, which takes `MACHINE.tm file:INPUT MAX_STEPS`.
pub fn external(simulator: &Path, task: &Task, max_steps: u64) -> io::Result<Command> {
    let (table, input) = task.export();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let table_path = folder.join("baseline.tm");
    let input_path = folder.join("baseline.txt");
    std::fs::write(&table_path, table)?;
    std::fs::write(&input_path, input)?;
    let mut command = Command::new(simulator);
    command.arg(table_path).args([format!("file:{}", input_path.display()), max_steps.to_string()]);
    Ok(command)
}

/// What a process that [`ours`] started prints, given the arguments after [`CHILD`].
pub fn child(arguments: &[String]) -> Option<Value> {
    let [index, simulator, max_steps] = arguments else { return None };
    let workload = WORKLOADS.get(index.parse::<usize>().ok()?)?;
    let max_steps = max_steps.parse().ok()?;
    let task = (workload.build)();
    let engine = match simulator.as_str() {
        "Baseline" => return Some(baseline::run(task.machine(), &task.word(), max_steps)),
        "Plain" => Engine::Plain,
        _ => Engine::Fast,
    };
    let limits = Limits::default().with_max_steps(max_steps).with_max_memory(workload.max_memory);
    let run = task.run(engine, &limits);
    let seconds = seconds_so_far();
    let cells: Vec<u64> = run.tapes().iter().map(|tape| tape.cells()).collect();
    // Nothing is compared with the tapes of a whole run, which can be very long.
    let tapes: Option<Vec<String>> =
        (max_steps != TO_THE_END).then(|| run.tapes().iter().map(ToString::to_string).collect());
    Some(
        json!({ "seconds": seconds, "steps": run.steps(), "cells": cells, "output": run.output(), "tapes": tapes }),
    )
}
