//! Reads the kind of mesh.

use downwind_core::Domain;

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, items, numbers, positive, share, whole};
use crate::catalog::Key;
use crate::formula::{self, Formula};
use crate::model::{Layout, MAX_CELLS};
use crate::text::{quoted, short};

pub(super) fn read(form: &mut Form, domain: Domain<f64>, cells: usize) -> Layout {
    let seed = form.read(Key::Seed, |text| whole(text, 0..=u64::MAX));
    let jitter = form.read(Key::Jitter, |text| share(text, 0.0..=0.45));
    form.read(Key::Mesh, |text| {
        let (kind, rest) = text.split_once([':', '=']).unwrap_or((text, ""));
        match (bare(kind).as_str(), rest.trim()) {
            ("uniform", "") => {
                Ok(Parsed::new(Layout::Pattern(vec![1.0])).with_link_text("uniform"))
            }
            ("random", "") => {
                Ok(Parsed::new(Layout::Random { seed, jitter }).with_link_text("random"))
            }
            ("random", _) => Err("The keys seed and jitter say how a random mesh is made.".into()),
            ("blocks" | "block", _) if items(rest).len() < 2 => {
                Err("Blocks take two widths or more, as in blocks:1:3.".into())
            }
            ("blocks" | "block", _) => widths(rest, "blocks:", Layout::Blocks),
            ("map", formula) => map(formula, domain, cells),
            _ if items(text).len() < 2 => Err(format!("{} is not a kind of mesh.", quoted(text))),
            _ => widths(text, "", Layout::Pattern),
        }
    })
}

/// A list of widths, which a link has after `prefix`.
fn widths(text: &str, prefix: &str, layout: fn(Vec<f64>) -> Layout) -> ParseResult<Layout> {
    let parts = items(text);
    let read = numbers(&parts, positive)?;
    let widths = read.value.clone();
    check_ratio(&widths)?;
    Ok(read.with(layout(widths)).with_link_text(format!("{prefix}{}", parts.join(":"))))
}

fn map(text: &str, domain: Domain<f64>, cells: usize) -> ParseResult<Layout> {
    let Formula { expr: map, warning } = formula::function(text)?;
    let map = map.guarded([domain; 2]);
    // A map that turns back between two nodes would be refused on a finer mesh.
    for cells in [cells, MAX_CELLS] {
        let widths = Layout::mapped_widths(&map, domain, cells);
        if let Some(j) = widths.iter().position(|width| !(width.is_finite() && *width > 0.0)) {
            let x = domain.left + domain.length() * (j as f64 + 0.5) / cells as f64;
            let fault = if widths[j].is_finite() { "does not increase" } else { "is not finite" };
            return Err(format!("The map {fault} near x = {}.", short(x, 3)));
        }
    }
    check_ratio(&Layout::mapped_widths(&map, domain, cells))?;
    let read = Parsed::new(()).with_reading(format!("read as {map:#}")).warning(warning);
    Ok(read.with(Layout::Map(map)).with_link_text(format!("map:{text}")))
}

fn check_ratio(widths: &[f64]) -> Result<(), String> {
    let widest = widths.iter().copied().fold(0.0, f64::max);
    match widths.iter().any(|width| width * 1e6 < widest) {
        true => Err("One width is over a million times another.".into()),
        false => Ok(()),
    }
}
