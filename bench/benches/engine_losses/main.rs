//! Looks for runs on which the fast engine is slower than the plain one, and prints the worst.
//!
//! It draws machines from several [`families`], and stops each at several lengths. `SEED=2` draws
//! other machines.

#![expect(clippy::print_stdout, reason = "the table is the result")]

mod families;

use std::hint::black_box;

use cpu_time::ThreadTime;
use families::Family;
use simcheck_tm::{Engine, Execution, Limits, Machine, Word};

const MACHINES: u64 = 25;
const STOPS: [u64; 5] = [1000, 30_000, 300_000, 3_000_000, 30_000_000];
/// A short run is repeated until its steps add up to this.
const TIMED_STEPS: u64 = 300_000;
/// A ratio above this is measured again, since a busy computer can cause it.
const SUSPECT: f64 = 1.1;
const MAX_ROUNDS: usize = 5;

/// The fast engine's processor time over the plain one's, taking the best of each.
fn ratio(machine: &Machine, input: &Word, steps: u64) -> f64 {
    let limits = Limits::default().with_max_steps(steps);
    let repeats = (TIMED_STEPS / (steps + input.symbols().len() as u64)).max(1);
    let mut best = [f64::INFINITY; 2];
    for _ in 0..MAX_ROUNDS {
        let [fast, plain] = [(0, Engine::Fast), (1, Engine::Plain)].map(|(side, engine)| {
            let started = ThreadTime::now();
            let runs = (0..repeats).map(|_| Execution::new(machine, input, engine).run(&limits));
            let run = runs.map(black_box).reduce(|_, last| last);
            best[side] = best[side].min(started.elapsed().as_secs_f64());
            run
        });
        assert!(fast == plain, "the engines disagree after {steps} steps");
        if best[0] <= SUSPECT * best[1] {
            break;
        }
    }
    best[0] / best[1]
}

fn main() {
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let seed: u64 = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    println!(
        "The fast engine's time over the plain one's: the worst, and the median in brackets\n"
    );
    println!("| family |{}", STOPS.map(|steps| format!(" {steps} steps |")).concat());
    println!("|---|{}", "--:|".repeat(STOPS.len()));
    let mut worst = (0.0, String::new());
    for family in Family::ALL {
        let mut ratios = STOPS.map(|_| Vec::new());
        for number in seed * MACHINES..(seed + 1) * MACHINES {
            let (machine, input) = family.draw(number);
            for (steps, ratios) in STOPS.into_iter().zip(&mut ratios) {
                let ratio = ratio(&machine, &input, steps);
                ratios.push(ratio);
                if ratio > worst.0 {
                    worst = (ratio, format!("{family:?} number {number} after {steps} steps"));
                }
            }
        }
        let cells = ratios.map(|mut ratios| {
            ratios.sort_by(f64::total_cmp);
            format!(" {:.2} ({:.2}) |", ratios[ratios.len() - 1], ratios[ratios.len() / 2])
        });
        println!("| {family:?} |{}", cells.concat());
    }
    println!("\nThe worst ratio is {:.2}, on {}.", worst.0, worst.1);
}
