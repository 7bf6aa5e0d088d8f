//! The built-in lessons, as the page gets them.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use downwind_lab::Session;
use downwind_lesson::{Compiler, Lesson};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The link to the list of lessons.
const LIST: &str = "view=lessons&detail=simple&t=0&only=solution,error&marks=0";

/// The keys that change how a run is shown, and not the run. A step's experiment leaves them as the
/// user has set them, unless it is about them.
#[rustfmt::skip]
const DISPLAY_KEYS: [&str; 12] = [
    "detail", "measures", "timescale", "speed", "zoom", "show", "lock", "marks", "predictions",
    "orders", "pins", "caption",
];

/// The content of `lessons.json`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Course {
    /// The link to the list of lessons.
    link: String,
    /// The keys that change how a run is shown, and not the run.
    display_keys: &'static [&'static str],
    lessons: Vec<Lesson>,
    route: Vec<Part>,
}

/// A group of lessons, as `lessons/route.json` has it.
#[derive(Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CoursePart"))]
struct Part {
    title: String,
    about: String,
    lessons: Vec<Stop>,
}

/// A lesson's place on the route.
#[derive(Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Stop {
    name: String,
    /// About how long it takes a student.
    minutes: u32,
    /// The names of the earlier lessons that it needs.
    builds_on: Vec<String>,
}

pub(crate) fn compile(folder: &Path) -> Result<Value> {
    let (link, lessons) = (Session::open(LIST).link(), lessons(folder)?);
    let route = fs::read_to_string(folder.join("route.json")).context("reading route.json")?;
    let route: Vec<Part> = serde_json::from_str(&route).context("reading route.json")?;
    let names = route.iter().flat_map(|part| &part.lessons).map(|stop| &stop.name);
    ensure!(
        names.eq(lessons.iter().map(|lesson| &lesson.name)),
        "route.json has to list each lesson once, in the order of the files' numbers"
    );
    Ok(serde_json::to_value(Course { link, display_keys: &DISPLAY_KEYS, lessons, route })?)
}

/// The lessons of a folder, in the order of the numbers that their file names start with.
fn lessons(folder: &Path) -> Result<Vec<Lesson>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("reading {}", folder.display()))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "md") {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
            let parts =
                stem.split_once('-').and_then(|(n, name)| Some((n.parse::<u32>().ok()?, name)));
            let (number, name) = parts
                .with_context(|| format!("{} has to be named like 9-waves.md", path.display()))?;
            files.push((number, name.to_owned(), path));
        }
    }
    files.sort();
    let (mut lessons, mut mistakes) = (Vec::<Lesson>::new(), String::new());
    for (_, name, path) in files {
        ensure!(lessons.iter().all(|lesson| lesson.name != name), "two lessons are named {name}");
        let lesson = Compiler::native().compile(&name, &fs::read_to_string(&path)?);
        for mistake in &lesson.mistakes {
            mistakes += &format!("\n{}:{}: {}", path.display(), mistake.line, mistake.text);
        }
        lessons.push(lesson);
    }
    ensure!(mistakes.is_empty(), "the lessons have mistakes:{mistakes}");
    Ok(lessons)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_display_keys_are_settings() {
        let is_setting = |key: &&str| downwind_lab::specs().iter().any(|spec| spec.name == *key);
        assert!(super::DISPLAY_KEYS.iter().all(is_setting));
    }
}
