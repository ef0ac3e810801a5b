//! Fuzzes the reader of bbchallenge's text.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(|text| simcheck_fuzz::machine(simcheck_tm::Format::BbChallenge, text));
