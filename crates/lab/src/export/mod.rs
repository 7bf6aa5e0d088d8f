//! Tables and figures as files to take away. Each carries the link that reproduces it.

mod csv;
mod heat_map;
mod latex;
mod reading;
mod terminal;
mod tex;

use std::fmt;

use downwind_plot::{Caption, svg};
pub use reading::Listing;
use serde::Deserialize;

use crate::page::{Panel, STAGE};
use crate::report::{DataTable, Datum, Report, Role, Value};
use crate::session::Session;
use crate::settings::Settings;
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
    /// A figure as a vector image.
    Svg,
    /// A figure without its title and its foot, for a paper that gives it a caption.
    BareSvg,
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
        let link = format!("{site}{}{}", if site.is_empty() { "" } else { "#" }, self.file_link());
        let name = match part {
            Part::Main => None,
            Part::Table(name) | Part::Figure(name) => Some(name),
        };
        let write = if format == Format::Csv { csv::write } else { latex::write };
        Ok(match (format, part) {
            (Format::Svg | Format::BareSvg, Part::Table(_)) => {
                return Err(ExportError("A table cannot be an SVG.".into()));
            }
            (Format::Svg | Format::BareSvg, _) => {
                self.finish_figure(name);
                self.figure(self.panel(name)?, &link, format == Format::BareSvg)
            }
            (_, Part::Figure(_)) => {
                self.finish_figure(name);
                let panel = self.panel(name)?;
                let mut table = reading::table(panel);
                let stamp = Some(self.stamp()).filter(|stamp| !stamp.is_empty());
                let stamp = stamp.map(|stamp| format!(": {stamp}")).unwrap_or_default();
                table.remarks.push(format!("{}{stamp}.", panel.title));
                // The norms of the error are drawn on logarithmic axes, and its values at points are not.
                table.remarks.extend(self.norms().filter(|_| panel.figure.y.is_log()));
                write(&table, &link)
            }
            _ => {
                let mut table = table(&report, name, format)?;
                let has_errors =
                    table.rows.iter().flatten().any(|it| matches!(it, Datum::Error(..)));
                table.remarks.extend(self.norms().filter(|_| has_errors));
                write(&table, &link)
            }
        })
    }

    /// What the named figure now shows, in words.
    #[doc(hidden)]
    pub fn figure_description(&self, name: &str) -> Option<String> {
        self.page()?.panel(name).map(reading::description)
    }

    /// The points of the named figure, series by series.
    #[doc(hidden)]
    pub fn figure_listings(&self, name: &str) -> Result<Vec<Listing>, ExportError> {
        self.panel(Some(name)).map(reading::listings)
    }

    /// A figure may need more work than the report did.
    fn finish_figure(&mut self, name: Option<&str>) {
        while !self.is_figure_ready(name) && self.work() {}
        self.refresh();
    }

    fn panel(&self, name: Option<&str>) -> Result<&Panel, ExportError> {
        let page = self.page().ok_or_else(|| ExportError("The work is not done yet.".into()))?;
        let drawn = page.panels.iter().filter(|p| p.place == STAGE && p.why_empty.is_empty());
        let panels: Vec<_> = drawn.map(|panel| (panel.id, panel)).collect();
        find("figure", name.unwrap_or(page.lead), &panels)
    }

    /// The settings and the time that a figure is of, as markup.
    fn stamp(&self) -> String {
        let conditions = self.page().map(|page| page.conditions.clone());
        conditions.into_iter().chain(self.moment()).collect::<Vec<_>>().join(", ")
    }

    /// How the norms are taken, as markup, in a view that measures errors. Many papers do not divide by the
    /// size of the domain, so a table that travels alone has to say that these do.
    fn norms(&self) -> Option<String> {
        let Settings { problem, viewing, .. } = self.settings();
        let (size, element) = [("length", "dx"), ("area", "dx dy")][problem.dimensions() - 1];
        let region =
            if problem.sampling.window.is_some() { "cells in the window" } else { "domain" };
        let points = problem.sampling.points.map(|rule| {
            format!(" It is taken at {} {} points a cell.", rule.count(), rule.family())
        });
        viewing.view.measures_errors().then(|| {
            format!(
                "Norms are averaged over the {region}, of {size} $|Ω|$: the $L^2$ error is \
                 $(∫_Ω ε^2 {element} / |Ω|)^{{1/2}}$.{}",
                points.unwrap_or_default()
            )
        })
    }

    fn figure(&self, panel: &Panel, link: &str, is_bare: bool) -> String {
        let shown = panel.legend.iter().filter(|e| e.toggle.as_ref().is_none_or(|t| t.checked));
        let legend =
            shown.map(|entry| (entry.style, self.with_pin_settings(&entry.label))).collect();
        let note = self.stamp();
        let heading = (!is_bare).then_some([&*panel.title, &note]);
        svg(&panel.figure, &Caption { heading, legend, source: link })
    }
}

fn table(report: &Report, name: Option<&str>, format: Format) -> Result<DataTable, ExportError> {
    let (tables, values) = (&report.contents.tables, value_table(&report.contents.values, format));
    let values = (!values.rows.is_empty()).then_some(("values", &values));
    let tables: Vec<_> = tables.iter().map(|(name, table)| (*name, table)).chain(values).collect();
    find("table", name.unwrap_or(tables[0].0), &tables).cloned()
}

/// The values by name. In print each has its label before that, and in CSV its rounding after it.
fn value_table(values: &[Value], format: Format) -> DataTable {
    let kept = if format == Format::Csv { 1..4 } else { 0..3 };
    let columns =
        [("label", "Quantity"), ("name", "Name"), ("value", "Value"), ("rounding", "Rounding")];
    let row = |value: &Value| {
        let (Value { label, name, datum, .. }, rounding) =
            (value.clone(), value.datum.own_rounding());
        [Datum::Markup(label), Datum::Text(name), datum, rounding][kept.clone()].to_vec()
    };
    let columns =
        columns[kept.clone()].iter().map(|&(name, heading)| Role::Result.column(name, heading));
    DataTable::new(columns, values.iter().map(row))
}

fn find<'a, T>(kind: &str, name: &str, things: &[(&str, &'a T)]) -> Result<&'a T, ExportError> {
    things.iter().find(|thing| thing.0.eq_ignore_ascii_case(name)).map(|thing| thing.1).ok_or_else(
        || {
            let names: Vec<&str> = things.iter().map(|thing| thing.0).collect();
            ExportError(match names.is_empty() {
                true => format!("With these settings the view has no {kind} at all."),
                false => format!(
                    "This view has no {kind} {}: take {}.",
                    quoted(name),
                    alternatives(&names)
                ),
            })
        },
    )
}
