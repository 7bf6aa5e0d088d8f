//! Lessons on the command line: opening a link to one, and checking a file.

use std::fs;
use std::path::Path;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use downwind_lab::{Action, Session};
use downwind_lesson::{Compiler, Lesson};
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

/// More than any lesson may have, so that the compiler is the one to refuse a long one.
const MAX_BYTES: usize = 1_000_000;

/// Sets the lab for the step that the session's link names, if the link says no more than that.
/// Gives a warning if there is no such step.
pub(crate) fn open_step(session: &mut Session) -> Result<(), String> {
    let Some(bookmark) = session.bookmark().cloned() else { return Ok(()) };
    let Some(name) = &bookmark.lesson else { return Ok(()) };
    let markdown = match &bookmark.markdown {
        Some(packed) => Some(unpacked(packed).ok_or(
            "The lesson in the link is damaged, as when a link is cut short. The lab is set as the link says.",
        )?),
        None => downwind_course::LESSONS.iter().find(|it| it.0 == name).map(|it| it.1.to_owned()),
    };
    let link = markdown.and_then(|text| Compiler::native().link_of(name, &text, bookmark.step));
    let link = link.ok_or_else(|| {
        format!(
            "There is no step {} of a lesson “{name}”. The lab is set as the link says.",
            bookmark.step
        )
    })?;
    if session.only_names_step() {
        session.update(Action::Follow(link));
    }
    Ok(())
}

/// Undoes `pack` of `www/lessons/packing.js`.
fn unpacked(packed: &str) -> Option<String> {
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(packed).ok()?;
    String::from_utf8(decompress_to_vec_zlib_with_limit(&compressed, MAX_BYTES).ok()?).ok()
}

/// The lesson in a file, with its mistakes.
pub(crate) fn compile(path: &Path) -> Result<Lesson, String> {
    let bytes =
        fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(Compiler::native().compile("own", &String::from_utf8_lossy(&bytes)))
}
