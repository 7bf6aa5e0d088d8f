//! Stands in for a view that does not apply: one that rests on the Fourier analysis in 1D, when the problem
//! has none, or the Check view in 2D.

use super::{Numbers, Scene, View, named};
use crate::catalog::{Key, ViewInfo};
use crate::notice::Notice;
use crate::page::{CARD, Card, Note, Page};
use crate::report::{Datum, Value};
use crate::text::plain;

pub(super) const VIEW: View = View {
    info: ViewInfo { parts: &[CARD], hides: &[Key::Play], ..View::BLANK.info },
    numbers,
    page,
    ..View::BLANK
};

fn reason(scene: &Scene) -> String {
    let view = scene.settings.viewing.view.label;
    match scene.run.problem.equation.departure() {
        Some(departure)
            if scene.run.problem.bands().is_some_and(|bands| !bands.are_exact)
                && view != "Padé" =>
        {
            format!(
                "The {view} view is of linear equations with one speed, and this problem has {departure}."
            )
        }
        Some(departure) => format!(
            "The {view} view is of advection at one speed round a periodic domain, and this problem has {departure}."
        ),
        None => format!("The {view} view is made for one dimension, and this problem has dim=2."),
    }
}

fn numbers(scene: &Scene) -> Option<Numbers> {
    let view = named(scene.settings.viewing.view);
    let names = view.periodic_values.unwrap_or(&["matches", "correct"]);
    let values = names.iter().map(|name| Value::answer(name, name, Datum::Missing)).collect();
    // A script must not take files that were never checked for right ones.
    let notice = if view.info.is_check { Notice::error } else { Notice::warning };
    let remarks = vec![notice(Key::View.name(), plain(&reason(scene)))];
    Some(Numbers { remarks, ..Numbers::new(values, Vec::new()) })
}

fn page(scene: &Scene) -> Option<Page> {
    let is_underintegrated = scene.settings.kind.law().is_some_and(|law| law.is_underintegrated);
    let changed = Key::OF_LAW
        .into_iter()
        .chain([Key::Dimension])
        .chain(is_underintegrated.then_some(Key::Volume))
        .chain(scene.settings.kind.diffusion().map(|_| Key::WaveSpeed))
        .chain(
            scene
                .settings
                .kind
                .waves()
                .into_iter()
                .flat_map(|_| [Key::InitialCondition, Key::Riemann]),
        );
    let changed =
        changed.filter(|&key| scene.settings.form.field(key).in_force != key.default_text());
    let (cause, effect) = match scene.settings.kind.plane() {
        None if scene.run.problem.bands().is_some_and(|bands| bands.are_exact) => (
            "The Modes and Dispersion views show the modes of this problem.",
            "for plain advection",
        ),
        None => (
            "Such a problem has no Fourier modes. The Live, Convergence and Check views show it.",
            "for plain advection",
        ),
        Some(_) if scene.settings.viewing.view.is_check => {
            ("The lab reads no files of 2D solutions.", "for 1D")
        }
        Some(_) => (
            "In the space $Q$, each 2D mode is the product of two 1D modes. The Live and Convergence views show 2D.",
            "for 1D",
        ),
    };
    let changes = changed.map(|key| (key.name(), key.default_text().into())).collect();
    let card = Card {
        advice: vec![Note { cause: cause.into(), changes, effect: effect.into(), action: None }],
        paragraphs: Vec::from_iter(waiting_files(scene)),
        ..Card::default()
    };
    Some(Page { headline: reason(scene), panels: vec![scene.sketch()], card, ..Page::default() })
}

/// Says what becomes of a check's files, which have no list here.
fn waiting_files(scene: &Scene) -> Option<String> {
    let files = match scene.check.file_count() {
        0 => return None,
        1 => "Your file is".into(),
        count => format!("Your {count} files are"),
    };
    let text = format!("{files} kept, and will be checked once the equation is 1D.");
    scene.settings.viewing.view.is_check.then_some(text)
}
