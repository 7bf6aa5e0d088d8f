//! Makes the files smaller, without changing what they do.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::pack::Files;

const STYLES: &str = "www/css/all.css";

/// What Rust may use in a module. Naming them keeps wasm-opt from using more.
const FEATURES: [&str; 7] = [
    "simd",
    "bulk-memory",
    "nontrapping-float-to-int",
    "reference-types",
    "multivalue",
    "sign-ext",
    "mutable-globals",
];

/// Runs wasm-opt on a module, in place. Trunk could do that, but would fail where it is missing.
pub(crate) fn module(path: &Path, level: &[&str]) -> Result<()> {
    let output = path.with_extension("optimised");
    let mut command = Command::new("wasm-opt");
    command.args(FEATURES.map(|feature| format!("--enable-{feature}")));
    // Functions of like names have like code, and compress better side by side.
    command
        .args(level)
        .args(["--reorder-functions-by-name", "--strip-producers", "--strip-debug", "-o"])
        .arg(&output)
        .arg(path);
    match command.status() {
        Ok(status) if status.success() => fs::rename(output, path)?,
        _ => {
            eprintln!(
                "warning: wasm-opt is missing or too old, so {} stays larger",
                path.display()
            );
        }
    }
    Ok(())
}

/// Joins the styles into one file, and takes the comments and the indents out of it and the scripts.
pub(crate) fn sources(files: &mut Files) -> Result<()> {
    let list = String::from_utf8(files.remove(STYLES).context(STYLES)?)?;
    let mut styles = Vec::new();
    for name in list.lines().filter_map(|line| line.strip_prefix("@import \"")?.strip_suffix("\";"))
    {
        styles.extend(files.remove(&format!("www/css/{name}")).context(name.to_owned())?);
    }
    files.insert(STYLES.into(), styles);
    for (_, bytes) in files.iter_mut().filter(|(name, _)| name.ends_with(".js") || *name == STYLES)
    {
        *bytes = bare(str::from_utf8(bytes)?).into();
    }
    Ok(())
}

/// Only a comment that starts a line is taken out, which is safe as long as no string spans lines.
fn bare(source: &str) -> String {
    let (mut text, mut in_comment) = (String::new(), false);
    for mut line in source.lines().map(str::trim) {
        if in_comment || line.starts_with("/*") {
            let rest = line.split_once("*/").map(|parts| parts.1.trim());
            (in_comment, line) = (rest.is_none(), rest.unwrap_or_default());
        }
        if !line.is_empty() && !line.starts_with("//") {
            text.extend([line, "\n"]);
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn comments_go_and_code_stays() {
        let source = "// One.\n/**\n * Two.\n */\n  f(\"a//b /* c\");\n\n/** @type {T} */ g();\n";
        assert_eq!(super::bare(source), "f(\"a//b /* c\");\ng();\n");
    }
}
