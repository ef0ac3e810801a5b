//! Finds the loops of a table, knowing nothing of where the table came from.
//!
//! ```text
//! even 0 -> even * R      odd 0 -> odd  * R
//! even 1 -> odd  * R      odd 1 -> even * R
//! even _ -> yes  * S      odd _ -> no   * S
//! ```
//!
//! A [`sample`] that starts in `even` sees steps whose [`usage`] of tape 1 is to read it and to
//! move right. By such steps `even` and `odd` reach each other, so they are a [`component`], and
//! the rules for `_` are its exits. Without the names of its states and tapes, the component is a
//! [`routine`]. The [`registry`] notes where in the table each routine occurs, and a method is
//! given a [`run`] of it.

pub mod component;
pub mod registry;
pub mod routine;
pub mod run;
pub mod sample;
pub mod usage;
