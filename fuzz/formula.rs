//! Any text is read or refused as a formula, in x and as a number, and is the same after its link.

#![no_main]

use downwind_lab::{Action, Session};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut session = Session::open("p=0&n=1&stepper=exact&t=0");
    for key in ["u0", "t"] {
        session.update(Action::Set(key.into(), text.into()));
    }
    assert_eq!(Session::open(&session.link()).link(), session.link());
});
