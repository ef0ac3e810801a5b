use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use simcheck::ram::{Instruction, Primitive, Program};
use simcheck::tm::{Action, Builder, Machine, Move, Next, Rule, Status, Tape, Word};
use simcheck::{CompiledProgram, Limits};

use crate::for_all;

const STATES: usize = 6;

/// A machine and an input for it. The first symbol of each alphabet is the blank.
fn machine_and_input() -> impl Strategy<Value = (Machine, Word)> {
    let alphabet = select(vec!["_01", "01", "_1", "_01x", "_abcω'*,", "xa"])
        .prop_map(|a| Vec::from_iter(a.chars()));
    (alphabet, 1..4usize).prop_flat_map(|(alphabet, tapes)| {
        let symbol = || weighted(0.7, select(alphabet.clone()));
        let action = (symbol(), symbol(), select(vec![Move::Left, Move::Stay, Move::Right]))
            .prop_map(|(read, write, movement)| Action { read, write, movement });
        let rules = vec((0..STATES - 1, vec(action, tapes), weighted(0.97, 0..STATES)), 1..40);
        let typed = (0..2usize).prop_flat_map({
            let alphabet = alphabet.clone();
            move |skip| {
                (Just(alphabet[skip..].to_vec()), vec(select(alphabet[skip..].to_vec()), 0..70))
            }
        });
        (rules, 0..tapes, typed).prop_map(move |(rules, output, (input_alphabet, word))| {
            let mut builder = Builder::new(tapes, alphabet[0]).unwrap();
            let states: Vec<_> =
                (0..STATES).map(|number| builder.state(&format!("q{number}"))).collect();
            for (state, actions, next) in rules {
                let next = next.map_or(Next::Stop, |next| Next::State(states[next]));
                builder.rule(Rule::new(states[state], actions, next)).unwrap();
            }
            builder.output_tape(Tape::new(output as u16)).unwrap();
            builder.input_alphabet(input_alphabet);
            (builder.build(states[0]).unwrap(), Word::from_iter(word))
        })
    })
}

#[test]
fn a_compiled_program_agrees_with_its_machine_within_the_bound() {
    for_all(1000, machine_and_input(), |(machine, word)| {
        let expected = machine.run(&word, &Limits::default().with_max_steps(500));
        prop_assume!(!matches!(expected.status(), Status::Limit(_)));
        let compiled = CompiledProgram::new(&machine).unwrap();
        let (run, phases) = compiled.run(compiled.encode(&word).unwrap(), &Limits::default());
        prop_assert_eq!(compiled.disagreement(run.memory(), &expected), None);
        prop_assert_eq!(compiled.decode(run.output().unwrap()), Some(expected.output()));
        prop_assert_eq!(phases.load + phases.simulate + phases.unload, run.costs().bit);
        prop_assert!(compiled.bound().admits(expected.steps().into(), phases.simulate));
        prop_assert!(run.costs().space.is_some());
        Ok(())
    });
}

#[test]
fn the_exported_text_is_the_program_in_srram_form() {
    for_all(50, machine_and_input(), |(machine, _)| {
        let compiled = CompiledProgram::new(&machine).unwrap();
        let reread = Program::parse(&compiled.to_pga()).unwrap();
        prop_assert_eq!(reread.sequence(), compiled.program().sequence());
        prop_assert!(reread.sequence().prefix().is_empty());
        for pair in reread.sequence().cycle().windows(2) {
            let in_form = match pair {
                [Primitive::Positive(Instruction::Compare(..)), next] => {
                    matches!(next, Primitive::Jump(_))
                }
                [Primitive::Plain(basic), _] => basic.destination().is_some(),
                [other, _] => other.basic().is_none(),
                _ => false,
            };
            prop_assert!(in_form, "{:?}", pair);
        }
        Ok(())
    });
}

#[test]
fn a_different_configuration_is_noticed() {
    let machine = Machine::parse("a 0 -> a 1 R\na 1 -> b 0 R\nb 1 -> b 1 R").unwrap();
    let compiled = CompiledProgram::new(&machine).unwrap();
    let (run, _) = compiled.run("0110".parse().unwrap(), &Limits::default());
    for (input, difference) in [
        ("0110", None),
        ("0000", Some("the states differ")),
        ("0100", Some("the heads of tape 1 differ")),
        ("1110", Some("cell 0 of tape 1 differs")),
        ("01101", Some("the registers lack symbols of tape 1")),
    ] {
        let other = machine.run(&input.into(), &Limits::default());
        assert_eq!(compiled.disagreement(run.memory(), &other).as_deref(), difference);
    }
}
