//! The whole site as one page, `downwind.html`, which runs from a `file:` address.
//!
//! The page's scripts are bundled and go inline, as do the styles, the fonts and the icon. What the
//! scripts fetch or start as a worker goes into a block of JSON, which `www/offline/unpack.js` reads.
//! The block before that one is where the page's editor puts a lecturer's lesson.

use std::path::Path;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::esbuild;
use crate::pack::{Files, STYLES, replaced};

/// The script that the single file starts from.
const ENTRY: &str = "www/offline/unpack.js";
/// The scripts that the page starts as workers. Each needs a bundle of its own.
const WORKERS: [&str; 3] =
    ["www/worker.js", "www/engine/worker.js", "www/lessons/compiler-worker.js"];
const ICON: &str = "www/icon.svg";

/// Makes the single file of `page` and the site's other `files`, whose sources are in `stage`.
pub(crate) fn page(page: &str, files: &Files, stage: &Path) -> Result<String> {
    let file = |name: &'static str| files.get(name).context(name);
    let bundle = |name| esbuild::run(stage, &[name, "--bundle", "--loader:.woff2=dataurl"]);
    // In an inline script, `<!--` can keep the browser from seeing where the script ends.
    let script = bundle(ENTRY)?.replace("<!--", r"\x3C!--");
    let styles = STYLES.into_iter().map(bundle).collect::<Result<String>>()?;

    let mut packed = Vec::new();
    for (name, bytes) in files {
        if WORKERS.contains(&name.as_str()) {
            packed.push((name, BASE64_STANDARD.encode(bundle(name)?)));
        } else if name.ends_with(".json") || name.ends_with(".wasm") {
            packed.push((name, BASE64_STANDARD.encode(bytes)));
        }
    }
    let packed = serde_json::to_string(&packed)?;

    // Once the icon is inline, a line that still names a file is a tag that would fetch it.
    let icon = format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(file(ICON)?));
    let page = replaced(page, ICON, &icon)?;
    let fetches = |line: &str| files.keys().any(|name| line.contains(&format!("=\"{name}\"")));
    let lines: Vec<&str> = page.lines().filter(|line| !fetches(line)).collect();

    let licence = str::from_utf8(file("www/fonts/OFL.txt")?)?.replace("--", "==");
    let allowed = |text: &str| format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)));
    let changes = [
        ("script-src 'self'", format!("script-src {} blob:", allowed(&script))),
        ("style-src 'self'", format!("style-src {}", allowed(&styles))),
        ("font-src 'self'", "font-src data:".into()),
        ("img-src 'self'", "img-src data:".into()),
        ("connect-src 'self'", "connect-src blob:".into()),
        ("worker-src 'self'", "worker-src blob:".into()),
        ("</head>", format!("<style>{styles}</style>\n<!--\n{licence}-->\n</head>")),
        (
            "</body>",
            format!(
                r#"<script type="application/json" id="own-lesson">null</script><script type="application/json" id="packed">{packed}</script><script type="module">{script}</script></body>"#
            ),
        ),
    ];
    changes.iter().try_fold(lines.join("\n"), |page, (from, to)| replaced(&page, from, to))
}
