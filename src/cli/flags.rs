//! Flags that several commands share, and the values that they take.

use std::ops::RangeInclusive;
use std::sync::OnceLock;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, ValueEnum};
use simcheck::ram::accumulator::Rounding;
use simcheck::tm::Engine;
use simcheck::{Document, Interrupt, Limits, Model, Simulation, Tapes};

use super::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Limits for one run")]
pub(super) struct LimitFlags {
    /// Stop after exactly N machine steps or basic instructions, such as 1000 or 1e9
    #[arg(long, value_name = "N", value_parser = count)]
    max_steps: Option<u64>,
    /// Stop after this many seconds; 0 for never
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// Stop before tapes or registers outgrow this, such as 512M
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = bytes)]
    pub(super) max_memory: u64,
}

impl LimitFlags {
    /// The limits. From now on Ctrl-C is one of them.
    pub(super) fn limits(&self) -> Limits {
        let mut limits = interruptible()
            .with_max_memory(self.max_memory)
            .with_max_steps(self.max_steps.unwrap_or(u64::MAX));
        limits.timeout = Some(self.timeout).filter(|timeout| !timeout.is_zero());
        limits
    }
}

/// The default limits, with Ctrl-C as the interrupt. A second Ctrl-C ends the process at once.
pub(super) fn interruptible() -> Limits {
    static INTERRUPT: OnceLock<Interrupt> = OnceLock::new();
    let interrupt = INTERRUPT.get_or_init(|| {
        let interrupt = Interrupt::default();
        let raised = interrupt.clone();
        // Without the handler Ctrl-C still ends the process, and finished rows are still on disk.
        let _ = ctrlc::set_handler(move || {
            if raised.is_raised() { std::process::exit(130) } else { raised.raise() }
        });
        interrupt
    });
    let mut limits = Limits::default();
    limits.interrupt = interrupt.clone();
    limits
}

#[derive(Args)]
pub(super) struct EngineFlag {
    /// How machines are run; both engines give the same counts
    #[arg(long, value_enum, default_value = "fast")]
    engine: EngineName,
}

#[derive(Clone, Copy, ValueEnum)]
enum EngineName {
    /// Skips what it has seen before
    Fast,
    /// One step at a time
    Plain,
}

impl EngineFlag {
    pub(super) fn engine(&self) -> Engine {
        match self.engine {
            EngineName::Fast => Engine::Fast,
            EngineName::Plain => Engine::Plain,
        }
    }
}

#[derive(Args, Default)]
pub(super) struct LayoutFlag {
    /// How the target keeps the source's registers or tapes [default: in-place, interleaved]
    #[arg(long, value_parser = layouts())]
    layout: Option<String>,
}

fn layouts() -> PossibleValuesParser {
    let layouts = Simulation::ALL.iter().filter_map(|simulation| simulation.layout());
    PossibleValuesParser::new(layouts.map(|(word, meaning)| PossibleValue::new(word).help(meaning)))
}

impl LayoutFlag {
    /// The simulation of `source` that this flag and `tapes` select.
    pub(super) fn simulation(
        &self,
        source: &Document,
        tapes: Option<Tapes>,
    ) -> Result<Simulation, Failure> {
        let is_program = !matches!(source.model(), Model::Machine(..));
        Ok(Simulation::selected(is_program, tapes, self.layout.as_deref())?)
    }
}

#[derive(Args)]
pub(super) struct DeterministicFlag {
    /// Simulate a nondeterministic machine on one that tries every choice, in 2^O(T) steps
    #[arg(long)]
    deterministic: bool,
}

impl DeterministicFlag {
    /// The simulation of `source`, if the flag is given. It goes with none of the `others`, each of
    /// which is a flag's name and whether it is given.
    pub(super) fn simulation(
        &self,
        source: &Document,
        others: [(&str, bool); 2],
    ) -> Result<Option<Simulation>, Failure> {
        if !self.deterministic {
            return Ok(None);
        }
        if !matches!(source.model(), Model::Machine(..)) {
            return Err(Failure::new("--deterministic is for machines, and this is a program"));
        }
        match others.into_iter().find(|&(_, is_given)| is_given) {
            None => Ok(Some(Simulation::Deterministic)),
            Some((other, _)) => Err(Failure::new(format!(
                "--deterministic does not go with {other}"
            ))
            .with_help(format!(
                "write the table with `simcheck compile FILE --deterministic -o table.tm`, \
                     and then use {other} with table.tm"
            ))),
        }
    }

