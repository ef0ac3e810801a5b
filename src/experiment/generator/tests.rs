use super::{Domain, GenerateError, Generator, Token};

fn letters() -> Domain {
    Domain::Symbols { usual: vec!['a', 'b'], allowed: None, tapes: 1 }
}

fn word(text: &str, n: u64, trial: u64) -> String {
    let tokens =
        Generator::parse(text, &letters()).unwrap().generate(n, [1, trial, 0], 1000).unwrap();
    tokens.into_iter().map(|token| char::from_u32(token as u32).unwrap()).collect()
}

#[test]
fn patterns_and_functions_concatenate() {
    for (text, expected) in [
        ("a^n b^n", "aaabbb"),
        ("0^n1^2n", "000111111"),
        ("x(ab)^{n-1} '(' c^2", "xabab(cc"),
        ("ones(2^n) # zeros(n/2)", "11111111#0"),
        ("number(2n) number", "01111"),
        ("0^(2^log(2n+1)) 1^log(0) a^sqrt(5n) b^2^n", "0000aaabbbbbb"),
        ("same mirror log", "samemirrorlog"),
        ("random(n*n+1, z)", "zzzzzzzzzz"),
    ] {
        assert_eq!(word(text, 3, 0), expected, "{text}");
    }
}

#[test]
fn random_words_depend_on_the_key_alone() {
    assert_eq!(word("random(n)", 40, 0), word("random(n)", 40, 0));
    assert_ne!(word("random(n)", 40, 0), word("random(n)", 40, 1));
    for n in [0, 1, 30, 31] {
        let palindrome = word("palindrome(n)", n, 0);
        assert_eq!((palindrome.len() as u64, palindrome.chars().rev().collect()), (n, palindrome));
    }
}

/// Stored rows name their inputs by generator and seed, so this stream may never change.
#[test]
fn the_random_stream_is_pinned() {
    assert_eq!(word("random(n)", 24, 0), "abaaabbababbbaabbabbbabb");
}

#[test]
fn lists_have_a_count_or_a_closing_zero() {
    let list =
        |text| Generator::parse(text, &Domain::Integers).unwrap().generate(2, [0; 3], 99).unwrap();
    assert_eq!(list("counted(n, 1)"), [2, 1, 1]);
    assert_eq!(list("closed(n, 1) -7, number(3n)"), [1, 1, 0, -7, 6]);
}

#[test]
fn mistakes_are_located_and_huge_inputs_refused() {
    for (text, column) in [
        ("randm(n)", 1),
        ("ones(m)", 6),
        ("0^n 2^n", 5),
        ("(01", 4),
        ("1)", 2),
        ("counted(n)", 1),
        ("same(1) random(n)", 1),
        ("random(n) mirror(2)", 11),
        ("random(n) same(n)", 16),
    ] {
        assert_eq!(
            Generator::parse(text, &Domain::bits()).unwrap_err().position(),
            Some((1, column)),
            "{text}"
        );
    }
    let generate =
        |text| Generator::parse(text, &Domain::bits()).unwrap().generate(64, [0; 3], 1 << 30);
    for text in ["ones(2^n)", "(1^99999)^99999", "ones(n^n^n^n)", "random(n) same(1)^(2^40)"] {
        assert_eq!(generate(text), Err(GenerateError::TooLong), "{text}");
    }
    assert_eq!(generate("random(n/0)"), Err(GenerateError::DivisionByZero));
    assert_eq!(generate("number(n^n^n^n)"), Err(GenerateError::NumberTooLarge));
    assert_eq!(generate("(1^0)^99999999999999"), Ok(Vec::new()));
}

#[test]
fn a_number_may_be_longer_than_a_machine_word() {
    assert_eq!(word("number(2^n)", 64, 0), "0".repeat(64) + "1");
    assert_eq!(word("number(2^n-1)", 200, 0), "1".repeat(200));
    let input = |text| Generator::parse(text, &Domain::Integers).unwrap().input(21, [0; 3], 999);
    let integers = input("(-1 number(10^n))^2").unwrap().into_integers();
    let expected = ["-1", "1000000000000000000000"].repeat(2);
    assert_eq!(Vec::from_iter(integers.iter().map(ToString::to_string)), expected);
    assert_eq!(input("list(1, 10^n)").unwrap_err(), GenerateError::NumberTooLarge);
}

