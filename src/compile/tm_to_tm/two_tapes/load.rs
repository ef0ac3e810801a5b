//! Lays out the first zones, and takes the input in one symbol at a time.
//!
//! Track 1 starts with `?` under its head and right of it. When a `?` reaches the home column, it
//! is replaced by the next cell of the input, whatever that holds. So the machine never needs to
//! know where the input ends, and the scratch space gains the cell. For two tracks:
//!
//! ```text
//! #__+..[?_]..+?_#
//! ```

use simcheck_tm::Tape;

use super::layout::TwoTapes;
use super::state::{Load, Rules, State, rule};
use crate::compile::tm_to_tm::assembler::{any, on};
use crate::compile::tm_to_tm::side::Side;

/// The most steps to look for a `?` and replace it.
pub(super) const FETCH_STEPS: u64 = 2;

impl TwoTapes {
    pub(super) fn first_state(&self) -> State {
        State::Load(Load::BeforeWord(self.plan.inputs.head + 1))
    }

    /// The steps until the plan starts: to the word, out over 5k + 6 cells, and back over 3k + 3.
    pub(super) fn load_steps(&self) -> u64 {
        self.plan.inputs.head as u64 + 1 + 8 * self.tracks() as u64 + 9 + FETCH_STEPS
    }

    /// Zone 0 on both sides, half full, and the home column.
    fn first_zones(&self) -> Vec<char> {
        let marks = self.marks;
        let holes = vec![marks.hole; self.tracks()];
        let blanks = vec![self.blank(); self.tracks()];
        let ahead = [&[marks.unread], &blanks[1..]].concat();
        let left = [&[marks.end], &blanks[..], &[marks.middle], &holes].concat();
        let home =
            [&[marks.bracket(Side::Left)], &ahead[..], &[marks.bracket(Side::Right)]].concat();
        let right = [&holes[..], &[marks.middle], &ahead, &[marks.end]].concat();
        [left, home, right].concat()
    }

    pub(super) fn load(&self, state: Load) -> Rules {
        let to = State::Load;
        match state {
            Load::BeforeWord(1) => vec![rule(any().left(), any(), to(Load::Lay(0)))],
            Load::BeforeWord(cells) => {
                vec![rule(any().left(), any(), to(Load::BeforeWord(cells - 1)))]
            }
            Load::Lay(index) => {
                let cells = self.first_zones();
                let write = any().put(cells[index]);
                vec![match index + 1 < cells.len() {
                    true => rule(any(), write.right(), to(Load::Lay(index + 1))),
                    false => rule(any(), write.left(), to(Load::ToHome)),
                }]
            }
            Load::ToHome => vec![
                rule(
                    any(),
                    on(self.marks.bracket(Side::Left)).right(),
                    to(Load::Check(self.plan.start)),
                ),
                rule(any(), any().left(), to(state)),
            ],
            Load::Check(then) => vec![
                rule(any().right(), on(self.marks.unread), to(Load::Fetch(then))),
                self.leave(any(), any(), Tape::INPUT, then),
            ],
            Load::Fetch(then) => {
                let fetch = |&symbol: &char| {
                    self.leave(on(symbol).put(self.blank()), any().put(symbol), Tape::INPUT, then)
                };
                self.plan.inputs.alphabet(Tape::INPUT).iter().map(fetch).collect()
            }
        }
    }
}
