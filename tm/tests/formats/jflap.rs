use std::collections::HashMap;

use proptest::prelude::*;
use simcheck_tm::Format::{self, Jflap};

use crate::{all_words, assert_errors, assert_warnings, load, outcome, seeded};

/// States 0, 1, …, of which the first is initial. A state is `""`, `"final"` or a block's tag.
fn states(kinds: &[&str]) -> String {
    let state = |(id, &kind)| {
        let initial = if id == 0 { "<initial/>" } else { "" };
        match kind {
            "" => format!("<state id='{id}'>{initial}</state>\n"),
            "final" => format!("<state id='{id}'>{initial}<final/></state>\n"),
            tag => format!("<block id='{id}' name='{tag}'><tag>{tag}</tag>{initial}</block>\n"),
        }
    };
    kinds.iter().enumerate().map(state).collect()
}

/// Transitions `FROM TO READ;WRITE;MOVE`, with such a triple for each tape.
fn transitions(rules: &[&str]) -> String {
    let transition = |rule: &&str| {
        let words = Vec::from_iter(rule.split(' '));
        let tape = |(tape, triple): (usize, &&str)| {
            let parts = ["read", "write", "move"].into_iter().zip(triple.split(';'));
            String::from_iter(
                parts.map(|(tag, text)| format!("<{tag} tape='{tape}'>{text}</{tag}>")),
            )
        };
        let tapes = String::from_iter((1..).zip(&words[2..]).map(tape));
        format!("<transition><from>{}</from><to>{}</to>{tapes}</transition>\n", words[0], words[1])
    };
    rules.iter().map(transition).collect()
}

fn block(tag: &str, kinds: &[&str], rules: &[&str]) -> String {
    format!("<{tag}>{}{}</{tag}>", states(kinds), transitions(rules))
}

fn file(tapes: usize, kinds: &[&str], rules: &[&str], more: &str) -> String {
    format!(
        "<?xml version='1.0'?><!--By hand.--><structure>&#13;<type>turing</type><tapes>{tapes}</tapes>\
         <automaton>\n{}{}{more}</automaton></structure>",
        states(kinds),
        transitions(rules)
    )
}

#[test]
fn a_final_state_accepts_and_a_missing_rule_rejects() {
    let text = file(1, &["", "final"], &["0 0 a;;R", "0 0 b;~", "0 1 □;!;S", "1 0 ~;~;R"], "");
    assert_eq!(outcome(Jflap, &text, "bab"), "accepted 4 b_b!");
    assert_eq!(outcome(Jflap, &text, "bc"), "rejected 1 bc");
    assert_warnings(Jflap, &text, &["entering a final state accepts"]);
    let bare = text.replace("<automaton>", "").replace("</automaton>", "");
    assert_eq!(outcome(Jflap, &format!("\n{bare}"), "b"), "accepted 2 b!");
    let underscore = file(1, &[""], &["0 0 _;;R", "0 0 a;_;R"], "");
    assert_eq!(outcome(Jflap, &underscore, "a_a"), "rejected 3 _□_");
}

#[test]
fn negation_leaves_a_hole_that_survives_conversion() {
    let text = file(1, &["", "", "final"], &["0 0 !a;x;R", "0 1 a;~;R", "1 1 !;y;R"], "");
    let native = Format::Tm.write(&load(Jflap, &text).machine).unwrap();
    assert_eq!(outcome(Jflap, &text, "?baba"), "rejected 5 xxayy");
    assert_eq!(outcome(Format::Tm, &native, "?baba"), "rejected 5 xxayy");
    assert_warnings(Jflap, &file(1, &[""], &["0 0 !a,b;~;R"], ""), &["only the first symbol"]);
}

#[test]
fn a_variable_carries_a_symbol() {
    let rules = ["0 1 a,b}w;;R", "1 1 !;~;R", "1 2 ;w;S"];
    let text = file(1, &["", "", "final"], &rules, "");
    assert_eq!(outcome(Jflap, &text, "baa"), "accepted 4 aab");
    assert_eq!(outcome(Jflap, &text, "c"), "rejected 0 c");
    assert_eq!(load(Jflap, &text).machine.symbols(), ['a', 'b']);
    let any = text.replace("a,b}w", "~}w").replace(">!<", ">a<");
    assert_eq!(outcome(Jflap, &any, "aa"), "accepted 3 aa");
    assert!(Jflap.read_input(&load(Jflap, &any).machine, "b").is_err(), "no state could hold it");
}

