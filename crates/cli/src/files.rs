//! Reads the files that `--check` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use downwind_lab::{Action, MAX_FILE_BYTES, Session};

/// Turns the session into a check of these files.
pub(crate) fn add(session: &mut Session, paths: &[PathBuf]) -> Result<(), String> {
    for path in paths {
        let name = path.display().to_string();
        let text = text(path).map_err(|error| format!("cannot read {name}: {error}"))?;
        session.update(Action::Set("view".into(), "check".into()));
        session.update(Action::AddFile(name, text));
    }
    Ok(())
}

/// Nothing if the file is too large.
fn text(path: &Path) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= MAX_FILE_BYTES).then(|| encoding_rs::UTF_8.decode(&bytes).0.into_owned()))
}
