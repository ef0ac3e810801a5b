//! The fast executor against apply and the depth of use, and the limits on those.

use std::time::Duration;

use proptest::collection::vec;
use simcheck_ram::thread::{Interaction, Ram, Thread, Used};
use simcheck_ram::{Bits, Limit, Limits, Memory, Program, Status};

use crate::random::{bits, program};

fn interact(program: &Program, inputs: &[Bits], limits: &Limits) -> Result<Interaction, Limit> {
    Thread::extract(program.sequence())
        .interact(Ram::Operative(Memory::with_inputs(inputs)), limits)
}

properties! { 2000;
    #[test]
    fn the_executor_computes_apply_in_the_depth_of_use(source in program(), inputs in vec(bits(), 0..6)) {
        let program = Program::parse(&source).unwrap();
        let limits = Limits::default().with_max_steps(100);
        let run = program.run(&inputs, &limits.clone().with_max_memory(1 << 16));
        let steps = run.costs().uniform;
        let expected = match run.status() {
            Status::Terminated => (Used::Stop(steps), Ram::Operative(run.memory().clone())),
            Status::Inaction => (Used::Dead(steps), Ram::Inoperative),
            _ => {
                let result = interact(&program, &inputs, &limits.with_max_steps(steps));
                assert!(matches!(result.map(|result| result.used), Ok(Used::Endless) | Err(Limit::Steps)));
                return Ok(());
            }
        };
        let result = interact(&program, &inputs, &limits).unwrap();
        assert_eq!((result.used, result.applied), expected);
    }
}

#[test]
fn an_endless_thread_is_recognised_or_meets_a_limit() {
    let used = |source: &str, limits: Limits| {
        interact(&Program::parse(source).unwrap(), &[3.into()], &limits).map(|result| result.used)
    };
    let none = Limits::default;
    assert_eq!(used("(add:1:#1:1)^w", none()), Ok(Used::Endless));
    assert_eq!(used("(not:1:1; +gt:1:#9; !)^w", none()), Ok(Used::Endless));
    let [counting, squaring] = ["add", "mul"].map(|op| format!("({op}:1:1:1; +eq:1:#0; !)^w"));
    assert_eq!(used(&counting, none().with_max_steps(999)), Err(Limit::Steps));
    assert_eq!(used(&squaring, none().with_max_memory(1 << 16)), Err(Limit::Memory));
    for source in [counting, squaring] {
        assert_eq!(used(&source, none().with_timeout(Duration::from_millis(30))), Err(Limit::Time));
    }
}
