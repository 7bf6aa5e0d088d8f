//! Any text opens as a link, and the link that is then written opens the same, with no error.

#![no_main]

use downwind_lab::{Level, Session};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let written = Session::open(text).link();
    let again = Session::open(&written);
    assert_eq!(again.link(), written);
    // A pin keeps its own text, and a view may be too large for its mesh.
    let is_wrong =
        |n: &&downwind_lab::Notice| n.level == Level::Error && !["pins", "n"].contains(&&*n.key);
    assert_eq!(again.notices().iter().find(is_wrong), None);
});
