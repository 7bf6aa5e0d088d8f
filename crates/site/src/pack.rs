//! Lays the site out so that no cache can mix two builds: every file but the page and the service
//! worker goes into a folder that is named by the hash of them all.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};

use crate::{binaryen, esbuild, parts, preload, single};

/// Contents by path, with forward slashes.
pub(crate) type Files = BTreeMap<String, Vec<u8>>;

const PAGE: &str = "index.html";
/// Where tsconfig.json looks for the types of the bindings.
const TYPES: &str = "target/types";
/// The lab's module, its bindings, and where a copy with the names of its functions is left for profilers.
const MODULE: &str = "downwind-wasm_bg.wasm";
const BINDINGS: &str = "downwind-wasm.js";
const NAMED_MODULE: &str = "target/named.wasm";
const SERVICE_WORKER: &str = "www/offline/worker.js";
/// The script that the page starts from.
const MAIN: &str = "www/main.js";
/// The style sheets that import all the others: the first page's, and the one that the lessons load.
pub(crate) const STYLES: [&str; 2] = ["www/css/all.css", "www/css/course.css"];

/// What the site is packed for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Release,
    /// For `./dev serve`, which serves the sources as they are, without wasm-opt and esbuild.
    Preview,
}

/// Packs the files that Trunk has put in `stage`, together with `files`.
pub(crate) fn pack(stage: &Path, mut files: Files, purpose: Purpose) -> Result<()> {
    let mut named = None;
    if purpose == Purpose::Release {
        named = optimise(stage)
            .inspect_err(|_| {
                eprintln!("warning: Binaryen is missing or too old, so the site stays larger");
            })
            .ok();
    }
    read_all(stage, "", &mut files)?;
    for (name, types) in &files {
        if name.ends_with(".d.ts") && !name.starts_with("www/") {
            write(&Path::new(TYPES).join(name), types)?;
        }
    }
    files.retain(|name, _| ![".ts", ".md", "tsconfig.json"].iter().any(|end| name.ends_with(end)));

    let mut page = String::from_utf8(files[PAGE].clone())?;
    let is_minified = purpose == Purpose::Release && esbuild::is_installed();
    // The single file has all its bytes at once, so it takes the module whole.
    let single_file = is_minified.then(|| single::page(&page, &files, stage)).transpose()?;
    if let Some(named) = named {
        split(stage, named, &mut files)?;
    }
    if is_minified {
        page = replaced(&page, "</head>", &(preload::links(stage, MAIN)? + "</head>"))?;
        minify(stage, &mut files)?;
    } else if purpose == Purpose::Release {
        eprintln!("warning: esbuild is missing, so the site stays larger and has no downwind.html");
    }

    fs::remove_dir_all(stage)?;
    if let Some(single_file) = single_file {
        write(&stage.join("downwind.html"), single_file)?;
    }
    lay_out(stage, page, files)
}

/// Makes both modules smaller, and gives the path of a copy of the lab's that has the names of its functions.
fn optimise(stage: &Path) -> Result<&'static Path> {
    let named = Path::new(NAMED_MODULE);
    // The compiler of lessons spends its time in the other module.
    let of_lessons = ("downwind-lesson-wasm_bg.wasm", &["-O1"][..]);
    // A second pass finds more. The lowest addresses hold only the far end of the stack.
    let thorough = [
        "-Oz",
        "-Oz",
        "--one-caller-inline-max-function-size=0",
        "--low-memory-unused",
        "--zero-filled-memory",
    ];
    for (module, level) in [of_lessons, (MODULE, &thorough)] {
        binaryen::optimise(&stage.join(module), level, named)?;
        binaryen::strip(named, &stage.join(module))?;
    }
    Ok(named)
}

/// Splits the lab's module into its parts, and has its bindings import their placeholders.
fn split(stage: &Path, named: &Path, files: &mut Files) -> Result<()> {
    let parts = parts::split(&stage.join(MODULE), named)?;
    let with_parts = format!("= withParts(__wbg_get_imports(), {parts:?}, () => wasm);");
    let bindings =
        replaced(str::from_utf8(&files[BINDINGS])?, "= __wbg_get_imports();", &with_parts)?;
    write(
        &stage.join(BINDINGS),
        format!("import {{ withParts }} from \"./www/parts.js\";\n{bindings}"),
    )?;
    for name in
        parts.iter().map(|part| parts::file_of(part)).chain([MODULE.into(), BINDINGS.into()])
    {
        files.insert(name.clone(), fs::read(stage.join(name))?);
    }
    Ok(())
}

/// Minifies each script by itself, under its own name, and joins each style sheet with its imports.
fn minify(stage: &Path, files: &mut Files) -> Result<()> {
    files.retain(|name, _| !name.ends_with(".css"));
    for name in STYLES {
        let styles = esbuild::run(stage, &[name, "--bundle", "--external:*.woff2"])?;
        files.insert(name.into(), styles.into());
    }
    // The service worker keeps its placeholders as they are written. No picture waits for it.
    let scripts = files.keys().filter(|name| name.ends_with(".js") && *name != SERVICE_WORKER);
    let arguments = scripts.map(String::as_str).chain(["--outbase=.", "--outdir=minified"]);
    esbuild::run(stage, &Vec::from_iter(arguments))?;
    read_all(&stage.join("minified"), "", files)
}

/// Writes the page, the service worker and the build's folder into the empty `stage`.
fn lay_out(stage: &Path, page: String, mut files: Files) -> Result<()> {
    let hash = files
        .iter()
        .fold(Sha256::new(), |hash, (name, bytes)| hash.chain_update(name).chain_update(bytes));
    let build = format!("build-{:.12x}", hash.finalize());
    files.remove(PAGE);
    let worker = String::from_utf8(files.remove(SERVICE_WORKER).context(SERVICE_WORKER)?)?;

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

/// Reads all the files under `folder` into `files`, with `prefix` before their names.
fn read_all(folder: &Path, prefix: &str, files: &mut Files) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let (path, name) =
            entry.map(|e| (e.path(), format!("{prefix}{}", e.file_name().display())))?;
        if path.is_dir() {
            read_all(&path, &format!("{name}/"), files)?;
        } else {
            files.insert(name, fs::read(&path)?);
        }
    }
    Ok(())
}

fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, bytes).with_context(|| format!("writing {}", path.display()))
}

/// Replaces `from` by `to`, and fails if the text has no `from`.
pub(crate) fn replaced(text: &str, from: &str, to: &str) -> Result<String> {
    ensure!(text.contains(from), "“{from}” is missing");
    Ok(text.replace(from, to))
}
