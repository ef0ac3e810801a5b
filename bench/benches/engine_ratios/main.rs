//! Compares the processor time of the two engines and a [`baseline`], and checks that they agree.
//!
//! An argument selects the workloads whose name contains it. If `SIMCHECK_BASELINE` names another
//! simulator, that is timed as well, to show that the baseline is no slower.

#![expect(clippy::print_stdout, reason = "the tables are the result")]

mod baseline;
mod process;
mod task;
mod workloads;

use std::io;
use std::path::PathBuf;
use std::process::Command;

use process::{Measurement, Simulator};
use workloads::{TO_THE_END, WORKLOADS, Workload};

/// The rates of plain simulators are taken over this many steps, since some runs would take days.
const PREFIX: u64 = 50_000_000;
/// Each command is run this often, unless it has taken [`ENOUGH_SECONDS`]. The best time counts.
const ROUNDS: usize = 3;
const ENOUGH_SECONDS: f64 = 2.0;

fn main() -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.first().is_some_and(|first| first == process::CHILD) {
        let result = process::child(&arguments[1..]).ok_or(io::ErrorKind::InvalidInput)?;
        println!("{result}");
    } else if arguments.iter().any(|argument| argument == "--bench") {
        let filter = arguments.iter().find(|argument| !argument.starts_with('-'));
        let is_wanted =
            |workload: &Workload| filter.is_none_or(|part| workload.name.contains(part));
        let wanted = WORKLOADS.iter().enumerate().filter(|(_, workload)| is_wanted(workload));
        against_the_baseline(&wanted.collect::<Vec<_>>())?;
    }
    Ok(())
}

fn against_the_baseline(workloads: &[(usize, &Workload)]) -> io::Result<()> {
    let other = std::env::var_os("SIMCHECK_BASELINE").map(PathBuf::from);
    println!("Step rates as multiples of the baseline's\n");
    let other_heading =
        other.as_ref().map_or(String::new(), |path| format!(" {} |", path.display()));
    println!("| workload | steps | baseline | plain | fast | time | memory |{other_heading}");
    println!("|---|--:|--:|--:|--:|--:|--:|{}", if other.is_some() { "--:|" } else { "" });
    for &(index, workload) in workloads {
        let task = (workload.build)();
        let fast = side_by_side(&mut [process::ours(index, Simulator::Fast, workload.max_steps)?])?;
        let fast = &fast[0];
        match workload.max_steps {
            TO_THE_END => task.check_whole_run(&fast.result),
            steps => assert_eq!(fast.steps(), steps),
        }

        // Each plain simulator runs for no steps too, so that its start can be taken off.
        let mut commands = Vec::new();
        for simulator in [Simulator::Baseline, Simulator::Plain] {
            commands.push(process::ours(index, simulator, 0)?);
            commands.push(process::ours(index, simulator, PREFIX)?);
        }
        if let Some(other) = &other {
            commands.push(process::external(other, &task, 0)?);
            commands.push(process::external(other, &task, PREFIX)?);
        }
        let best = side_by_side(&mut commands)?;
        let expected = Measurement::of(&mut process::ours(index, Simulator::Fast, PREFIX)?)?.result;
        let seconds_per_step = |pair: &[Measurement]| {
            assert!(pair[1].result == expected, "{}: the simulators disagree", workload.name);
            (pair[1].seconds_to_run - pair[0].seconds_to_run) / pair[1].steps() as f64
        };
        let rates: Vec<f64> = best.chunks(2).map(seconds_per_step).collect();
        let baseline = rates[0];
        // A start that is slow and uneven can hide the steps altogether.
        let other_cell = match rates.get(2) {
            Some(&other) if other > 0.0 => format!(" {:.2}× |", baseline / other),
            Some(_) => " - |".to_owned(),
            None => String::new(),
        };
        println!(
            "| {} | {:.1e} | {:.1} ns | {:.2}× | {:.1}× | {:.3} s | {} MiB |{}",
            workload.name,
            fast.steps(),
            baseline * 1e9,
            baseline / rates[1],
            baseline * fast.steps() as f64 / fast.seconds,
            fast.seconds,
            fast.peak_bytes >> 20,
            other_cell,
        );
    }
    Ok(())
}

/// The best measurement of each command. They take turns, so that a change in the load of the
/// computer meets all of them.
fn side_by_side(commands: &mut [Command]) -> io::Result<Vec<Measurement>> {
    let mut best = commands.iter_mut().map(Measurement::of).collect::<io::Result<Vec<_>>>()?;
    for round in 1..ROUNDS {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            if best.seconds * (round as f64) < ENOUGH_SECONDS {
                let again = Measurement::of(command)?;
                if again.seconds < best.seconds {
                    *best = again;
                }
            }
        }
    }
    Ok(best)
}
