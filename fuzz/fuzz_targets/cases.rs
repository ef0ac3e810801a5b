//! Fuzzes the reader of test cases.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(simcheck_fuzz::cases);
