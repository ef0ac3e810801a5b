//! Keeps the printing of a result within the limits of its run.
//!
//! Thirty squarings make a register number of 300 million decimal digits, which take far longer to
//! work out than the run did. So printing goes on until a second after the timeout or Ctrl-C, and
//! then leaves out the rest and says so:
//!
//! ```text
//! {…, "registers":{"1":"1001…", "9":"1", "81":"1"}, "omitted":[{"field":"registers", "limit":"time", "missing":27}]}
//! ```
//!
//! The start of each field is printed whatever the clock says, so an ordinary result is always whole.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use simcheck::ram::{Memory, Natural, Watch};
use simcheck::{Limit, python};

use crate::cli::console::Console;
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::json::{self, Object};
use crate::cli::text;

/// How long printing may go on after a limit is reached.
const GRACE: Duration = Duration::from_secs(1);
/// About this many characters of each field are printed at any time.
const ALWAYS_PRINTED: u64 = 1 << 18;
/// The symbols between two looks at the clock.
const STRIDE: u64 = 1 << 10;
/// The time between two looks at the clock while a number is being converted.
const POLL: Duration = Duration::from_millis(20);
/// What ends a string or a line that was cut short.
pub(super) const CUT_MARK: &str = "...";

/// A part of a result that is left out.
#[derive(Clone, Copy)]
pub(super) enum Omission {
    OutputBits(u64),
    OutputIntegers(u64),
    /// The end of a machine's output, whose length was not found either.
    OutputEnd,
    /// Registers that are absent or cut short.
    Registers(u64),
    TapeSymbols(u64),
    NonBlankCount,
    /// What a Python function returned, or its arguments.
    Value,
}

impl Omission {
    /// The JSON field that lacks it, and how many items that lacks.
    fn field(self) -> (&'static str, Option<u64>) {
        match self {
            Self::OutputBits(count) | Self::OutputIntegers(count) => ("output", Some(count)),
            Self::OutputEnd => ("output", None),
            Self::Registers(count) => ("registers", Some(count)),
            Self::TapeSymbols(count) => ("tapes", Some(count)),
            Self::NonBlankCount => ("non_blank", None),
            Self::Value => ("value", None),
        }
    }

    fn describe(self) -> String {
        match self {
            Self::OutputBits(count) => format!("{} of the output", text::counted(count, "bit")),
            Self::OutputIntegers(count) => {
                format!("{} of the output", text::counted(count, "integer"))
            }
            Self::OutputEnd => "the end of the output".to_owned(),
            Self::Registers(count) => text::counted(count, "register"),
            Self::TapeSymbols(count) => format!("{} of the tapes", text::counted(count, "symbol")),
            Self::NonBlankCount => "the count of non-blank cells".to_owned(),
            Self::Value => "a value".to_owned(),
        }
    }
}

/// The time that is left for printing one result, and what had to be left out.
pub(super) struct Printing {
    watch: Watch,
    /// The limit that has been reached, and when that was noticed.
    reached: Option<(Limit, Instant)>,
    /// The characters of the current field so far.
    field_length: u64,
    omissions: Vec<Omission>,
}

impl Printing {
    /// For the run that `watch` has timed.
    pub(super) fn after(watch: Watch) -> Self {
        let reached = watch.check().err().map(|limit| (limit, Instant::now()));
        Self { watch, reached, field_length: 0, omissions: Vec::new() }
    }

    pub(super) fn begin_field(&mut self) {
        self.field_length = 0;
    }

    /// Whether about `length` more characters of the current field may be printed.
    pub(super) fn allows(&mut self, length: u64) -> bool {
        self.field_length += length;
        self.field_length <= ALWAYS_PRINTED || !self.is_out_of_time()
    }

    fn is_out_of_time(&mut self) -> bool {
        if self.reached.is_none() {
            self.reached = self.watch.check().err().map(|limit| (limit, Instant::now()));
        }
        self.reached.is_some_and(|(_, noticed)| noticed.elapsed() >= GRACE)
    }

    /// The digits of `number`, unless time runs out first.
    pub(super) fn decimal(&mut self, number: &Natural) -> Option<String> {
        self.spelt(number.bit_len(), number, |number| number.to_string())
    }

    /// As Python prints it, or as JSON; unless time runs out first.
    pub(super) fn python_value(&mut self, value: &python::Value, as_json: bool) -> Option<String> {
        self.begin_field();
        let spell =
            if as_json { |value: &_| format!("{value:#}") } else { python::Value::to_string };
        let text = self.spelt(value.bit_len(), value, spell);
        if text.is_none() {
            self.omit(Omission::Value);
        }
        text
    }

