//! Runs the simulations between RAM programs and Turing machines.
