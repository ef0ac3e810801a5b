//! Each gadget alone: what it leaves on the tapes, and its step bound.

use simcheck_tm::Tape;

use super::Table;
use super::layout::{HeadMove, TwoTapes};
use super::load::FETCH_STEPS;
use super::state::{Load, Output, Pull, Push, State, Visit};
use super::step::visit_steps;
use crate::compile::tm_to_tm::address::Digits;
use crate::compile::tm_to_tm::gadget_rig::{Outcome, Picture, plan, run};
use crate::compile::tm_to_tm::plan::{Node, NodeId};
use crate::compile::tm_to_tm::side::Side;

/// Every number of tracks up to 3, with each of its tracks.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    (1..=3).flat_map(|tracks| (0..tracks).map(move |track| (tracks, track)))
}

/// Tape 2 with `picture` on one track and `x` on the others, and the head on that track's cell
/// of the home column. For a move to the left, the picture is mirrored.
fn zones(tracks: usize, track: usize, side: Side, picture: &str) -> Picture {
    let mirror = |symbol| match symbol {
        '[' => ']',
        ']' => '[',
        other => other,
    };
    let picture: String = match side {
        Side::Left => picture.chars().rev().map(mirror).collect(),
        Side::Right => picture.to_owned(),
    };
    let widen = |symbol| match "#+|[]".contains(symbol) {
        true => String::from(symbol),
        false => (0..tracks).map(|index| if index == track { symbol } else { 'x' }).collect(),
    };
    let tape: String = picture.chars().map(widen).collect();
    let head = tape.find('[').unwrap() + 1 + track;
    (tape, head as i64)
}

/// Tape 1 with the head on the free cell left of `contents`.
fn scratch(contents: &str) -> Picture {
    (format!("_{contents}"), 0)
}

/// The node that moves the head, and the one after it.
fn the_move(machine: &TwoTapes) -> (NodeId, NodeId) {
    let Node::Enter(start) = *machine.plan.node(machine.plan.start) else { unreachable!() };
    let node = machine.plan.root(start);
    (node, machine.plan.node(node).successors()[0])
}

fn machine_for(tracks: usize, track: usize, side: Side) -> (TwoTapes, HeadMove) {
    let movement = if side == Side::Left { 'L' } else { 'R' };
    (TwoTapes::new(plan(tracks, track, movement)), HeadMove { tape: Tape::new(track as u16), side })
}

fn begins(state: &State) -> bool {
    matches!(state, State::Begin(..))
}

fn shift(
    machine: &TwoTapes,
    head_move: HeadMove,
    zones: Picture,
    until: fn(&State) -> bool,
) -> Outcome<2> {
    let passed = machine.cells_before(head_move.tape, head_move.side.opposite());
    run(
        &Table(machine),
        State::Push(head_move, Push::Lift { passed }),
        until,
        [scratch("0y"), zones],
    )
}

#[test]
fn loading_lays_out_zone_0_and_takes_one_symbol() {
    let machine = TwoTapes::new(plan(2, 0, 'R'));
    let tapes = [("yx".to_owned(), 0), Picture::default()];
    let outcome = run(&Table(&machine), machine.first_state(), begins, tapes);
    assert_eq!(outcome.tapes, [("x".to_owned(), -1), ("#__+..[y_]..+?_#".to_owned(), 7)]);
    assert_eq!(outcome.steps, machine.load_steps());
}

#[test]
fn input_is_fetched_only_for_an_unread_cell() {
    let machine = TwoTapes::new(plan(1, 0, 'R'));
    let entry = State::Load(Load::Check(the_move(&machine).1));
    for (home, input, fetched) in [("?", "xy", "x"), ("?", "_y", "_"), ("x", "y", "x")] {
        let tapes = [scratch(input), (format!("[{home}]"), 1)];
        let outcome = run(&Table(&machine), entry, begins, tapes);
        assert_eq!(outcome.tapes, [("y".to_owned(), -1), (format!("[{fetched}]"), 1)]);
        assert!(outcome.steps <= FETCH_STEPS);
    }
}

#[test]
fn a_call_leaves_an_address_that_the_return_takes_away() {
    for (tracks, track) in shapes() {
        let (machine, head_move) = machine_for(tracks, track, Side::Left);
        let home = |track| zones(tracks, track, Side::Right, "[x]");
        let entry = State::Visit(Visit { node: the_move(&machine).0, at: Tape::INPUT });
        let pushes = |state: &State| matches!(state, State::Push(..));
        let call = run(&Table(&machine), entry, pushes, [scratch("y"), home(0)]);
        assert_eq!(call.tapes, [("0y".to_owned(), -1), home(track)]);

        let entry = State::Return(head_move, Digits::default());
        let back = run(&Table(&machine), entry, begins, [("0y".to_owned(), 0), home(track)]);
        assert_eq!(back.tapes[0], ("y".to_owned(), -1));
        // The step before a visit makes its first move, which this run has to make itself.
        let visit = visit_steps(Tape::INPUT, head_move.tape) + u64::from(track > 0);
        assert_eq!(call.steps + back.steps, visit + machine.call_steps(head_move));
    }
}

