//! The last step of building the site, which Trunk runs: compiles the lessons, and packs the files.

mod lessons;
mod pack;
mod preload;
mod shrink;
mod single;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use pack::Purpose;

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
    let folder = Path::new("lessons");
    match env::args().nth(1).as_deref() {
        Some("check") => {
            lessons::compile_all(folder)?.iter().for_each(|lesson| println!("{lesson}"));
        }
        Some("pack") => pack::pack(&stage()?, lessons::course(folder)?.into(), Purpose::Release)?,
        Some("preview") => pack::pack(&stage()?, cached_course(folder)?, Purpose::Preview)?,
        _ => bail!("Usage: downwind-site check | pack | preview"),
    }
    Ok(())
}

/// The folder in which Trunk has put the site's files.
fn stage() -> Result<PathBuf> {
    Ok(env::var_os("TRUNK_STAGING_DIR").context("Trunk runs this command")?.into())
}

/// The compiled lessons. They are compiled again only if they or this program have changed.
fn cached_course(folder: &Path) -> Result<Vec<u8>> {
    let cache = Path::new("target/lessons.json");
    let mut sources = vec![folder.to_owned(), env::current_exe()?];
    for entry in fs::read_dir(folder)? {
        sources.push(entry?.path());
    }
    let modified = |path: &Path| path.metadata().and_then(|about| about.modified()).ok();
    if sources.iter().any(|source| modified(source) >= modified(cache)) {
        fs::write(cache, lessons::course(folder)?)?;
    }
    Ok(fs::read(cache)?)
}
