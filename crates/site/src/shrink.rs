//! Makes the files smaller, without changing what they do.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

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
pub(crate) fn module(path: &Path, level: &str) -> Result<()> {
    let output = path.with_extension("optimised");
    let mut command = Command::new("wasm-opt");
    command.args(FEATURES.map(|feature| format!("--enable-{feature}")));
    command.args([level, "--strip-producers", "-o"]).arg(&output).arg(path);
    match command.status() {
        Ok(status) if status.success() => fs::rename(output, path)?,
        _ => {
            eprintln!("warning: wasm-opt is missing or too old, so {} stays larger", path.display())
        }
    }
    Ok(())
}
