//! Names the page's modules in its head. A browser would otherwise find them a level at a time,
//! and wait for the network at each.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;
use serde_json::Value;

use crate::esbuild;

/// A `<link>` for the module `main` in `stage`, and for each module that has to load before it runs.
pub(crate) fn links(stage: &Path, main: &str) -> Result<String> {
    // esbuild reports the graph of imports only beside a bundle, which is not needed here.
    esbuild::run(stage, &[main, "--bundle", "--outdir=graph", "--metafile=graph/meta.json"])?;
    let graph: Value = serde_json::from_slice(&fs::read(stage.join("graph/meta.json"))?)?;
    fs::remove_dir_all(stage.join("graph"))?;
    let link = |name| format!(r#"<link rel="modulepreload" href="{name}">"#);
    Ok(static_imports(&graph, main).into_iter().map(link).collect())
}

/// `main` and all that it imports, directly or not, leaving out what `import()` loads later.
fn static_imports<'a>(graph: &'a Value, main: &'a str) -> BTreeSet<&'a str> {
    let (mut open, mut found) = (vec![main], BTreeSet::new());
    while let Some(name) = open.pop() {
        if found.insert(name) {
            let imports = graph["inputs"][name]["imports"].as_array().into_iter().flatten();
            let at_once = imports.filter(|import| import["kind"] == "import-statement");
            open.extend(at_once.filter_map(|import| import["path"].as_str()));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn a_module_that_is_loaded_later_is_left_out() {
        let at_once = |path| json!({ "path": path, "kind": "import-statement" });
        let graph = json!({ "inputs": {
            "main.js": { "imports": [at_once("b.js"), { "path": "later.js", "kind": "dynamic-import" }] },
            "b.js": { "imports": [at_once("main.js"), at_once("c.js")] },
        } });
        assert_eq!(super::static_imports(&graph, "main.js"), ["b.js", "c.js", "main.js"].into());
    }
}
