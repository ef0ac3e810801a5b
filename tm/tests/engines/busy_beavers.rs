//! Published step counts.

use simcheck_tm::{Engine, Execution, Limits, Status, Tape, Word};

use crate::{ENGINES, machine};

fn steps_and_marks(text: &str, engine: Engine) -> (u64, usize) {
    let machine = machine(text);
    let run = Execution::new(&machine, &Word::default(), engine).run(&Limits::default());
    assert_eq!(run.status(), Status::Halted);
    let marks = run.tape(Tape::INPUT).symbols().filter(|&symbol| symbol != machine.blank());
    (run.steps(), marks.count())
}

#[test]
fn champions_have_their_published_counts() {
    for engine in ENGINES {
        assert_eq!(steps_and_marks("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", engine), (107, 13));
        assert_eq!(steps_and_marks("1RB2LA1RA1RA_1LB1LA3RB1RZ", engine), (3_932_964, 2050));
        let five_states = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";
        assert_eq!(steps_and_marks(five_states, engine), (47_176_870, 4098));
    }
}

#[test]
fn a_count_beyond_32_bits_is_exact() {
    let six_states = "1LB1LA_1RC1RB_0RF1RD_1LA0RE_0LA1RC_1LE1LZ";
    assert_eq!(steps_and_marks(six_states, Engine::Fast), (13_122_572_797, 136_612));
}
