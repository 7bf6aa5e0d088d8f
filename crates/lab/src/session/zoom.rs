//! Choosing the part of the domain that is in view.

use super::{Session, clamp_fraction};
use crate::catalog::Key;
use crate::text::typable_to;

impl Session {
    /// Goes no closer than one cell. A window that is already narrower than that stays as it is.
    pub(super) fn zoom(&mut self, factor: f64, about: f64) {
        let ((left, right), about) = (self.settings.viewing.zoom, clamp_fraction(about));
        let (before, cell) = (right - left, self.settings.problem.h());
        // The window's ends are rounded, so one cell is not exactly h wide.
        let has_room = before > 1.001 * cell;
        if (0.0..1.0).contains(&factor) || factor > 1.0 && has_room {
            let width = (before / factor).max(cell.min(before));
            self.look_at(left + about * (before - width), width);
        }
    }

    pub(super) fn pan(&mut self, fraction: f64) {
        let (left, right) = self.settings.viewing.zoom;
        if fraction.is_finite() {
            self.look_at(left + fraction * (right - left), right - left);
        }
    }

    fn look_at(&mut self, left: f64, width: f64) {
        let domain = self.settings.problem.mesh.domain();
        if width > 0.999 * domain.length() {
            return self.set(&[(Key::Zoom, "all")]);
        }
        let left = left.clamp(domain.left, domain.right - width);
        let [left, right] = [left, left + width].map(|end| typable_to(end, width * 1e-4));
        self.set(&[(Key::Zoom, &format!("{left}:{right}"))]);
    }
}
