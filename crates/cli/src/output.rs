//! Writing the result, whole or not at all.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use downwind_lab::printable;

pub(crate) fn to_standard_output(text: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        // A reader such as `head` has all that it wanted.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
pub(crate) fn to_file(path: &Path, text: &str) -> io::Result<()> {
    let before = fs::metadata(path).ok();
    // A device, a pipe or a link to nothing must not be replaced, and a folder gives its own error.
    if before.as_ref().map_or(path.is_symlink(), |before| !before.is_file()) {
        return fs::write(path, text);
    }
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.into());
    if before.is_some() {
        // Renaming would get round the file's own protection.
        fs::File::options().write(true).open(path)?;
    }
    let draft = path.with_file_name(format!(".downwind-{}.part", std::process::id()));
    let written = fs::write(&draft, text)
        .and_then(|()| {
            before.map_or(Ok(()), |before| fs::set_permissions(&draft, before.permissions()))
        })
        .and_then(|()| fs::rename(&draft, path));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Writes one line, which may quote the user, to the standard error. Unlike `eprintln!`, this does not panic when the standard error is closed.
pub(crate) fn tell(message: impl std::fmt::Display) {
    _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}
