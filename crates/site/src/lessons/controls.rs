//! Checks that what a step tells the student to use is on the screen.

use anyhow::{Result, ensure};

use super::bench::Bench;
use super::prose::{Piece, Prose};
use super::screen::{MORE, Part};

/// Outside Try, bold words are a name on the screen after one of these, and else a new term.
const POINTERS: [&str; 12] = [
    "tick", "untick", "set", "drag", "raise", "lower", "extend", "press", "under", "row", "rows",
    "column",
];

/// Each name has to be on the step's screen, or on that of the last link before it.
pub(super) fn check(prose: &Prose, is_try: bool, bench: &Bench) -> Result<()> {
    let mut runs = vec![bench.run(&bench.link("")?)?];
    let (mut verb, mut is_unfolded) = (String::new(), false);
    for piece in prose.pieces() {
        match piece {
            Piece::Link(link) => {
                runs.truncate(1);
                runs.push(bench.run(link)?);
            }
            Piece::Text(text) => {
                let mut words =
                    text.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty());
                if let Some(word) = words.clone().find(|word| ["Play", "timeline"].contains(word)) {
                    let is_there = runs.iter().any(|run| run.screen.has_timeline());
                    ensure!(is_there, "the step speaks of “{word}”, and its view has no timeline");
                }
                // In "tick A and B", the verb goes on to B.
                if let Some(word) = words.rfind(|word| !["and", "or"].contains(word)) {
                    verb = word.to_lowercase();
                }
            }
            Piece::Bold(name) if is_try || POINTERS.contains(&&*verb) => {
                let mut parts = Vec::new();
                for run in &runs {
                    parts.extend(run.screen.parts_named(&name)?);
                }
                is_unfolded |= name == MORE;
                ensure!(!parts.is_empty(), "the step names “{name}”, which is not on its screen");
                ensure!(
                    !verb.ends_with("tick") || parts.contains(&Part::Checkbox),
                    "the step says to tick “{name}”, which is not a checkbox"
                );
                ensure!(
                    is_unfolded || parts.iter().any(|&part| part != Part::Folded),
                    "the step has to say first that “{name}” is under **{MORE}**"
                );
            }
            Piece::Bold(_) => {}
        }
    }
    Ok(())
}
