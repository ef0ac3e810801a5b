//! Each gadget alone: what it leaves on the tape, and its step bound.

use simcheck_tm::Tape;

use super::Table;
use super::layout::OneTape;
use super::marks::Place;
use super::output::OutputSize;
use super::state::{Load, Output, Remark, Room, State, Visit, Widen};
use super::step::{remark_steps, visit_steps};
use super::widen;
use crate::compile::tm_to_tm::gadget_rig::{Outcome, plan, run};
use crate::compile::tm_to_tm::plan::{Node, NodeId};
use crate::compile::tm_to_tm::side::Side;

/// Every number of tracks up to 4, with each of its tracks.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    (1..=4).flat_map(|tracks| (0..tracks).map(move |track| (tracks, track)))
}

/// The columns for tracks of equal length, each with the column of its head.
fn columns(machine: &OneTape, tracks: &[(String, usize)]) -> String {
    let cell = |column: usize, track: usize| {
        let (symbols, head) = &tracks[track];
        let places = [Place::Before, Place::Under(Tape::new(track as u16)), Place::After];
        let place = places[(column.cmp(head) as isize + 1) as usize];
        machine.marks.encode(place, symbols.as_bytes()[column].into())
    };
    let column = |column| (0..tracks.len()).map(move |track| cell(column, track));
    (0..tracks[0].0.len()).flat_map(column).collect()
}

/// `symbols` on one track with the head at `head`, and on the others blanks with the head at 0.
fn only_track(machine: &OneTape, track: usize, symbols: &str, head: usize) -> String {
    let mut tracks = vec![("_".repeat(symbols.len()), 0); machine.tracks()];
    tracks[track] = (symbols.to_owned(), head);
    columns(machine, &tracks)
}

/// The node that moves the head, and the one after it.
fn the_move(machine: &OneTape) -> (NodeId, NodeId) {
    let Node::Enter(start) = *machine.plan.node(machine.plan.start) else { unreachable!() };
    let node = machine.plan.root(start);
    (node, machine.plan.node(node).successors()[0])
}

fn until_next_step(
    machine: &OneTape,
    entry: impl Into<State>,
    tape: String,
    head: usize,
) -> Outcome<1> {
    let begins = |state: &State| matches!(state, State::Begin(..));
    run(&Table(machine), entry.into(), begins, [(tape, head as i64)])
}

#[test]
fn widening_inserts_fillers_and_leaves_the_right_side_alone() {
    for tracks in 2..=5 {
        let machine = OneTape::new(plan(tracks, 0, 'R'));
        for left in ["x", "xy-", "a.cyx-bb"] {
            let entry = State::Widen(Room::NewColumn, Widen::Lift);
            let tape = (format!("{left}#0_x"), left.len() as i64 - 1);
            let outcome =
                run(&Table(&machine), entry, |state| matches!(state, State::Grow(_)), [tape]);
            let widened = format!("{left}{}", "^".repeat(tracks - 1));
            assert_eq!(outcome.tapes, [(format!("{widened}#0_x"), widened.len() as i64 - 1)]);
            assert_eq!(
                u128::from(outcome.steps),
                widen::steps(left.len() as u64, tracks as u64 - 1)
            );
        }
    }
}

#[test]
fn loading_spreads_the_input_up_to_its_first_blank() {
    for tracks in 1..=4 {
        let machine = OneTape::new(plan(tracks, 0, 'R'));
        for (word, rest) in [("", ""), ("", "y"), ("x", ""), ("xyyxy", "_yx")] {
            let loaded = format!("{word}_");
            let outcome = until_next_step(&machine, Load::ToBlank, format!("{loaded}{rest}"), 0);
            assert_eq!(
                outcome.tapes[0].0,
                format!("{}#0{rest}", only_track(&machine, 0, &loaded, 0))
            );
            assert_eq!(u128::from(outcome.steps), machine.load_steps(loaded.len() as u64));
        }
    }
}

#[test]
fn a_visit_finds_its_mark_from_either_side() {
    for (tracks, track) in shapes() {
        let machine = OneTape::new(plan(tracks, track, 'R'));
        let tape = only_track(&machine, track, "xy_xyx_", 3) + "#0";
        for column in 0..7usize {
            let entry = Visit::Look(the_move(&machine).0).into();
            let start = (tape.clone(), (column * tracks + track) as i64);
            let found = |state: &State| matches!(state, State::Remark(_));
            let outcome = run(&Table(&machine), entry, found, [start]);
            assert_eq!(outcome.tapes[0].1, (3 * tracks + track + 1) as i64);
            // It starts on its track, which is one step cheaper than coming back to it.
            let own = Tape::new(track as u16);
            let bound = visit_steps(tracks as u64, own, own, column.abs_diff(3) as u64);
            assert_eq!(outcome.steps + 1, bound);
        }
    }
}

