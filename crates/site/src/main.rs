//! The last step of building the site, which Trunk runs: compiles the lessons, the gallery and the
//! manual, and packs the files.

mod binaryen;
mod call_graph;
mod course;
mod esbuild;
mod gallery;
mod manual;
mod pack;
mod parts;
mod preload;
mod single;
#[cfg(test)]
mod types;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use pack::{Files, Purpose};
use serde_json::Value;

fn main() -> ExitCode {
    run().map_or_else(
        |fault| {
            eprintln!("error: {fault:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let purpose = match env::args().nth(1).as_deref() {
        Some("pack") => Purpose::Release,
        Some("preview") => Purpose::Preview,
        _ => bail!("Usage: downwind-site pack | preview"),
    };
    let stage = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("Trunk runs this command")?);
    let read = |path: &'static str| fs::read_to_string(path).context(path);
    let (lessons, gallery) = (Path::new("lessons"), "docs/gallery.md");
    let files = Files::from([
        computed("lessons.json", lessons, purpose, || course::compile(lessons))?,
        computed("gallery.json", Path::new(gallery), purpose, || {
            gallery::compile(&read(gallery)?)
        })?,
        file("manual.json", &manual::compile(&read("README.md")?, Path::new("docs"))?),
        file("glossary.json", &manual::glossary(&read("docs/glossary.md")?)?),
    ]);
    pack::pack(&stage, files, purpose)
}

fn file(name: &str, content: &Value) -> (String, Vec<u8>) {
    (name.into(), content.to_string().into())
}

/// A file that takes runs of the lab to make. For a preview it is made again only if its source,
/// which is a file or a folder, or this program has changed.
fn computed(
    name: &str,
    source: &Path,
    purpose: Purpose,
    make: impl FnOnce() -> Result<Value>,
) -> Result<(String, Vec<u8>)> {
    if purpose == Purpose::Release {
        return Ok(file(name, &make()?));
    }
    let cache = Path::new("target").join(name);
    let mut sources = vec![source.to_owned(), env::current_exe()?];
    sources.extend(fs::read_dir(source).into_iter().flatten().flatten().map(|entry| entry.path()));
    let modified = |path: &Path| path.metadata().and_then(|about| about.modified()).ok();
    if sources.iter().any(|source| modified(source) >= modified(&cache)) {
        fs::write(&cache, make()?.to_string())?;
    }
    Ok((name.into(), fs::read(cache)?))
}
