//! Tables that are large in one way or another.

use simcheck_tm::{Execution, Limits, Run, Status, Tape, Word};

use crate::{ENGINES, machine};

fn run(text: &str, input: &Word) -> Run {
    let machine = machine(text);
    let [fast, plain] =
        ENGINES.map(|engine| Execution::new(&machine, input, engine).run(&Limits::default()));
    assert_eq!(fast, plain);
    fast
}

#[test]
fn forty_tapes_need_no_exponential_table() {
    let all = |symbol: &str| vec![symbol; 39].join(",");
    let (blanks, any, ones, right) = (all("_"), all("*"), all("1"), all("R"));
    let rule = format!(
        "copy 1,{blanks} -> copy *,{ones} R,{right}\ncopy 0,{any} -> copy *,{any} R,{right}"
    );
    let run = run(&format!("output: 40\n{rule}"), &"11011".into());
    assert_eq!((run.status(), run.steps(), run.output().as_str()), (Status::Halted, 5, "11"));
    assert_eq!(run.tape(Tape::new(39)).to_string(), "11_11");
}

#[test]
fn a_thousand_symbols_stay_apart() {
    let symbols: Vec<char> = ('\u{4e00}'..).take(1001).collect();
    let rule = |pair: &[char]| format!("next {} -> next {} R\n", pair[0], pair[1]);
    let text: String = symbols.windows(2).map(rule).collect();
    let run = run(&text, &symbols[..1000].iter().copied().collect());
    assert_eq!(run.output(), symbols[1..].iter().collect::<String>());
}

#[test]
fn input_that_the_head_never_reaches_stays_on_the_tape() {
    let run = run("start c -> end x L", &Word::with_head("?bc_d".chars().collect(), 2));
    let tape = run.tape(Tape::INPUT);
    assert_eq!((tape.to_string().as_str(), tape.first(), tape.head()), ("?bx_d", -2, -1));
    assert_eq!((tape.cells(), run.scanned(), run.output().as_str()), (2, vec!['b'], "?bx"));
}