    /// What `spell` makes of something of so many `bits`, unless time runs out first.
    fn spelt<T: Clone + Send + 'static>(
        &mut self,
        bits: u64,
        thing: &T,
        spell: fn(&T) -> String,
    ) -> Option<String> {
        let about_digits = bits / 3 + 1;
        if !self.allows(about_digits) {
            return None;
        }
        if about_digits <= ALWAYS_PRINTED {
            return Some(spell(thing));
        }
        // A conversion cannot be stopped, so it gets a thread that can be left behind.
        let (sender, receiver) = mpsc::channel();
        let copy = thing.clone();
        let _ = thread::Builder::new().spawn(move || sender.send(spell(&copy)).is_ok());
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(digits) => return Some(digits),
                Err(_) if self.is_out_of_time() => return None,
                Err(RecvTimeoutError::Timeout) => {}
                // The system had no thread to spare.
                Err(RecvTimeoutError::Disconnected) => return Some(spell(thing)),
            }
        }
    }

    /// How many of `symbols` are `wanted`, unless time runs out first.
    pub(super) fn count(
        &mut self,
        symbols: impl Iterator<Item = char>,
        wanted: impl Fn(char) -> bool,
    ) -> Option<u64> {
        let mut count = 0;
        for (index, symbol) in (0..).zip(symbols) {
            if !self.allows_symbol(index) {
                return None;
            }
            count += u64::from(wanted(symbol));
        }
        Some(count)
    }

    /// Writes a JSON string. If time runs out, it ends in [`CUT_MARK`], and the number of symbols
    /// before that is returned.
    pub(super) fn write_string(
        &mut self,
        out: &mut dyn Write,
        symbols: impl Iterator<Item = char>,
    ) -> io::Result<Option<u64>> {
        let mut cut_at = None;
        let in_time = (0..).zip(symbols).map_while(|(index, symbol)| {
            if self.allows_symbol(index) {
                return Some(symbol);
            }
            cut_at = Some(index);
            None
        });
        out.write_all(b"\"")?;
        json::write_escaped(out, in_time.fuse())?;
        write!(out, "{}\"", if cut_at.is_some() { CUT_MARK } else { "" })?;
        Ok(cut_at)
    }

    /// Whether the symbol at `index` of a string may be printed. A short string is never cut.
    fn allows_symbol(&mut self, index: u64) -> bool {
        index == 0 || !index.is_multiple_of(STRIDE) || self.allows(STRIDE)
    }

    pub(super) fn omit(&mut self, omission: Omission) {
        self.omissions.push(omission);
    }

    /// Adds the field `omitted`, if anything was.
    pub(super) fn write_omissions(&self, object: &mut Object<'_>) -> io::Result<()> {
        let Some(limit) = self.stopped_by() else { return Ok(()) };
        let omitted = self.omissions.iter().map(|omission| {
            let (field, missing) = omission.field();
            json!({ "field": field, "limit": json::limit_name(limit), "missing": missing })
        });
        object.fields(&json!({ "omitted": Value::from_iter(omitted) }))
    }

    /// Warns of what was left out. The exit status keeps a script from taking a part for the whole.
    pub(super) fn conclude(self, console: &mut Console) -> Exit {
        let Some(limit) = self.stopped_by() else { return Exit::Done };
        let parts = Vec::from_iter(self.omissions.iter().map(|omission| omission.describe()));
        let what = format!("the printing, which leaves out {}", parts.join(" and "));
        console.warn(&Failure::limit(limit, &what));
        Exit::Limit
    }

    fn stopped_by(&self) -> Option<Limit> {
        self.reached.map(|(limit, _)| limit).filter(|_| !self.omissions.is_empty())
    }
}

/// The non-empty registers by their decimal numbers, from the lowest up as far as time allows.
pub(super) fn write_registers(
    out: &mut dyn Write,
    printing: &mut Printing,
    memory: &Memory,
) -> io::Result<()> {
    /// A rough length of a short register's entry, beside its number.
    const ENTRY_LENGTH: u64 = 16;
    printing.begin_field();
    let mut missing = memory.registers_in_use();
    let mut has_cut_a_value = false;
    Object::write(out, |registers| {
        for (number, value) in memory.iter() {
            if !printing.allows(ENTRY_LENGTH) {
                break;
            }
            let Some(number) = printing.decimal(&number) else { break };
            if printing.write_string(registers.key(&number)?, json::digits(value))?.is_none() {
                missing -= 1;
            } else if !std::mem::replace(&mut has_cut_a_value, true) {
                // One huge value should not hide the short ones behind it.
                printing.begin_field();
            }
        }
        Ok(())
    })?;
    if missing > 0 {
        printing.omit(Omission::Registers(missing));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::iter::repeat_n;

    use simcheck::Limits;

    use super::*;

    fn out_of_time() -> Printing {
        let mut printing = Printing::after(Limits::default().watch());
        printing.reached = Some((Limit::Time, Instant::now() - GRACE));
        printing
    }

    #[test]
    fn a_late_string_is_cut_only_if_it_is_long() {
        let mut printing = out_of_time();
        let mut written = |length| {
            let mut out = Vec::new();
            let cut_at = printing.write_string(&mut out, repeat_n('"', length)).unwrap();
            (serde_json::from_slice::<String>(&out).unwrap(), cut_at)
        };
        assert_eq!(written(100_000), ("\"".repeat(100_000), None));
        let (start, cut_at) = written(1_000_000);
        assert_eq!(start, "\"".repeat(cut_at.unwrap() as usize) + CUT_MARK);
        assert_eq!(written(1000), ("\"".repeat(1000), None));
    }

    #[test]
    fn a_late_count_is_exact_or_absent() {
        let mut printing = out_of_time();
        let mut count = |length| printing.count("ab".chars().cycle().take(length), |c| c == 'a');
        assert_eq!(count(100_000), Some(50_000));
        assert_eq!(count(1_000_000), None);
    }

    #[test]
    fn a_long_number_is_converted_only_while_there_is_time() {
        let long: Natural = format!("0x{}", "f".repeat(200_000)).parse().unwrap();
        let mut unlimited = Printing::after(Limits::default().watch());
        assert_eq!(unlimited.decimal(&long), Some(long.to_string()));
        assert_eq!(out_of_time().decimal(&long), None);
        assert_eq!(out_of_time().decimal(&42.into()).as_deref(), Some("42"));
    }
}
