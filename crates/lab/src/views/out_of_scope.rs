//! Stands in for a view that rests on Fourier analysis, when the problem has none.

use super::{Numbers, Scene, View, named};
use crate::catalog::Key;
use crate::notice::Notice;
use crate::page::{Card, Note, Page};
use crate::report::{Datum, Value};
use crate::text::plain;

pub(super) const VIEW: View = View { numbers, page, ..View::BLANK };

fn reason(scene: &Scene) -> String {
    format!(
        "The {} view is of advection at one speed round a periodic domain, and this problem has {}.",
        scene.settings.viewing.view.label,
        scene.run.problem.departure().unwrap_or_default()
    )
}

fn numbers(scene: &Scene) -> Option<Numbers> {
    let names = named(scene.settings.viewing.view).periodic_values?;
    let values = names.iter().map(|name| Value::answer(name, name, Datum::Missing)).collect();
    let remarks = vec![Notice::warning(Key::View.name(), plain(&reason(scene)))];
    Some(Numbers { remarks, ..Numbers::new(values, Vec::new()) })
}

fn page(scene: &Scene) -> Option<Page> {
    let changed = Key::OF_LAW
        .into_iter()
        .filter(|&key| scene.settings.form.field(key).in_force != key.default_text());
    let note = Note {
        cause:
            "Such a problem has no Fourier modes. The Live, Convergence and Check views show it."
                .into(),
        changes: changed.map(|key| (key.name(), key.default_text().into())).collect(),
        effect: "for plain advection".into(),
    };
    let card = Card { advice: vec![note], ..Card::default() };
    Some(Page { headline: reason(scene), panels: vec![scene.sketch()], card, ..Page::default() })
}
