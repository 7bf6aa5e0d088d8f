//! The whole site as one page, which runs from a `file:` address.
//!
//! Styles and the icon go inline. The other files go into a block of JSON, from which
//! `www/offline/unpack.js` gives each an address of its own. The block before it is where the page's
//! editor puts a lecturer's lesson.

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::pack::{Files, replaced};

const LOADER: &str = "www/offline/unpack.js";
const ICON: &str = "www/icon.svg";

pub(crate) fn page(page: &str, files: &Files) -> Result<String> {
    let text = |name: &str| {
        Ok::<_, anyhow::Error>(str::from_utf8(files.get(name).context(name.to_owned())?)?)
    };
    let data =
        |name: &str, kind| format!("data:{kind};base64,{}", BASE64_STANDARD.encode(&files[name]));

    let (mut styles, mut lines) = (String::new(), Vec::new());
    for line in page.lines() {
        let file = files.keys().find(|name| line.contains(&format!("=\"{name}\"")));
        match file {
            Some(name) if name.ends_with(".css") => styles += text(name)?,
            Some(name) if name == ICON => {
                lines.push(line.replace(ICON, &data(ICON, "image/svg+xml")));
            }
            // A script, or a hint to fetch one.
            Some(_) => {}
            None => lines.push(line.into()),
        }
    }
    for name in files.keys().filter(|name| name.ends_with(".woff2")) {
        styles = styles.replace(&name.replace("www/", "../"), &data(name, "font/woff2"));
    }
    let is_packed = |name: &str| [".js", ".json", ".wasm"].iter().any(|end| name.ends_with(end));
    let packed = files
        .iter()
        .filter(|file| is_packed(file.0))
        .map(|(name, bytes)| (name, BASE64_STANDARD.encode(bytes)));
    let (packed, loader) = (serde_json::to_string(&packed.collect::<Vec<_>>())?, text(LOADER)?);

    let allowed = |text: &str| format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(text)));
    let changes = [
        ("script-src 'self'", format!("script-src {} blob:", allowed(loader))),
        ("style-src 'self'", format!("style-src {}", allowed(&styles))),
        ("font-src 'self'", "font-src data:".into()),
        ("img-src 'self'", "img-src data:".into()),
        ("connect-src 'self'", "connect-src blob:".into()),
        ("worker-src 'self'", "worker-src blob:".into()),
        (
            "</head>",
            format!(
                "<style>{styles}</style>\n<!--\n{}-->\n</head>",
                text("www/fonts/OFL.txt")?.replace("--", "==")
            ),
        ),
        (
            "</body>",
            format!(
                r#"<script type="application/json" id="own-lesson">null</script><script type="application/json" id="packed">{packed}</script><script type="module">{loader}</script></body>"#
            ),
        ),
    ];
    changes.iter().try_fold(lines.join("\n"), |page, (from, to)| replaced(&page, from, to))
}
