//! Fuzzes the reader of JFLAP's XML.
#![cfg_attr(feature = "libfuzzer", no_main)]

simcheck_fuzz::target!(|text| simcheck_fuzz::machine(simcheck_tm::Format::Jflap, text));
