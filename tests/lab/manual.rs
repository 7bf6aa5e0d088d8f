//! The manual holds: its table of keys, its links to the lab, and its references.

use std::fs;
use std::path::{Path, PathBuf};

use downwind_lab::{Level, Session, specs};

#[test]
fn the_reference_page_lists_the_settings() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/links.md");
    let page = fs::read_to_string(path).unwrap();
    let head = "| Key | Meaning | Takes | Default |\n|---|---|---|---|\n";
    let (before, rest) = page.split_once(head).unwrap();
    let after = rest.split_once("\n\n").unwrap().1;
    let rows = specs().iter().map(|spec| {
        let default = format!("`{}`", spec.default).replace("``", "empty");
        let [help, allowed] = [spec.help, spec.allowed].map(|text| text.replace('|', "\\|"));
        format!("| `{}` | {help} | {allowed} | {default} |\n", spec.name)
    });
    let wanted = format!("{before}{head}{}\n{after}", rows.collect::<String>());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, wanted).unwrap();
    } else {
        assert!(page == wanted, "docs/links.md is out of date: run UPDATE_DOCS=1 cargo test");
    }
}

fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages
        .chain([root.join("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The inline code of a page.
fn code(page: &str) -> impl Iterator<Item = &str> {
    page.lines()
        .filter(|line| !line.starts_with("```"))
        .flat_map(|line| line.split('`').skip(1).step_by(2))
}

#[test]
fn every_link_in_the_manual_opens() {
    let is_link = |text: &&str| {
        let key = text.trim_start_matches('#').split_once('=').map(|pair| pair.0);
        !text.contains('…') && specs().iter().any(|spec| Some(spec.name) == key)
    };
    let mut count = 0;
    for (path, page) in pages() {
        for link in code(&page).filter(is_link) {
            let mut notices = Session::open(link).notices();
            // Some demonstrations are of just what the lab warns against.
            if path.ends_with("gallery.md") {
                notices.retain(|it| it.level == Level::Error || !["u0", "cfl"].contains(&&*it.key));
            }
            assert!(notices.is_empty(), "{link} in {}: {notices:?}", path.display());
            count += 1;
        }
    }
    assert!(count > 20);
}

/// Markdown drops the cells that a stray bar adds to a row.
#[test]
fn every_row_of_a_table_has_as_many_cells_as_the_one_above() {
    let bars =
        |line: &str| line.starts_with('|').then(|| line.replace("\\|", "").matches('|').count());
    for (path, page) in pages() {
        for (above, row) in page.lines().zip(page.lines().skip(1)) {
            if let Some((wanted, found)) = bars(above).zip(bars(row)) {
                assert_eq!(found, wanted, "{row} in {}", path.display());
            }
        }
    }
}

#[test]
fn every_reference_in_the_manual_leads_somewhere() {
    let anchor =
        |heading: &str| heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
    for (path, page) in pages() {
        let prose = page.split("````").step_by(2).flat_map(|part| part.split('`').step_by(2));
        let targets = prose
            .flat_map(|text| text.split("](").skip(1))
            .filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.starts_with("https://")) {
            let (file, section) = target.split_once('#').unwrap_or((target, ""));
            let other =
                if file.is_empty() { path.clone() } else { path.with_file_name("").join(file) };
            let text = String::from_utf8_lossy(&fs::read(&other).expect(target)).into_owned();
            assert!(
                section.is_empty()
                    || text.lines().any(|line| line.starts_with('#') && anchor(line) == section),
                "{target}"
            );
        }
    }
}
