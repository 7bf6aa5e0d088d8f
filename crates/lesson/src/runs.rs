//! The runs that an explanation names: its own, which the lab shows, and the contrasts beside it.
//!
//! Each number of such an explanation has to be on the screen. It is there if the lab shows it for the
//! explanation's own run, or if it is in the table that sets that run beside its contrasts.

use anyhow::{Context, Result, bail, ensure};
use pulldown_cmark::Event;
use serde::Serialize;

use crate::bench::{Bench, Reading, changed};
use crate::claims::Amount;
use crate::markdown::Located;
use crate::mistakes::Mistakes;
use crate::outline::Block;
use crate::prose::Prose;

/// The columns of numbers that fit beside the runs' names on a phone.
const MAX_COLUMNS: usize = 3;

/// What the table calls a number, where its name in the report does not say enough.
const HEADS: [(&str, &str); 18] = [
    ("cfl_limit", "CFL limit"),
    ("h1", "H¹ error"),
    ("half_life", "Half-life"),
    ("jump", "Largest jump"),
    ("l1", "L¹ error"),
    ("l2", "L² error"),
    ("mass", "Mean of U"),
    ("max", "Largest error"),
    ("mu_min", "Slowest decay"),
    ("nonphysical", "Non-physical part"),
    ("ppw", "Points per wavelength"),
    ("q_l2", "L² error of q"),
    ("q_radau", "Radau error of q"),
    ("q_trace", "Upwind error of q"),
    ("siac", "SIAC error"),
    ("trace", "Numerical flux error"),
    ("downwind", "Downwind error"),
    ("radau", "Radau error"),
];

/// The table of an explanation's runs. Its own run is the first row.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Runs {
    pub(crate) heads: Vec<String>,
    pub(crate) rows: Vec<Run>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub(crate) struct Run {
    pub(crate) label: String,
    pub(crate) link: String,
    /// A number under each head, or nothing where this run has no such number.
    pub(crate) cells: Vec<Prose>,
    /// How it differs from the step's link.
    #[serde(skip)]
    changes: String,
}

impl Runs {
    /// The runs of a `links` block, with the numbers that `explanation` quotes of its contrasts.
    pub(crate) fn of(
        block: &Block,
        explanation: &[Located],
        bench: &Bench,
        mistakes: &Mistakes,
    ) -> Self {
        let mut runs = Self::default();
        for (text, line) in block {
            match mistakes.checked(*line, Run::read(text, runs.rows.first(), bench)) {
                Some(run) => runs.rows.push(run),
                // The numbers of a run that is refused would each be one more mistake.
                None => return Self::default(),
            }
        }
        if runs.rows.is_empty() {
            return runs;
        }
        let quoted = quoted_numbers(explanation, bench);
        let mut columns = Vec::new();
        for (reading, _) in &quoted {
            let is_contrasted = runs.rows[1..].iter().any(|run| bench.gives(&run.changes, reading));
            if is_contrasted && !columns.contains(&&reading.name) {
                columns.push(&reading.name);
            }
        }
        for (reading, line) in &quoted {
            mistakes.checked(*line, runs.find(reading, columns.contains(&&reading.name), bench));
        }
        if columns.len() > MAX_COLUMNS {
            let cause = format!("The contrasts may be compared in {MAX_COLUMNS} kinds of number.");
            mistakes.add(block[0].1, cause);
        }
        for run in &mut runs.rows {
            let cell = |name: &&String| {
                let amount = Amount { top: bench.read(name, &run.changes).ok()?, bottom: None };
                Prose::formula(&amount.latex()).ok()
            };
            run.cells = columns.iter().map(|name| cell(name).unwrap_or_default()).collect();
        }
        runs.heads = columns.into_iter().map(|name| head(name)).collect();
        runs
    }

    /// Fails unless a number is on the screen.
    fn find(&self, reading: &Reading, has_column: bool, bench: &Bench) -> Result<()> {
        let (name, own) = (&reading.name, &self.rows[0]);
        if !self.rows.iter().any(|run| bench.gives(&run.changes, reading)) {
            bail!(
                "The number “{name}” is of a run that is not on the screen. Add that run to the ```links block."
            );
        }
        ensure!(
            has_column || bench.shows(&own.changes, reading),
            "The screen of “{}” does not show the number “{name}”. Give that run the table, as in only=overlay,card, and list the number in measures.",
            own.label
        );
        Ok(())
    }
}

impl Run {
    /// Reads “label: changes”. The explanation's `own` run changes the step's link, and a contrast
    /// changes that run.
    fn read(line: &str, own: Option<&Self>, bench: &Bench) -> Result<Self> {
        let (label, changes) = (line.split_once(": ").or(line.strip_suffix(':').zip(Some(""))))
            .context("A run is a name, a colon and its changes, as in “Cubics: p=3”.")?;
        let changes = match own {
            // What the explanation's run is compared with may be this very contrast.
            Some(own) => changed(&changed(&own.changes, "compare=none"), changes.trim()),
            None => changes.trim().into(),
        };
        bench.run(&changes)?;
        let link = bench.link(&changes)?;
        Ok(Self { label: label.trim().into(), link, cells: Vec::new(), changes })
    }
}

/// Each number that a text quotes, alone or in a ratio, with its line. One that cannot be computed is a
/// mistake of its own, which is noted where the text is compiled.
fn quoted_numbers(text: &[Located], bench: &Bench) -> Vec<(Reading, usize)> {
    let amounts = text.iter().filter_map(|(event, line)| match event {
        Event::Code(code) => Some((Amount::of(code.strip_prefix('=')?, bench).ok()?, *line)),
        _ => None,
    });
    let readings = |(Amount { top, bottom }, line)| {
        [top].into_iter().chain(bottom).map(move |reading| (reading, line))
    };
    amounts.flat_map(readings).collect()
}

/// The words over a column: “L² order” for `l2_order`, and “Moment 0” for `moment0`.
fn head(name: &str) -> String {
    if let Some(measure) = name.strip_suffix("_order") {
        let error = head(measure);
        return match error.contains("error") && measure != "max" {
            true => error.replace("error", "order"),
            false => format!("{error}, order"),
        };
    }
    match HEADS.iter().find(|head| head.0 == name) {
        Some(head) => head.1.into(),
        None if name.starts_with("moment") => name.replace("moment", "Moment "),
        // A symbol such as h or c0 keeps its case.
        None if name.len() <= 2 => name.chars().map(lowered).collect(),
        None => name[..1].to_uppercase() + &name[1..].replace('_', " "),
    }
}

/// A digit as a subscript, and any other character as it is.
fn lowered(c: char) -> char {
    c.to_digit(10).and_then(|digit| char::from_u32(u32::from('₀') + digit)).unwrap_or(c)
}
