//! Makes a WebAssembly module smaller with wasm-opt.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

/// The features of WebAssembly that Rust's output may use. Naming them keeps wasm-opt from using more.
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
pub(crate) fn optimise(path: &Path, level: &[&str]) -> Result<()> {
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
