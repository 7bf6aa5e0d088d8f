//! What the Live view adds for waves: the fields that are not measured, and the sentence on the one that is.

use downwind_core::Field;
use downwind_plot::{Dash, Ink, Point, Style};

use super::{Live, styles};
use crate::model::Curves;
use crate::page::Panel;
use crate::views::{SimpleForm, View};

pub(crate) const VIEW: View = View {
    simple: Some(SimpleForm {
        preface: "A pulse of pressure splits into two waves, which move apart. Watch “Every cell’s error”, and \
            change the field: the pressure’s is a tangle, but each wave has the Radau shape, toward its own downwind end.",
        ..super::VIEW.simple.unwrap()
    }),
    ..super::VIEW
};

/// The points across the picture of a field that is not measured.
const DETAIL: usize = 720;

/// What a legend calls a field.
pub(super) fn name(field: Field) -> &'static str {
    match field {
        Field::Pressure => "pressure $P$",
        Field::Velocity => "velocity $v$",
        Field::Rightward => "wave $(P + v)/2$",
        Field::Leftward => "wave $(P − v)/2$",
    }
}

impl Live<'_> {
    /// Adds the pressure and the velocity to the figure of the solution, unless one is the measured field.
    pub(super) fn with_other_fields(&self, mut panel: Panel) -> Panel {
        let Some((waves, both)) = self.settings.kind.waves().zip(self.frame.system.as_ref()) else {
            return panel;
        };
        let others = [
            (Field::Pressure, Ink::Purple, Dash::Dotted),
            (Field::Velocity, Ink::Green, Dash::Dashed),
        ];
        for (field, ink, dash) in others.into_iter().filter(|it| it.0 != waves.system.field) {
            let (solution, exact) = (
                field.of(both),
                waves.data.exact(field, waves.system.speed * self.frame.state.time),
            );
            let (left, right) = self.viewing.zoom;
            let places = (0..=DETAIL)
                .map(|i| left + (right - left) * (i as f64 + 1e-6) / (DETAIL as f64 + 2e-6));
            let point = |x: f64| -> Point {
                let j = self.problem.mesh.locate(x);
                (x, solution.at(j, self.problem.mesh.cells()[j].xi(x)))
            };
            let style = Style::line(ink, 2.0, dash);
            let label = format!("exact {}", name(field));
            panel.figure.add(
                styles::EXACT
                    .points(places.clone().map(|x| (x, exact.value(x))).collect())
                    .named(label),
            );
            panel.figure.add(style.points(places.map(point).collect()).named(name(field)));
            panel = panel.with_legend(style, name(field));
        }
        panel
    }

    /// What the error of a field shows, where that is something else than the Radau shape of one wave.
    pub(super) fn waves_sentence(&self) -> Option<String> {
        let system = self.settings.kind.waves()?.system;
        if let Some(flux) = system.undamped(self.problem.convective) {
            let hint = if self.viewing.curves.has(Curves::ENERGY) {
                ""
            } else {
                " Tick “energy” to see it keep the energy."
            };
            return Some(format!(
                "The {flux} flux damps nothing, so no mode dies, and the error never settles.{hint}"
            ));
        }
        if system.field.is_wave() || self.findings.has_radau_shape() {
            return None;
        }
        let field = if system.field == Field::Pressure { "pressure" } else { "velocity" };
        let on_faces = self.gain().map_or(String::new(), |gain| {
            format!(", though on the faces it is {gain} times smaller than in $L^2$")
        });
        Some(format!(
            "The {field}’s error has no Radau shape{on_faces}. Take one of its two waves as the field."
        ))
    }
}
