//! The command line, and the file that it asks for.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Parser, ValueEnum};
use downwind_lab::{Part, printable};

/// Solves u_t + a u_x = 0 by the discontinuous Galerkin method, and reports the errors that show
/// its superconvergence. The same link gives the same numbers in the browser.
#[derive(Parser)]
#[command(name = "downwind", version, after_help = crate::help::text())]
pub(crate) struct Arguments {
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

    /// Leave the title and the foot out of an svg, for a paper that gives it a caption
    #[arg(long)]
    bare: bool,

    /// Check the output of your own code against the link's solution: one file for each mesh, as text or .npy, or - for the standard input
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub(crate) check: Vec<PathBuf>,
    /// Exit with 3 if a check finds a mismatch, and else with 2 if there is a warning; the output is written all the same
    #[arg(long)]
    pub(crate) strict: bool,

    /// Check a lesson in Markdown, and print it with its numbers filled in
    #[arg(long, value_name = "FILE", conflicts_with_all = ["link", "check", "format", "table", "figure", "bare"])]
    pub(crate) lesson: Option<PathBuf>,

    /// Write to this file instead of the standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    #[value(alias = "tex")]
    Latex,
    Svg,
}

/// Extensions that name a kind of file which the command cannot make, and what to do instead.
#[rustfmt::skip]
const FOREIGN: [(&[&str], &str); 5] = [
    (&["pdf", "eps", "ps", "emf", "pgf", "tikz"], "Write an .svg figure and convert it, or a .tex table and compile it."),
    (&["png", "jpg", "jpeg", "gif", "webp", "avif", "bmp", "tif", "tiff", "svgz"], "Write an .svg, or export a PNG from the page."),
    (&["mp4", "webm", "mov", "avi", "mkv"], "Export a video from the page."),
    (&["xlsx", "xls", "ods", "tsv", "npy", "npz", "mat", "h5", "hdf5", "nc", "parquet", "pkl", "xml", "yaml", "yml", "toml"], "Write a .csv or a .json file."),
    (&["html", "htm", "docx", "doc", "odt", "rtf", "pptx", "ipynb", "zip", "gz"], "Write a .txt, .json, .csv, .tex or .svg file."),
];

/// Those of them that name text.
const TEXTUAL: [&str; 9] = ["tsv", "xml", "yaml", "yml", "toml", "html", "htm", "pgf", "tikz"];

/// What is to be written.
pub(crate) enum Request<'a> {
    Text,
    /// The report, with the named table or with all.
    Json(Option<&'a str>),
    File(downwind_lab::Format, Part<'a>),
}

impl Arguments {
    /// The command's own arguments. If they are wrong, it says so and exits.
    pub(crate) fn read(given: Vec<OsString>) -> Self {
        Self::try_parse_from(&given).unwrap_or_else(|error| {
            // The message quotes an argument as it is, so it is made again from printable ones.
            let printable = given.iter().map(|it| printable(&it.to_string_lossy()));
            Self::try_parse_from(printable).err().unwrap_or(error).exit()
        })
    }

    /// One link from all the arguments. Pairs that follow a URL go into its fragment.
    pub(crate) fn link(&self) -> String {
        match &self.link[..] {
            [url, pairs @ ..] if url.contains("://") && !url.contains('#') && !pairs.is_empty() => {
                format!("{url}#{}", pairs.join("&"))
            }
            parts => parts.join("&"),
        }
    }

    /// Where the output goes, unless that is the standard output.
    pub(crate) fn output_file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// What is to be written, or why the options ask for nothing that can be.
    pub(crate) fn request(&self) -> Result<Request<'_>, String> {
        let (format, table, figure) =
            (self.format()?, self.table.as_deref(), self.figure.as_deref());
        let part = table.map(Part::Table).or(figure.map(Part::Figure)).unwrap_or(Part::Main);
        let file = |format| Ok(Request::File(format, part));
        match (format, table, figure) {
            (Format::Svg, None, _) if self.bare => file(downwind_lab::Format::BareSvg),
            _ if self.bare => Err("--bare goes with a figure, as --format svg.".into()),
            (Format::Text, None, None) => Ok(Request::Text),
            (Format::Json, _, None) => Ok(Request::Json(table)),
            (Format::Csv, ..) => file(downwind_lab::Format::Csv),
            (Format::Latex, ..) => file(downwind_lab::Format::Latex),
            (Format::Svg, None, _) => file(downwind_lab::Format::Svg),
            _ => Err("--table goes with --format csv, latex or json, and --figure with svg, csv or latex.".into()),
        }
    }

    fn format(&self) -> Result<Format, String> {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        let extension = extension.unwrap_or_default().to_ascii_lowercase();
        let foreign = FOREIGN.iter().find(|kind| kind.0.contains(&&*extension));
        match (self.format, foreign) {
            // Text under such a name is a matter of taste, if the user has asked for its format.
            (Some(format), _) if foreign.is_none() || TEXTUAL.contains(&&*extension) => Ok(format),
            (_, Some((_, instead))) => {
                Err(format!("The command cannot make a .{extension} file. {instead}"))
            }
            (_, None) => Ok(Format::from_str(&extension, true).unwrap_or(Format::Text)),
        }
    }
}

impl Request<'_> {
    /// The figure that is asked for, if one is: its name, or none for the view's main one.
    pub(crate) fn figure(&self) -> Option<Option<&str>> {
        use downwind_lab::Format::{BareSvg, Svg};
        match self {
            Self::File(_, Part::Figure(name)) => Some(Some(name)),
            Self::File(Svg | BareSvg, _) => Some(None),
            _ => None,
        }
    }
}