#[test]
fn what_jflap_does_otherwise_gets_a_warning() {
    let warns =
        |rules: &[&str], parts| assert_warnings(Jflap, &file(1, &["", ""], rules, ""), parts);
    warns(&["0 1 a}w;w;R", "0 1 !a;y;R"], &["JFLAP 7.1 takes", "outside its list"]);
    warns(&["0 1 a}w;w;R", "1 1 !a;y;R", "1 1 a;y;R"], &["outside its list"]);
    warns(&["0 1 ~}w;w;R"], &[]);
}

#[test]
fn blocks_cost_no_steps() {
    let right = block("right.jff", &["", "final"], &["0 0 !;~;R"]);
    let twice = block("twice", &["right.jff", "right.jff"], &["0 1 ;+;R"]);
    let test = "<transition block='true'><from>0</from><to>1</to><read/></transition>";
    let text = file(
        1,
        &["twice", "Machine1", "final"],
        &["1 2 ;.;S"],
        &format!("{test}{right}{twice}<Machine1/>"),
    );
    assert_eq!(outcome(Jflap, &text, "ab□c"), "accepted 6 ab+c.");
    assert_warnings(Jflap, &text, &[]);
    let machine = load(Jflap, &text).machine;
    assert_eq!(machine.name(machine.start()), "twice/right.jff/q0");
}

#[test]
fn overlapping_rules_stop_only_the_runs_that_reach_them() {
    let text =
        file(2, &["", "final"], &["0 0 a;~;R ~;x;R", "0 1 ~;~;S x;~;S", "0 0 b;a;S ;x;S"], "");
    assert_warnings(
        Jflap,
        &text,
        &["`a ; ~ , R | ~ ; x , R` from `q0` to `q0` and `~ ; ~ , S | x ; ~ , S`"],
    );
    assert_eq!(outcome(Jflap, &text, "aa"), "rejected 2 aa|xx");
    assert_eq!(outcome(Jflap, &text, "ab"), "ambiguous 2 aa|xx");
    let machine = load(Jflap, &text).machine;
    let found = machine.explore(&"ab".into(), &Default::default());
    assert_eq!((found.status(), found.steps()), (simcheck_tm::Status::Accepted, 3));
    let refusal = Format::Ugarte.write(&machine).unwrap_err();
    assert!(refusal.to_string().contains("nondeterministic"));
    assert_warnings(Jflap, &file(1, &[""], &["0 0 a;b;R", "0 0 a;b;R"], ""), &[]);
}

#[test]
fn mistakes_are_placed_and_explained() {
    let one = |rule| file(1, &[""], &[rule], "");
    let good = one("0 0 a;b;R");
    assert_errors(
        Jflap,
        &[
            (good.replace("turing", "pda"), "holds a pushdown automaton, not a Turing machine"),
            (good.replace("<type>turing</type>", ""), "JFLAP 8"),
            (good.replace("<initial/>", ""), "no initial state"),
            (good.replace("</from>", "</form>"), "line 3, column 20: this is not valid XML"),
            (good.replace("</structure>", ""), "ends too early"),
            (good.replace("<tapes>1", "<tapes>6"), "1 to 5 tapes"),
            (good.replace("<!--By hand.-->", "<!DOCTYPE s [<!ENTITY a 'b'>]>"), "DTD"),
            (one("0 7 a;b;R"), "line 3, column 27: no state has the id `7`"),
            (one("0 0 a,b;b;R"), "give each symbol its own transition"),
            (one("0 0 a;bb;R"), "one symbol to write"),
            (one("0 0 a;b;X"), "expected a move"),
            (one("0 0 a;b;R a;b;R"), "the machine has 1 tape"),
            (one("0 0 \u{fffd};b;R"), "not UTF-8"),
            (file(2, &[""], &["0 0 !a;b;R a;b;R"], ""), "need a one-tape machine"),
            (file(1, &["b"], &[], &block("b", &["b"], &[])), "contains itself"),
        ],
    );
}

#[test]
fn nesting_and_expansion_are_limited() {
    let nest = |levels: usize, kinds: usize| {
        let level = |n: usize| {
            block(
                &format!("b{n}"),
                &vec![&*format!("b{}", n + 1); kinds],
                &["0 0 a;a;R", "0 1 b;b;R"][..kinds],
            )
        };
        file(1, &["b0"], &[], &String::from_iter((0..levels).map(level)))
    };
    assert_errors(
        Jflap,
        &[(nest(100, 1), "nest more than 64"), (nest(40, 2).replace(">a<", ">c<"), "too large")],
    );
    let deep = file(1, &["final"], &[], &("<x>".repeat(100_000) + &"</x>".repeat(100_000)));
    assert_eq!(outcome(Jflap, &deep, ""), "accepted 0");
}

