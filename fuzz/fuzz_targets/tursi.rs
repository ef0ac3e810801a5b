//! Fuzzes the reader of Tursi's rules and commands.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(|text| simcheck_fuzz::machine(simcheck_tm::Format::Tursi, text));
