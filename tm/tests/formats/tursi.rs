use simcheck_tm::Format::{self, Tursi};

use crate::{assert_errors, assert_warnings, load, outcome};

fn file(rest: &str) -> String {
    format!("#! start a #! end z\n#! fill _\n{rest}\n")
}

#[test]
fn every_spelling_of_a_move_works() {
    for (moves, tape) in [("l L < -1 −1", "yx"), ("n N s S = 0", "y"), ("r R > 1 +1", "xy")] {
        for movement in moves.split(' ') {
            let text = file(&format!("a _ x {movement} b\nb _ y N z\nb x y N z"));
            assert_eq!(outcome(Tursi, &text, ""), format!("halted 2 {tape}"), "{movement}");
            assert_warnings(Tursi, &text, &[]);
        }
    }
}

#[test]
fn only_the_declared_wildcard_is_one_and_a_symbol_beats_it() {
    let rules = "a ? ? R a\na * x R a\na _ ; N z";
    assert_eq!(outcome(Tursi, &file(&format!("{rules} #! wildcard ?")), "b*c"), "halted 4 bxc;");
    assert_eq!(outcome(Tursi, &file(rules), "*?b"), "halted 2 x?b");
}

#[test]
fn a_doubled_hash_is_a_symbol_and_a_single_one_a_comment() {
    let text = file("a ## ! R #### # not #! a command\n#### ! ## R z# done");
    assert_eq!(outcome(Tursi, &text, "#!"), "halted 2 !#");
}

#[test]
fn a_no_break_space_is_a_symbol_only_where_it_stands_alone() {
    assert_eq!(outcome(Tursi, &file("a 1 x R z").replace(' ', "\u{a0}"), "1"), "halted 1 x");
    assert_eq!(outcome(Tursi, &file("a _ x R z").replace('_', "\u{a0}"), ""), "halted 1 x");
}

#[test]
fn an_end_state_stops_the_run() {
    let text = file("a 1 x R z\nz 1 y R z\n#! break a");
    assert_eq!(outcome(Tursi, &text, "11"), "halted 1 x1");
    assert_warnings(Tursi, &text, &["an end state stops"]);
}

#[test]
fn write_commands_give_the_default_input() {
    for (commands, input, result) in [
        ("#! write ab##", "ab#", "xb#"),
        ("#! write abc #! write 1 Y 5< de", "aYc_de", "xYc_de"),
        ("#! write 2 a", "__a", "x_a"),
        ("#! write 0< ##bc", "#! write -2 ##bc", "#bx"),
        ("#! write -3 a", "#! write -3 a__", "a__x"),
    ] {
        let text = file(&format!("#! wildcard ?\na ? x R z\n{commands}"));
        let machine = load(Tursi, &text).machine;
        assert_eq!(machine.notes().inputs, [input]);
        assert_eq!(outcome(Tursi, &text, input), format!("halted 1 {result}"));
        let is_left_out = Format::Tm.caveats(&machine).iter().any(|it| it.contains("left out"));
        assert_eq!(is_left_out, input.starts_with("#!"));
    }
}

#[test]
fn a_move_of_several_cells_takes_a_step_for_each() {
    let text = file("a _ x 3 b\nb _ y -2 c\nc _ z 2 d\nd y w 2 b");
    assert_eq!(outcome(Tursi, &text, ""), "halted 11 xz_w_y");
    assert_warnings(Tursi, &text, &["takes 3 steps here, and one in Tursi", "2", "2", "2"]);
}

#[test]
fn what_the_commands_leave_out_is_guessed_as_in_tursi() {
    let text = "#! end z\nb * y R z\na * x R b";
    assert_eq!(outcome(Tursi, text, ""), "halted 2 xy");
    assert_warnings(Tursi, text, &["starts in `a`", "the blank is `*`"]);
    assert_warnings(Tursi, &file("#! start b\nb _ _ N z"), &["replaces an earlier `start`"]);
}

#[test]
fn a_command_in_another_formats_comment_is_none() {
    assert_eq!(Format::detect("; #! start a\n0 1 1 r halt"), Some(Format::Morphett));
    assert_eq!(Format::detect("#!/bin/turing\n0 1 1 r halt"), Some(Format::Morphett));
}

#[test]
fn mistakes_are_placed_and_explained() {
    assert_errors(
        Tursi,
        &[
            (file("a 1 1 R"), "line 3, column 1: expected a rule of five words, found 4"),
            (file("a 11 1 R z"), "expected one symbol, found `11`"),
            (file("a 1 1 X z"), "column 7: expected a move"),
            (file("a 1 1 R z\na 1 0 R z"), "the rule on line 3 has the same state"),
            (file("a 1 1 R z #! strat a"), "did you mean `start`?"),
            (file("a 1 1 R z #! start"), "expected one state"),
            (file("a 1 1 R z #! fill ab"), "a pattern of several symbols"),
            (file("a 1 1 R z #! write a b"), "expected a cell"),
            (file("a 1 1 R z #! write 99999999999 b"), "within a million"),
            (file("a 1 1 -2147483648 z"), "more than a million states"),
            (file("a \u{fffd} 1 R z"), "not UTF-8"),
        ],
    );
}

#[test]
fn a_default_input_keeps_its_head_or_gets_a_caveat() {
    let placed = load(Tursi, &file("a 1 1 R z\n#! write -2 *##1")).machine;
    assert!(Tursi.write(&placed).unwrap().contains("#! write -2 *##1\n"));
    let morphett = load(Format::Morphett, &Format::Morphett.write(&placed).unwrap()).machine;
    assert_eq!(morphett.notes().inputs, ["@#*1"]);
    assert!(Tursi.write(&morphett).unwrap().contains("#! write -2 @##1\n"));

    // Only Morphett's format takes a star for the head.
    let plain = load(Tursi, &file("a 1 1 R z\n#! write 1*1")).machine;
    assert!(Format::Tm.write(&plain).unwrap().contains("//! input: 1*1\n"));
    for machine in [placed, morphett, plain] {
        for &format in Format::ALL {
            let Ok(text) = format.write(&machine) else { continue };
            let is_told = format.caveats(&machine).iter().any(|it| it.contains("default input"));
            assert_eq!(load(format, &text).machine.notes().inputs.is_empty(), is_told, "{text}");
        }
    }
}
