//! Fuzzes the reader of accumulator RAM programs.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(simcheck_fuzz::accumulator);
