//! Tables and figures as files to take away. Each carries the link that reproduces it.

mod csv;
mod latex;
mod reading;

use std::fmt;

use downwind_plot::{Caption, svg};
use serde::Deserialize;

use crate::page::{Panel, STAGE};
use crate::report::{Report, Table};
use crate::session::Session;
use crate::text::{alternatives, quoted};

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A table, for a spreadsheet.
    Csv,
    /// A table, with booktabs.
    Latex,
    /// A figure.
    Svg,
}

/// What goes into a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part<'a> {
    /// The view's main table, or as SVG its main figure.
    Main,
    /// A table of the report, or `values`.
    Table(&'a str),
    /// A figure. As a table, it is the points that are drawn.
    Figure(&'a str),
}

/// Why there is no file: a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportError(String);

impl fmt::Display for ExportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ExportError {}

impl Session {
    /// A table or a figure as a file, after whatever work that takes. `site` is the address that goes
    /// before the link, and may be empty.
    ///
    /// # Errors
    /// If the view has no such table or figure.
    pub fn export(
        &mut self,
        format: Format,
        part: Part,
        site: &str,
    ) -> Result<String, ExportError> {
        let report = self.finish();
        if format == Format::Svg || matches!(part, Part::Figure(_)) {
            // A figure may need more than the report did.
            while self.work() {}
            self.refresh();
        }
        let link = format!("{site}{}{}", if site.is_empty() { "" } else { "#" }, self.still_link());
        let write = if format == Format::Csv { csv::write } else { latex::write };
        Ok(match (format, part) {
            (Format::Svg, Part::Table(_)) => {
                return Err(ExportError("A table cannot be an SVG.".into()));
            }
            (Format::Svg, Part::Figure(name)) => self.figure(self.panel(Some(name))?, &link),
            (Format::Svg, Part::Main) => self.figure(self.panel(None)?, &link),
            (_, Part::Figure(name)) => write(&self.figure_table(name)?, &link),
            (_, Part::Table(name)) => write(&table(&report, Some(name))?, &link),
            (_, Part::Main) => write(&table(&report, None)?, &link),
        })
    }

    /// What the named figure now shows, in words.
    #[doc(hidden)]
    pub fn figure_description(&self, name: &str) -> Option<String> {
        self.page()?.panel(name).map(reading::description)
    }

    /// The points of the named figure.
    #[doc(hidden)]
    pub fn figure_table(&self, name: &str) -> Result<Table, ExportError> {
        self.panel(Some(name)).map(reading::table)
    }

    fn panel(&self, name: Option<&str>) -> Result<&Panel, ExportError> {
        let page = self.page().ok_or_else(|| ExportError("The work is not done yet.".into()))?;
        let drawn = page.panels.iter().filter(|p| p.place == STAGE && p.excuse.is_empty());
        let panels: Vec<_> = drawn.map(|panel| (panel.id, panel)).collect();
        find("figure", name.unwrap_or(page.lead), &panels)
    }

    fn figure(&self, panel: &Panel, link: &str) -> String {
        let shown = panel.legend.iter().filter(|e| e.toggle.as_ref().is_none_or(|t| t.checked));
        let legend = shown.map(|entry| (entry.style, entry.label.as_str())).collect();
        let note = &self.moment().unwrap_or_default();
        svg(&panel.figure, &Caption { title: &panel.title, note, legend, source: link })
    }
}

fn table(report: &Report, name: Option<&str>) -> Result<Table, ExportError> {
    let values = report.value_table();
    let values = (!values.rows.is_empty()).then_some(("values", &values));
    let tables: Vec<_> = report.tables.iter().chain(values).collect();
    find("table", name.unwrap_or(tables[0].0), &tables).cloned()
}

fn find<'a, T>(kind: &str, name: &str, things: &[(&str, &'a T)]) -> Result<&'a T, ExportError> {
    things.iter().find(|thing| thing.0.eq_ignore_ascii_case(name)).map(|thing| thing.1).ok_or_else(
        || {
            let names: Vec<&str> = things.iter().map(|thing| thing.0).collect();
            ExportError(format!(
                "This view has no {kind} {}: take {}.",
                quoted(name),
                alternatives(&names)
            ))
        },
    )
}
