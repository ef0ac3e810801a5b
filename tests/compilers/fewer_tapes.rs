use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use simcheck::ram::Program;
use simcheck::tm::{
    self, Action, Builder, Engine, Format, Machine, Move, Next, Rule, Run, Status, Tape, Verdict,
    Word,
};
use simcheck::{
    CompileError, CompiledMachine, Limit, Limits, Part, ReducedMachine, ReducedRun, Tapes,
    UnfitWord, ram,
};

use crate::for_all;

const BOTH: [Tapes; 2] = [Tapes::One, Tapes::Two];
const STATES: usize = 6;

fn example(name: &str) -> Machine {
    let example = tm::EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    Machine::parse(example.source()).unwrap()
}

fn compiled(name: &str, arity: u32) -> CompiledMachine {
    let example = ram::EXAMPLES.iter().find(|example| example.name() == name).unwrap();
    CompiledMachine::new(&Program::parse(example.source()).unwrap(), arity).unwrap()
}

fn ambiguity<'m>(machine: &'m Machine, run: &Run) -> Option<&'m Next> {
    let next = machine.rule_for(run.state(), &run.scanned()).map(Rule::next);
    next.filter(|next| matches!(next, Next::Ambiguous(_)))
}

/// Runs both machines for up to `steps` steps of the source. Compares them, and checks every bound.
fn checked_run(source: &Machine, reduced: &ReducedMachine, word: &Word, steps: u64) -> ReducedRun {
    let limits = Limits::default();
    let expected = source.run(word, &limits.clone().with_max_steps(steps));
    let itemised = reduced.itemised_bound(word, steps, &limits).unwrap();
    // A wrong table might never stop.
    let generous = limits.with_max_steps(2 * itemised as u64);
    let target = reduced.run_for(word, steps, Engine::Fast, &generous).unwrap();
    assert_eq!(reduced.disagreement(&expected, &target), None);
    assert_eq!(ambiguity(reduced.machine(), &target.run), ambiguity(source, &expected));

    let taken = target.run.steps();
    assert_eq!(target.parts.iter().map(|&(_, steps)| steps).sum::<u64>(), taken);
    assert!(u128::from(taken) <= itemised, "{taken} steps, itemised {itemised}");
    assert!(itemised <= u128::from(taken) * 3 / 2 + 100, "{taken} steps, itemised {itemised}");
    let length = word.symbols().len() as u64;
    assert!(reduced.step_bound().admits((expected.steps() + length).into(), itemised));
    let cells: u64 = expected.tapes().iter().map(|tape| tape.cells()).sum();
    assert!(reduced.cell_bound().admits((cells + length).into(), target.cells().into()));
    target
}

fn steps_on(source: &Machine, tapes: Tapes, word: &str) -> u64 {
    let reduced = ReducedMachine::new(source, tapes).unwrap();
    checked_run(source, &reduced, &word.into(), u64::MAX).run.steps()
}

/// A machine and an input for it. The first symbol of each alphabet is the blank.
fn machine_and_input() -> impl Strategy<Value = (Machine, Word)> {
    let alphabet = select(vec!["_01", "01", "10", "_1", "_#.?^", "_aω'*,", "xa", " _a"])
        .prop_map(|symbols| Vec::from_iter(symbols.chars()));
    (alphabet, 1..=5usize, select(vec![0.15, 0.4, 0.8])).prop_flat_map(
        |(alphabet, tapes, reads)| {
            let symbol = |share| weighted(share, select(alphabet.clone()));
            let movement = select(vec![Move::Left, Move::Stay, Move::Right]);
            let action = (symbol(reads), symbol(0.5), movement)
                .prop_map(|(read, write, movement)| Action { read, write, movement });
            let rules = vec((0..STATES - 1, vec(action, tapes), 0..6 * STATES), 1..50);
            let verdicts =
                vec(weighted(0.6, select(vec![Verdict::Accept, Verdict::Reject])), STATES);
            // Symbols may repeat in a word, but no word has a gap that the one-tape machine gives up on.
            let word = (vec(select(alphabet.clone()), 0..16), weighted(0.2, 0..16usize));
            let headers = (0..tapes, any::<bool>(), verdicts);
            (rules, headers, word).prop_map(move |(rules, headers, (word, head))| {
                let (output, declares_input, verdicts) = headers;
                let mut builder = Builder::new(tapes, alphabet[0]).unwrap();
                let states =
                    Vec::from_iter((0..STATES).map(|number| builder.state(&format!("q{number}"))));
                for (state, actions, next) in rules {
                    let next = match next {
                        0 => Next::Stop,
                        1 => Next::Ambiguous(Box::new([
                            format!("rule of q{state}"),
                            "another".into(),
                        ])),
                        2 => Next::State(states[STATES - 1]),
                        _ => Next::State(states[next % (STATES - 1)]),
                    };
                    builder.rule(Rule::new(states[state], actions, next)).unwrap();
                }
                for (&state, verdict) in states.iter().zip(verdicts) {
                    verdict.into_iter().for_each(|verdict| builder.verdict(state, verdict));
                }
                builder.output_tape(Tape::new(output as u16)).unwrap();
                if declares_input {
                    builder.input_alphabet(alphabet.clone());
                }
                (builder.build(states[0]).unwrap(), Word::with_head(word, head.unwrap_or(0)))
            })
        },
    )
}

