//! Choosing the part of the domain that is in view. A pair holds one number for x, and one for y.

use super::{Session, clamp_fraction};
use crate::catalog::Key;
use crate::text::typable_to;

impl Session {
    /// Goes no closer than one cell. A window that is already narrower than that stays as it is.
    pub(super) fn zoom(&mut self, factor: f64, about: [f64; 2]) {
        let cell = self.settings.problem.h();
        self.move_window(&|direction, (left, right)| {
            let before = right - left;
            // The window's ends are rounded, so one cell is not exactly h wide.
            let has_room = before > 1.001 * cell;
            let width = (before / factor).max(cell.min(before));
            ((0.0..1.0).contains(&factor) || factor > 1.0 && has_room)
                .then(|| (left + clamp_fraction(about[direction]) * (before - width), width))
        });
    }

    pub(super) fn pan(&mut self, fractions: [f64; 2]) {
        self.move_window(&|direction, (left, right)| {
            let fraction = fractions[direction];
            fraction.is_finite().then_some((left + fraction * (right - left), right - left))
        });
    }

    /// `moved` takes a direction and the window's ends in it, and gives the new low end and width, if they change.
    fn move_window(&mut self, moved: &dyn Fn(usize, (f64, f64)) -> Option<(f64, f64)>) {
        let (viewing, domain) = (&self.settings.viewing, self.settings.problem.mesh.domain());
        let windows = [(Key::Zoom, viewing.zoom), (Key::ZoomInY, viewing.zoom_in_y)];
        let dimensions = self.settings.problem.dimensions();
        for (direction, (key, ends)) in windows.into_iter().enumerate().take(dimensions) {
            match moved(direction, ends) {
                Some((_, width)) if width > 0.999 * domain.length() => self.set(&[(key, "all")]),
                Some((left, width)) => {
                    let left = left.clamp(domain.left, domain.right - width);
                    let [left, right] =
                        [left, left + width].map(|end| typable_to(end, width * 1e-4));
                    self.set(&[(key, &format!("{left}:{right}"))]);
                }
                None => {}
            }
        }
    }
}
