//! The ways to measure a program's time.

use crate::worded::worded;

worded! {
    /// A time measure for programs.
    Measure {
        /// Bit-oriented time, for which the theorems are stated.
        Bit = "bit",
        /// Logarithmic cost.
        Log = "log",
        /// The number of basic instructions.
        Uniform = "uniform",
    }
}
