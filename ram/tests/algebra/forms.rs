//! Normal forms, the SRRAM form, classes and LaTeX.

use proptest::collection::vec;
use simcheck_ram::algebra::Class;
use simcheck_ram::thread::Thread;
use simcheck_ram::{Action, Limits, Primitive, Program, Sequence, accumulator};

use crate::random::{bits, program, term};
use crate::{extract, parse};

#[test]
fn normal_forms_of_the_awkward_cases() {
    for (term, normal) in [
        ("#1; #1; #7", "#9; #8; #7"),
        ("#1; #18446744073709551615", "#18446744073709551616; #18446744073709551615"),
        ("#2; a; #0; b", "#0; a; #0; b"),
        ("#3; (#2; a; #2; a)^w", "#0; (#0; a)^ω"),
        ("(#1; a; #5; a; #9; a; #13; a)^w", "(#1; a)^ω"),
        // Each jump lands on an `a`, but no axiom moves one by less than a whole round.
        ("(#1; a; #3; a)^w", "(#1; a; #3; a)^ω"),
        ("b; #9; a; #4; (b; a; #1)^w", "b; #3; (a; #1; b)^ω"),
        ("top: in:x.get; #top", "(in:x.get; #1)^ω"),
        ("top: a; +b; #top; !", "(a; +b; #2; !)^ω"),
    ] {
        assert_eq!(parse(term).normal_form().to_string(), normal, "{term}");
    }
}

#[test]
fn classes_follow_the_form_and_the_instructions() {
    for (term, class) in [
        ("(add:1:#1:0; mov:0:@2; +eq:0:2; #2; !)^w", Some(Class::Successor)),
        ("(add:#1:1:0; !)^w", Some(Class::Standard)),
        ("(sub:1:#1:0; #0)^w", Some(Class::Standard)),
        ("(add:1:2:0; shl:0:0; !)^w", Some(Class::Srram)),
        ("mov:1:0; !", None),
        ("mov:1:0; (!)^w", None),
        ("(eq:1:0; !)^w", None),
        ("(+eq:1:0; !)^w", None),
        ("(-eq:1:0; #1)^w", None),
        ("(#1; +eq:1:0)^w", None),
        ("(+mov:1:0; #1)^w", None),
        ("(a; !)^w", None),
    ] {
        assert_eq!(parse(term).class(), class, "{term}");
    }
}

#[test]
fn a_translated_accumulator_program_is_in_the_srram_form() {
    let source = "a: READ *1\nADD 1\nSUB =2\nMULT 1\nDIV =0\nWRITE 1\nJGTZ a\nJZERO a\nJUMP a";
    let text = accumulator::Program::parse(source).unwrap().to_srram(accumulator::Rounding::Floor);
    assert_eq!(parse(&text).class(), Some(Class::Srram));
}

#[test]
fn latex_keeps_names_as_text() {
    assert_eq!(
        parse("-α_1; (+gt:@1:#0; #2; !)^w").to_latex(),
        r"{-}\mathsf{\alpha \_1} \mathbin{;} ({+}\mathsf{gt{:}@1{:}\#0} \mathbin{;} \#2 \mathbin{;} {!})^\omega"
    );
    let hostile = Sequence::new(vec![Primitive::Plain(r"\x{$%}")], Vec::new()).unwrap();
    assert_eq!(hostile.to_latex(), r"\mathsf{\backslash x\{\$\%\}}");
    assert!(Thread::extract(&hostile).to_graphviz().contains(r#"[label="\\x{$%}"]"#));
}

#[test]
fn long_text_is_not_multiplied_without_limit() {
    for term in [format!("{}^1000000", "a".repeat(1000)), format!("#1^99; #{}", "9".repeat(501))] {
        assert!(Sequence::<Action>::parse(&term).is_err());
    }
}

properties! { 500;
    #[test]
    fn every_form_of_an_abstract_term_behaves_like_it(x in term()) {
        let sequence = parse(&x);
        for form in [sequence.folded(), sequence.normal_form(), sequence.srram_form().unwrap()] {
            assert_eq!(Thread::extract(&form), extract(&x));
            assert_eq!(parse(&form.to_string()), form);
        }
        assert_eq!(sequence.normal_form().normal_form(), sequence.normal_form());
    }

    #[test]
    fn the_srram_form_runs_like_the_program(source in program(), inputs in vec(bits(), 0..4)) {
        let form = parse(&source).srram_form().unwrap();
        assert!(form.class().is_some(), "{form}");
        let limits = Limits::default().with_max_steps(15);
        let run = |text: &str| Program::parse(text).unwrap().run(&inputs, &limits);
        assert_eq!(run(&form.to_string()), run(&source));
        let only_comparisons_branch = extract(&source).equations().all(|equation| {
            let action = equation.action.unwrap().to_string();
            equation.on_true == equation.on_false || ["eq", "gt"].contains(&&action[..2])
        });
        assert_eq!(Thread::extract(&form) == extract(&source), only_comparisons_branch);
    }
}