fn agrees_with_random_machines(tapes: Tapes) {
    for_all(300, (machine_and_input(), 0..300u64), |((source, word), steps)| {
        let reduced = ReducedMachine::for_inputs_like(&source, tapes, &word).unwrap();
        let target = checked_run(&source, &reduced, &word, steps);
        if !matches!(target.run.status(), Status::Limit(_)) {
            // The table needs no help from the harness.
            let alone = reduced.machine().run(&word, &Limits::default());
            prop_assert_eq!(alone.steps(), target.run.steps());
            prop_assert_eq!(alone.tapes(), target.run.tapes());
        }
        Ok(())
    });
}

#[test]
fn one_tape_agrees_with_random_machines_within_the_bounds() {
    agrees_with_random_machines(Tapes::One);
}

#[test]
fn two_tapes_agree_with_random_machines_within_the_bounds() {
    agrees_with_random_machines(Tapes::Two);
}

#[test]
fn one_run_can_be_decoded_after_every_step() {
    for_all(40, (machine_and_input(), select(BOTH.to_vec())), |((source, word), tapes)| {
        let reduced = ReducedMachine::for_inputs_like(&source, tapes, &word).unwrap();
        let mut execution = reduced.start(&word, Engine::Plain).unwrap();
        for steps in 0..40 {
            let expected = source.run(&word, &Limits::default().with_max_steps(steps));
            prop_assert_eq!(execution.advance_to(steps, &Limits::default()), expected.status());
            prop_assert_eq!(execution.disagreement(&expected), None);
        }
        Ok(())
    });
}

fn bundled_without_choices() -> impl Iterator<Item = &'static tm::Example> {
    tm::EXAMPLES.iter().filter(|bundled| !example(bundled.name()).has_choices())
}

#[test]
fn the_bundled_machines_keep_their_results() {
    for bundled in bundled_without_choices() {
        let source = example(bundled.name());
        let word = source.notes().inputs.first().map_or("", String::as_str).into();
        for tapes in BOTH {
            checked_run(&source, &ReducedMachine::new(&source, tapes).unwrap(), &word, 20_000);
        }
    }
}

#[test]
fn the_bundled_machines_give_tables_that_read_back_without_a_warning() {
    for bundled in bundled_without_choices() {
        for tapes in BOTH {
            let reduced = ReducedMachine::new(&example(bundled.name()), tapes).unwrap();
            let loaded = tm::Format::Tm.read(&reduced.to_tm()).unwrap();
            assert_eq!(loaded.warnings, [], "{}", bundled.name());
            assert_eq!(loaded.machine.rules().len(), reduced.machine().rules().len());
        }
    }
}

#[test]
fn a_palindrome_of_256_symbols_is_quick_on_one_tape() {
    let half: String =
        (0..128u32).map(|i| if i.count_ones() % 2 == 0 { '0' } else { '1' }).collect();
    let word: String = half.chars().chain(half.chars().rev()).collect();
    assert!(steps_on(&example("palindrome2"), Tapes::One, &word) < 282_153);
}

#[test]
fn on_two_tapes_each_doubling_adds_the_same_cost_to_a_step() {
    let copy = example("copy");
    let per_step = |power: u32| {
        let steps = 1usize << power;
        steps_on(&copy, Tapes::Two, &"1".repeat(steps - 1)) as f64 / steps as f64
    };
    let costs = [6, 8, 10, 12, 14].map(per_step);
    for pair in costs.windows(2) {
        // Two heads move on two tracks, at 7 steps a track for each level.
        let slope = (pair[1] - pair[0]) / 2.0;
        assert!((27.0..29.0).contains(&slope), "{costs:?}");
    }
}

