//! Reading and writing machines.

mod bbchallenge;
mod native;
