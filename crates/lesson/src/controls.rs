//! Checks that what a step tells the student to use is on the screen.

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::bench::Bench;
use crate::markdown::Located;
use crate::mistakes::Mistakes;
use crate::prose::Prose;
use crate::screen::Part;

/// Outside Try, bold words are a name on the screen after one of these, and else a new term.
const POINTERS: [&str; 12] = [
    "tick", "untick", "set", "drag", "raise", "lower", "extend", "press", "under", "row", "rows",
    "column",
];

/// Each name has to be on the step's screen, or on that of the last link before it.
pub(crate) fn check(text: &[Located], is_try: bool, bench: &Bench, mistakes: &Mistakes) {
    // A link that cannot be run is a mistake of its own, which is noted where it is compiled.
    let mut screens = Vec::from_iter(bench.run(""));
    let (mut verb, mut target, mut rest) = (String::new(), None, text.iter());
    while let Some((event, line)) = rest.next().filter(|_| !screens.is_empty()) {
        match event {
            Event::Start(Tag::Link { dest_url, .. }) => target = dest_url.strip_prefix('#'),
            Event::End(TagEnd::Link) => {
                screens.truncate(1);
                screens.extend(target.and_then(|changes| bench.run(changes).ok()));
            }
            Event::Text(text) => {
                let mut words =
                    text.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty());
                let timely = words.clone().find(|word| ["Play", "timeline"].contains(word));
                if let Some(word) = timely.filter(|_| !screens.iter().any(|it| it.has_timeline())) {
                    mistakes.add(
                        *line,
                        format!("The step speaks of “{word}”, and its view has no timeline."),
                    );
                }
                // In "tick A and B", the verb goes on to B.
                if let Some(word) = words.rfind(|word| !["and", "or"].contains(word)) {
                    verb = word.to_lowercase();
                }
            }
            Event::Start(Tag::Strong) => {
                let inside = rest.by_ref().take_while(|it| it.0 != Event::End(TagEnd::Strong));
                let name = Prose::of(&Vec::from_iter(inside.cloned()), bench, &Mistakes::default());
                let name = name.to_string();
                if is_try || POINTERS.contains(&&*verb) {
                    let parts = Vec::from_iter(screens.iter().flat_map(|it| it.parts_named(&name)));
                    if let Some(fault) = fault(&verb, &name, &parts) {
                        mistakes.add(*line, fault);
                    }
                }
            }
            _ => {}
        }
    }
}

fn fault(verb: &str, name: &str, parts: &[Part]) -> Option<String> {
    if parts.is_empty() {
        Some(format!(
            "The step names “{name}” in bold, which is not on its screen. For emphasis, write *{name}*."
        ))
    } else if verb.ends_with("tick") && !parts.contains(&Part::Checkbox) {
        Some(format!("The step says to tick “{name}”, which is not a checkbox."))
    } else {
        None
    }
}
