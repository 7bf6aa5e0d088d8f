//! The formula parser alone.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| downwind_lab::fuzzing::formula(text));
