//! The `downwind` command: runs a link and prints its report.

mod arguments;
mod help;
mod output;
mod progress;
mod work;

use std::process::ExitCode;

use arguments::{Arguments, Request};
use clap::Parser;
use downwind_lab::{Level, Report, Session};
use output::tell;

const BAD_INPUT: u8 = 2;
/// The width of text that goes to a file or a pipe.
const USUAL_WIDTH: usize = 80;

fn main() -> ExitCode {
    run(&Arguments::parse()).unwrap_or_else(|message| {
        tell(format!("error: {message}"));
        ExitCode::from(BAD_INPUT)
    })
}

/// The exit status, or what is wrong with the options.
fn run(arguments: &Arguments) -> Result<ExitCode, String> {
    let (request, mut session) = (arguments.request()?, Session::open(&arguments.link()));
    if session.notices().iter().any(|notice| notice.level == Level::Error) {
        session.notices().iter().for_each(tell);
        return Ok(ExitCode::from(BAD_INPUT));
    }
    let report = work::finish(&mut session, request.figure());
    report.notices.iter().for_each(tell);

    let path = arguments.output.as_ref().filter(|path| path.as_os_str() != "-");
    let terminal = terminal_size::terminal_size_of(std::io::stdout()).filter(|_| path.is_none());
    let file = match request {
        Request::Text => report.text(terminal.map_or(USUAL_WIDTH, |size| size.0.0.into())),
        Request::Json(table) => json(&report, table)?,
        Request::File(format, part) => {
            session.export(format, part, "").map_err(|error| error.to_string())?
        }
    };
    let (written, target) = match path {
        None => (output::to_standard_output(&file), "the output".into()),
        Some(path) => (output::to_file(path, &file), path.display().to_string()),
    };
    Ok(match written {
        Ok(()) if arguments.strict && !report.notices.is_empty() => ExitCode::from(BAD_INPUT),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tell(format!("error: cannot write {target}: {error}"));
            ExitCode::FAILURE
        }
    })
}

/// The report, with one of its tables or with all.
fn json(report: &Report, table: Option<&str>) -> Result<String, String> {
    let mut report = report.clone();
    if let Some(name) = table {
        let names: Vec<&str> = report.tables.iter().map(|table| table.0).collect();
        let unknown = || format!("This view has no such table: take {}.", names.join(" or "));
        report.tables =
            [(name, report.tables.get(name).ok_or_else(unknown)?.clone())].into_iter().collect();
    }
    serde_json::to_string_pretty(&report).map(|text| text + "\n").map_err(|error| error.to_string())
}
