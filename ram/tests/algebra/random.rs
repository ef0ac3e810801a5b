//! Random terms, threads and memories.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use simcheck_ram::thread::{Ram, Thread};
use simcheck_ram::{
    Action, BinaryOp, Bits, Comparison, Destination, Instruction, Memory, Natural, Source, UnaryOp,
};

pub fn action() -> impl Strategy<Value = Action> {
    select(&["a", "b"][..]).prop_map(|name| Action::Abstract(name.to_owned()))
}

pub fn primitive() -> impl Strategy<Value = String> {
    prop_oneof![
        6 => select(&["a", "+a", "-a", "b", "+b"][..]).prop_map(str::to_owned),
        4 => (1..7).prop_map(|length| format!("#{length}")),
        1 => select(&["!", "!", "#0", "#100000000000000000001"][..]).prop_map(str::to_owned),
    ]
}

/// The text of a term without repetition.
pub fn finite() -> impl Strategy<Value = String> {
    vec(primitive(), 1..5).prop_map(|instructions| instructions.join("; "))
}

/// The text of any closed term.
pub fn term() -> impl Strategy<Value = String> {
    (finite(), finite(), finite(), 0..5).prop_map(|(x, y, z, shape)| match shape {
        0 => x,
        1 => format!("{x}; {y}; {z}"),
        2 => format!("({x}; {y})^w"),
        3 => format!("{x}; ({y}; {z})^w"),
        _ => format!("({x}; ({y})^2)^w; {z}"),
    })
}

/// Any regular thread over these actions.
pub fn thread_over(actions: &'static [&str]) -> impl Strategy<Value = Thread<Action>> {
    vec((select(actions), 0..100usize, 0..100usize), 1..7).prop_map(|equations| {
        let term = |pick: usize| match pick % (equations.len() + 2) {
            0 => "S".to_owned(),
            1 => "D".to_owned(),
            other => format!("X{}", other - 2),
        };
        let lines = equations.iter().enumerate().map(|(index, &(action, on_true, on_false))| {
            format!("X{index} = {} <| {action} |> {}\n", term(on_true), term(on_false))
        });
        Thread::parse(&lines.collect::<String>()).unwrap()
    })
}

pub fn thread() -> impl Strategy<Value = Thread<Action>> {
    thread_over(&["a", "a", "a", "b", "tau"])
}

/// A thread over instructions that leave a memory only finitely many states.
pub fn ram_thread() -> impl Strategy<Value = Thread<Instruction>> {
    let actions = &["shr:1:1", "sub:2:#1:2", "xor:0:1:0", "eq:1:#0", "gt:2:1", "gt:0:#3", "tau"];
    thread_over(actions).prop_map(|thread| {
        let as_ram = |action: &Action| match action {
            Action::Ram(instruction) => Ok(instruction.clone()),
            other => Err(other.clone()),
        };
        thread.try_map(as_ram).unwrap()
    })
}

pub fn memory() -> impl Strategy<Value = Memory> {
    vec((0..6u64).prop_map(Bits::from), 0..4).prop_map(|inputs| Memory::with_inputs(&inputs))
}

pub fn ram() -> impl Strategy<Value = Ram> {
    prop_oneof![4 => memory().prop_map(Ram::Operative), 1 => Just(Ram::Inoperative)]
}

/// Short strings, and strings about as long as a word, with leading zeros or all ones too.
pub fn bits() -> impl Strategy<Value = Bits> {
    let len = prop_oneof![4 => 0..5u32, 1 => 31..34u32, 4 => 62..67u32, 1 => 127..=128u32];
    let pattern = prop_oneof![2 => any::<u128>(), 1 => Just(u128::MAX), 1 => 0..8u128];
    (len, pattern).prop_map(|(len, pattern)| (0..len).map(|at| pattern >> at & 1 == 1).collect())
}

fn register() -> impl Strategy<Value = Natural> {
    let far = select(&[100, 1 << 40, u64::MAX][..]);
    prop_oneof![15 => 0..6u64, 1 => far].prop_map(Natural::from)
}

fn source() -> impl Strategy<Value = Source> {
    prop_oneof![
        2 => bits().prop_map(|bits| Source::Immediate(bits.number())),
        5 => register().prop_map(Source::Direct),
        2 => register().prop_map(Source::Indirect),
    ]
}

fn destination() -> impl Strategy<Value = Destination> {
    prop_oneof![
        3 => register().prop_map(Destination::Direct),
        1 => register().prop_map(Destination::Indirect),
    ]
}

/// Every operation, with every kind of operand.
pub fn instruction() -> impl Strategy<Value = Instruction> {
    prop_oneof![
        (select(BinaryOp::ALL), source(), source(), destination())
            .prop_map(|(op, left, right, to)| Instruction::Binary(op, left, right, to)),
        (select(UnaryOp::ALL), source(), destination())
            .prop_map(|(op, from, to)| Instruction::Unary(op, from, to)),
        (select(Comparison::ALL), source(), source())
            .prop_map(|(op, left, right)| Instruction::Compare(op, left, right)),
    ]
}

/// The text of a term over RAM instructions, in the SRRAM form or not.
pub fn program() -> impl Strategy<Value = String> {
    let signs = select(&["", "", "+", "-"][..]);
    let primitive = prop_oneof![
        16 => (signs, instruction()).prop_map(|(sign, instruction)| format!("{sign}{instruction}")),
        3 => (0..9).prop_map(|length| format!("#{length}")),
        1 => Just("!".to_owned()),
    ];
    let part = vec(primitive, 1..8).prop_map(|instructions| instructions.join("; "));
    (part.clone(), part, 0..4).prop_map(|(x, y, shape)| match shape {
        0 => format!("{x}; {y}"),
        1 => format!("{x}; {y}; !; !"),
        2 => format!("{x}; ({y})^w"),
        // Goes round until register 7 has counted to 5.
        _ => format!("({x}; {y}; add:7:#1:7; +gt:7:#4; !)^w"),
    })
}
