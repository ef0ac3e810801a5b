//! Semi-realistic RAM programs.
