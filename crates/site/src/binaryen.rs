//! Runs Binaryen's tools, which make a WebAssembly module smaller, print it and split it.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The features of WebAssembly that Rust's output may use. Naming them keeps the tools from using more.
const FEATURES: [&str; 7] = [
    "simd",
    "bulk-memory",
    "nontrapping-float-to-int",
    "reference-types",
    "multivalue",
    "sign-ext",
    "mutable-globals",
];

/// Runs a `tool` on a `module`, with the options that `configure` adds, and gives what it prints.
fn run(
    tool: &str,
    module: &Path,
    configure: impl FnOnce(&mut Command) -> &mut Command,
) -> Result<String> {
    let mut command = Command::new(tool);
    command.args(FEATURES.map(|feature| format!("--enable-{feature}"))).arg(module);
    let output = configure(&mut command).output().with_context(|| format!("running {tool}"))?;
    ensure!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs wasm-opt on a `module`, and writes it to `output` with the names of its functions. Trunk could
/// do that, but would fail where wasm-opt is missing.
pub(crate) fn optimise(module: &Path, level: &[&str], output: &Path) -> Result<()> {
    // Functions of like names have like code, and compress better side by side.
    let options = ["--reorder-functions-by-name", "--strip-producers", "--debuginfo", "-o"];
    run("wasm-opt", module, |it| it.args(level).args(options).arg(output)).map(drop)
}

/// Writes a `module` to `output` without the names of its functions, which keep their order.
pub(crate) fn strip(module: &Path, output: &Path) -> Result<()> {
    run("wasm-opt", module, |it| it.args(["--strip-debug", "-o"]).arg(output)).map(drop)
}

/// A `module` in the text format.
pub(crate) fn text_of(module: &Path) -> Result<String> {
    run("wasm-dis", module, |it| it)
}

/// Moves the functions that the file `list` names from a `module` into the file `part`. The module imports
/// their placeholders from this `name`, and what it exports for the part begins with the name and a dot.
pub(crate) fn split_off(module: &Path, list: &Path, name: &str, part: &Path) -> Result<()> {
    let options = [
        format!("--split-funcs=@{}", list.display()),
        format!("--placeholder-namespace={name}"),
        format!("--export-prefix={name}."),
    ];
    run("wasm-split", module, |it| it.args(options).arg("-o1").arg(module).arg("-o2").arg(part))
        .map(drop)
}
