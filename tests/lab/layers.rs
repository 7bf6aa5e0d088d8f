//! No circle runs between a crate's modules, nor among the files that state and solve a problem: each
//! imports only from those that its `lib.rs` or its `mod.rs` lists before it.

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

/// The first name of each path that starts with this `root`, also inside braces.
fn imports(code: &str, root: &str) -> Vec<String> {
    let first = |path: &str| -> String {
        path.trim().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let paths = code.split(root).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.map(first).filter(|name| !name.is_empty()).collect()
}

/// Asserts the order of the modules that a file in a `folder` declares. They name each other from `root` on.
fn assert_ordered(folder: &str, file: &str, root: &str) {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates").join(folder);
    let declared = |line: &str| Some(line.split_once("mod ")?.1.strip_suffix(';')?.to_owned());
    let modules: Vec<String> = code(&source.join(file)).lines().filter_map(declared).collect();
    let mut count = 0;
    for (place, module) in modules.iter().enumerate() {
        // Within a subfolder, `super` is that subfolder.
        let inner = if root == "super::" { String::new() } else { code(&source.join(module)) };
        for import in imports(&(inner + &code(&source.join(format!("{module}.rs")))), root) {
            assert!(modules[..=place].contains(&import), "{folder}: {module} imports {import}");
            count += 1;
        }
    }
    assert!(count > 0, "the imports of {folder} were not found");
}

#[test]
fn each_module_imports_only_from_those_before_it() {
    for name in ["core", "plot", "lab", "lesson"] {
        assert_ordered(&format!("{name}/src"), "lib.rs", "crate::");
    }
    for folder in [
        "model",
        "run",
        "equations/advection",
        "equations/law",
        "equations/diffusion",
        "equations/plane",
        "equations/waves",
    ] {
        assert_ordered(&format!("lab/src/{folder}"), "mod.rs", "super::");
    }
}

#[test]
fn no_equation_knows_another() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/lab/src/equations");
    for name in ["advection", "law", "diffusion", "plane", "waves"] {
        let own = imports(&code(&folder.join(name)), "crate::equations::");
        let shared = [own, imports(&code(&folder.join(name).join("mod.rs")), "super::")].concat();
        assert!(
            !shared.is_empty()
                && shared.iter().all(|it| ["fourier", "circulant", "line"].contains(&&**it)
                    || (name, &**it) == ("diffusion", "law")),
            "{name}: {shared:?}"
        );
    }
}
