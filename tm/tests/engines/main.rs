//! The engines through the public interface. Differential tests need the fast engine's sizes, and
//! are next to it.

mod busy_beavers;
mod choices;
mod limits;
mod repetition;
mod tables;

use simcheck_tm::{Engine, Machine};

const ENGINES: [Engine; 2] = [Engine::Fast, Engine::Plain];

fn machine(text: &str) -> Machine {
    Machine::parse(text).unwrap()
}
