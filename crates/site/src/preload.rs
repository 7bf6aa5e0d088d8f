//! Names the page's modules in its head. A browser would otherwise find them a level at a time,
//! and wait for the network at each.

use std::collections::BTreeSet;

use anyhow::{Context, Result};

use crate::pack::Files;

/// A `<link>` for each of these modules, and for all that they import at once.
pub(crate) fn links(modules: &[&str], files: &Files) -> Result<String> {
    let mut open: Vec<String> = modules.iter().map(|&name| name.into()).collect();
    let mut found = BTreeSet::new();
    while let Some(name) = open.pop() {
        let script =
            str::from_utf8(files.get(&name).with_context(|| format!("no module {name}"))?)?;
        if found.insert(name.clone()) {
            open.extend(script.lines().filter_map(imported).map(|path| resolved(&name, path)));
        }
    }
    Ok(found.iter().map(|name| format!("<link rel=\"modulepreload\" href=\"{name}\">")).collect())
}

fn imported(line: &str) -> Option<&str> {
    line.strip_prefix("import ")?.split('"').nth(1)
}

fn resolved(from: &str, path: &str) -> String {
    let mut parts: Vec<&str> = from.split('/').collect();
    parts.pop();
    for part in path.split('/').filter(|&part| part != ".") {
        if part == ".." {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    parts.join("/")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_module_that_is_loaded_later_is_left_out() {
        let files = [
            ("a/main.js", "import { b } from \"./b/b.js\";\nimport(\"./later.js\");"),
            ("a/b/b.js", "import \"../main.js\";\nimport \"../../c.js\";"),
            ("a/later.js", ""),
            ("c.js", ""),
        ];
        let files = files.map(|(name, text)| (name.into(), text.into())).into();
        let links = super::links(&["a/main.js"], &files).unwrap();
        let names: Vec<_> = links.split('"').skip(3).step_by(4).collect();
        assert_eq!(names, ["a/b/b.js", "a/main.js", "c.js"]);
    }
}