/// A transition of a random automaton: from, to, read, write and move.
type Sketch = (usize, usize, &'static str, &'static str, &'static str);
/// The states of three automata, of which each may use the later ones as blocks.
const KINDS: [[&str; 3]; 3] = [["b1", "b2", "final"], ["", "b2", "final"], ["", "", ""]];

/// Runs the automata directly, with a stack of blocks and a table of variables.
fn interpret(automata: &[Vec<Sketch>], input: &str) -> String {
    let mut tape: Vec<char> = format!("{0}{input}{0}", "_".repeat(1001)).chars().collect();
    let (mut head, mut stack, mut variables) = (1001, vec![(0, 0)], HashMap::new());
    for steps in 0.. {
        while let Some(inner) = stack.last().and_then(|&(a, s)| KINDS[a][s].strip_prefix('b')) {
            stack.push((inner.parse().unwrap(), 0));
        }
        let symbol = tape[head];
        let fits = |read: &str| match read {
            "~" => true,
            "!" => symbol != '_',
            "!a" => symbol != 'a',
            "" => symbol == '_',
            "a,b}w" => "ab".contains(symbol),
            _ => read.contains(symbol),
        };
        let mut levels = stack.iter().enumerate().rev().map(|(level, &(automaton, state))| {
            let rules = automata[automaton].iter().filter(|rule| rule.0 == state && fits(rule.2));
            (level, Vec::from_iter(rules.copied()))
        });
        let found = levels.find(|(_, rules)| !rules.is_empty());
        let status = match &found {
            _ if stack == [(0, 2)] => "accepted",
            None => "rejected",
            Some((_, rules)) if rules.iter().any(|rule| *rule != rules[0]) => "ambiguous",
            Some(_) if steps == 1000 => "limit",
            Some((level, rules)) => {
                let (_, to, read, write, movement) = rules[0];
                if read.ends_with('w') {
                    variables.insert('w', symbol);
                }
                let write = write.chars().next().unwrap_or('_');
                tape[head] =
                    if write == '~' { symbol } else { *variables.get(&write).unwrap_or(&write) };
                head = head + usize::from(movement == "R") - usize::from(movement == "L");
                stack.truncate(level + 1);
                stack[*level].1 = to;
                continue;
            }
        };
        return format!("{status} {steps} {}", String::from_iter(tape).trim_matches('_'))
            .trim_end()
            .to_owned();
    }
    unreachable!()
}

fn sketch() -> impl Strategy<Value = Sketch> {
    let any = |options: &'static [&'static str]| prop::sample::select(options);
    let reads = any(&["a", "b", "", "a", "b", "", "~", "!", "!a", "a,b}w"]);
    (0..3usize, 0..3usize, reads, any(&["a", "b", "", "~", "w"]), any(&["L", "R", "R", "S"]))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn flattening_agrees_with_running_the_blocks(automata in prop::collection::vec(prop::collection::vec(sketch(), 1..6), 3)) {
        let body = |index: usize| {
            let rules = automata[index].iter().map(|(from, to, read, write, movement)| {
                transitions(&[&format!("{from} {to} {read};{write};{movement}")])
            });
            states(&KINDS[index]) + &String::from_iter(rules)
        };
        let text = file(1, &[], &[], &format!("{}<b1>{}</b1><b2>{}</b2>", body(0), body(1), body(2)));
        for input in all_words("abc", 2) {
            prop_assert_eq!(outcome(Jflap, &text, &input), interpret(&automata, &input), "{}", input);
        }
    }

    #[test]
    fn every_overlap_on_several_tapes_is_found(reads in prop::collection::vec("[ab~]{3}", 1..7)) {
        let rule = |(to, read): (usize, &String)| {
            format!("0 {to}{}", String::from_iter(read.chars().map(|c| format!(" {c};~;S"))))
        };
        let rules = Vec::from_iter(reads.iter().enumerate().map(rule));
        let text = file(3, &[""; 7], &Vec::from_iter(rules.iter().map(String::as_str)), "");
        let machine = load(Jflap, &text).machine;
        for word in all_words("abc", 3).iter().filter(|word| word.len() == 3) {
            let fits = |read: &&String| read.chars().zip(word.chars()).all(|(r, c)| r == '~' || r == c);
            let rule = machine.rule_for(machine.start(), &Vec::from_iter(word.chars()));
            let found = rule.map_or(0, |rule| if rule.target().is_some() { 1 } else { 2 });
            prop_assert_eq!(found, reads.iter().filter(fits).count().min(2));
        }
    }
}
