//! Minifies and bundles the page's scripts and styles with esbuild.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub(crate) fn is_installed() -> bool {
    Command::new("esbuild").arg("--version").output().is_ok()
}

/// Runs esbuild in `folder`, and gives the minified code unless `--outdir` sends it to files.
pub(crate) fn run(folder: &Path, arguments: &[&str]) -> Result<String> {
    let output = Command::new("esbuild")
        .args(["--minify", "--format=esm", "--charset=utf8", "--log-level=warning"])
        // The tsconfig.json files are for checking types, and must not steer esbuild.
        .arg("--tsconfig-raw={}")
        .args(arguments)
        .current_dir(folder)
        .stderr(Stdio::inherit())
        .output()
        .context("running esbuild")?;
    ensure!(output.status.success(), "esbuild has failed");
    Ok(String::from_utf8(output.stdout)?)
}
