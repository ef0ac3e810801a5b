use simcheck_tm::{Format, Machine};

use crate::{assert_errors, assert_warnings, load, outcome};

#[test]
fn text_survives_a_trip_through_tm() {
    for text in
        ["1RB1LB_1LA1RZ\n", "1RC1LB_1LA---_0RB1LC\n", "1RB2LA1RA1RA_1LB1LA3RB1RZ\n", "---\n"]
    {
        let native = Format::Tm.write(&Machine::parse(text).unwrap()).unwrap();
        assert_eq!(Format::BbChallenge.write(&Machine::parse(&native).unwrap()).unwrap(), text);
    }
}

#[test]
fn both_ways_of_halting_count_as_a_step() {
    assert_eq!(outcome(Format::BbChallenge, "1RB1LB_1LA1RZ", ""), "halted 6 1111");
    assert_eq!(
        outcome(Format::BbChallenge, "1RB1LB_1LA0LC_1RH1LD_1RD0RA", ""),
        "halted 107 10111111111111"
    );
    assert_eq!(
        outcome(Format::BbChallenge, "1RB1LB_1LA0LC_---1LD_1RD0RA", ""),
        "halted 107 111111111111"
    );
    assert_eq!(
        outcome(Format::BbChallenge, " 1rb1lb _ 1la−−−; // two states\n", ""),
        "halted 6 1111"
    );
}

#[test]
fn any_spacing_and_an_address_give_the_same_machine() {
    let [two_symbols, three_symbols] = ["1RB1LB_1LA1RZ", "1RB2LB1RZ_2LA2RB1LB"];
    for (text, standard) in [
        ("1RB 1LB  1LA 1RZ", two_symbols),
        ("1RB 1LB _ 1LA 1RZ", two_symbols),
        ("1RB1LB 1LA1RZ", two_symbols),
        ("1RB\t1LB\n1LA\t1RZ\n", two_symbols),
        ("1RB 1LB 1LA 1RZ", two_symbols),
        ("1RB 2LB 1RZ 2LA 2RB 1LB", three_symbols),
        ("https://bbchallenge.org/1RB1LB_1LA1RZ&status=halt", two_symbols),
        ("<http://www.bbchallenge.org/1RB1LB_1LA1RZ/?s=100>", two_symbols),
        ("# Found here:\nwiki.bbchallenge.org/wiki/1RB2LB1RZ_2LA2RB1LB#Analysis", three_symbols),
    ] {
        let loaded = load(Format::BbChallenge, text);
        assert_eq!(loaded.machine, Machine::parse(standard).unwrap(), "{text}");
        assert_eq!(loaded.warnings, []);
    }
    assert_eq!(
        outcome(Format::BbChallenge, "1RB 2LB 1R_  2LA 2RB 1LB", ""),
        outcome(Format::BbChallenge, three_symbols, "")
    );
    assert_eq!(
        outcome(Format::BbChallenge, "1RB ...  1LB 0RC  1LC 1LA", ""),
        outcome(Format::BbChallenge, "1RB---_1LB0RC_1LC1LA", "")
    );
    assert_eq!(outcome(Format::BbChallenge, "1RB1LB1LA1RZ", ""), "halted 6 1111");
    assert_warnings(Format::BbChallenge, "1RB1LB1LA1RZ", &["read as 2 states"]);
}

#[test]
fn a_beaver_has_no_input_alphabet_but_starts_on_any_tape_of_its_symbols() {
    let machine = Machine::parse("1RB1LB_1LA1RZ").unwrap();
    assert_eq!(machine.input_alphabet(), Some(&[][..]));
    assert_eq!(outcome(Format::BbChallenge, "1RB1LB_1LA1RZ", "0101"), "halted 2 1101");
    assert!(Format::BbChallenge.read_input(&machine, "2").is_err());
}

#[test]
fn mistakes_are_placed_and_explained() {
    assert_errors(
        Format::BbChallenge,
        &[
            ("1RB1LB_1LA1XZ", "column 11: `1XZ` is not an entry"),
            ("1RB1LB_1LA1R", "`1R` is not an entry"),
            ("1RB1LB_1LA", "this row is for 1 symbol, the first for 2"),
            ("1RB1LB_1LA2RZ", "only for symbols 0 to 1"),
            ("1RB1LB_", "this row is empty"),
            ("1RB --- --- 1LA --- ---", "nothing says where the rows end"),
            ("1RB 1LB 1LA  1RZ", "this row is for 1 symbol, the first for 3"),
            ("1RB1LB_1LA1RZ\n1RB1LA_1LA1RZ", "line 2"),
            ("1RB 1LB  1LA 1RZ\n1RB 1LA  1LA 1RZ", "line 2"),
            ("1RB1LB1LA1RZ\n1RB1LA1LA1RZ", "line 2"),
            ("https://bbchallenge.org/7410754", "does not spell the machine out"),
            (&["1RA1RA"; 27].join("_"), "26 states"),
            (&["1RA".repeat(11), "1RA".repeat(11)].join("_"), "at most 10 entries"),
        ],
    );
}
