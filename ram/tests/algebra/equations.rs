//! Reading and writing recursion equations.

use simcheck_ram::thread::Thread;
use simcheck_ram::{Limits, Program};

use crate::extract;
use crate::random::thread_over;

#[test]
fn every_spelling_gives_the_same_thread() {
    for source in [
        "X = a ∘ Y\nY = X ⊴ eq:1:#0 ⊵ S",
        "// A loop.\n\nx₁=a◦(x₁⊲EQ : 1 : #0⊳(S)); // done\n",
        "Main = Loop, Loop = a o (\n  a o Y <| eq:1:#0 |>\n  End\n), End = S, Y = Loop <eq:1:#0> S",
    ] {
        assert!(Thread::detect(source), "{source}");
        assert_eq!(Thread::parse(source), Ok(extract("(a; -eq:1:#0; !)^w")), "{source}");
    }
    for other in ["let x = 1\nmov:x:0", "a; b", "LOAD 1", "", "// X = S\n!", "top: ADD =1"] {
        assert!(!Thread::detect(other), "{other}");
    }
}

#[test]
fn mistakes_are_located_and_explained() {
    let deep = format!("X = {}S", "(".repeat(100_000));
    for (source, expected) in [
        (
            "Loop = a o Lop",
            "line 1, column 12: the variable `Lop` has no equation (did you mean `Loop`?)",
        ),
        ("X = a", "line 1, column 5: the variable `a` has no equation (add one"),
        ("X = S\nX = D", "line 2, column 1: `X` is defined twice"),
        ("X = a o Y\nY = Z\nZ = (Y)", "line 2, column 5: `Z` is defined as itself"),
        ("S = a o S", "line 1, column 1: `S` is a constant"),
        ("X = S <| a |> D <| b |> X", "line 1, column 17: this could be grouped in two ways"),
        ("X = S <| a D", "line 1, column 12: expected `⊵` or `|>`"),
        ("X = mvo:1:0 o S", "line 1, column 5: unknown instruction `mvo` (did you mean `mov`?)"),
        ("X = a b", "line 1, column 7: expected the end of the equation"),
        ("X =", "line 1, column 4: expected a thread"),
        ("", "line 1, column 1: expected an equation"),
        (&deep, "line 1, column 1005: brackets nest deeper than the limit"),
    ] {
        let error = Thread::parse(source).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn equations_over_ram_instructions_are_a_program() {
    let double = Program::parse("X = S <| eq:1:#0 |> add:0:#2:0 o sub:1:#1:1 o X").unwrap();
    assert_eq!(double.run(&[21.into()], &Limits::default()).output(), Some(&42.into()));
    assert_eq!(Program::parse("X = a o S").unwrap_err().message(), "`a` is no RAM instruction");
}

#[test]
fn a_thread_with_tau_has_no_instruction_sequence() {
    assert_eq!(Thread::parse("X = a o τ o S").unwrap().to_sequence(), None);
}

#[test]
fn graphviz_and_latex_show_both_replies() {
    let thread = extract("(a; -b; !)^w");
    let edges =
        "X0 -> X1;\n  X1 [label=\"b\"];\n  X1 -> X0 [label=\" 1\"];\n  X1 -> S [label=\" 0\"";
    assert!(thread.to_graphviz().contains(edges));
    let row = r"X_{1} = X_{0} \trianglelefteq \mathsf{b} \trianglerighteq \mathsf{S}";
    assert_eq!(thread.to_latex().lines().nth(2), Some(row));
}

properties! { 300;
    #[test]
    fn what_is_printed_reads_back(x in thread_over(&["o", "S", "X0", "add", "tau", "in:1.get", "mov:@1:0"])) {
        assert_eq!(Thread::parse(&format!("{x}")).as_ref(), Ok(&x));
        assert_eq!(Thread::parse(&format!("{x:#}")).as_ref(), Ok(&x));
    }
}
