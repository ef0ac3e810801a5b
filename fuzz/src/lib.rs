//! What must hold for any text that a reader is given. Each check panics if it does not.

use simcheck_base::{Allowance, Diagnostic, Limits};
use simcheck_ram::accumulator::{self, Rounding};
use simcheck_ram::thread::Thread;
use simcheck_ram::{Action, Program, Sequence};
use simcheck_tm::{Format, Machine, Word};

/// Makes a program of `$check`, a function of a text: a libFuzzer target, or without that feature
/// one that checks the files in its arguments.
#[macro_export]
macro_rules! target {
    ($check:expr) => {
        #[cfg(feature = "libfuzzer")]
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::on_file(bytes, $check));

        #[cfg(not(feature = "libfuzzer"))]
        fn main() -> std::io::Result<()> {
            for path in std::env::args_os().skip(1) {
                $crate::on_file(&std::fs::read(path)?, $check);
            }
            Ok(())
        }
    };
}

/// Decodes `bytes` as the command line does, and checks the text.
pub fn on_file(bytes: &[u8], check: impl Fn(&str)) {
    if let Ok(text) = simcheck_base::text::decode(bytes) {
        check(&text);
    }
}

/// Small enough to keep each case quick.
fn allowance() -> Allowance {
    Allowance::new(4 << 20)
}

fn assert_placed<'d>(text: &str, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
    for diagnostic in diagnostics {
        let is_inside = diagnostic.span().is_none_or(|span| span.end <= text.len());
        assert!(is_inside && !diagnostic.message().is_empty(), "{diagnostic:?}");
    }
}

/// A machine takes the same steps after being written in its own format and read again.
pub fn machine(format: Format, text: &str) {
    Format::candidates(text);
    let loaded = match format.read_within(text, allowance()) {
        Ok(loaded) => loaded,
        Err(error) => return assert_placed(text, [&error]),
    };
    assert_placed(text, loaded.warnings.iter().chain(&loaded.misfit));
    let machine = &loaded.machine;
    for input in &machine.notes().inputs {
        assert_placed(input, &format.read_input(machine, input).err());
    }
    // Spelling out wildcards takes time exponential in the number of tapes.
    if machine.tape_count() <= 3
        && let Ok(written) = format.write(machine)
    {
        let copy = format.read(&written).unwrap_or_else(|error| panic!("{error}\n{written}"));
        assert_eq!(steps(machine), steps(&copy.machine), "{written}");
    }
}

fn steps(machine: &Machine) -> u64 {
    machine.run(&Word::default(), &Limits::default().with_max_steps(100)).steps()
}

/// A program, a term and equations each read back from what they print.
pub fn pga(text: &str) {
    Program::detect(text);
    match Program::parse_within(text, allowance()) {
        Ok(program) => {
            assert_placed(text, program.warnings());
            let copy = Program::parse(&program.to_string()).expect("a printed program");
            assert_eq!(copy.sequence(), program.sequence());
        }
        Err(error) => assert_placed(text, [&error]),
    }
    if let Ok(term) = Sequence::<Action>::parse_within(text, allowance()) {
        assert_eq!(Sequence::parse(&term.to_string()), Ok(term));
    }
    if let Err(error) = Thread::parse_within(text, allowance()) {
        assert_placed(text, [&error]);
    }
}

/// A program's translation is a program, whose lines and instructions agree on their origins.
pub fn accumulator(text: &str) {
    accumulator::detect(text);
    let program = match accumulator::Program::parse(text) {
        Ok(program) => program,
        Err(error) => return assert_placed(text, [&error]),
    };
    assert_placed(text, program.warnings());
    let translation = program.translate(Rounding::default());
    let srram = Program::parse(translation.text()).expect("a translation");
    for (position, _) in srram.sequence().iter() {
        let by_line = srram.line(position).and_then(|line| translation.origin_of_line(line));
        assert_eq!(translation.origin(position), by_line);
    }
}

/// A list of cases is read, or refused at a place in the text.
pub fn cases(text: &str) {
    for parse in [simcheck::Cases::parse, simcheck::Cases::parse_csv] {
        assert_placed(text, &parse(text).err());
    }
}

/// A Python function is refused at a place in the text, or its translation is a program.
pub fn python(text: &str) {
    let _ = text.parse::<simcheck::python::Value>();
    let function = match simcheck::python::Function::parse(text, None, "") {
        Ok(function) => function,
        Err(error) => return assert_placed(text, [&error]),
    };
    assert_placed(text, function.warnings());
    match function.translate(function.arity(), &[]) {
        Ok(translation) => assert_eq!(translation.program().warnings(), []),
        Err(error) => assert!(error.span().is_some_and(|span| span.end <= text.len()), "{error}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_test_file_passes_whole_and_cut_short() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/files");
        let files = Vec::from_iter(std::fs::read_dir(folder).unwrap());
        assert!(!files.is_empty());
        for file in files {
            let bytes = std::fs::read(file.unwrap().path()).unwrap();
            for len in 0..=bytes.len() {
                on_file(&bytes[..len], |text| {
                    pga(text);
                    accumulator(text);
                    cases(text);
                    Format::ALL.iter().for_each(|&format| machine(format, text));
                });
            }
        }
    }

    #[test]
    fn every_bundled_function_passes_whole_and_cut_short() {
        for text in simcheck::python::EXAMPLES.iter().map(|example| example.source()) {
            (0..=text.len()).rev().step_by(7).for_each(|len| python(&text[..len]));
        }
    }

    #[test]
    fn every_format_has_a_target() {
        for format in Format::ALL {
            let target = format!("name = \"{format}\"");
            assert!(include_str!("../Cargo.toml").contains(&target), "{format}");
        }
    }
}
