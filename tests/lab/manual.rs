//! The manual's table of keys is the table of settings.

use std::fs;

use downwind_lab::specs;

#[test]
fn the_reference_page_lists_the_settings() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/links.md");
    let page = fs::read_to_string(path).unwrap();
    let head = "| Key | Meaning | Takes | Default |\n|---|---|---|---|\n";
    let (before, rest) = page.split_once(head).unwrap();
    let after = rest.split_once("\n\n").unwrap().1;
    let rows = specs().iter().map(|spec| {
        format!("| `{}` | {} | {} | `{}` |\n", spec.name, spec.help, spec.allowed, spec.default)
    });
    let wanted = format!("{before}{head}{}\n{after}", rows.collect::<String>());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, wanted).unwrap();
    } else {
        assert!(page == wanted, "docs/links.md is out of date: run UPDATE_DOCS=1 cargo test");
    }
}
