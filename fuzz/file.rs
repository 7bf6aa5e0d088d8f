//! The reader of users' files, and the check of what it reads.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| downwind_lab::fuzzing::file(text));
