use simcheck_tm::{Format, Machine};

#[test]
fn text_survives_a_trip_through_tm() {
    for text in ["1RB1LB_1LA1RZ\n", "1RC1LB_1LA---_0RB1LC\n", "1RB2LA1RA1RA_1LB1LA3RB1RZ\n"] {
        let native = Format::Tm.write(&Machine::parse(text).unwrap()).unwrap();
        assert_eq!(Format::BbChallenge.write(&Machine::parse(&native).unwrap()).unwrap(), text);
    }
}
