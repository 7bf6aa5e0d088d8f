//! The link parser alone.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| downwind_lab::fuzzing::link(text));
