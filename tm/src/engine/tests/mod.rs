//! The plain engine against the definition of a step, and the fast engine against the plain one.

mod definition;
mod differential;
mod random;
