//! The manual as the page shows it, and the glossary by which the page explains its symbols.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use downwind_lesson::Prose;
use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

/// The pages that the README lists, in its order, each with the heading that it stands under there.
pub(crate) fn compile(readme: &str, docs: &Path) -> Result<Value> {
    let mut part = "";
    let listed = readme.lines().filter_map(|line| {
        part = line.strip_prefix("### ").unwrap_or(part);
        let (title, rest) = line.strip_prefix("| [")?.split_once("](docs/")?;
        Some((part, title, rest.split_once(')')?.0))
    });
    let page = |(part, title, file): (&str, &str, &str)| {
        let markdown = fs::read_to_string(docs.join(file)).context(file.to_owned())?;
        let events = Parser::new_ext(&markdown, Options::ENABLE_TABLES).map(|it| shown(it, file));
        let text = Prose::from_markdown(events).context(file.to_owned())?;
        Ok(json!({ "part": part, "file": file, "title": title, "text": text }))
    };
    listed.map(page).collect()
}

/// A link to a lesson's file opens that lesson, and a link within a page names the page.
fn shown<'a>(event: Event<'a>, file: &str) -> Event<'a> {
    match event {
        Event::Start(Tag::Link { link_type, dest_url, title, id }) => {
            let lesson = dest_url.strip_prefix("../lessons/").and_then(|it| it.split_once('-'));
            let dest_url = match lesson.and_then(|(_, name)| name.strip_suffix(".md")) {
                Some(name) => format!("#view=lessons&lesson={name}&step=1").into(),
                None if dest_url.starts_with('#') => format!("{file}{dest_url}").into(),
                None => dest_url,
            };
            Event::Start(Tag::Link { link_type, dest_url, title, id })
        }
        Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
        other => other,
    }
}

/// The two tables of `docs/glossary.md`: each symbol and each word, with its meaning.
pub(crate) fn glossary(markdown: &str) -> Result<Value> {
    let (symbols, words) = markdown.split_once("## Words").context("the glossary has no words")?;
    let entries = |table: &str| {
        let rows = table.lines().filter_map(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
        let entry = |row: &str| {
            let (names, meaning) = row.split_once(" | ")?;
            Some(json!({ "names": Vec::from_iter(names.split(", ")), "meaning": meaning }))
        };
        // The first row is the table's head.
        Vec::from_iter(rows.skip(1).filter_map(entry))
    };
    Ok(json!({ "symbols": entries(symbols), "words": entries(words) }))
}
