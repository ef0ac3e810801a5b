//! Runs one gadget alone, on tapes that a test lays out.

use simcheck_base::Limits;
use simcheck_tm::{Action, Engine, Execution, Machine, Move, Tape, Word};

use super::assembler::{Design, Line, Purpose, assemble};
use super::inputs::Inputs;
use super::part::Part;
use super::plan::Plan;

/// The plan of a source with `tapes` tapes over `x`, `y` and blank. In `go`, the head of `tape`
/// makes `movement` and the source enters `end`. Its output is on `tape` too.
pub fn plan(tapes: usize, tape: usize, movement: char) -> Plan {
    let list = |item: &dyn Fn(usize) -> char| {
        Vec::from_iter((0..tapes).map(|index| item(index).to_string())).join(",")
    };
    let any = list(&|_| '*');
    let moves = list(&|index| if index == tape { movement } else { 'S' });
    let mut text = format!("input: x y _\noutput: {}\ngo {any} -> end {any} {moves}\n", tape + 1);
    for symbol in ['x', 'y'] {
        text += &format!("unused {any} -> end {} {moves}\n", list(&|_| symbol));
    }
    let source = Machine::parse(&text).unwrap();
    Plan::new(&source, Inputs::new(&source, &Word::default()))
}

/// The contents of a tape without its outer blanks, and the index of the head in them.
pub type Picture = (String, i64);

pub struct Outcome<const TAPES: usize> {
    pub tapes: [Picture; TAPES],
    pub steps: u64,
}

/// Starts `design` in `entry` on `tapes`, and runs it until it enters a state that `is_exit`.
pub fn run<const TAPES: usize, D: Design<TAPES>>(
    design: &D,
    entry: D::State,
    is_exit: impl Fn(&D::State) -> bool,
    tapes: [Picture; TAPES],
) -> Outcome<TAPES> {
    let mut preparation = Vec::new();
    for (tape, (contents, head)) in tapes.iter().enumerate() {
        let mut touch = |write, movement| {
            let mut actions = [Action::default(); TAPES];
            actions[tape] = Action { read: None, write, movement };
            preparation.push(actions);
        };
        contents.chars().for_each(|symbol| touch(Some(symbol), Move::Right));
        (*head..contents.chars().count() as i64).for_each(|_| touch(None, Move::Left));
    }
    let prepared = preparation.len() as u64;
    let rig = Rig { design, entry, is_exit: &is_exit, preparation };
    let table = assemble(&rig, Stage::Prepare(0)).unwrap();
    let machine = table.builder.build(table.start).unwrap();
    let limits = Limits::default().with_max_steps(1_000_000);
    let run = Execution::new(&machine, &Word::default(), Engine::Plain).run(&limits);
    assert_eq!(machine.name(run.state()), "exit", "{:?}", run.tapes());
    let picture = |index: usize| {
        let tape = run.tape(Tape::new(index as u16));
        (tape.to_string(), tape.head() - tape.first())
    };
    Outcome { tapes: std::array::from_fn(picture), steps: run.steps() - prepared - 1 }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Stage<State> {
    Prepare(usize),
    Gadget(State),
    Exit,
}

struct Rig<'a, const TAPES: usize, D: Design<TAPES>> {
    design: &'a D,
    entry: D::State,
    is_exit: &'a dyn Fn(&D::State) -> bool,
    preparation: Vec<[Action; TAPES]>,
}

impl<const TAPES: usize, D: Design<TAPES>> Design<TAPES> for Rig<'_, TAPES, D> {
    type State = Stage<D::State>;

    fn plan(&self) -> &Plan {
        self.design.plan()
    }

    fn rules(&self, stage: &Self::State) -> Vec<Line<Self::State, TAPES>> {
        let within = |Line { actions, next }| Line {
            actions,
            next: if (self.is_exit)(&next) { Stage::Exit } else { Stage::Gadget(next) },
        };
        match stage {
            Stage::Prepare(done) => vec![match self.preparation.get(*done) {
                Some(&actions) => Line { actions, next: Stage::Prepare(done + 1) },
                None => Line {
                    actions: [Action::default(); TAPES],
                    next: Stage::Gadget(self.entry.clone()),
                },
            }],
            Stage::Gadget(state) => self.design.rules(state).into_iter().map(within).collect(),
            Stage::Exit => Vec::new(),
        }
    }

    fn describe(&self, stage: &Self::State) -> (String, Purpose) {
        let name = match stage {
            Stage::Prepare(done) => format!("prepare{done}"),
            Stage::Gadget(state) => self.design.describe(state).0,
            Stage::Exit => "exit".to_owned(),
        };
        (name, Purpose::Gadget(Part::Step, "under test"))
    }
}
