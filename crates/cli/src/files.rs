//! Reads the files that `--check` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use downwind_lab::{Action, MAX_FILE_BYTES, Session};

/// Turns the session into a check of these files, where `-` is the standard input.
pub(crate) fn add(session: &mut Session, paths: &[PathBuf]) -> Result<(), String> {
    for path in paths {
        let name = if path.as_os_str() == "-" {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        let bytes = bytes(path).map_err(|error| format!("cannot read {name}: {error}"))?;
        add_bytes(session, name, &bytes);
    }
    Ok(())
}

/// Gives the session's check one file, which is text or a NumPy array.
pub fn add_bytes(session: &mut Session, name: String, bytes: &[u8]) {
    session.update(Action::Set("view".into(), "check".into()));
    session.update(match downwind_npy::is_array(bytes).then(|| downwind_npy::table(bytes)) {
        _ if bytes.len() > MAX_FILE_BYTES => Action::AddFile(name, None),
        Some(Ok(table)) => Action::AddFile(name, Some(table)),
        Some(Err(cause)) => Action::RefuseFile(name, cause),
        None => Action::AddFile(name, Some(encoding_rs::UTF_8.decode(bytes).0.into_owned())),
    });
}

/// No more of a file than shows that it is too large.
fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
