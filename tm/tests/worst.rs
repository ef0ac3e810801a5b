//! The search for worst inputs, on the course machines in `data/course`. Their `best.tsv` was made
//! without the search, from what each machine does.

use std::path::Path;

use simcheck_tm::worst::{Input, WorstInputs, input_alphabet, takes_no_input};
use simcheck_tm::{Limit, Limits, Machine, Status, Word};

fn example(machine: &Machine) -> Word {
    machine.notes().inputs.first().map(|typed| typed.as_str().into()).unwrap_or_default()
}

fn search(machine: &Machine) -> WorstInputs<'_> {
    let example = example(machine);
    WorstInputs::search(machine, &input_alphabet(machine, &example), &example, 1)
}

fn word(worst: &WorstInputs<'_>, n: u64) -> Word {
    let (pattern, round) = match worst.at(n).unwrap() {
        Input::Word(pattern) => (pattern, 0),
        Input::LastRound(pattern) => {
            let round = (n - pattern.fixed_len()) / pattern.len_per_round();
            (pattern, round)
        }
    };
    let parts = pattern.parts().iter();
    parts
        .flat_map(|part| part.block.repeat((part.fixed + part.per_round * round) as usize))
        .collect()
}

fn steps(machine: &Machine, worst: &WorstInputs<'_>, n: u64) -> u64 {
    let word = word(worst, n);
    assert!(word.symbols().len() as u64 <= n);
    let run = machine.run(&word, &Limits::default().with_max_steps(1 << 32));
    assert_ne!(run.status(), Status::Limit(Limit::Steps));
    run.steps()
}

/// Checks every second machine, so that two threads share the work.
fn check_course(parity: usize) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/course");
    let table = std::fs::read_to_string(folder.join("best.tsv")).unwrap();
    let lines: Vec<&str> = table.lines().skip(1 + parity).step_by(2).collect();
    assert!(lines.len() >= 20);
    for line in lines {
        let [file, alphabet, best_word, best] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let machine = Machine::parse(&std::fs::read_to_string(folder.join(file)).unwrap()).unwrap();
        assert!(!takes_no_input(&machine), "{file}");
        assert_eq!(
            String::from_iter(input_alphabet(&machine, &example(&machine))),
            alphabet,
            "{file}"
        );
        let worst = search(&machine);
        let n = best_word.len() as u64;
        let found = steps(&machine, &worst, n);
        assert!(10 * found >= 9 * best.parse::<u64>().unwrap(), "{file}: {found} of {best}");
        // Exponential machines have short best words.
        let further = if n < 32 { n + 4 } else { 5 * n };
        assert!(steps(&machine, &worst, further) >= 4 * found, "{file} stops growing");
    }
}

#[test]
fn the_first_half_of_the_course_is_found() {
    check_course(0);
}

#[test]
fn the_second_half_of_the_course_is_found() {
    check_course(1);
}

#[test]
fn inputs_that_do_not_halt_are_left_out_with_or_without_a_proof() {
    let machine = Machine::parse(
        "go a -> go a R\ngo d -> drift d R\ngo z -> out z R\ndrift * -> drift * R
         out _ -> back z L\nout * -> out * R\nback _ -> out z R\nback * -> back * L",
    )
    .unwrap();
    let worst = search(&machine);
    assert_eq!(word(&worst, 500), "a".repeat(500).as_str().into());
    let mut left_out: Vec<(char, bool)> = worst
        .left_out()
        .iter()
        .map(|input| (input.word.parts()[0].block[0], input.repetition.is_some()))
        .collect();
    left_out.sort_unstable();
    assert_eq!(left_out, [('d', true), ('z', false)]);
}

#[test]
fn a_machine_whose_time_does_not_grow_has_few_sizes() {
    let machine = Machine::parse("one a -> two a R\ntwo b -> three b R").unwrap();
    let worst = search(&machine);
    assert_eq!((word(&worst, 1000), worst.sizes()), ("ab".into(), 1..=48));
    assert_eq!(search(&Machine::parse("spin * -> spin * S").unwrap()).at(10), None);
}

#[test]
fn searching_the_blank_tape_is_not_being_without_input() {
    for (rules, expected) in [
        ("s _ -> s _ R\ns * -> flip * S\nflip 0 -> flip 1 R\nflip 1 -> flip 0 R", false),
        ("r _ -> l x L\nr x -> r x R\nl x -> l x L\nl _ -> r x R\nr 1 -> found 1 S", false),
        ("blank: 0\na 1 -> a 1 R\na 0 -> b 1 R\nb 1 -> b 1 R\nb 0 -> c 0 L\nc 1 -> d 0 S", false),
        ("blank: 0\nA 0 -> B 1 R\nA 1 -> B 1 L\nB 0 -> A 1 L\nB 1 -> H 1 R", true),
        ("a _ -> b 0 R\nb _ -> a 1 R", true),
        ("up 1 -> up 0 R\nup * -> back 1 L\nback _ -> up _ R\nback * -> back * L", true),
    ] {
        assert_eq!(takes_no_input(&Machine::parse(rules).unwrap()), expected, "{rules}");
    }
}