#[test]
fn a_mark_moves_one_column() {
    for (tracks, track) in shapes() {
        for (movement, target) in [('L', 0), ('R', 2)] {
            let machine = OneTape::new(plan(tracks, track, movement));
            let tape = |head| only_track(&machine, track, "xy_", head) + "#0";
            let entry = Visit::Look(the_move(&machine).0);
            let outcome = until_next_step(&machine, entry, tape(1), tracks + track);
            assert_eq!(outcome.tapes[0].0, tape(target));
            assert_eq!(outcome.steps, 1 + remark_steps(tracks as u64));
        }
    }
}

#[test]
fn a_mark_moves_onto_blank_tape_on_the_left() {
    let machine = OneTape::new(plan(3, 1, 'L'));
    let entry = Visit::Look(the_move(&machine).0);
    let outcome = until_next_step(&machine, entry, only_track(&machine, 1, "x", 0) + "#0", 1);
    let tracks =
        [("__", 1), ("_x", 0), ("__", 1)].map(|(symbols, head)| (symbols.to_owned(), head));
    assert_eq!(outcome.tapes[0].0, columns(&machine, &tracks)[1..].to_owned() + "#0");
}

#[test]
fn growing_takes_one_input_cell_into_a_new_column() {
    for (tracks, track) in shapes() {
        let machine = OneTape::new(plan(tracks, track, 'R'));
        for (next, rest) in [('y', "x"), ('_', "_x"), ('_', "")] {
            let old = "x".repeat(5 * tracks);
            let tape = Tape::new(track as u16);
            let entry =
                Remark { tape, then: the_move(&machine).1, side: Side::Right, cells: track };
            let outcome =
                until_next_step(&machine, entry, format!("{old}#1{next}{rest}"), old.len());
            let cell = |index| {
                let place = if index == track { Place::Under(tape) } else { Place::After };
                machine.marks.encode(place, if index == 0 { next } else { '_' })
            };
            let new: String = (0..tracks).map(cell).collect();
            assert_eq!(outcome.tapes[0].0, format!("{old}{new}#0{rest}"));
            // One of its steps puts the mark down, as in any move.
            let bound = machine.grow_steps(5);
            assert!((bound - tracks as u128 - 1..=bound).contains(&u128::from(outcome.steps - 1)));
        }
    }
}

#[test]
fn the_output_is_the_first_word_of_its_track() {
    // The track, the unread input, and the output if the track is the first or another.
    let cases = [
        ("_xy_y", "x", "xy", "xy"),
        ("__xyyxxyxyyxy_", "", "xyyxxyxyyxy", "xyyxxyxyyxy"),
        ("_xyx", "yyx_y", "xyxyyx", "xyx"),
        ("xyxyx", "y", "xyxyxy", "xyxyx"),
        ("y", "_x", "y", "y"),
        ("___", "__yx_y", "yx", ""),
    ];
    for (tracks, track) in shapes() {
        let machine = OneTape::new(plan(tracks, track, 'R'));
        let stop =
            |node: &Node| if let Node::Stop { ending, .. } = *node { Some(ending) } else { None };
        let ending = machine.plan.nodes().iter().find_map(stop).unwrap();
        for (symbols, unread, with_input, on_track) in cases {
            let tape = only_track(&machine, track, symbols, symbols.len() / 2);
            let start = (format!("{tape}#1{unread}"), tape.len() as i64 - 1);
            let entry = State::Output(ending, Output::Rewind(tracks - 1));
            let outcome =
                run(&Table(&machine), entry, |state| matches!(state, State::Done(_)), [start]);
            let expected = if track == 0 { with_input } else { on_track };
            assert_eq!(outcome.tapes[0].0.split('_').next(), Some(expected));
            let size = OutputSize {
                columns: symbols.len() as u64,
                on_track: on_track.len() as u64,
                in_input: if on_track.is_empty() { 0 } else { expected.len() - on_track.len() }
                    as u64,
                unread: unread.len() as u64,
            };
            assert!(u128::from(outcome.steps) <= machine.output_steps(&size), "{symbols}");
        }
    }
}
