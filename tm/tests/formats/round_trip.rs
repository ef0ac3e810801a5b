//! Random machines through every writer and back.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use simcheck_tm::{
    Action, Builder, Format, Limits, Machine, Move, Next, Notes, Rule, Run, Status, Verdict,
};

use crate::{load, seeded};

/// Symbols and names that are syntax in one format or another.
const SYMBOLS: &str = "01a_ *,;:'\"/#-><&~!}□→∗−\\`[\t\n𝟙";
const NAMES: &[&str] = &[
    "0",
    "q0",
    "halt",
    "halt-accept",
    "reject",
    "*",
    "a b",
    "a_b",
    "",
    "x;",
    "x,y",
    "start:",
    "init",
    "name:x",
    "//",
    "->",
    "!",
    "null",
    "007",
    "<<",
    "<&\">",
    "it's",
    "# no",
    "```",
    "ω\n",
    "L",
    "never",
    "table",
    "constructor",
];

/// A machine that `format` has a fair chance of holding, with its input as the default one.
fn machine(format: Format) -> impl Strategy<Value = Machine> {
    let one_tape = !matches!(format, Format::Tm | Format::Ugarte | Format::Jflap);
    let stays = !matches!(format, Format::BbChallenge | Format::TuringMachineIo);
    let symbols = subsequence(Vec::from_iter(SYMBOLS.chars()), 3).prop_shuffle();
    let names = subsequence(NAMES, 5).prop_shuffle();
    (1..=if one_tape { 1 } else { 3usize }, symbols, names).prop_flat_map(
        move |(tapes, symbols, names)| {
            let symbol = || prop::option::weighted(0.6, select(symbols.clone()));
            let moves = [Move::Left, Move::Right, Move::Stay];
            let action = (symbol(), symbol(), select(moves[..2 + usize::from(stays)].to_vec()))
                .prop_map(|(read, write, movement)| Action { read, write, movement });
            let next = prop::option::weighted(0.95, select(&[0, 0, 1, 1, 2, 2, 3, 4][..]));
            let rules = prop::collection::vec(
                (0..3usize, prop::collection::vec(action, tapes), next),
                4..16,
            );
            let verdict = prop::option::of(select(&[Verdict::Accept, Verdict::Reject][..]));
            let input = prop::collection::vec(select(symbols.clone()), 0..6);
            (rules, [verdict.clone(), verdict.clone(), verdict], input).prop_map(
                move |(rules, verdicts, input)| {
                    let mut builder = Builder::new(tapes, symbols[0]).unwrap();
                    let states = Vec::from_iter(names.iter().map(|name| builder.state(name)));
                    for (state, actions, next) in rules {
                        let next = next.map_or(Next::Stop, |next| Next::State(states[next]));
                        builder.rule(Rule::new(states[state], actions, next)).unwrap();
                    }
                    for (&state, verdict) in states[2..].iter().zip(verdicts) {
                        verdict.into_iter().for_each(|verdict| builder.verdict(state, verdict));
                    }
                    builder.input_alphabet(symbols.iter().copied());
                    let mut notes = Notes::default();
                    notes.title = Some(names.concat());
                    notes.inputs = vec![String::from_iter(input)];
                    builder.notes(notes);
                    builder.build(states[0]).unwrap()
                },
            )
        },
    )
}

/// How `format` spells each symbol, going by what it tells the user.
fn spelling(format: Format, machine: &Machine, copy: &Machine) -> HashMap<char, char> {
    let caveats = format.caveats(machine).join("\n");
    let candidates = || SYMBOLS.chars().chain('!'..='~');
    let spelt = |old: char| {
        candidates().find(|new| caveats.contains(&format!("{new:?} stands for {old:?}")))
    };
    let mut spelling = HashMap::from_iter(
        machine.symbols().into_iter().map(|old| (old, spelt(old).unwrap_or(old))),
    );
    spelling.insert(machine.blank(), copy.blank());
    spelling
}

fn run(machine: &Machine, input: impl Iterator<Item = char>) -> Run {
    machine.run(&input.collect(), &Limits::default().with_max_steps(60))
}

