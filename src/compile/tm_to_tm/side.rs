//! Left and right, for what cannot stay in place.

use std::fmt;

use simcheck_tm::Move;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    /// The side that a head moves to, unless it stays.
    pub fn of(movement: Move) -> Option<Self> {
        match movement {
            Move::Left => Some(Self::Left),
            Move::Stay => None,
            Move::Right => Some(Self::Right),
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The move towards it.
    pub fn movement(self) -> Move {
        match self {
            Self::Left => Move::Left,
            Self::Right => Move::Right,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}