#[test]
fn a_shift_pushes_then_pulls_and_leaves_the_inner_zones_half_full() {
    // The level, and the track before, between the two trips, and after.
    let cases = [
        (0, "#y+.[_].+x#", "#y+_[.].+x#", "#y+_[x].+.#"),
        (0, "#.+.[y]_+x#", "#y+.[.]_+x#", "#y+.[_].+x#"),
        (1, "#yx+..|_+y[x].+.|..+y_#", "#yx+_y|x+.[.].+.|..+y_#", "#yx+_y|x+.[y].+_|..+..#"),
        (1, "#..+..|_+y[x].+.|yx+_y#", "#_y+..|x+.[.].+.|yx+_y#", "#_y+..|x+.[y].+x|..+_y#"),
        (
            2,
            "#yyyy+....|x_+yx|_+y[y].+.|..+..|....+y_xy#",
            "#yyyy+x_yx|_y+..|y+.[.].+.|..+..|....+y_xy#",
            "#yyyy+x_yx|_y+..|y+.[y].+_|..+xy|....+....#",
        ),
    ];
    for (tracks, track) in shapes() {
        for side in [Side::Left, Side::Right] {
            let (machine, head_move) = machine_for(tracks, track, side);
            let zones = |picture| zones(tracks, track, side, picture);
            for (level, before, between, after) in cases {
                let pulls = |state: &State| matches!(state, State::Pull(..));
                let pushed = shift(&machine, head_move, zones(before), pulls);
                assert_eq!(pushed.tapes[0], ("0y".to_owned(), -1));
                assert_eq!(pushed.tapes[1].0, zones(between).0);

                let returns = |state: &State| matches!(state, State::Return(..));
                let shifted = shift(&machine, head_move, zones(before), returns);
                assert_eq!(shifted.tapes, [("0y".to_owned(), 0), zones(after)]);
                let bound = machine.shift_steps(level);
                assert!((bound - 2 * tracks as u64..=bound).contains(&shifted.steps));
            }
        }
    }
}

#[test]
fn extending_adds_a_half_full_zone_of_twice_the_size() {
    for (tracks, side, before, after, level) in [
        (1, Side::Right, "].+.#", "].+.|..+??#", 1),
        (2, Side::Right, "]..+..#", "]..+..|....+?_?_#", 1),
        (1, Side::Right, "].+.|..+..#", "].+.|..+..|....+????#", 2),
        (2, Side::Left, "#.x+.x[", "#____+....|.x+.x[", 1),
    ] {
        let (machine, head_move) = machine_for(tracks, 0, side);
        let end = (before.to_owned(), before.find('#').unwrap() as i64);
        let entry = State::Pull(head_move, Pull::SkipEmpty);
        let resumes = |state: &State| matches!(state, State::Pull(_, Pull::Peek { .. }));
        let outcome = run(&Table(&machine), entry, resumes, [scratch("0y"), end]);
        let first_new = after.rfind('|').unwrap() as i64 + i64::from(side.movement().offset());
        assert_eq!(outcome.tapes, [("0y".to_owned(), -1), (after.to_owned(), first_new)]);
        // One of its steps passes the border, as any trip does.
        assert_eq!(outcome.steps - 1, machine.extend_steps(level));
    }
}

#[test]
fn the_output_tape_becomes_a_copy_of_its_track() {
    for (tracks, track) in shapes() {
        let (machine, _) = machine_for(tracks, track, Side::Right);
        let stop =
            |node: &Node| if let Node::Stop { ending, .. } = *node { Some(ending) } else { None };
        let entry =
            State::Output(machine.plan.nodes().iter().find_map(stop).unwrap(), Output::ToEnd);
        let (picture, expected) = match track {
            0 => ("#_y+..|x+_[y].+.|..+x?#", "yx_yx_y"),
            _ => ("#_y+..|x+_[y].+.|..+x_#", "yx_yx"),
        };
        let tapes = [scratch("_y"), zones(tracks, track, Side::Right, picture)];
        let outcome = run(&Table(&machine), entry, |state| matches!(state, State::Done(_)), tapes);
        assert_eq!(outcome.tapes[machine.output_tape().index()].0, expected);
        assert!(outcome.steps <= machine.output_steps(1));
    }
}
