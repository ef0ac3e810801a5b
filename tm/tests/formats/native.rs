use std::collections::BTreeSet;

use proptest::prelude::*;
use simcheck_tm::{Format, Machine};

use crate::{all_words, assert_errors, assert_warnings, outcome, seeded};

const COPY: &str = "\
//! title: Copy
tapes: 2
blank: _
input: 0 1
start: copy
accept: done
output: 2
copy 0,* -> copy *,0 R,R
copy 1,* -> copy *,1 R,R
copy _,* -> done *,* S,S
";

fn warnings(text: &str) -> Vec<usize> {
    let warnings = Format::Tm.read(text).unwrap().warnings;
    warnings.iter().map(|warning| warning.position().unwrap().0).collect()
}

#[test]
fn writing_gives_back_the_text() {
    let special = "tapes: 1\nblank: ' '\ninput:\nstart: a:1\naccept-if-stuck: a:1\noutput: 1\n\
                   a:1 '*' -> !\na:1 * -> b,2 ''' L\nb,2 ',' -> a:1 _ R\n";
    for text in [COPY, special] {
        assert_eq!(Format::Tm.write(&Machine::parse(text).unwrap()).unwrap(), text);
    }
}

#[test]
fn typography_and_spacing_do_not_matter() {
    let clean = Machine::parse(COPY).unwrap();
    for (from, to) in [
        ("->", "→"),
        ("->", "−>"),
        (" -> ", "->"),
        ("*", "∗"),
        (" ", "\u{a0}"),
        (" ", "\t"),
        (",", " , "),
        (": ", " : "),
        (": ", ":"),
        ("R,R", "r,r;"),
        ("0 1\n", "0,1;\n"),
        ("done\n", "done ;\n"),
        ("accept", "ACCEPT"),
    ] {
        assert_eq!(Machine::parse(&COPY.replace(from, to)).unwrap(), clean, "{to:?}");
    }
}

#[test]
fn dead_rules_get_a_warning() {
    assert_eq!(warnings(COPY), []);
    assert_eq!(warnings("a * -> b 1 R\nb 0 -> a 0 R\na 0 -> a 0 R"), [3]);
    assert_eq!(warnings("accept: b\na 0 -> b 1 R\nb 0 -> a 0 R"), [3]);
    assert_eq!(warnings("input: 1\na 2 -> a 1 R"), [2]);
    let several = "a 1,* -> a *,* R,R\na _,1 -> a *,1 R,R\na *,_ -> a *,* R,R\na *,* -> a *,* L,L";
    assert_eq!(warnings(&format!("input: 1\n{several}")), [5]);
    assert_eq!(warnings(several), [], "any symbol may be typed");
}

#[test]
fn verdicts_stop_the_machine_unless_they_wait_for_it_to_be_stuck() {
    let rules = "a 1 -> b 1 R\nb 1 -> a 1 R\n";
    assert_eq!(outcome(Format::Tm, &format!("accept: b\n{rules}"), "111"), "accepted 1 111");
    let waiting = format!("accept-if-stuck: b\nreject-if-stuck: a\n{rules}");
    assert_eq!(outcome(Format::Tm, &waiting, "111"), "accepted 3 111");
    assert_eq!(outcome(Format::Tm, &waiting, "11"), "rejected 2 11");
    assert_eq!(outcome(Format::Tm, "a x -> !\na * -> a 0 R", "11x1"), "halted 2 00x1");
}

#[test]
fn names_and_symbols_may_look_like_syntax() {
    let text = "accept: (q,1), other\nstart: start:\nstart: - -> input ; R\n\
                input : -> a->b ' R\na->b > -> (q,1) '*' S\n";
    assert_eq!(outcome(Format::Tm, text, "-:>"), "accepted 3 ;'*");
}

#[test]
fn misspelt_states_get_a_suggestion() {
    assert_warnings(Format::Tm, "accept: dnoe\nscan 0 -> done 0 R", &["did you mean `done`?"]);
    assert_warnings(
        Format::Tm,
        "start: scna\nscan 0 -> done 0 R",
        &["did you mean `scan`?", "cannot be reached"],
    );
}

