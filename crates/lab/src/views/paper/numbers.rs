//! The Paper view's part of a report: each printed entry beside its computed value and its settings.

use super::printed::STEPPER;
use super::{HIDDEN, Pair};
use crate::catalog::Key;
use crate::report::{DataTable, Datum, Role};
use crate::views::{Numbers, Scene};

const CREDIT: &str =
    "The printed values are those of N. Chalmers and L. Krivodonova, arXiv 1501.02851.";
const REMARK: &str = "Computed with RK4 and CFL $0.15/(2p+1)$, for $a = 1$ on a uniform mesh of $[−1, 1]$. \
    The errors are averaged over the domain.";

pub(super) fn of(scene: &Scene) -> Option<Numbers> {
    let all = scene.queue.is_done().then(|| Pair::all(scene))?;
    let row = |pair: &Pair| {
        let (entry, text) = (pair.printed, |text: &str| Datum::Text(text.into()));
        let [printed, computed] = pair.orders(&all).map(|order| Datum::of(order, Datum::Order));
        vec![
            Datum::Whole(entry.table),
            Datum::Whole(entry.cells as u32),
            text(entry.projection),
            text(entry.at),
            text(&entry.measure.name()),
            Datum::Rough(entry.value, 3),
            printed,
            pair.computed.map_or(Datum::Missing, |value| Datum::double(value, pair.rounding)),
            computed,
            text(entry.note),
            Datum::Whole(entry.degree.parse().unwrap_or(0)),
            text(entry.data),
            text(STEPPER),
            text(Key::Cfl.default_text()),
        ]
    };
    let columns = [
        Role::Group.column("table", "Table"),
        Role::Key.column("n", "$N$"),
        Role::Key.column("proj", "Projection"),
        Role::Key.column("at", "$t$"),
        Role::Key.column("quantity", "Error"),
        Role::Result.column("printed", "Printed"),
        Role::Result.column("printed_order", "Order"),
        Role::Result.column("computed", "Computed"),
        Role::Result.column("computed_order", "Order"),
        Role::Result.column("note", "Note"),
        Role::Group.column("p", "$p$"),
        Role::Group.column("u0", "$u_0$"),
        Role::Extra.column("stepper", "Stepper"),
        Role::Extra.column("cfl", "CFL"),
    ];
    let entries = DataTable::new(columns, all.iter().map(row));
    let entries = DataTable { credit: Some(CREDIT), remarks: vec![REMARK.into()], ..entries };
    let own_settings = HIDDEN.iter().map(|&key| (key, setting(key))).collect();
    Some(Numbers { own_settings, ..Numbers::new(Vec::new(), vec![("entries", entries)]) })
}

/// What the paper's runs have for a setting that the user cannot choose here.
fn setting(key: Key) -> &'static str {
    match key {
        Key::Degree | Key::Cells | Key::Projection | Key::InitialCondition | Key::Time => {
            "see entries"
        }
        Key::Stepper => STEPPER,
        Key::Domain
        | Key::WaveSpeed
        | Key::Mesh
        | Key::Cfl
        | Key::TimeStep
        | Key::Scheme
        | Key::Correction
        | Key::Volume
        | Key::Bias
        | Key::Norm
        | Key::Sample => key.default_text(),
        _ => "not used",
    }
}
