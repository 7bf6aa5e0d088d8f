//! The last step of building the site, which Trunk runs: compiles the lessons, and packs the files.

mod lessons;
mod pack;
mod preload;
mod shrink;
mod single;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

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
        Some("pack") => {
            let stage = env::var("TRUNK_STAGING_DIR").context("Trunk runs this command")?;
            pack::pack(Path::new(&stage), lessons::course(folder)?.into())?;
        }
        _ => bail!("Usage: downwind-site check | pack"),
    }
    Ok(())
}
