//! The `.pga` notation, its sugar and its errors.

use simcheck_ram::{Action, Allowance, Program, Sequence};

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

#[test]
fn advice_never_changes_the_meaning() {
    let help =
        |name: &str| Program::parse(&format!("{name}:1:2")).unwrap_err().help().unwrap().to_owned();
    for name in
        ["lt", "LE", "ge", "gte", "ne", "neq", "mod", "nor", "nand", "sar", "rcl", "max", "adc"]
    {
        assert!(!help(name).contains("did you mean"), "{name}: {}", help(name));
    }
    assert!(help("lt").contains("swap the operands"));
    let recipe = help("mod").split('`').nth(1).unwrap().to_owned();
    let remainder = Program::parse(&format!("let t = 0, a, b; {recipe}; !")).unwrap();
    let run = remainder.run(&[17.into(), 5.into()], &Default::default());
    assert_eq!(run.output(), Some(&2.into()));
}

#[test]
fn a_comparison_whose_reply_is_unused_warns_once() {
    let program = Program::parse("+eq:1:2; -gt:1:2\n(gt:1:2)^3; mov:1:2; !").unwrap();
    let places = Vec::from_iter(program.warnings().iter().map(|warning| warning.position()));
    assert_eq!(places, [Some((2, 2))]);
}

#[test]
fn registers_keep_their_names() {
    let source =
        "let sum = 0, n, spare; let unused = 3, size = 4, p = 3, q = 3\nadd:n:#size:sum; mov:q:@p";
    let program = Program::parse(source).unwrap();
    let names = [0, 1, 2, 3, 4, 5].map(|register| program.register_name(&register.into()));
    assert_eq!(names, [Some("sum"), Some("n"), Some("spare"), Some("p"), None, None]);
}

#[test]
fn programs_are_told_from_other_texts() {
    let bundled = simcheck_ram::EXAMPLES.iter().map(|example| example.source());
    for source in
        ["!", "(a; !)^w", "top : mov : 1 : 2", "mvo:1:2", "X = a o X"].into_iter().chain(bundled)
    {
        assert!(Program::detect(source), "{source}");
    }
    for text in ["", "Dear reader", "12:30:00", "add: R", "0 1 1 r add ; !\n0 0 0 r add", "READ 1"]
    {
        assert!(!Program::detect(text), "{text}");
    }
}

#[test]
fn parsing_keeps_to_its_allowance() {
    let parse = |source: &str| Program::parse_within(source, Allowance::new(8 << 20));
    assert!(parse("(mov:1:2)^10000").is_ok());
    let equations = format!("X = {}S", "mov:1:2 o ".repeat(50_000));
    for source in ["(mov:1:2)^100000", &"!;".repeat(100_000), &"\n".repeat(1 << 20), &equations] {
        assert!(parse(source).unwrap_err().is_memory_limit(), "{source:.20}");
    }
}

#[test]
fn a_page_gives_its_first_program() {
    for code in ["//! title: Twice\nadd:1:1:0; !", "X = add:1:1:0 o S"] {
        let page =
            format!("# Twice\n```\nx = 2 * y\n```\nor:\n1. ````pga\n{code}\n````\n//! title: No\n");
        assert!(Program::detect(&page), "{page}");
        let (found, bare) = (Program::parse(&page).unwrap(), Program::parse(code).unwrap());
        assert_eq!(found.to_string(), bare.to_string());
    }
    let error = Program::parse("Oops\n~~~\nmov:1:0; mvo:1:0; !\n~~~").unwrap_err();
    assert_eq!(error.position(), Some((3, 10)));
}
