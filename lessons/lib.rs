//! The Markdown of Downwind's lessons, for the command to hold. This crate serves Downwind alone.

/// Each lesson's name in a link, and its text.
pub const LESSONS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));
