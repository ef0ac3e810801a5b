use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use simcheck::ram::{self, Execution, Instruction, Memory, Primitive, Program};
use simcheck::tm::{self, Action, Builder, Machine, Move, Next, Rule, Status, Tape, Word};
use simcheck::{CompiledProgram, Layout, Limit, Limits, Phase, Phases};

use crate::for_all;

const STATES: usize = 6;
const LAYOUTS: [Layout; 2] = [Layout::Interleaved, Layout::Stacks];

/// A machine and an input for it. The first symbol of each alphabet is the blank.
fn machine_and_input() -> impl Strategy<Value = (Machine, Word)> {
    let alphabet = select(vec!["_01", "01", "_1", "_01x", "_abcω'*,", "xa", "10"])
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

/// The same, but some of the words are very short, and some start with the head inside them.
fn machine_and_any_input() -> impl Strategy<Value = (Machine, Word)> {
    let cut = (weighted(0.2, 0..3usize), weighted(0.3, 0..40usize));
    (machine_and_input(), cut).prop_map(|((machine, word), (len, head))| {
        let symbols = word.symbols().iter().copied().take(len.unwrap_or(usize::MAX));
        (machine, Word::with_head(symbols.collect(), head.unwrap_or(0)))
    })
}

/// The steps after which to pause, if the machine was still running.
fn pause_for(machine: &tm::Run) -> Option<u64> {
    matches!(machine.status(), Status::Limit(_)).then_some(machine.steps())
}

/// Checks a run of `compiled` against that of its machine on `word`, and against its bounds.
fn check_run(
    compiled: &CompiledProgram,
    word: &Word,
    machine: &tm::Run,
    (run, phases): &(ram::Run, Phases),
) -> Result<(), TestCaseError> {
    prop_assert_eq!(run.status(), ram::Status::Terminated);
    prop_assert_eq!(compiled.disagreement(run.memory(), machine), None);
    let costs = run.costs();
    prop_assert_eq!(phases.load + phases.simulate + phases.unload, costs.bit);

    let t = u128::from(machine.steps());
    let s: u128 = machine.tapes().iter().map(|tape| u128::from(tape.cells())).sum();
    let n = word.symbols().len() as u128;
    if compiled.layout() == Layout::Stacks {
        prop_assert!(compiled.bound().admits((t + n) * (s + n), costs.bit));
    } else {
        prop_assert!(compiled.bound().admits(t, phases.simulate));
    }
    let space = costs.space.expect("the input is never changed");
    prop_assert!(compiled.space_bound().admits(s + n, space.into()));
    Ok(())
}

#[test]
fn a_compiled_program_agrees_with_its_machine_within_the_bounds() {
    let step_limits = prop_oneof![3 => Just(500), 1 => 0..5u64];
    for_all(1200, (machine_and_any_input(), step_limits), |((machine, word), most_steps)| {
        let expected = machine.run(&word, &Limits::default().with_max_steps(most_steps));
        let pause = pause_for(&expected);
        let limits = Limits::default();
        for layout in LAYOUTS {
            let compiled = CompiledProgram::for_word(&machine, layout, &word).unwrap();
            let whole = compiled.run_until(compiled.encode(&word).unwrap(), pause, &limits);
            check_run(&compiled, &word, &expected, &whole)?;
            if pause.is_none() {
                let output = compiled.decode(whole.0.output().unwrap());
                prop_assert_eq!(output, Some(expected.output()));
            }

            let preloaded = compiled.run_preloaded(&word, pause, &limits).unwrap();
            check_run(&compiled, &word, &expected, &preloaded)?;
            prop_assert_eq!(preloaded.0.costs().bit, whole.1.simulate);
            prop_assert_eq!(preloaded.1.simulate, whole.1.simulate);
            prop_assert!(preloaded.0.costs().space <= whole.0.costs().space);
        }
        Ok(())
    });
}

#[test]
fn preloading_leaves_the_heads_and_tapes_as_loading_does() {
    for_all(300, machine_and_any_input(), |(machine, word)| {
        let limits = Limits::default();
        for (layout, first_of_a_tape) in [(Layout::Interleaved, 11), (Layout::Stacks, 8)] {
            let compiled = CompiledProgram::for_word(&machine, layout, &word).unwrap();
            let (loaded, _) = compiled.run_until(compiled.encode(&word).unwrap(), Some(0), &limits);
            let (preloaded, _) = compiled.run_preloaded(&word, Some(0), &limits).unwrap();
            let tapes = |memory: &Memory| -> Vec<_> {
                let kept = memory.iter().filter(|(number, _)| *number >= first_of_a_tape.into());
                kept.map(|(number, content)| (number, content.clone())).collect()
            };
            prop_assert_eq!(tapes(loaded.memory()), tapes(preloaded.memory()));
        }
        Ok(())
    });
}

#[test]
fn both_layouts_pack_input_and_output_alike() {
    for_all(100, machine_and_input(), |(machine, word)| {
        prop_assume!(
            pause_for(&machine.run(&word, &Limits::default().with_max_steps(500))).is_none()
        );
        let [interleaved, stacks] = LAYOUTS.map(|layout| {
            let compiled = CompiledProgram::with_layout(&machine, layout).unwrap();
            let input = compiled.encode(&word).unwrap();
            let (run, _) = compiled.run(input.clone(), &Limits::default());
            (input, run.output().cloned())
        });
        prop_assert_eq!(interleaved, stacks);
        Ok(())
    });
}

fn inverter() -> Machine {
    Machine::parse("flip 0 -> flip 1 R\nflip 1 -> flip 0 R").unwrap()
}

#[test]
fn only_the_stacks_keep_a_cell_in_a_constant_number_of_bits() {
    let machine = inverter();
    let bits_per_cell = |layout, len: u64| {
        let word = Word::from_iter((0..len).map(|_| '0'));
        let compiled = CompiledProgram::with_layout(&machine, layout).unwrap();
        let result = compiled.run(compiled.encode(&word).unwrap(), &Limits::default());
        check_run(&compiled, &word, &machine.run(&word, &Limits::default()), &result).unwrap();
        result.0.costs().space.unwrap() as f64 / len as f64
    };
    // Sixteen times the cells make each address four bits longer.
    let [short, long] = [256, 4096].map(|len| bits_per_cell(Layout::Interleaved, len));
    assert!(long > short + 3.0, "{short} and {long}");
    // The tape, its copy and one `and`, at two bits a cell.
    let [short, long] = [256, 4096].map(|len| bits_per_cell(Layout::Stacks, len));
    assert!(long <= short && long < 6.1, "{short} and {long}");
}

#[test]
fn a_pause_after_the_machine_has_stopped_changes_nothing() {
    let word = Word::from("0110");
    let limits = Limits::default();
    for layout in LAYOUTS {
        let compiled = CompiledProgram::with_layout(&inverter(), layout).unwrap();
        let input = compiled.encode(&word).unwrap();
        assert_eq!(
            compiled.run_until(input.clone(), Some(5), &limits),
            compiled.run(input, &limits)
        );
        assert_eq!(
            compiled.run_preloaded(&word, Some(5), &limits),
            compiled.run_preloaded(&word, None, &limits)
        );
    }
}

#[test]
fn preloading_refuses_other_words_and_keeps_to_the_memory_limit() {
    let limits = Limits::default().with_max_memory(10_000);
    for layout in LAYOUTS {
        let compiled = CompiledProgram::with_layout(&inverter(), layout).unwrap();
        for word in [Word::from("01x"), Word::with_head(vec!['0', '1'], 1)] {
            assert_eq!(compiled.run_preloaded(&word, None, &limits), None);
        }
        let long = Word::from_iter((0..100_000).map(|_| '1'));
        let (run, _) = compiled.run_preloaded(&long, None, &limits).unwrap();
        assert_eq!((run.status(), run.costs().uniform), (ram::Status::Limit(Limit::Memory), 0));
    }
}

#[test]
fn a_viewer_can_follow_the_phases_the_steps_and_the_registers() {
    for_all(60, machine_and_any_input(), |(machine, word)| {
        let expected = machine.run(&word, &Limits::default().with_max_steps(100));
        prop_assume!(pause_for(&expected).is_none());
        for layout in LAYOUTS {
            let compiled = CompiledProgram::for_word(&machine, layout, &word).unwrap();
            let input = compiled.encode(&word).unwrap();
            let (_, phases) = compiled.run(input.clone(), &Limits::default());
            let mut execution = Execution::new(compiled.program(), &[input]);
            let mut seen = Phases::default();
            let mut blocks_entered = 0;
            while let Ok(step) = execution.step(&Limits::default()) {
                match compiled.phase_of(step.position) {
                    Phase::Load => seen.load += step.bit_cost,
                    Phase::Simulate => seen.simulate += step.bit_cost,
                    Phase::Unload => seen.unload += step.bit_cost,
                }
                blocks_entered += u64::from(compiled.step_starts().contains(&step.position));
                if let ram::Effect::Wrote(register, _) = step.effect {
                    prop_assert!(compiled.role_of(&register).is_some(), "{}", register);
                }
            }
            prop_assert_eq!(seen, phases);
            prop_assert_eq!(blocks_entered, expected.steps() + 1);
        }
        Ok(())
    });
}

#[test]
fn registers_have_the_roles_of_the_register_map() {
    let machine = Machine::parse("a 0,* -> a *,0 R,R").unwrap();
    for (layout, register, role) in [
        (Layout::Interleaved, 14, Some("the address of the cell under the head of tape 2")),
        (Layout::Interleaved, 20, Some("cell -1 of tape 2")),
        (Layout::Stacks, 8, Some("the cells left of the head of tape 1")),
        (Layout::Stacks, 12, Some("the symbol under the head of tape 2")),
        (Layout::Stacks, 14, None),
    ] {
        let compiled = CompiledProgram::with_layout(&machine, layout).unwrap();
        assert_eq!(compiled.role_of(&register.into()).as_deref(), role);
    }
}

#[test]
fn the_exported_text_is_the_program_in_srram_form() {
    for_all(100, (machine_and_any_input(), select(&LAYOUTS)), |((machine, word), layout)| {
        let compiled = CompiledProgram::for_word(&machine, layout, &word).unwrap();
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

#[test]
fn a_different_configuration_is_noticed_in_the_stacks() {
    let machine = Machine::parse("a 0 -> a 1 R\na 1 -> b 0 R\nb 1 -> b 1 R").unwrap();
    let compiled = CompiledProgram::with_layout(&machine, Layout::Stacks).unwrap();
    let (run, _) = compiled.run("011001".parse().unwrap(), &Limits::default());
    for (input, difference) in [
        ("011001", None),
        ("000000", Some("the states differ")),
        ("011", Some("cell 3 of tape 1 differs")),
        ("010001", Some("cell 1 of tape 1 differs")),
        ("011000", Some("cell 5 of tape 1 differs")),
        ("0110011", Some("the registers lack symbols of tape 1")),
        ("0011001", Some("the registers lack symbols of tape 1")),
    ] {
        let other = machine.run(&input.into(), &Limits::default());
        assert_eq!(compiled.disagreement(run.memory(), &other).as_deref(), difference, "{input}");
    }
}

#[test]
fn copying_sixteen_ones_costs_what_the_manual_says() {
    let copy = tm::EXAMPLES.iter().find(|example| example.name() == "copy").unwrap();
    let machine = Machine::parse(copy.source()).unwrap();
    for (layout, simulate, space) in [(Layout::Interleaved, 1697, 345), (Layout::Stacks, 4662, 158)]
    {
        let compiled = CompiledProgram::with_layout(&machine, layout).unwrap();
        let (run, phases) = compiled.run("1".repeat(16).parse().unwrap(), &Limits::default());
        assert_eq!((phases.simulate, run.costs().space), (simulate, Some(space)));
    }
}