#[test]
fn heads_may_swing_across_the_borders_of_zones() {
    // Both heads go `far` cells in opposite directions, then swing back and forth over `width`.
    for (far, width) in [(1, 1), (64, 1), (63, 2), (64, 32), (64, 64), (33, 66), (128, 127)] {
        let mut text = String::new();
        for step in 0..far + 2 * width {
            let next = if step + 1 == far + 2 * width { far } else { step + 1 };
            let moves = if (far..far + width).contains(&step) { "L,R" } else { "R,L" };
            text += &format!(
                "s{step} 0,* -> s{next} 1,0 {moves}\ns{step} *,* -> s{next} 0,1 {moves}\n"
            );
        }
        let source = Machine::parse(&text).unwrap();
        for tapes in BOTH {
            let reduced = ReducedMachine::new(&source, tapes).unwrap();
            checked_run(&source, &reduced, &"0110_01".into(), 1500);
        }
    }
}

#[test]
fn a_small_swing_at_a_border_costs_no_more_far_from_the_start() {
    let rebuilding = |length: usize| {
        let source = Machine::parse("out 1 -> out 1 R\nout _ -> in _ L\nin * -> out * R").unwrap();
        let reduced = ReducedMachine::new(&source, Tapes::Two).unwrap();
        let word = "1".repeat(length).as_str().into();
        let until = |steps| checked_run(&source, &reduced, &word, (length + steps) as u64).parts[2];
        assert_eq!(until(0).0, Part::Rebuild);
        until(1000).1 - until(0).1
    };
    assert_eq!(rebuilding(1024), rebuilding(4));
}

#[test]
fn input_that_is_never_read_still_gives_the_output() {
    let gap = "_".repeat(100);
    let source = Machine::parse("input: x y _\ngo x,* -> go _,x R,R").unwrap();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        for (word, output) in [(format!("xx{gap}yx_y"), "yx"), (format!("{gap}y"), "y")] {
            let target = checked_run(&source, &reduced, &word.as_str().into(), u64::MAX);
            assert_eq!(target.run.output(), output);
        }
    }
}

#[test]
fn one_tape_erases_unread_input_up_to_a_gap_of_16_blanks() {
    let source = Machine::parse("input: x _\noutput: 2\ngo x,x -> go *,* S,S").unwrap();
    // The first blank is loaded, so the gap starts after it.
    let word = |gap: usize| Word::from(format!("x_{}x", "_".repeat(gap)).as_str());
    let reduced = ReducedMachine::new(&source, Tapes::One).unwrap();
    assert_eq!(reduced.run(&word(15), Engine::Fast, &Limits::default()).unwrap().run.output(), "");

    let refusal = reduced.run(&word(16), Engine::Fast, &Limits::default()).unwrap_err();
    assert_eq!(refusal, UnfitWord::Gap { most: 15, found: 17 });

    let patient = ReducedMachine::for_inputs_like(&source, Tapes::One, &word(50)).unwrap();
    checked_run(&source, &patient, &word(50), u64::MAX);
    checked_run(&source, &ReducedMachine::new(&source, Tapes::Two).unwrap(), &word(50), u64::MAX);
}

#[test]
fn a_compiled_program_runs_on_one_tape_and_on_two() {
    let gcd = compiled("gcd", 2);
    for tapes in BOTH {
        let reduced = ReducedMachine::new(gcd.machine(), tapes).unwrap();
        assert!(reduced.machine().symbols().iter().all(char::is_ascii_graphic));
        for (a, b, expected) in [(12, 18, "011"), (0, 5, "101")] {
            let word = CompiledMachine::encode(&[a.into(), b.into()]);
            let target = checked_run(gcd.machine(), &reduced, &word, u64::MAX);
            assert_eq!(target.run.output(), expected);
        }
    }
}