    /// The simulation of `source` that this flag, `layout` and `tapes` select.
    pub(super) fn simulation_among(
        &self,
        source: &Document,
        layout: &LayoutFlag,
        tapes: Option<Tapes>,
    ) -> Result<Simulation, Failure> {
        let others = [("--tapes", tapes.is_some()), ("--layout", layout.layout.is_some())];
        self.simulation(source, others)?.map_or_else(|| layout.simulation(source, tapes), Ok)
    }
}

#[derive(Args)]
pub(super) struct RoundingFlag {
    /// Make an accumulator RAM program's DIV round down, not toward zero
    #[arg(long)]
    floor: bool,
}

impl RoundingFlag {
    pub(super) fn rounding(&self) -> Rounding {
        if self.floor { Rounding::Floor } else { Rounding::TowardZero }
    }

    /// The flag as it would be typed again.
    pub(super) fn typed(&self) -> Option<String> {
        self.floor.then(|| "--floor".to_owned())
    }
}

#[derive(Args)]
pub(super) struct TraceFlag {
    /// Show each step, or only those in a range, as in --trace=100..120
    #[arg(long, value_name = "FROM..TO", num_args = 0..=1, require_equals = true, default_missing_value = "..", value_parser = steps)]
    pub(super) trace: Option<RangeInclusive<u64>>,
}

/// As [`exact_count`]. Counts beyond the largest, which no run can reach, are the largest.
pub(super) fn count(text: &str) -> Result<u64, String> {
    Ok(exact_count(text)?.unwrap_or(u64::MAX))
}

/// `1000`, `1_000`, `1e3` or `2^10`; `None` if it is 2⁶⁴ or more.
pub(super) fn exact_count(text: &str) -> Result<Option<u64>, String> {
    let whole = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(u128::MAX))
    };
    let power = |base: u128, exponent: u128| base.saturating_pow(exponent.min(128) as u32);
    let text = text.trim().replace('_', "");
    let value = if let Some((base, exponent)) = text.split_once('^') {
        whole(base).zip(whole(exponent)).map(|(base, exponent)| power(base, exponent))
    } else if let Some((mantissa, exponent)) = text.split_once(['e', 'E']) {
        let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent =
            whole(exponent).and_then(|exponent| exponent.checked_sub(fraction.len() as u128));
        whole(&format!("{integer}{fraction}"))
            .zip(exponent)
            .map(|(digits, exponent)| digits.saturating_mul(power(10, exponent)))
    } else {
        whole(&text)
    };
    value
        .map(|value| value.try_into().ok())
        .ok_or_else(|| "expected a whole number, such as 1000, 1e9 or 2^20".to_owned())
}

pub(super) fn tapes(text: &str) -> Result<Tapes, &'static str> {
    match text.trim() {
        "1" => Ok(Tapes::One),
        "2" => Ok(Tapes::Two),
        _ => Err("expected 1 or 2"),
    }
}

/// `100..120`, `100..`, `..20` or `100`.
pub(super) fn steps(text: &str) -> Result<RangeInclusive<u64>, String> {
    let (from, to) = text.split_once("..").unwrap_or((text, text));
    let bound = |text: &str, open: u64| if text.is_empty() { Ok(open) } else { count(text) };
    let range = bound(from, 0)?..=bound(to, u64::MAX)?;
    if range.is_empty() { Err("the range does not go upwards".to_owned()) } else { Ok(range) }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds =
        text.trim().trim_end_matches('s').parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

/// Bytes, or `K`, `M`, `G` or `T` of them in powers of 1024, however the unit is spelt.
fn bytes(text: &str) -> Result<u64, String> {
    let text = text.trim().to_lowercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let prefix = unit.trim().trim_end_matches('b').trim_end_matches('i');
    let scale = ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix);
    let bytes = number
        .parse::<f64>()
        .ok()
        .zip(scale)
        .map(|(number, scale)| (number * 1024f64.powi(scale as i32)) as u64);
    bytes
        .filter(|&bytes| bytes > 0)
        .ok_or_else(|| "expected a size above 0, such as 512M or 2GiB".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_exact_in_every_spelling() {
        for text in ["1500000000000000000", "1_500_000_000_000_000_000", "1.5e18", "15E17"] {
            assert_eq!(count(text), Ok(1_500_000_000_000_000_000));
        }
        assert_eq!((count("2^10"), count("1e99")), (Ok(1024), Ok(u64::MAX)));
        assert!(["", "-1", "1.5", "1.25e1", "x"].iter().all(|text| count(text).is_err()));
    }

    #[test]
    fn memory_has_units() {
        assert_eq!(
            ["2GiB", "2 gb", "2048M", "2147483648"].map(bytes),
            [(); 4].map(|()| Ok(2 << 30))
        );
        assert!(["0", "2X", "lots"].iter().all(|text| bytes(text).is_err()));
    }
}
