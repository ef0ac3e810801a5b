//! Compares the processor time of the two engines and a baseline, and checks that they agree.
//!
//! The baseline is the simulator that `SIMCHECK_BASELINE` names, or else the plain engine. An
//! argument selects the workloads whose name contains it.

#![expect(clippy::print_stdout, reason = "the tables are the result")]

mod process;
mod workloads;

use std::io;
use std::path::PathBuf;
use std::process::Command;

use process::Measurement;
use simcheck_tm::Engine;
use workloads::{HOPELESS, SKIPPING, TO_THE_END, Workload};

/// The rates of plain simulators are taken over this many steps, since some runs would take days.
const PREFIX: u64 = 50_000_000;
/// Each command is run this often, unless it has taken [`ENOUGH_SECONDS`]. The best time counts.
const ROUNDS: usize = 3;
const ENOUGH_SECONDS: f64 = 2.0;

fn main() -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let all: Vec<&Workload> = SKIPPING.iter().chain(&HOPELESS).collect();
    if arguments.first().is_some_and(|first| first == process::CHILD) {
        let result = process::child(&arguments[1..], &all).ok_or(io::ErrorKind::InvalidInput)?;
        println!("{result}");
    } else if arguments.iter().any(|argument| argument == "--bench") {
        let filter = arguments.iter().find(|argument| !argument.starts_with('-'));
        let is_wanted =
            |workload: &Workload| filter.is_none_or(|part| workload.name.contains(part));
        let wanted = all.into_iter().enumerate().filter(|(_, workload)| is_wanted(workload));
        let (skipping, hopeless): (Vec<_>, Vec<_>) =
            wanted.partition(|(at, _)| *at < SKIPPING.len());
        against_the_baseline(&skipping)?;
        against_the_plain_engine(&hopeless)?;
    }
    Ok(())
}

fn against_the_baseline(workloads: &[(usize, &Workload)]) -> io::Result<()> {
    let simulator = std::env::var_os("SIMCHECK_BASELINE").map(PathBuf::from);
    match &simulator {
        Some(path) => println!("Step rates as multiples of that of {}\n", path.display()),
        None => println!("Step rates as multiples of the plain engine's\n"),
    }
    println!("| workload | steps | baseline | plain | fast | time | memory |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for &(index, workload) in workloads {
        let task = (workload.build)();
        let mut commands = vec![
            process::ours(index, Engine::Fast, workload.max_steps)?,
            process::ours(index, Engine::Fast, PREFIX)?,
            process::ours(index, Engine::Plain, PREFIX)?,
        ];
        if let Some(simulator) = &simulator {
            commands.push(process::external(simulator, &task, PREFIX)?);
        }
        let best = side_by_side(&mut commands)?;
        let (fast, plain, baseline) = (&best[0], &best[2], &best[best.len() - 1]);
        let agree = best[1..].iter().all(|prefix| prefix.result == baseline.result);
        assert!(agree, "{}: the simulators disagree", workload.name);
        match workload.max_steps {
            TO_THE_END => task.check_whole_run(&fast.result),
            steps => assert_eq!(fast.steps(), steps),
        }
        let ratio = |of: &Measurement| baseline.seconds_per_step() / of.seconds_per_step();
        println!(
            "| {} | {:.1e} | {:.1} ns | {:.2}× | {:.1}× | {:.2} s | {} MiB |",
            workload.name,
            fast.steps(),
            baseline.seconds_per_step() * 1e9,
            ratio(plain),
            ratio(fast),
            fast.seconds,
            fast.peak_bytes >> 20,
        );
    }
    Ok(())
}

fn against_the_plain_engine(workloads: &[(usize, &Workload)]) -> io::Result<()> {
    println!("\n| workload | steps | time, fast over plain |\n|---|--:|--:|");
    for &(index, workload) in workloads {
        let command = |engine| process::ours(index, engine, workload.max_steps);
        let best = side_by_side(&mut [command(Engine::Fast)?, command(Engine::Plain)?])?;
        let (fast, plain) = (&best[0], &best[1]);
        assert!(fast.result == plain.result, "{}: the engines disagree", workload.name);
        println!(
            "| {} | {:.0e} | {:.2} |",
            workload.name,
            fast.steps(),
            fast.seconds / plain.seconds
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
