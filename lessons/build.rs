//! Lists the files that are named like `9-waves.md`, so that a new lesson needs no line of Rust.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=.");
    let mut list = Vec::new();
    for entry in fs::read_dir(env::current_dir()?)? {
        let entry = entry?;
        let file = entry.file_name().to_string_lossy().to_lowercase();
        if let Some((_, name)) = file.strip_suffix(".md").and_then(|stem| stem.split_once('-')) {
            list.push(format!("({name:?}, include_str!({:?}))", entry.path()));
        }
    }
    list.sort();
    let output = env::var_os("OUT_DIR").expect("Cargo runs this program");
    fs::write(Path::new(&output).join("lessons.rs"), format!("&[{}]", list.join(", ")))
}
