//! The `downwind` command, which runs a link and prints its report. The Python package brings it along, and
//! shares its way of working. Nothing here is meant for other programs.
#![doc(hidden)]

mod arguments;
mod files;
mod help;
mod lessons;
mod output;
mod progress;
mod work;

use std::ffi::OsString;
use std::path::Path;

use arguments::{Arguments, Request};
use downwind_lab::{Level, Notice, Report, Session, is_unprintable, printable};
pub use files::add_bytes;
use output::tell;
use progress::Progress;
pub use work::finish;

const BAD_INPUT: u8 = 2;
const MISMATCH: u8 = 3;
/// The width of text that goes to a file or a pipe.
const USUAL_WIDTH: usize = 80;

/// Runs the command with these arguments, of which the first is its name, and gives its exit status.
pub fn command(arguments: Vec<OsString>) -> u8 {
    run(&Arguments::read(arguments)).unwrap_or_else(|message| {
        tell(format!("error: {message}"));
        BAD_INPUT
    })
}

/// The exit status, or what is wrong with the options.
fn run(arguments: &Arguments) -> Result<u8, String> {
    if let Some(path) = &arguments.lesson {
        return check_lesson(path, arguments);
    }
    let (request, mut session) = (arguments.request()?, Session::open(&arguments.link()));
    if session.notices().iter().any(|notice| notice.level == Level::Error) {
        session.notices().iter().for_each(tell);
        return Ok(BAD_INPUT);
    }
    // What was wrong with the link is forgotten when a step's own link takes its place.
    let of_link = session.notices();
    let missing = lessons::open_step(&mut session).err();
    files::add(&mut session, &arguments.check)?;
    let mut progress = None;
    let show = |session: &Session, left: f64| {
        progress.get_or_insert_with(|| Progress::of(session, left)).show(session, left);
        true
    };
    let mut report = finish(&mut session, request.figure(), show).expect("nothing stops the work");
    drop(progress);
    let forgotten = of_link.into_iter().filter(|notice| !report.notices.contains(notice));
    let remarks =
        Vec::from_iter(forgotten.chain(missing.map(|text| Notice::warning("lesson", text))));
    report.notices.extend(remarks);
    report.notices.iter().for_each(tell);
    if report.notices.iter().any(|notice| notice.level == Level::Error) {
        return Ok(BAD_INPUT);
    }

    let terminal = terminal_size::terminal_size_of(std::io::stdout())
        .filter(|_| arguments.output_file().is_none());
    let file = match request {
        Request::Text => report.text(terminal.map_or(USUAL_WIDTH, |size| size.0.0.into())),
        Request::Json(table) => json(&report, table)?,
        Request::File(format, part) => {
            session.export(format, part, "").map_err(|error| error.to_string())?
        }
    };
    let status = match report.values.get("matches") {
        _ if !arguments.strict => 0,
        Some(Some(0.0)) => MISMATCH,
        _ if report.notices.is_empty() => 0,
        _ => BAD_INPUT,
    };
    Ok(write(&file, arguments, status))
}

/// Names each mistake as a compiler does, so that an editor can go to its line.
fn check_lesson(path: &Path, arguments: &Arguments) -> Result<u8, String> {
    let lesson = lessons::compile(path)?;
    // The text is its author's, and a terminal obeys control characters.
    let line = |line: &str| printable(&line.replace('\t', " ")) + "\n";
    for mistake in &lesson.mistakes {
        tell(format!(
            "{}:{}: error: {}",
            path.display(),
            mistake.line,
            mistake.text.replace('\n', " ")
        ));
    }
    Ok(match lesson.mistakes.is_empty() {
        true => write(&String::from_iter(lesson.to_string().lines().map(line)), arguments, 0),
        false => BAD_INPUT,
    })
}

/// Writes the output, and gives the exit status, which is `status` if that succeeds.
fn write(text: &str, arguments: &Arguments, status: u8) -> u8 {
    let (written, target) = match arguments.output_file() {
        None => (output::to_standard_output(text), "the output".into()),
        Some(path) => (output::to_file(path, text), path.display().to_string()),
    };
    match written {
        Ok(()) => status,
        Err(error) => {
            tell(format!("error: cannot write {target}: {error}"));
            1
        }
    }
}

/// The report, with one of its tables or with all.
fn json(report: &Report, table: Option<&str>) -> Result<String, String> {
    let mut report = report.clone();
    if let Some(name) = table {
        let names: Vec<&str> = report.tables.iter().map(|table| table.0).collect();
        let unknown = || match names.join(" or ") {
            none if none.is_empty() => {
                "With these settings the view has no table at all.".to_owned()
            }
            names => format!("This view has no such table: take {names}."),
        };
        report.tables =
            [(name, report.tables.get(name).ok_or_else(unknown)?.clone())].into_iter().collect();
    }
    let text = serde_json::to_string_pretty(&report).map_err(|error| error.to_string())?;
    // JSON has to escape only the first 32 characters, and a terminal obeys others too.
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c != '\n' && is_unprintable(c) {
            true => escaped += &format!("\\u{:04x}", u32::from(c)),
            false => escaped.push(c),
        }
    }
    Ok(escaped + "\n")
}
