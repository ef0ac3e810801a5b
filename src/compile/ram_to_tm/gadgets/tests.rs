//! Each gadget alone: what it leaves on the tapes, that every head is home, and its step bound.

use std::collections::BTreeMap;

use simcheck_ram::{BinaryOp, Bits, Comparison, Inputs, Program, UnaryOp};
use simcheck_tm::{Engine, Execution, Limits, Machine, Move, Run, Word};

use super::{Steps, bitwise, load, registers, words};
use crate::compile::ram_to_tm::assembler::Track::{Address, First, Registers, Result, Second};
use crate::compile::ram_to_tm::assembler::{Assembler, Label, Track};
use crate::compile::ram_to_tm::instruction;

const TRACKS: [Track; Track::COUNT] = [Result, Registers, Address, First, Second];

/// Every string of up to four bits, and a few longer ones.
fn words() -> Vec<Bits> {
    let short =
        (1..32u32).map(|code| (0..code.ilog2()).map(|place| code >> place & 1 == 1).collect());
    let long = ["1111111111111", "0000000000001", "1011001110000", "000000000"];
    short.chain(long.map(|word| word.parse().unwrap())).collect()
}

/// Writes `given` on the tapes, runs the gadget, and checks what it leaves, the heads and the
/// steps. Returns the state in which it ended.
#[track_caller]
fn check(
    given: &[(Track, String)],
    word_bound: u64,
    expected: &[(Track, String)],
    gadget: impl FnOnce(&mut Assembler) -> Steps,
) -> String {
    let mut asm = Assembler::new().unwrap();
    let (start, mut setup_steps) = (asm.open(), 0);
    for (track, text) in given {
        text.chars().for_each(|symbol| asm.step("write", &[track.put(symbol).go(Move::Right)]));
        text.chars().for_each(|_| asm.step("back", &[track.go(Move::Left)]));
        setup_steps += 2 * text.len() as u64;
    }
    let bound = gadget(&mut asm);
    asm.enter("end");
    let (machine, run) = run(asm, start, "");

    let on = |tapes: &[(Track, String)], wanted| {
        tapes
            .iter()
            .find(|(track, _)| *track == wanted)
            .map_or(String::new(), |(_, text)| text.clone())
    };
    for track in TRACKS {
        let (tape, expected) = (run.tape(track.tape()), on(expected, track));
        assert_eq!(tape.to_string(), expected.trim_end_matches('_'), "{track:?} from {given:?}");
        assert_eq!(tape.head(), 0, "{track:?} from {given:?}");
        assert!(expected.is_empty() || tape.first() == 0, "{track:?} from {given:?}");
    }
    let tape_len = on(given, Registers).len() as u64;
    let allowed = bound.tape * tape_len + bound.word * word_bound + bound.fixed;
    assert!(run.steps() - setup_steps <= allowed, "too slow on {given:?}");
    machine.name(run.state()).to_owned()
}

fn run(asm: Assembler, start: Label, input: &str) -> (Machine, Run) {
    let table = asm.finish().unwrap();
    let start = table.state(start).unwrap();
    let machine = table.builder.build(start).unwrap();
    let limits = Limits::default().with_max_steps(100_000);
    let run = Execution::new(&machine, &Word::from(input), Engine::Plain).run(&limits);
    (machine, run)
}

fn pairs() -> impl Iterator<Item = (Bits, Bits)> {
    words().into_iter().flat_map(|x| words().into_iter().map(move |y| (x.clone(), y)))
}

#[test]
fn constant_and_shorten() {
    for word in words() {
        let on_tape = [(First, word.to_string())];
        if !word.is_empty() {
            check(&[], word.len(), &on_tape, |asm| words::constant(asm, First, &word));
        }
        let shortest = [(First, Bits::from(&word.number()).to_string())];
        check(&on_tape, word.len(), &shortest, |asm| words::shorten(asm, First));
    }
}

#[test]
fn unary_operations() {
    for (&op, word) in
        UnaryOp::ALL.iter().flat_map(|op| words().into_iter().map(move |word| (op, word)))
    {
        let expected = [(Result, op.apply(word.clone()).to_string())];
        check(&[(Result, word.to_string())], word.len(), &expected, |asm| bitwise::unary(asm, op));
    }
}

#[test]
fn binary_operations() {
    for (&op, (x, y)) in BinaryOp::ALL.iter().flat_map(|op| pairs().map(move |pair| (op, pair))) {
        let product =
            if matches!(op, BinaryOp::Mul | BinaryOp::Div) { x.len() * y.len() } else { 0 };
        let given = [(First, x.to_string()), (Second, y.to_string())];
        let word_bound = product.max(x.len()).max(y.len());
        let expected = [(Result, op.apply(x, y).to_string())];
        check(&given, word_bound, &expected, |asm| instruction::binary(asm, op));
    }
}