#[test]
fn a_random_part_can_be_repeated_and_mirrored() {
    let first = word("random(n)", 20, 0);
    let backwards: String = first.chars().rev().collect();
    assert_eq!(word("random(n) # same(1)", 20, 0), format!("{first}#{first}"));
    assert_eq!(
        word("random(n) random(2, c) mirror(1) same(2)", 20, 0),
        first + "cc" + &backwards + "cc"
    );
    let doubled: String = word("random(n)", 20, 0).chars().flat_map(|c| [c, c]).collect();
    assert_eq!(word("(random(1) same(1))^n", 20, 0), doubled);
    assert_eq!(word("random(n)^0 same(1)^n x", 20, 0), "x");
}

fn list(text: &str, n: u64) -> Vec<Token> {
    Generator::parse(text, &Domain::Naturals).unwrap().generate(n, [7; 3], 9999).unwrap()
}

#[test]
fn lists_have_their_shapes() {
    let sorted = |mut items: Vec<Token>| {
        items.sort_unstable();
        items
    };
    let ascending = sorted(list("list(n, 50)", 40));
    assert_eq!(list("sorted(n, 50)", 40), ascending);
    assert!(list("reversed(n, 50)", 40).iter().eq(ascending.iter().rev()));
    assert_eq!(sorted(list("permutation(n)", 40)), Vec::from_iter(1..=40));
    assert_eq!(list("matrix(n, 9) matrix(n, 9)", 5), list("list(50, 9)", 5));
    assert!(Generator::parse("1 -2", &Domain::Naturals).is_err());
}

/// Stored rows name these too by generator and seed.
#[test]
fn permutations_and_graphs_are_pinned() {
    assert_eq!(list("permutation(n)", 8), [2, 7, 6, 5, 1, 8, 4, 3]);
    assert_eq!(list("graph(n, n)", 5), [1, 2, 4, 3, 2, 4, 1, 5, 5, 4]);
}

#[test]
fn a_graph_with_enough_edges_is_connected_and_has_no_loops() {
    for n in 2..40 {
        for (text, edge_count) in [("graph(n, n-1)", n - 1), ("graph(n)", 2 * n)] {
            let ends = list(text, n);
            assert_eq!(ends.len() as u64, 2 * edge_count);
            let mut component = Vec::from_iter(0..=n);
            for edge in ends.chunks(2) {
                assert_ne!(edge[0], edge[1]);
                let [from, to] = [0, 1].map(|end| component[edge[end] as usize]);
                component.iter_mut().filter(|name| **name == from).for_each(|name| *name = to);
            }
            assert!(component[1..].iter().all(|&name| name == component[1]), "{text} at {n}");
        }
    }
    assert_eq!(list("graph(n)", 1), [1, 1, 1, 1]);
    assert_eq!(list("graph(n, 2)", 1 << 60).len(), 4);
}

#[test]
fn a_generator_tells_what_it_depends_on_and_emits() {
    let parse = |text| Generator::parse(text, &letters()).unwrap();
    for (text, uses_n, symbols) in [
        ("x^3 random(4) same(1)", false, "abx"),
        ("(y number(log(n)))^2", true, "01y"),
        ("random(2, '(') z^n", true, "(z"),
    ] {
        assert_eq!(parse(text).uses_n(), uses_n, "{text}");
        assert_eq!(String::from_iter(parse(text).symbols()), symbols);
    }
}

#[test]
fn long_generators_work_and_deep_ones_are_refused() {
    assert_eq!(word(&"ω^0 ".repeat(7500), 1, 0), "");
    let nested = |depth, inner: &str| "(".repeat(depth) + inner + &")^1".repeat(depth);
    let sum = |terms| format!("a^(1{})", "+0".repeat(terms));
    assert_eq!(word(&nested(499, &sum(1000)), 1, 0), "a");
    assert_eq!(word(&format!("a^{}n{}", "(".repeat(500), ")".repeat(500)), 1, 0), "a");
    for text in [
        "a".repeat(30_001),
        nested(501, "a"),
        sum(1001),
        format!("a{}", "^1".repeat(14_000)),
        format!("a^{}", "log(".repeat(7000)),
    ] {
        assert!(Generator::parse(&text, &letters()).is_err());
    }
}
