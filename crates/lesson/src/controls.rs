//! Checks that what a step tells the student to use is on the screen, and gives that its present name.

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::bench::Bench;
use crate::markdown::Located;
use crate::mistakes::Mistakes;
use crate::prose::Prose;
use crate::screen::{Part, bare};

/// Outside Try, bold words are a name on the screen after one of these, and else a new term.
const POINTERS: [&str; 12] = [
    "tick", "untick", "set", "drag", "raise", "lower", "extend", "press", "under", "row", "rows",
    "column",
];

/// The names that lessons of format version 1 may use, each with what the screen calls that now.
const FORMER_NAMES: [(&str, &str); 15] = [
    ("Data", "Initial condition"),
    ("Data u0", "Initial condition"),
    ("Flux", "Flux function"),
    ("Flux f", "Flux function"),
    ("Flux bias", "Numerical flux"),
    ("Flux bias β", "Numerical flux"),
    ("Face value", "Numerical flux"),
    ("Start’s points", "Projection’s points"),
    ("Plane", "2D"),
    ("Seam", "Boundary fault"),
    ("Radau marks", "Radau points"),
    ("Theorem 2", "error estimate"),
    ("estimate", "error estimate"),
    ("filtered", "SIAC filter"),
    ("What the start puts in each mode", "What the projection puts in each mode"),
];

/// Each name has to be on the step's screen, or on that of the last link before it. The result is the text
/// with the present name in place of each former one.
pub(crate) fn check<'a>(
    text: &[Located<'a>],
    is_try: bool,
    bench: &Bench,
    mistakes: &Mistakes,
) -> Vec<Located<'a>> {
    let mut renamed = Vec::new();
    // A link that cannot be run is a mistake of its own, which is noted where it is compiled.
    let mut screens = Vec::from_iter(bench.run(""));
    let (mut verb, mut target, mut rest) = (String::new(), None, text.iter());
    if screens.is_empty() {
        return text.to_vec();
    }
    while let Some((event, line)) = rest.next() {
        renamed.push((event.clone(), *line));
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
                let mut inside = Vec::from_iter(inside.cloned());
                let name = Prose::of(&inside, bench, &Mistakes::default()).to_string();
                let fault_of = |name: &str| {
                    fault(
                        &verb,
                        name,
                        &Vec::from_iter(screens.iter().flat_map(|it| it.parts_named(name))),
                    )
                };
                if let Some(fault) =
                    fault_of(&name).filter(|_| is_try || POINTERS.contains(&&*verb))
                {
                    match FORMER_NAMES
                        .iter()
                        .find(|it| bare(it.0) == bare(&name) && fault_of(it.1).is_none())
                    {
                        Some(names) => inside = vec![(Event::Text(names.1.into()), *line)],
                        None => mistakes.add(*line, fault),
                    }
                }
                renamed.extend(inside.into_iter().chain([(Event::End(TagEnd::Strong), *line)]));
            }
            _ => {}
        }
    }
    renamed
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
