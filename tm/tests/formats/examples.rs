//! Each bundled machine against an answer that is worked out without a machine.

use simcheck_tm::{EXAMPLES, Engine, Format, Limits, Machine, Run, Status, Tape};

use crate::all_words;

fn example(name: &str) -> impl Fn(&str) -> Run {
    let example = EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    let machine = Machine::parse(example.source()).unwrap();
    move |input| {
        let word = Format::Tm.read_input(&machine, input).unwrap();
        let limits = Limits::default().with_max_steps(50_000_000);
        if machine.has_choices() {
            return machine
                .explore(&word, &limits)
                .replay(&machine, &word, Engine::Fast)
                .run(&limits);
        }
        machine.run(&word, &limits)
    }
}

fn value(bits: &str) -> u128 {
    bits.chars().rev().fold(0, |sum, bit| 2 * sum + u128::from(bit.to_digit(2).unwrap()))
}

fn verdict(accepts: bool) -> Status {
    if accepts { Status::Accepted } else { Status::Rejected }
}

#[test]
fn every_example_is_clean_and_says_how_to_run_it() {
    for example in EXAMPLES {
        assert_eq!(Format::detect(example.source()), Some(Format::Tm));
        let loaded = Format::Tm.read(example.source()).unwrap();
        assert_eq!(loaded.warnings, [], "{}", example.name());
        let (machine, notes) = (&loaded.machine, loaded.machine.notes());
        let inputs = usize::from(!machine.input_alphabet().unwrap().is_empty());
        assert!(notes.title.is_some());
        assert_eq!((notes.generators.len(), notes.inputs.len()), (inputs, inputs));
        for input in &notes.inputs {
            assert_eq!(self::example(example.name())(input).status(), Status::Accepted);
        }
    }
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/machines")).unwrap();
    let machines = files.filter(|file| file.as_ref().unwrap().file_name() != "README.md");
    assert_eq!(machines.count(), EXAMPLES.len());
}

#[test]
fn palindromes() {
    for run in ["palindrome", "palindrome2"].map(example) {
        for word in all_words("01", 8) {
            assert_eq!(run(&word).status(), verdict(word.chars().rev().eq(word.chars())), "{word}");
        }
    }
    assert_eq!(example("palindrome2")(&"1".repeat(50)).steps(), 153);
}

#[test]
fn anbncn() {
    let run = example("anbncn");
    let member = |n: usize| ["a", "b", "c"].map(|letter| letter.repeat(n)).concat();
    for word in all_words("abc", 7).into_iter().chain([member(20), member(20) + "c"]) {
        assert_eq!(run(&word).status(), verdict(word == member(word.len() / 3)), "{word}");
    }
}

#[test]
fn sums_and_products() {
    let (add, multiply) = (example("add"), example("multiply"));
    let mut numbers = all_words("01", 4);
    numbers.extend(["1".repeat(60), "011".repeat(20)]);
    for a in &numbers {
        for b in &numbers {
            assert_eq!(value(&add(&format!("{a}+{b}")).output()), value(a) + value(b));
            assert_eq!(value(&multiply(&format!("{a}x{b}")).output()), value(a) * value(b));
        }
    }
    for run in [add("11"), add("1+1+1"), multiply("11"), multiply("1x1x1")] {
        assert_eq!(run.status(), Status::Rejected);
    }
}

#[test]
fn copy_and_counter() {
    let (copy, counter) = (example("copy"), example("counter"));
    for word in all_words("01", 7) {
        let run = copy(&word);
        assert_eq!((run.output(), run.steps()), (word.clone(), word.len() as u64 + 1));
        assert_eq!(counter(&word).output(), word.trim_end_matches('0'));
    }
}

#[test]
fn fibonacci() {
    let (run, mut pair) = (example("fibonacci"), (0, 1));
    for n in 0..150 {
        assert_eq!(value(&run(&"1".repeat(n)).output()), pair.0);
        pair = (pair.1, pair.0 + pair.1);
    }
}

#[test]
fn partition() {
    let run = example("partition");
    for word in all_words("#1", 8) {
        let numbers = word.split('#').map(|number| number.len() as i32);
        let sums = numbers.fold(vec![0], |sums, number| {
            sums.iter().flat_map(|sum| [sum + number, sum - number]).collect()
        });
        let found = run(&format!("#{word}"));
        assert_eq!(found.status(), verdict(sums.contains(&0)), "{word}");
    }
}

#[test]
fn busy_beavers_reach_their_published_scores() {
    for (name, steps, ones) in [("bb4", 107, 13), ("bb5", 47_176_870, 4098)] {
        let run = example(name)("");
        assert_eq!((run.status(), run.steps()), (Status::Halted, steps));
        assert_eq!(run.tape(Tape::INPUT).symbols().filter(|&c| c == '1').count(), ones);
    }
}
