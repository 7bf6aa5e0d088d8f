//! What the targets in `fuzz/` check of the two parsers, which are private.

use downwind_core::DoubleDouble;

use crate::{formula, link};

/// Any text is read or refused, and what was read is the same after it is written.
pub fn link(text: &str) {
    let Ok(mut pairs) = link::read(text) else { return };
    // Only the keys of settings are ever written.
    pairs.retain(|pair| crate::settings::Key::named(&pair.0).is_some());
    let written = link::write(pairs.iter().map(|(key, value)| (&**key, &**value)));
    assert_eq!(link::read(&written), Ok(pairs), "{written}");
}

/// Any text is read or refused, and the reading that is shown reads the same.
pub fn formula(text: &str) {
    let number = formula::number(text, Some('h'));
    number.iter().for_each(|number| _ = number.at(DoubleDouble::default()));
    let Ok(function) = formula::function(text) else { return };
    let shown = function.to_string();
    match formula::function(&shown) {
        Ok(again) => assert_eq!(again.to_string(), shown),
        // It may have grown too long or too deep.
        Err(cause) => {
            assert!(cause.contains("limit") || cause.contains("deep"), "{shown}: {cause}")
        }
    }
}
