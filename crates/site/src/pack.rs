//! Lays the site out so that no cache can mix two builds: every file but the page and the service
//! worker goes into a folder that is named by the hash of them all.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use crate::{preload, shrink, single};

/// Contents by path, with forward slashes.
pub(crate) type Files = BTreeMap<String, Vec<u8>>;

const PAGE: &str = "index.html";
/// Where tsconfig.json looks for the types of the bindings.
const TYPES: &str = "target/types";
const SERVICE_WORKER: &str = "www/offline/worker.js";
/// The script that the page starts from.
const MAIN: &str = "www/main.js";

/// What the site is packed for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Release,
    /// For `./dev serve`, without the slow steps: wasm-opt, and the site as a single file.
    Preview,
}

/// Packs the files that Trunk has put in `stage`, together with `files`.
pub(crate) fn pack(stage: &Path, mut files: Files, purpose: Purpose) -> Result<()> {
    if purpose == Purpose::Release {
        shrink::module(
            &stage.join("downwind-wasm_bg.wasm"),
            &["-Oz", "--one-caller-inline-max-function-size=0"],
        )?;
        // The compiler of lessons spends its time in the other module.
        shrink::module(&stage.join("downwind-lesson-wasm_bg.wasm"), &["-O1"])?;
    }
    take(stage, "", &mut files)?;
    for (name, types) in files.iter().filter(|file| file.0.ends_with(".d.ts")) {
        write(&Path::new(TYPES).join(name), types)?;
    }
    files.retain(|name, _| !name.ends_with(".ts") && !name.ends_with("tsconfig.json"));
    shrink::sources(&mut files)?;
    let hash = files
        .iter()
        .fold(Sha256::new(), |hash, (name, bytes)| hash.chain_update(name).chain_update(bytes));
    let build = format!("build-{:.12x}", hash.finalize());

    let mut text =
        |name| Ok::<_, anyhow::Error>(String::from_utf8(files.remove(name).context(name)?)?);
    let (page, worker) = (text(PAGE)?, text(SERVICE_WORKER)?);
    if purpose == Purpose::Release {
        write(&stage.join("downwind.html"), single::page(&page, &files)?)?;
    }

    let page = replaced(&page, "</head>", &(preload::links(&[MAIN], &files)? + "</head>"))?;
    let moved =
        |page: String, name| page.replace(&format!("=\"{name}\""), &format!("=\"{build}/{name}\""));
    write(&stage.join(PAGE), files.keys().fold(page, moved))?;
    let names = serde_json::to_string(&files.keys().collect::<Vec<_>>())?;
    write(
        &stage.join("service-worker.js"),
        replaced(&replaced(&worker, "%BUILD%", &build)?, r#"["%FILES%"]"#, &names)?,
    )?;
    files.iter().try_for_each(|(name, bytes)| write(&stage.join(&build).join(name), bytes))
}

/// Reads all the files under `folder`, and leaves it empty.
fn take(folder: &Path, prefix: &str, files: &mut Files) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let (path, name) =
            entry.map(|e| (e.path(), format!("{prefix}{}", e.file_name().display())))?;
        if path.is_dir() {
            take(&path, &format!("{name}/"), files)?;
            fs::remove_dir(path)?;
        } else {
            files.insert(name, fs::read(&path)?);
            fs::remove_file(path)?;
        }
    }
    Ok(())
}

fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, bytes).with_context(|| format!("writing {}", path.display()))
}

/// A replacement that has to happen.
pub(crate) fn replaced(text: &str, from: &str, to: &str) -> Result<String> {
    ensure!(text.contains(from), "“{from}” is missing");
    Ok(text.replace(from, to))
}