#[test]
fn the_one_tape_gcd_runs_in_other_formats() {
    let reduced = ReducedMachine::new(compiled("gcd", 2).machine(), Tapes::One).unwrap();
    let word = CompiledMachine::encode(&[12.into(), 18.into()]);
    let steps = reduced.machine().run(&word, &Limits::default()).steps();
    for format in [Format::Morphett, Format::TuringMachineIo] {
        let text = format.write(reduced.machine()).unwrap();
        let run = format.read(&text).unwrap().machine.run(&word, &Limits::default());
        assert_eq!((run.output().as_str(), run.steps()), ("011", steps), "{format:?}");
    }
}

#[test]
fn the_exported_text_is_the_table_even_when_ascii_runs_out() {
    let letters = ('a'..='z').chain('0'..='9');
    let rules = letters.map(|symbol| format!("go {symbol},* -> go *,{symbol} R,L\n"));
    let source = Machine::parse(&format!("output: 2\n{}", String::from_iter(rules))).unwrap();
    let word = "reversed42".into();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        let is_ascii = reduced.machine().symbols().iter().all(char::is_ascii_graphic);
        assert_eq!(is_ascii, tapes == Tapes::Two);
        let reread = Machine::parse(&reduced.to_tm()).unwrap();
        assert_eq!(reread.symbols(), reduced.machine().symbols());
        let run = reread.run(&word, &Limits::default());
        assert_eq!(run.output(), "24desrever");
        assert_eq!(run.steps(), checked_run(&source, &reduced, &word, u64::MAX).run.steps());
    }
}

#[test]
fn overlapping_wildcards_do_not_multiply_the_table() {
    // Every rule tests one of the first 12 tapes and the last, so a single pass that reads each
    // tape once would have to remember the first 12.
    let tapes = 13;
    let rule = |tape: usize, symbol: char, last: char| {
        let read = |index| {
            if index == tape {
                symbol
            } else if index == tapes - 1 {
                last
            } else {
                '*'
            }
        };
        let list = |item: &dyn Fn(usize) -> char| {
            Vec::from_iter((0..tapes).map(|index| item(index).to_string())).join(",")
        };
        let write = |index| ['a', 'b', 'c', '_'][(index + tape + symbol as usize) % 4];
        let movement = |index| if index == tape { 'R' } else { 'S' };
        format!("go {} -> go {} {}\n", list(&read), list(&write), list(&movement))
    };
    let pairs = ["a_", "ba", "cb", "_c", "__", "aa", "bb", "cc"].map(|pair| pair.as_bytes());
    let rules = (0..tapes - 1)
        .flat_map(|tape| pairs.map(|pair| rule(tape, pair[0].into(), pair[1].into())));
    let source = Machine::parse(&String::from_iter(rules)).unwrap();
    for target in BOTH {
        let reduced = ReducedMachine::new(&source, target).unwrap();
        assert!(reduced.machine().rules().len() < 50 * tapes * source.rules().len());
        checked_run(&source, &reduced, &"abc".into(), 100);
    }
}

#[test]
fn a_source_that_is_too_large_is_refused_with_its_size() {
    let wide =
        Machine::parse(&format!("go {0}a -> go {0}b {1}R", "*,".repeat(2999), "S,".repeat(2999)));
    for tapes in BOTH {
        let error = ReducedMachine::new(wide.as_ref().unwrap(), tapes).unwrap_err();
        assert!(matches!(error, CompileError::SourceTooLarge { rules: 8_000_001.., .. }));
        assert!(error.to_string().contains("1 rules over 3 symbols and 3000 tapes"), "{error}");
    }
}

#[test]
fn a_word_that_the_table_was_not_made_for_is_refused() {
    let source = Machine::parse("go _ -> end x S\ngo * -> go * R").unwrap();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        let inside = Word::with_head(vec!['x'; 3], 2);
        assert_eq!(reduced.check(&inside), Err(UnfitWord::Head { expected: 0, found: 2 }));
        let foreign = "x#.?".into();
        let refusal = reduced.run(&foreign, Engine::Fast, &Limits::default()).unwrap_err();
        assert_eq!(refusal, UnfitWord::Symbol('#'));
        let wider = ReducedMachine::for_inputs_like(&source, tapes, &foreign).unwrap();
        assert_eq!(checked_run(&source, &wider, &foreign, u64::MAX).run.output(), "x#.?x");
    }
}

