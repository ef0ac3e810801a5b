//! Fuzzes the reader of turingmachine.io's YAML.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(|text| simcheck_fuzz::machine(simcheck_tm::Format::TuringMachineIo, text));
