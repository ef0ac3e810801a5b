//! Fuzzes the reader of turingmachinesimulator.com's rules.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(|text| simcheck_fuzz::machine(simcheck_tm::Format::Ugarte, text));
