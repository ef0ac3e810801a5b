use simcheck_tm::{Format, Machine};

use crate::{assert_errors, assert_warnings, outcome};

#[test]
fn programs_threads_and_prose_are_no_machines() {
    for text in [
        "",
        "// nothing yet",
        "(mov:1:2; add:0:#1:0; sub:2:#1:2; +gt:2:#0; #3; !)^ω",
        "//! title: Sum\n//! input: 3\nstart: mov:1:0\ninit: add:0:2:0\naccept: !\n",
        "a; +b; #2; !",
        "a ; b ; r ; l",
        "(mov : 1 : 2; +gt : 2 : #0; !)^w",
        "See https://bbchallenge.org/story for more.",
        "a\n+b\n-c\n!",
        "X = Y <| a |> S\nY = a * X",
        "X = a ∘ Y",
        "X = a . S",
        "X = l * R",
        "start: READ 1\ninit: LOAD =1\ninput: ADD * 1 # a -> b\naccept: HALT",
        "init: halt",
        "READ 1 # r x\nWRITE 1 # n r\nHALT",
        "READ 1 ; a, b, >\nSTORE 2 // 1 -> 2\nHALT",
        "table: LOAD 1\nblank: STORE 2\nJUMP table",
        "loop LOAD * 1",
        "The machine has a table.\nStart state: q0\nIt reads 0 -> 1, and so on.",
        "I am a small cat",
        "Title\n---\nSome words.\n------",
        "n,steps,cells\n1,2,3\n",
        "<html><body>A page</body></html>",
        "<?xml version=\"1.0\"?><svg/>",
    ] {
        assert_eq!(Format::detect(text), None, "{text}");
    }
}

#[test]
fn a_long_preamble_of_comments_hides_nothing() {
    for (comment, rule, format) in
        [("//", "a 0 -> b 1 R", Format::Tm), (";", "0 0 1 r b", Format::Morphett)]
    {
        let text = format!("{comment} some words\n").repeat(10_000) + rule;
        assert_eq!(Format::detect(&text), Some(format));
    }
}

#[test]
fn a_markdown_page_gives_its_first_machine() {
    let page = |rule: &str| {
        format!(
            "# Übung\n\nRun:\n```sh\nls -l\n```\nThe machine:\n```\ninit: a\naccept: b\na,0\n{rule}\n```\nDone.\n"
        )
    };
    assert_eq!(outcome(Format::Ugarte, &page("b,1,>"), "0"), "accepted 1 1");
    assert_errors(Format::Ugarte, &[(page("b,1,x"), "line 12, column 5")]);
    assert_warnings(Format::Ugarte, &page("b,1,>").repeat(2), &["only the first machine"]);
}

#[test]
fn fences_may_be_indented() {
    for (opening, indentation, closing) in
        [("```", "", "   ```"), ("    ```yaml", "    ", "    ```"), ("1. ````", "   ", "\t````")]
    {
        let lines = ["blank: _", "start state: a", "table:", "  a: {0: {write: 1, R}}"];
        let block = String::from_iter(lines.map(|line| format!("{indentation}{line}\n")));
        let page = format!("```x``` is code.\n{opening}\n{block}{closing}\nThe end.\n");
        assert_eq!(outcome(Format::TuringMachineIo, &page, "0"), "halted 1 1");
    }
}

#[test]
fn tildes_are_fences_unless_they_divide_rules() {
    let page = "# A machine\n> ~~~~ text\n> 0 a b r 0\n> 0 _ _ * halt\n> ~~~~\nThe end.\n";
    assert_eq!(outcome(Format::Morphett, page, "a"), "halted 2 b");
    let divided = "0 a b r 1\n~~~~~~\n1 a c r 2\n~~~~~~\n2 a d r halt\n";
    assert_eq!(outcome(Format::Morphett, divided, "aaa"), "halted 3 bcd");
}

#[test]
fn formats_have_names() {
    for &format in Format::ALL {
        assert_eq!(format.name().parse(), Ok(format));
    }
    assert_eq!(Format::from_extension("JFF"), Some(Format::Jflap));
    assert_eq!(Format::from_extension("txt"), None);
    assert_eq!("morphet".parse::<Format>().unwrap_err().help(), Some("did you mean `morphett`?"));
    assert!(Machine::parse("plain words").unwrap_err().help().is_some());
}
