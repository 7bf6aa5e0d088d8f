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
use downwind_lab::Session;
use serde_json::json;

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
    let compile = || lessons::compile_all(Path::new("lessons"));
    match env::args().nth(1).as_deref() {
        Some("check") => compile()?.iter().for_each(|lesson| println!("{lesson}")),
        Some("pack") => {
            let stage = env::var("TRUNK_STAGING_DIR").context("Trunk runs this command")?;
            let course =
                json!({ "link": Session::open(lessons::LIST).link(), "lessons": compile()? });
            pack::pack(Path::new(&stage), course.to_string().into())?;
        }
        _ => bail!("Usage: downwind-site check | pack"),
    }
    Ok(())
}