#[test]
fn a_long_gap_gives_the_right_output_or_a_refusal() {
    // It reads up to the first `y`, and has an output only if a `z` comes first.
    let rules = "go z,* -> end *,z S,S\ngo y,* -> end *,* S,S\ngo *,* -> go *,* R,S";
    let source = Machine::parse(&format!("input: y z _\noutput: 2\n{rules}")).unwrap();
    let [one, two] = BOTH.map(|tapes| ReducedMachine::new(&source, tapes).unwrap());
    let mut refusals = 0;
    for found in 13..20 {
        for shape in ["y-y", "_y-y", "__y-y", "z-y", "-y", "y-"] {
            let word = Word::from(shape.replace('-', &"_".repeat(found)).as_str());
            let is_fit = found <= 15 || shape == "y-";
            assert_eq!(one.check(&word).is_ok(), is_fit, "{shape} {found}");
            match one.run(&word, Engine::Fast, &Limits::default()) {
                Ok(target) => {
                    let expected = source.run(&word, &Limits::default());
                    assert_eq!(one.disagreement(&expected, &target), None, "{shape} {found}");
                }
                Err(unfit) => {
                    assert_eq!(unfit, UnfitWord::Gap { most: 15, found });
                    assert!(shape.ends_with("y-y"), "{shape} is right with any gap");
                    refusals += 1;
                }
            }
            let remade = ReducedMachine::for_inputs_like(&source, Tapes::One, &word).unwrap();
            assert_eq!(remade.check(&word), Ok(()));
            checked_run(&source, &remade, &word, u64::MAX);
            checked_run(&source, &two, &word, u64::MAX);
        }
    }
    assert!(refusals >= 9);
}

#[test]
fn a_table_with_a_choice_has_no_text_that_passes_for_a_machine() {
    let source = Machine::parse(include_str!("../data/constructions/guess.jff")).unwrap();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        assert!(reduced.try_to_tm().unwrap_err().to_string().contains("nondeterministic"));
        assert!(Machine::parse(&reduced.to_tm()).is_err());
    }
}

#[test]
fn a_different_configuration_is_noticed() {
    let text = "a 0 -> a 1 R\na 1 -> b 0 R\na 2 -> a 0 S\nb 1 -> b 1 R\nb 2 -> c 2 S";
    let source = Machine::parse(text).unwrap();
    let limits = Limits::default();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        let target = reduced.run(&"0110".into(), Engine::Fast, &limits).unwrap();
        for (input, difference) in [
            ("0110", None),
            ("010", Some("the source took 2 steps, but 3 were simulated")),
            ("000", Some("the states differ")),
            ("210", Some("the heads of tape 1 differ")),
            ("1110", Some("cell 0 of tape 1 differs")),
            ("0110_1", Some("cell 5 of tape 1 differs")),
        ] {
            let other = source.run(&input.into(), &limits);
            assert_eq!(reduced.disagreement(&other, &target).as_deref(), difference);
        }
        let judging = Machine::parse(&format!("{text}\naccept-if-stuck: b")).unwrap();
        let difference = reduced.disagreement(&judging.run(&"0110".into(), &limits), &target);
        assert_eq!(difference.as_deref(), Some("the source accepted, but the new machine halted"));
    }
}

#[test]
fn a_run_goes_on_after_a_limit_and_tells_where_its_cells_lie() {
    let source = example("palindrome2");
    let word = "0110".into();
    for tapes in BOTH {
        let reduced = ReducedMachine::new(&source, tapes).unwrap();
        let whole = checked_run(&source, &reduced, &word, u64::MAX);
        let mut execution = reduced.start(&word, Engine::Fast).unwrap();
        let mut beginnings = 0;
        for steps in 0..whole.run.steps() {
            let status = execution.advance(&Limits::default().with_max_steps(steps));
            assert_eq!(
                (status, execution.execution().steps()),
                (Status::Limit(Limit::Steps), steps)
            );
            if !reduced.is_between_steps(execution.execution().state()) {
                continue;
            }
            assert_eq!(execution.source_steps(), beginnings);
            beginnings += 1;
            // Right of the head, both constructions keep a symbol as it is.
            let input = &execution.configuration().unwrap().tapes[0];
            for position in (input.head + 1).max(0)..4 {
                let (tape, cell) = input.place_of(position).unwrap();
                assert_eq!(execution.execution().symbol_at(tape, cell), input.symbol_at(position));
            }
        }
        assert_eq!(beginnings, 3 * 4 + 3 + 1);
        assert_eq!(execution.advance(&Limits::default()), Status::Accepted);
        assert_eq!(execution.finish().configuration, whole.configuration);
    }
}
