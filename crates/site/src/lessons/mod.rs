//! From a Markdown file to a lesson whose numbers are computed and whose claims hold.
//! docs/teaching.md gives the format.

mod bench;
mod claims;
mod controls;
mod prose;
mod screen;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::{fmt, fs};

use anyhow::{Context, Result, bail, ensure};
use bench::Bench;
use downwind_lab::Session;
use prose::Prose;
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use serde::Serialize;
use serde_json::json;

/// The link to the list of lessons.
const LIST: &str = "view=lessons";

/// The keys that change how a run is shown, and not the run. A step's experiment leaves them as the
/// user has set them, unless it is about them.
const DISPLAY_KEYS: [&str; 9] =
    ["measures", "timescale", "speed", "zoom", "show", "lock", "marks", "predictions", "pins"];

#[derive(Debug, Serialize)]
pub(crate) struct Lesson {
    name: String,
    title: String,
    summary: Prose,
    /// The link to its title page.
    link: String,
    steps: Vec<Step>,
}

#[derive(Debug, Default, Serialize)]
struct Step {
    title: String,
    link: String,
    /// The view beside the step, and the figures of it that the step shows.
    view: String,
    figures: String,
    /// Whether it hides the marks or the predictions until its explanation is open.
    is_concealed: bool,
    intro: Prose,
    predict: Prose,
    options: Vec<Answer>,
    #[serde(rename = "try")]
    attempt: Prose,
    explain: Prose,
}

#[derive(Debug, Serialize)]
struct Answer {
    text: Prose,
    is_right: bool,
}

/// All that the page needs to know of the lessons in a folder.
pub(crate) fn course(folder: &Path) -> Result<String> {
    let (link, lessons) = (Session::open(LIST).link(), compile_all(folder)?);
    Ok(json!({ "link": link, "display_keys": DISPLAY_KEYS, "lessons": lessons }).to_string())
}

/// The lessons of a folder, in the order of the numbers that their file names start with.
pub(crate) fn compile_all(folder: &Path) -> Result<Vec<Lesson>> {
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
    let mut lessons: Vec<Lesson> = Vec::new();
    for (_, name, path) in files {
        ensure!(lessons.iter().all(|lesson| lesson.name != name), "two lessons are named {name}");
        let lesson = compile(&name, &fs::read_to_string(&path)?);
        lessons.push(lesson.with_context(|| format!("in {}", path.display()))?);
    }
    Ok(lessons)
}

fn parse(markdown: &str) -> Vec<Event<'_>> {
    let options =
        Options::ENABLE_MATH | Options::ENABLE_TASKLISTS | Options::ENABLE_SMART_PUNCTUATION;
    Parser::new_ext(markdown.trim_start_matches('\u{feff}'), options).collect()
}

fn compile(name: &str, markdown: &str) -> Result<Lesson> {
    let events = parse(markdown);
    let [(title, body)] = &sections(&events, HeadingLevel::H1).1[..] else {
        bail!("a lesson has one title, as in “# Waves”");
    };
    let (summary, parts) = sections(body, HeadingLevel::H2);
    ensure!(!parts.is_empty(), "a lesson needs a step, as in “## A first look”");
    let steps = parts.iter().enumerate().map(|(i, (title, body))| {
        step(name, i + 1, title, body).with_context(|| format!("in step {}, “{title}”", i + 1))
    });
    let steps = steps.collect::<Result<Vec<_>>>()?;
    let bench = Bench::new(&block(parts[0].1, "link"), name, 0)?;
    let (summary, link) = (Prose::of(summary, &bench)?, bench.link("")?);
    Ok(Lesson { name: name.into(), title: title.clone(), summary, link, steps })
}

