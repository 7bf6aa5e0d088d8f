//! What a change between 1D and 2D brings along, so that the user lands on something to look at.

use super::Session;
use crate::catalog::Key;
use crate::formula;

/// The initial condition that stands for each 1D preset in 2D. Any other becomes a product with itself.
const COUNTERPARTS: [(&str, &str); 4] = [
    ("sin(pi*x)", "sin(pi*x)*sin(pi*y)"),
    ("exp(sin(pi*x))", "exp(sin(pi*x)*cos(pi*y))"),
    ("abs(x)<0.5", "(abs(x)<0.5)*(abs(y)<0.5)"),
    ("sin(pi*x)", "sin(pi*(x+y))"),
];

/// A side with more cells than this is slow, and too fine to see.
const SIDE: usize = 64;

impl Session {
    pub(super) fn change_dimension(&mut self, text: &str) {
        let (problem, form) = (&self.settings.problem, &self.settings.form);
        let (was_2d, data) =
            (problem.dimensions() > 1, form.field(Key::InitialCondition).typed.clone());
        let stands_still = self.settings.kind.plane().is_some_and(|plane| plane.wind[0] == 0.0);
        let mut changes = vec![(Key::Zoom, "all".to_owned()), (Key::Lock, "off".into())];
        if was_2d {
            changes.extend(Key::OF_2D.map(|key| (key, key.default_text().into())));
            changes.extend(
                stands_still.then(|| (Key::WaveSpeed, Key::WaveSpeed.default_text().into())),
            );
            changes.push((Key::InitialCondition, on_line(&data)));
        } else {
            changes.push((Key::InitialCondition, in_plane(&data)));
        }
        self.set(&[(Key::Dimension, text)]);
        if self.settings.kind.plane().is_some() != was_2d {
            self.set(&Vec::from_iter(changes.iter().map(|(key, text)| (*key, &**text))));
            self.cap_cells_in_2d();
        }
    }

    /// Takes fewer cells, if the problem has just become 2D and has too many to see.
    pub(super) fn cap_cells_in_2d(&mut self) {
        let cells = self.settings.form.field(Key::Cells).typed.parse().unwrap_or(0);
        if self.settings.problem.dimensions() > 1 && SIDE < cells {
            self.set(&[(Key::Cells, &SIDE.to_string())]);
        }
    }
}

fn in_plane(data: &str) -> String {
    let known = COUNTERPARTS.iter().find(|pair| pair.0 == data).map(|pair| pair.1.into());
    let product = || {
        let mut in_y = formula::function(data).ok()?.expr;
        let in_x = in_y.to_string();
        in_y.substitute('x', &formula::Expr::Variable('y'));
        Some(format!("({in_x})*({in_y})"))
    };
    known.or_else(product).unwrap_or_else(|| data.into())
}

/// The initial condition that `data` stands for, if it is such a counterpart or has no y, and else the default.
fn on_line(data: &str) -> String {
    let known = COUNTERPARTS.iter().find(|pair| pair.1 == data).map(|pair| pair.0);
    let factors = data.match_indices(")*(").filter_map(|(at, _)| data.get(1..at));
    let mut candidates =
        known.into_iter().chain([data]).chain(factors.filter(|it| in_plane(it) == data));
    candidates
        .find(|it| formula::function(it).is_ok())
        .unwrap_or(Key::InitialCondition.default_text())
        .into()
}
