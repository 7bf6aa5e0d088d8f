//! What the targets in `fuzz/` check of the parsers, which are private.

use downwind_core::DoubleDouble;

use crate::catalog::Key;
use crate::session::{Action, Session};
use crate::{formula, link};

/// Any text is read or refused, and what was read is the same after it is written.
pub fn link(text: &str) {
    // Only the keys of settings are ever written.
    let settings = |pairs: Vec<link::Pair>| -> Vec<_> {
        let known = pairs.into_iter().filter(|pair| Key::named(&pair.key).is_some());
        known.map(|pair| (pair.key, pair.value)).collect()
    };
    let Ok(pairs) = link::read(text).map(settings) else { return };
    let written = link::write(pairs.iter().map(|(key, value)| (&**key, &**value)));
    assert_eq!(link::read(&written).map(settings), Ok(pairs), "{written}");
}

/// Any text is read or refused, and the reading that is shown reads the same.
pub fn formula(text: &str) {
    let number = formula::number(text, Some('h'));
    number.iter().for_each(|number| _ = number.expr.at(DoubleDouble::default()));
    let Ok(function) = formula::function(text) else { return };
    let shown = function.expr.to_string();
    match formula::function(&shown) {
        Ok(again) => assert_eq!(again.expr.to_string(), shown),
        // It may have grown too long or too deep.
        Err(cause) => {
            assert!(cause.contains("limit") || cause.contains("deep"), "{shown}: {cause}")
        }
    }
}

/// Any text is refused with a cause, or is checked. Its first character chooses the degree.
pub fn file(text: &str) {
    let degree = text.bytes().next().map_or(0, |byte| byte % 4);
    let mut session = Session::open(&format!("view=check&p={degree}"));
    session.update(Action::AddFile("fuzzed".into(), text.get(1..).map(String::from)));
    assert!(session.finish().values.get("matches").is_some_and(Option::is_some));
    session.refresh();
}
