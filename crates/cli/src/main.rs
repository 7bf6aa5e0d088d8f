//! The `downwind` command: runs a link and prints its report.

mod output;
mod text;
mod work;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use downwind_lab::{Level, Part, Report, Session};
use output::tell;

/// Solves u_t + a u_x = 0 by the discontinuous Galerkin method, and reports the errors that show
/// its superconvergence. The same link gives the same numbers in the browser.
#[derive(Parser)]
#[command(version, after_help = text::help())]
struct Arguments {
    /// A link such as 'p=3&n=32&t=4h', a whole URL, or key=value pairs one by one
    link: Vec<String>,

    /// How to write the report; by default as the output's extension says, or else as text
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,

    /// The one table to write as csv, latex or json; by default the view's main one, or all as json
    #[arg(long, value_name = "NAME", conflicts_with = "figure")]
    table: Option<String>,

    /// The figure to write as svg, or its points as csv or latex; by default the view's main one
    #[arg(long, value_name = "NAME")]
    figure: Option<String>,

    /// Write to this file instead of the standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    #[value(alias = "tex")]
    Latex,
    Svg,
}

impl Arguments {
    fn format(&self) -> Format {
        let named = || Format::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(named).unwrap_or(Format::Text)
    }
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut session = Session::open(&joined(&arguments.link));
    if session.notices().iter().any(|notice| notice.level == Level::Error) {
        session.notices().iter().for_each(tell);
        return ExitCode::from(BAD_INPUT);
    }
    let report = work::finish(&mut session);
    report.notices.iter().for_each(tell);

    let file = match render(&mut session, &report, &arguments) {
        Ok(file) => file,
        Err(message) => {
            tell(format!("error: {message}"));
            return ExitCode::from(BAD_INPUT);
        }
    };
    let (written, target) = match arguments.output.as_ref().filter(|path| path.as_os_str() != "-") {
        None => (output::to_standard_output(&file), "the output".into()),
        Some(path) => (output::to_file(path, &file), path.display().to_string()),
    };
    written.map_or_else(
        |error| {
            tell(format!("error: cannot write {target}: {error}"));
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// One link from all the arguments. Pairs that follow a URL go into its fragment.
fn joined(parts: &[String]) -> String {
    match parts {
        [url, pairs @ ..] if url.contains("://") && !url.contains('#') && !pairs.is_empty() => {
            format!("{url}#{}", pairs.join("&"))
        }
        _ => parts.join("&"),
    }
}

fn render(session: &mut Session, report: &Report, arguments: &Arguments) -> Result<String, String> {
    let (table, figure) = (arguments.table.as_deref(), arguments.figure.as_deref());
    let format = match (arguments.format(), table, figure) {
        (Format::Text, None, None) => return Ok(text::report(report)),
        (Format::Json, _, None) => return json(report, table),
        (Format::Csv, ..) => downwind_lab::Format::Csv,
        (Format::Latex, ..) => downwind_lab::Format::Latex,
        (Format::Svg, None, _) => downwind_lab::Format::Svg,
        _ => {
            return Err("--table goes with --format csv, latex or json, and --figure with svg, csv or latex.".into());
        }
    };
    let part = table.map(Part::Table).or(figure.map(Part::Figure)).unwrap_or(Part::Main);
    session.export(format, part, "").map_err(|error| error.to_string())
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
