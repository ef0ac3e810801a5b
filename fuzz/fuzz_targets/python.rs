//! Fuzzes the reader of Python.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(simcheck_fuzz::python);