/// Whether the machine could be written, in which case it must run as before.
fn survives(format: Format, machine: &Machine) -> bool {
    let Ok(text) = format.write(machine) else { return false };
    let copy = load(format, &text).machine;
    let spelling = spelling(format, machine, &copy);
    let input = &machine.notes().inputs[0];
    let (before, after) =
        (run(machine, input.chars()), run(&copy, input.chars().map(|c| spelling[&c])));
    assert_eq!(before.steps(), after.steps(), "{text}");
    for (before, after) in before.tapes().iter().zip(after.tapes()) {
        assert_eq!((before.head(), before.first()), (after.head(), after.first()), "{text}");
        assert!(before.symbols().map(|c| spelling[&c]).eq(after.symbols()), "{text}");
    }
    let has_rules = !machine.rules_of(before.state()).is_empty();
    let status = match (format, before.status()) {
        (
            Format::BbChallenge | Format::TuringMachineIo | Format::Tursi,
            Status::Accepted | Status::Rejected,
        ) => Status::Halted,
        (Format::Morphett, Status::Rejected) if has_rules => Status::Halted,
        (Format::Ugarte | Format::Jflap, Status::Halted) => Status::Rejected,
        (_, status) => status,
    };
    assert_eq!(after.status(), status, "{text}");
    let told = format.caveats(machine).iter().any(|caveat| caveat.contains("runs that"));
    assert!(status == before.status() || told, "{text}");
    for default in &copy.notes().inputs {
        assert!(default.chars().eq(input.chars().map(|c| spelling[&c])), "{text}");
    }
    true
}

#[test]
fn written_machines_take_the_same_steps() {
    const CASES: u32 = 400;
    for &format in Format::ALL {
        let written = std::cell::Cell::new(0);
        proptest!(seeded(CASES), |(machine in machine(format))| {
            written.set(written.get() + u32::from(survives(format, &machine)));
        });
        let least = if format == Format::Tm { CASES } else { CASES / 5 };
        assert!(written.get() >= least, "{format} held only {}", written.get());
    }
}

#[test]
fn a_refusal_gives_its_reason() {
    let tapes = |count: usize| {
        let each = |item| vec![item; count].join(",");
        format!("a {} -> a {} {}\nb {0} -> b {} {2}", each("*"), each("0"), each("R"), each("1"))
    };
    let chain = String::from_iter((0..26).map(|n| format!("{n} * -> {} 1 R\n", n + 1)));
    for (format, text, reason) in [
        (Format::Morphett, &*tapes(2), "it has 2 tapes, and the format allows 1"),
        (Format::Jflap, &tapes(6), "it has 6 tapes, and the format allows 5"),
        (Format::Ugarte, &tapes(40), "the limit is a million rules"),
        (Format::Ugarte, "tapes: 1\nstart: a", "no rules"),
        (Format::TuringMachineIo, "a 0 -> b 1 S", "a stay move in state `a`"),
        (Format::Jflap, "accept-if-stuck: a\na 0 -> a 1 R", "accepting state `a` has rules"),
        (Format::BbChallenge, "a _ -> a 1 R", "`---` would add a step"),
        (Format::BbChallenge, &chain, "26 working states"),
    ] {
        let refusal = format.write(&Machine::parse(text).unwrap()).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn a_machine_that_fits_has_no_caveats() {
    let decider = "input: 1\naccept: yes\nreject: no\na 1 -> yes 1 R\na * -> no * R";
    for format in [Format::Tm, Format::Morphett, Format::Ugarte, Format::Jflap] {
        assert_eq!(format.caveats(&Machine::parse(decider).unwrap()), [""; 0]);
    }
    let copy = Machine::parse("output: 2\na *,* -> a *,1 R,R").unwrap();
    assert_eq!(
        Format::Ugarte.caveats(&copy),
        [
            "the format cannot say that the output is on tape 2",
            "wildcards are spelt out for the symbols that the machine names",
        ]
    );
}