fn step(lesson: &str, number: usize, title: &str, body: &[Event]) -> Result<Step> {
    let link = block(body, "link");
    ensure!(!link.is_empty(), "a step needs a ```link block");
    let bench = Bench::new(&link, lesson, number)?;
    claims::check_all(&block(body, "check"), &bench)?;
    let (intro, parts) = sections(body, HeadingLevel::H3);
    let (link, intro) = (bench.link("")?, Prose::of(intro, &bench)?);
    let run = bench.run(&link)?;
    let [view, figures] = ["beside", "only"].map(|key| run.screen.setting(key).into());
    let (title, is_concealed) = (title.into(), link != bench.revealed().link("")?);
    let mut step = Step { title, link, view, figures, is_concealed, intro, ..Step::default() };
    for (heading, body) in parts {
        match heading.to_lowercase().as_str() {
            "predict" => (step.predict, step.options) = question(body, &bench)?,
            "try" => step.attempt = Prose::of(body, &bench)?,
            "explain" => step.explain = Prose::of(body, &bench.revealed())?,
            _ => bail!("“{heading}” is not Predict, Try or Explain"),
        }
    }
    controls::check(&step.intro, false, &bench)?;
    controls::check(&step.predict, false, &bench)?;
    controls::check(&step.attempt, true, &bench)?;
    controls::check(&step.explain, false, &bench.revealed())?;
    Ok(step)
}

/// The question, and the answers of the task list that follows it.
fn question(body: &[Event], bench: &Bench) -> Result<(Prose, Vec<Answer>)> {
    let is_box = |event: &Event| matches!(event, Event::TaskListMarker(_));
    let is_list = |event: &Event| matches!(event, Event::Start(Tag::List(_)));
    let list = body.iter().position(is_box).and_then(|i| body[..i].iter().rposition(is_list));
    let (asked, list) = body.split_at(list.unwrap_or(body.len()));
    let mut answers = Vec::new();
    for (i, event) in list.iter().enumerate() {
        if let &Event::TaskListMarker(is_right) = event {
            let is_end = |e: &Event| matches!(e, Event::End(TagEnd::Item | TagEnd::Paragraph));
            let text = list[i + 1..].split(is_end).next().unwrap_or_default();
            answers.push(Answer { text: Prose::of(text, bench)?, is_right });
        }
    }
    ensure!(answers.is_empty() || answers.iter().any(|a| a.is_right), "no answer is marked [x]");
    Ok((Prose::of(asked, bench)?, answers))
}

type Section<'a, 'b> = (String, &'b [Event<'a>]);

/// What comes before the first heading of a level, and then each such heading with what it heads.
fn sections<'a, 'b>(
    events: &'b [Event<'a>],
    of: HeadingLevel,
) -> (&'b [Event<'a>], Vec<Section<'a, 'b>>) {
    let mut parts =
        events.split(|e| matches!(e, Event::Start(Tag::Heading { level, .. }) if *level == of));
    let before = parts.next().unwrap_or_default();
    let section = |part: &'b [Event<'a>]| {
        let end = part.iter().position(|e| *e == Event::End(TagEnd::Heading(of))).unwrap_or(0);
        (text(&part[..end]), &part[end + 1..])
    };
    (before, parts.map(section).collect())
}

/// The text of the fenced blocks with this label.
fn block(events: &[Event], label: &str) -> String {
    let start = Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label.into())));
    let blocks = events.split(|event| *event == start).skip(1);
    let inside =
        blocks.filter_map(|rest| rest.split(|e| *e == Event::End(TagEnd::CodeBlock)).next());
    inside.map(text).collect::<String>().trim().into()
}

fn text(events: &[Event]) -> String {
    let words = events.iter().filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) | Event::InlineMath(text) => Some(&**text),
        _ => None,
    });
    words.collect()
}

/// For an author to read the computed numbers in place.
impl fmt::Display for Lesson {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {}", self.title)?;
        self.steps.iter().try_for_each(|step| {
            writeln!(
                f,
                "## {}\n{}{}{}{}",
                step.title, step.intro, step.predict, step.attempt, step.explain
            )
        })
    }
}