#[test]
fn mistakes_are_placed_and_explained() {
    assert_errors(
        Format::Tm,
        &[
            ("a 0 -> b 1 X", "line 1, column 12: expected a move (L, R or S), found `X`"),
            ("a 0 -> b 1", "column 11: expected a move"),
            ("a 0 -> b R", "expected a move"),
            ("a 0 ->", "expected the next state"),
            ("a -> b 1 R", "expected the symbols to read, found `->`"),
            ("a 0 b 1 R", "expected `->`, found `b`"),
            ("a 0 => b 1 R", "expected `->`, found `=>`"),
            ("a 01 -> b 1 R", "a symbol is one character"),
            ("a 0,1 -> b 1 R,R", "reads 2 tapes, but has 1 written symbol"),
            ("a 0 -> b 1 R # note", "a comment starts with `//`"),
            ("# note\na 0 -> b 1 R", "a comment starts with `//`"),
            ("a 0 -> b 1 R\nb 0,0 -> b 1,1 R,R", "line 2, column 3: this rule is for 2 tapes"),
            ("tapes: 2\na 0 -> b 1 R", "`tapes:` says 2"),
            ("tapes: 0\nstart: a", "1 to 65535 tapes"),
            ("tapes: 1", "no rules"),
            ("output: 2\na 0 -> b 1 R", "there is no tape 2"),
            ("acept: b\na 0 -> b 1 R", "did you mean `accept`?"),
            ("blank: 0\nblank: 1\na 0 -> b 1 R", "given twice"),
            ("input: 0 *\na 0 -> b 1 R", "write `'*'`"),
            ("accept: b\nreject: b\na 0 -> b 1 R", "two headers"),
            ("a \u{fffd} -> b 1 R", "not UTF-8"),
            (&format!("tapes: 1\na {}0 -> b 1 R", "0,".repeat(70_000)), "too many tapes"),
        ],
    );
}

#[test]
fn an_input_keeps_to_the_alphabet() {
    let error = Format::Tm.read_input(&Machine::parse(COPY).unwrap(), "012").unwrap_err();
    assert_eq!(
        error.message(),
        "'2', symbol 3 of the input, is not in the input alphabet {'0', '1'}"
    );
    assert_eq!(outcome(Format::Tm, "input: - 1\na - -> b + R", "−1"), "halted 1 +1");
}

#[test]
fn wide_tables_are_not_checked_case_by_case() {
    let rule = |tape: usize, symbol| {
        let reads =
            Vec::from_iter((0..200).map(|t| if t == tape { symbol } else { "*" })).join(",");
        format!("a {reads} -> a {} {}\n", ["*"; 200].join(","), ["R"; 200].join(","))
    };
    let text =
        String::from_iter((0..200).map(|tape| rule(tape, "1"))) + &rule(199, "_") + &rule(0, "_");
    assert_eq!(warnings(&format!("input: 1\n{text}")), [203]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn exactly_the_rules_that_never_come_first_are_dead(reads in prop::collection::vec("[01_*]{3}", 1..30)) {
        let rule = |reads: &String| {
            format!("a {} -> a *,*,* R,R,R\n", Vec::from_iter(reads.chars().map(String::from)).join(","))
        };
        let text = format!("input: 0 1\n{}", String::from_iter(reads.iter().map(rule)));
        let first = |word: &String| {
            reads.iter().position(|read| read.chars().zip(word.chars()).all(|(r, c)| r == '*' || r == c))
        };
        let words = all_words("01_", 3);
        let live = BTreeSet::from_iter(words.iter().filter(|word| word.len() == 3).filter_map(first));
        let dead = Vec::from_iter((0..reads.len()).filter(|i| !live.contains(i)).map(|i| i + 2));
        prop_assume!(dead.len() <= 20, "only that many warnings are shown");
        prop_assert_eq!(warnings(&text), dead);
    }
}
