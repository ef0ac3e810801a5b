//! Runs the simulations between RAM programs and Turing machines.

#[allow(dead_code, unused_imports)]
mod figure;

pub use figure::{Diagram, FigureError, FigureFormat};
