use simcheck_tm::Format::Ugarte;

use crate::{assert_errors, assert_warnings, load, outcome};

/// Accepts an even number of ones, and marks each on tape 2.
const EVEN: &str = "\
name: Even ones
init: even // so far
accept: even, also

even,1,_
// a comment between the halves
odd,1,x,>,>

odd,1,_
even,1,y,>,- // stays

even,1,y
odd,1,y,>,>
even,0,_
also,0,_,-,-
";

#[test]
fn an_accept_state_does_not_stop_the_run() {
    assert_eq!(outcome(Ugarte, EVEN, ""), "accepted 0 |");
    assert_eq!(outcome(Ugarte, EVEN, "111"), "rejected 3 111|xy");
    assert_eq!(outcome(Ugarte, EVEN, "1111"), "accepted 4 1111|xyy");
    assert_eq!(load(Ugarte, EVEN).machine.notes().title.as_deref(), Some("Even ones"));
    assert_warnings(Ugarte, EVEN, &[]);
}

#[test]
fn typography_and_spacing_do_not_matter() {
    let clean = load(Ugarte, EVEN).machine;
    for (from, to) in [
        (",", " , "),
        (",", ",\u{a0}"),
        ("odd", "o dd"),
        ("-", "−"),
        ("init:", "INIT :"),
        (">\n", ">;\n"),
    ] {
        assert_eq!(load(Ugarte, &EVEN.replace(from, to)).machine, clean, "{to:?}");
    }
    assert_eq!(load(Ugarte, &EVEN.repeat(2)).machine, clean, "identical rules do not conflict");
    assert_eq!(
        outcome(Ugarte, "init:a\naccept:\ninit,:\na,;,-\na,;\ninit,:,-\n", "0"),
        "rejected 0 0"
    );
}

#[test]
fn the_last_of_a_repeated_header_counts() {
    let text = "name: One\ninit: b\naccept: a\na,0\nb,1,>\nname: Two\ninit: a\naccept: b";
    assert_eq!(outcome(Ugarte, text, "0"), "accepted 1 1");
    assert_eq!(outcome(Ugarte, text, "1"), "rejected 0 1");
    assert_warnings(Ugarte, text, &["earlier `name:`", "earlier `init:`", "earlier `accept:`"]);
}

#[test]
fn mistakes_are_placed_and_explained() {
    let file = |rules: &str| format!("init: a\naccept: b\n{rules}");
    assert_errors(
        Ugarte,
        &[
            (file("a,0\nb,1,R"), "line 4, column 5: expected a move, found `R`"),
            (file("a,0\nb,1"), "expected the next state, 1 symbol to write and 1 move"),
            (file("a,0"), "lacks its second line"),
            (file("a,00\nb,1,>"), "expected one symbol, found `00`"),
            (file("a,0\nb,1,>\na,0,1\nb,1,1,>,>"), "line 5"),
            (file("a,0\nb,1,>\na, 0\nb,1,<"), "the rule on line 3 has the same state"),
            ("init: q0\naccept: q1".to_owned(), "no rules"),
            ("accept: b\na,0\nb,1,>".to_owned(), "`init:` line is missing"),
            ("init: a\nacept: b\na,0\nb,1,>".to_owned(), "did you mean `accept`?"),
        ],
    );
    assert_warnings(Ugarte, "init: a\naccept: Done\na,0\ndone,1,>", &["did you mean `done`?"]);
    let error = Ugarte.read_input(&load(Ugarte, EVEN).machine, "1 1").unwrap_err();
    assert_eq!(error.help(), Some("type `_` for a blank"));
}
