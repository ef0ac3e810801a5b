use simcheck_tm::{Format, Machine};

use crate::{assert_errors, outcome};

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
fn mistakes_are_placed_and_explained() {
    assert_errors(
        Format::BbChallenge,
        &[
            ("1RB1LB_1LA1XZ", "column 11: `1XZ` is not an entry"),
            ("1RB1LB_1LA1R", "`1R` is not an entry"),
            ("1RB1LB_1LA", "this row is for 1 symbol, the first for 2"),
            ("1RB1LB_1LA2RZ", "only for symbols 0 to 1"),
            ("1RB1LB_", "this row is empty"),
            ("1RB 1LB 1LA 1RZ", "rows with `_`"),
            ("1RB1LB\n1LA1RZ", "line 2"),
            (&["1RA1RA"; 27].join("_"), "26 states"),
            (&"1RA".repeat(11), "at most 10 entries"),
        ],
    );
}