#[test]
fn comparisons() {
    for (&op, (x, y)) in Comparison::ALL.iter().flat_map(|op| pairs().map(move |pair| (op, pair))) {
        let given = [(First, x.to_string()), (Second, y.to_string())];
        let state = check(&given, x.len().max(y.len()), &[], |asm| {
            let replies = [asm.label(), asm.label()];
            let steps = bitwise::compare(asm, op, replies);
            asm.resume(replies[0]);
            asm.enter("false");
            asm.resume(replies[1]);
            steps
        });
        assert_eq!(state != ".false", op.holds(&x, &y), "{op:?} on {x:?}, {y:?}");
    }
}

type Entries = [(&'static str, &'static str)];

/// Addresses that are prefixes of each other, and values of several lengths.
const ENTRIES: &Entries =
    &[("11", "0"), ("1", "0110"), ("111", "00"), ("0", "1"), ("1101", "1111111")];
const ADDRESSES: [&str; 8] = ["11", "1", "111", "0", "1101", "01", "1111", "110111"];

fn layout(entries: &Entries) -> String {
    entries.iter().map(|(address, value)| format!("{address}_{value}__")).collect()
}

#[test]
fn fetch() {
    for (count, address) in
        (0..=ENTRIES.len()).flat_map(|count| ADDRESSES.map(|address| (count, address)))
    {
        let entries = &ENTRIES[..count];
        let value =
            BTreeMap::from_iter(entries.iter().copied()).remove(address).unwrap_or_default();
        let given = [(Registers, layout(entries)), (Address, address.to_owned())];
        for target in [First, Address] {
            let expected = [(Registers, layout(entries)), (target, value.to_owned())];
            check(&given, address.len() as u64, &expected, |asm| registers::fetch(asm, target));
        }
    }
}

#[test]
fn store() {
    for (count, address) in
        (0..=ENTRIES.len()).flat_map(|count| ADDRESSES.map(|address| (count, address)))
    {
        for value in ["", "0", "10", "0001", "101010101"] {
            let mut entries = ENTRIES[..count].to_vec();
            let given =
                [(Registers, layout(&entries)), (Address, address.into()), (Result, value.into())];
            match entries.iter_mut().find(|old| old.0 == address && old.1.len() == value.len()) {
                Some(entry) => entry.1 = value,
                None => {
                    entries.retain(|old| old.0 != address);
                    entries.extend((!value.is_empty()).then_some((address, value)));
                }
            }
            let word_bound = address.len().max(value.len()) as u64;
            check(&given, word_bound, &[(Registers, layout(&entries))], registers::store);
        }
    }
}

#[test]
fn load() {
    for (arity, input, tape) in
        [(0, "", ""), (2, "_", ""), (1, "00", "1_00"), (4, "1__010_", "1_1__11_010")]
    {
        let mut asm = Assembler::new().unwrap();
        let start = asm.open();
        load::load(&mut asm, arity, None);
        asm.enter("end");
        let (_, run) = run(asm, start, input);
        let registers = run.tape(Registers.tape());
        assert_eq!((registers.to_string().as_str(), registers.head()), (tape, 0));
        assert_eq!(run.output(), "");
        let bound = load::steps(arity, None);
        assert!(run.steps() <= bound.word * input.replace('_', "").len() as u64 + bound.fixed);
    }
}

#[test]
fn load_a_list() {
    // Counts and addresses pass powers of two, and some items are empty.
    let kinds = [words(), vec![Bits::EMPTY], vec![0.into()]];
    for (arity, first) in [(1, 2), (1, 16), (3, 4), (2, 61), (1, (1 << 40) - 3)] {
        for (count, kind) in (0..70).flat_map(|count| kinds.iter().map(move |kind| (count, kind))) {
            let program = Program::parse(&format!("//! list: {first}\n!")).unwrap();
            let strings = kind.iter().cycle().take(arity as usize - 1).cloned().collect();
            let items = kind.iter().cycle().take(count).cloned().collect();
            let inputs = Inputs::with_list(&program, strings, items).unwrap();

            let mut asm = Assembler::new().unwrap();
            let start = asm.open();
            load::load(&mut asm, arity, Some(first));
            asm.enter("end");
            let words = Vec::from_iter(inputs.words().iter().map(Bits::to_string));
            let (machine, run) = run(asm, start, &words.join("_"));
            assert_eq!(machine.name(run.state()), ".end");

            let registers = (1..=u64::from(arity)).chain(first..);
            let entries: String = registers
                .zip(&words)
                .filter(|(_, word)| !word.is_empty())
                .map(|(register, word)| format!("{}_{word}__", Bits::from(register)))
                .collect();
            for track in TRACKS {
                let tape = run.tape(track.tape());
                let expected = if track == Registers { entries.trim_end_matches('_') } else { "" };
                assert_eq!(tape.to_string(), expected, "{track:?} from {words:?}");
                assert!(track == Track::IN_OUT || tape.head() == 0, "{track:?} from {words:?}");
            }
            let bound = load::steps(arity, Some(first));
            assert!(run.steps() <= bound.word * inputs.length() + bound.fixed, "{words:?}");
        }
    }
}
