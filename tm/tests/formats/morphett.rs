use simcheck_tm::Format::{self, Morphett};

use crate::{assert_errors, assert_warnings, load, outcome};

#[test]
fn precedence_does_not_depend_on_the_order_of_lines() {
    let mut lines = ["* * 4 r halt", "* b 3 r *", "1 * 2 r 0", "1 a 1 r *", "0 s * r 1"];
    for _ in 0..2 {
        assert_eq!(outcome(Morphett, &lines.join("\n"), "sabbc"), "halted 5 s1234");
        lines.reverse();
    }
}

#[test]
fn the_name_of_a_halting_state_gives_the_verdict() {
    for (state, status) in [
        ("halt", "halted"),
        ("halt-accept", "accepted"),
        ("HALT_Rejected", "rejected"),
        ("halt-not-accepted", "halted"),
        ("accept", "halted"),
    ] {
        assert_eq!(
            outcome(Morphett, &format!("0 _ 1 * {state} ! ; stop"), ""),
            format!("{status} 1 1")
        );
    }
    assert_eq!(outcome(Morphett, "0 1 0 r 0", "11x"), "halted 2 00x", "a missing rule is no step");
}

#[test]
fn an_input_has_spaces_for_blanks_and_a_star_for_the_head() {
    assert_eq!(outcome(Morphett, "0 * x r halt", "a b*c*d"), "halted 1 a_bxd");
    let machine = load(Morphett, "0 * x r halt\n; Try $INITIAL_TAPE: 1 1\n").machine;
    assert_eq!(machine.notes().inputs, ["1_1"]);
    assert!(Format::Tm.write(&machine).unwrap().starts_with("//! input: 1_1\n"));
    let machine = load(Morphett, "0 * x r halt ; $INITIAL_TAPE: 1*1").machine;
    assert!(!Format::Tm.write(&machine).unwrap().contains("input"));
    assert!(Format::Tm.caveats(&machine)[0].contains("default input is left out"));
}

#[test]
fn a_typeset_star_is_the_wildcard_unless_the_file_has_real_ones() {
    assert_eq!(outcome(Morphett, "0\u{a0}∗\tx ∗ halt;", "a"), "halted 1 x");
    assert_eq!(outcome(Morphett, "0 ∗ x r 0\n0 * y * halt", "∗a"), "halted 2 xy");
    assert_warnings(Morphett, "0 ∗ x ∗ halt", &["the site takes it for a plain symbol"]);
}

#[test]
fn doubtful_lines_warn_and_the_machine_still_runs() {
    let text = "0 _ a r halt\n0 _ b r halt\n0 1 1 x halt\nhalt _ c r 0\n";
    assert_eq!(outcome(Morphett, text, ""), "halted 1 b");
    assert_warnings(
        Morphett,
        text,
        &["line 3, column 7", "replaces the one on line 1", "never apply"],
    );
    assert_warnings(Morphett, "q0 _ 1 r halt", &["starts in `q0`"]);
    let unreached = ["no rule names the start state", "1 state cannot be reached"];
    assert_warnings(Morphett, "q0 _ 1 r halt\n* * * * halt", &unreached);
}

#[test]
fn skipped_lines_are_listed_and_many_are_a_misfit() {
    let rules =
        |state: &str| String::from_iter(('a'..='h').map(|c| format!("{state} {c} x r halt\n")));
    for (state, more, fits) in [
        ("0", "0 x y s 0", true),
        ("0", "My machine\n0 x y s 0", true),
        ("0", "# One\n// two\n% three\n# four", true),
        ("0", "0 x y s 0\n0 y y s 0\n0 z y s 0", false),
        ("0", "blank: B", false),
        ("q0", "My machine", true),
        ("q0", "q0 x y S q0", false),
        ("q0", "# start q1\n# blank B", false),
        ("q0", "Start state = q1", false),
    ] {
        let text = rules(state) + more;
        let loaded = load(Morphett, &text);
        assert_eq!(loaded.skipped_lines, Vec::from_iter((9..).take(more.lines().count())));
        assert_eq!(loaded.misfit.is_none(), fits, "{more}");
        assert_eq!(simcheck_tm::Machine::parse(&text).is_ok(), fits, "{more}");
    }
}

#[test]
fn mistakes_are_placed_and_explained() {
    assert_errors(
        Morphett,
        &[
            ("0 1 1 x halt", "column 7: expected a move (l, r or *), found `x`"),
            ("0 1 1 r", "expected the next state"),
            ("0 1 r halt", "expected a move"),
            ("0 11 1 r halt", "expected one symbol to read, found `11`"),
            ("0 1 1 r halt now", "found `now`"),
            ("0 \u{fffd} 1 r halt", "not UTF-8"),
        ],
    );
}

#[test]
fn wildcard_states_cannot_multiply_without_limit() {
    let line = |(state, symbol)| format!("* {symbol} * r {state}\n");
    assert_errors(Morphett, &[(String::from_iter((0..3000).zip('一'..).map(line)), "too large")]);
}
