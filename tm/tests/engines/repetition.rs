//! Runs that provably never end.

use simcheck_tm::{Execution, Format, Limit, Limits, Status, Word};

use crate::{ENGINES, machine};

/// The period and shifts of the repetition that both engines find.
fn repetition(rules: &str, input: &str) -> Option<(u64, Vec<i64>)> {
    let machine = machine(rules);
    let limits = Limits::default().with_max_steps(3_000_000);
    let [fast, plain] = ENGINES.map(|engine| {
        Execution::new(&machine, &input.into(), engine).advance_unless_endless(&limits)
    });
    assert_eq!(fast, plain);
    fast.err().map(|found| (found.period, found.shifts))
}

#[test]
fn loops_in_place_and_drifts_are_recognised() {
    assert_eq!(repetition("a * -> a * S", ""), Some((1, vec![0])));
    assert_eq!(repetition("a _ -> a x L", ""), Some((1, vec![-1])));
    assert_eq!(repetition("a 1 -> a 1 R\na _ -> a _ R", &"1".repeat(5000)), Some((1, vec![1])));
    let shuttle = "r 1 -> r 1 R\nr _ -> l _ L\nl 1 -> l 1 L\nl _ -> r _ R";
    assert_eq!(repetition(shuttle, &"1".repeat(300)), Some((602, vec![0])));
    let two_forward_one_back = "a * -> b x R\nb * -> c y R\nc * -> a * L";
    assert_eq!(repetition(two_forward_one_back, ""), Some((3, vec![1])));
    assert_eq!(repetition("a *,*,* -> a x,*,y R,S,L", "in"), Some((1, vec![1, 0, -1])));
}

#[test]
fn a_walk_over_blanks_that_will_meet_a_symbol_is_not_endless() {
    let input = format!("{}1", "_".repeat(100_000));
    assert_eq!(repetition("a _ -> a _ R", &input), None);
    assert_eq!(repetition("a _,* -> a _,x R,L", &input), None);
}

#[test]
fn a_counter_is_left_to_the_limits() {
    let counter = "up 1 -> up 0 R\nup * -> back 1 L\nback _ -> up _ R\nback * -> back * L";
    let machine = machine(counter);
    let mut execution = Execution::new(&machine, &Word::default(), ENGINES[0]);
    let status = execution.advance_unless_endless(&Limits::default().with_max_steps(100_000));
    assert_eq!((status, execution.steps()), (Ok(Status::Limit(Limit::Steps)), 100_000));
}

/// Random three-state machines often drift in intricate ways, and some halt after a while.
#[test]
fn a_machine_that_is_called_endless_keeps_its_period() {
    let mut seed = 1u64;
    let mut below = |bound: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((seed >> 33) % bound) as usize
    };
    let mut proofs = 0;
    for _ in 0..600 {
        let mut cell =
            || format!("{}{}{}", below(3), ["L", "R"][below(2)], ["A", "B", "C"][below(3)]);
        let text = [(); 3].map(|()| cell() + &cell() + &cell()).join("_");
        let machine = Format::BbChallenge.read(&text).unwrap().machine;
        let mut execution = Execution::new(&machine, &Word::default(), ENGINES[1]);
        let limits = Limits::default().with_max_steps(5000);
        let Err(found) = execution.advance_unless_endless(&limits) else { continue };
        let tape = simcheck_tm::Tape::INPUT;
        let head = execution.head(tape);
        execution.advance(&limits.with_max_steps(found.start + 500 * found.period));
        let expected = (found.state, head + 500 * found.shifts[0]);
        assert_eq!((execution.state(), execution.head(tape)), expected, "{text}");
        proofs += 1;
    }
    assert!(proofs > 300, "{proofs}");
}
