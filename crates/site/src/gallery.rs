//! The gallery: each link in the list of `docs/gallery.md`, with its question and its main figure.

use anyhow::{Result, ensure};
use downwind_lab::{Action, Format, Level, Part, Session};
use serde_json::{Value, json};

/// An entry is a line such as "- What happens? `p=3&t=4h`".
pub(crate) fn compile(markdown: &str) -> Result<Value> {
    let entries = markdown
        .lines()
        .filter_map(|line| line.strip_prefix("- ")?.trim_end().strip_suffix('`')?.split_once(" `"));
    entries.map(|(question, link)| entry(question, link)).collect()
}

fn entry(question: &str, link: &str) -> Result<Value> {
    let mut session = Session::open(link);
    let link = session.link();
    // A demonstration that plays to an end is pictured at that end, and any other at its own time.
    let report = session.finish();
    ensure!(
        report.notices.iter().all(|it| it.level != Level::Error),
        "{link}: {:?}",
        report.notices
    );
    if report.settings.get("tmax").is_some_and(|end| end != "auto") {
        session.update(Action::Scrub(1.0));
    }
    let picture = session.export(Format::BareSvg, Part::Main, "")?;
    Ok(json!({ "question": question, "link": link, "picture": picture }))
}
