//! No circle runs between a crate's modules: each imports only from those that its `lib.rs` lists
//! before it.

use std::fs;
use std::path::Path;

/// The code of a file, or of all the files in a folder, without the comments.
fn code(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| code(&entry.unwrap().path())).collect(),
        Err(_) => {
            let text = fs::read_to_string(path).unwrap_or_default();
            text.lines()
                .filter(|line| !line.trim().starts_with("//"))
                .collect::<Vec<_>>()
                .join("\n")
        }
    }
}

/// The first name of each path that starts at the crate's root, also inside braces.
fn imports(code: &str) -> Vec<String> {
    let first = |path: &str| -> String {
        path.trim().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.map(first).filter(|name| !name.is_empty()).collect()
}

#[test]
fn each_module_imports_only_from_those_before_it() {
    for name in ["core", "plot", "lab", "lesson"] {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../crates/{name}/src"));
        let root = code(&source.join("lib.rs"));
        let declared = |line: &str| Some(line.split_once("mod ")?.1.strip_suffix(';')?.to_owned());
        let modules: Vec<String> = root.lines().filter_map(declared).collect();
        let mut count = 0;
        for (place, module) in modules.iter().enumerate() {
            let text = code(&source.join(module)) + &code(&source.join(format!("{module}.rs")));
            for import in imports(&text) {
                assert!(modules[..=place].contains(&import), "{name}: {module} imports {import}");
                count += 1;
            }
        }
        assert!(count > modules.len(), "the imports of {name} were not found");
    }
}
