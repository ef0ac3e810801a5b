//! Fuzzes the reader of terms and recursion equations.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(simcheck_fuzz::pga);
