//! The `.pga` notation, its sugar and its errors.

use simcheck_ram::{Action, Program, Sequence};

#[track_caller]
fn expands(source: &str, plain: &str) {
    assert_eq!(Sequence::<Action>::parse(source).unwrap().to_string(), plain);
    assert_eq!(Sequence::<Action>::parse(plain).unwrap().to_string(), plain);
}

#[test]
fn repetition_has_many_spellings() {
    for suffix in ["^ω", "^w", "^omega", "^*", "*", "ω", "∗", " ^ ω;", "^{\\omega}", "^W"] {
        expands(&format!("(a; !){suffix}"), "(a; !)^ω");
    }
}

#[test]
fn terms_flatten() {
    expands("a^3; (b; c²)^2", "a; a; a; b; c; c; b; c; c");
    expands("a; ((b; (c; d)*; e)^2; f)*; g", "a; b; (c; d)^ω");
    expands("(\n  a;\n\n  b\n  ; c // d\n)^w\n", "(a; b; c)^ω");
    expands("+in:1.get; out.set:T; -f.0/1", "+in:1.get; out.set:T; -f.0/1");
}

#[test]
fn typeset_and_typed_text_reads_like_clean_text() {
    expands(
        "( ADD : #1 :\u{a0}@2 : 3 ;\t−Gt:1:#0x10 ; ♯2 ; ! ; )∗ ;",
        "(add:#1:@2:3; -gt:1:#16; #2; !)^ω",
    );
}

#[test]
fn labels_and_names_expand_to_a_plain_term() {
    expands("let x = 4, y\nmov:#y:@x", "mov:#5:@4");
    expands("a; (top: b; +c; #top; #end; d; end: !)^w", "a; (b; +c; #4; #2; d; !)^ω");
    expands("(#out)^2; out: !", "#2; #1; !");
    expands("one: two:\nthree: +a; #two; !", "(+a; #2; !)^ω");
    // A finite program is closed into a cycle to jump back, and still ends in inaction.
    expands("top: +a; #top; #5; +b", "(+a; #5; #0; +b; #0; #0)^ω");
}

#[test]
fn errors_give_the_place_and_the_fix() {
    for (source, position, words) in [
        ("mov:1:2\nad:1:2:3", (2, 1), "did you mean `add`"),
        ("let x = 1\nmvo:x:x", (2, 1), "did you mean `mov`"),
        ("add:1:2; !", (1, 8), "add:SOURCE:SOURCE:DESTINATION"),
        ("mov:1:2:3", (1, 8), "too many operands"),
        ("mov:1:#2", (1, 7), "cannot be immediate"),
        ("let count = 1\nmov:cuont:0", (2, 5), "did you mean `count`"),
        ("loop: !; #lop", (1, 11), "did you mean `loop`"),
        ("x: !; x: !", (1, 7), "defined twice"),
        ("(x: !)^2", (1, 2), "inside a power"),
        ("x: !; (#x)^w", (1, 9), "outside the repetition"),
        ("(mov:1:2; !", (1, 1), "close this bracket"),
        ("!)", (1, 2), "no `(`"),
        ("()^w", (1, 2), "expected an instruction"),
        ("!;; !", (1, 3), "expected an instruction"),
        ("! !", (1, 3), "expected `;`"),
        ("!^0", (1, 2), "at least 1"),
        ("#-2", (1, 2), "use a label"),
        ("a; !", (1, 1), "unknown instruction `a`"),
        ("mov:1x:2", (1, 5), "not a decimal digit"),
        ("(!)^\u{fffd}", (1, 5), "save the file as UTF-8"),
        ("// nothing", (1, 1), "empty program"),
        ("((!^9999)^9999)^9999", (1, 10), "limit of 4000000"),
        (&"(".repeat(20_000), (1, 10_001), "nest deeper"),
    ] {
        let error = Program::parse(source).unwrap_err();
        assert_eq!(error.position(), Some(position), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn instructions_remember_their_lines_and_dead_text_is_noted() {
    let program = Program::parse("// top\nmov:1:2\n(!\n#1)^w; !").unwrap();
    let lines: Vec<_> =
        program.sequence().iter().map(|(at, _)| program.line(at).unwrap()).collect();
    assert_eq!(lines, [2, 3, 4]);
    assert_eq!(program.warnings()[0].position(), Some((4, 8)));
}
