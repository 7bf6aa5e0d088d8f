//! Tables and figures as files to take away. Each carries the link that reproduces it.

mod csv;
mod latex;

use downwind_plot::{Caption, svg};
use serde::Deserialize;

use crate::page::Panel;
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

impl Session {
    /// The named table or figure as a file; with no name, the view's main one. `site` is the address
    /// that goes before the link, and may be empty. A figure is that of the last
    /// [`refresh`](Self::refresh).
    ///
    /// # Errors
    /// A message, if there is no such table or figure, or its work is not done.
    pub fn export(&self, format: Format, name: Option<&str>, site: &str) -> Result<String, String> {
        const UNFINISHED: &str = "The work is not done yet.";
        let link = format!("{site}{}{}", if site.is_empty() { "" } else { "#" }, self.link());
        if format == Format::Svg {
            let page = self.page().ok_or(UNFINISHED)?;
            let drawn = page
                .panels
                .iter()
                .filter(|panel| panel.place == "stage" && panel.excuse.is_empty());
            let panels: Vec<_> = drawn.map(|panel| (panel.id, panel)).collect();
            return Ok(figure(find("figure", name.unwrap_or(page.lead), &panels)?, &link));
        }
        let report = self.report().ok_or(UNFINISHED)?;
        let values = report.value_table();
        let tables: Vec<_> = report
            .tables
            .iter()
            .chain((!values.rows.is_empty()).then_some(("values", &values)))
            .collect();
        let table = find("table", name.unwrap_or(tables[0].0), &tables)?;
        Ok(if format == Format::Csv {
            csv::write(table, &link)
        } else {
            latex::write(table, &link)
        })
    }
}

fn find<'a, T>(kind: &str, name: &str, things: &[(&str, &'a T)]) -> Result<&'a T, String> {
    things.iter().find(|thing| thing.0.eq_ignore_ascii_case(name)).map(|thing| thing.1).ok_or_else(
        || {
            let names: Vec<&str> = things.iter().map(|thing| thing.0).collect();
            format!("This view has no {kind} {}: take {}.", quoted(name), alternatives(&names))
        },
    )
}

fn figure(panel: &Panel, link: &str) -> String {
    let shown = panel
        .legend
        .iter()
        .filter(|entry| entry.toggle.as_ref().is_none_or(|toggle| toggle.checked));
    let legend = shown.map(|entry| (entry.style, entry.label.as_str())).collect();
    svg(&panel.figure, &Caption { title: &panel.title, legend, source: link })
}
