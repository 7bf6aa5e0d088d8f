//! The `downwind` command: runs a link and prints its report.

mod text;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use downwind_lab::{Level, Report, Session};
use indicatif::{ProgressBar, ProgressStyle};

/// Solves u_t + a u_x = 0 by the discontinuous Galerkin method, and reports the errors that show
/// its superconvergence. The same link gives the same numbers in the browser.
#[derive(Parser)]
#[command(version, after_help = text::help())]
struct Arguments {
    /// A link such as 'p=3&n=32&t=4h', a whole URL, or key=value pairs one by one
    link: Vec<String>,

    /// How to write the report
    #[arg(long, value_enum, ignore_case = true, default_value = "text")]
    format: Format,

    /// Write to this file instead of the standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut session = Session::open(&joined(&arguments.link));
    if session.notices().iter().any(|notice| notice.level == Level::Error) {
        session.notices().iter().for_each(|notice| eprintln!("{notice}"));
        return ExitCode::from(BAD_INPUT);
    }
    let report = run(&mut session);
    report.notices.iter().for_each(|notice| eprintln!("{notice}"));

    let written = match &arguments.output {
        None => write(&report, arguments.format, io::stdout().lock()),
        Some(path) => {
            std::fs::File::create(path).and_then(|file| write(&report, arguments.format, file))
        }
    };
    match written {
        // A reader such as `head` has all that it wanted.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let target = arguments.output.map_or("the output".into(), |p| p.display().to_string());
            eprintln!("error: cannot write {target}: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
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

/// Works until the report is ready. A long run shows a bar, if the standard error is a terminal.
fn run(session: &mut Session) -> Report {
    const PATIENCE: Duration = Duration::from_millis(300);
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
    let bar = ProgressBar::new(STEPS).with_style(style.expect("the template is well formed"));
    let started = Instant::now();
    loop {
        if let Some(report) = session.report() {
            bar.finish_and_clear();
            return report;
        }
        session.work();
        if started.elapsed() > PATIENCE {
            bar.set_position((session.progress().unwrap_or(1.0) * STEPS as f64) as u64);
        }
    }
}

fn write(report: &Report, format: Format, target: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(target);
    match format {
        Format::Text => text::write(report, &mut out)?,
        Format::Json => {
            serde_json::to_writer_pretty(&mut out, report)?;
            writeln!(out)?;
        }
    }
    out.flush()
}
