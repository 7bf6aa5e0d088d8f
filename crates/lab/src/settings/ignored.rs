//! Finds the settings that a link states and its view does not go by.
//!
//! Only a report warns of them. The page hides their controls, and carries them along for the other views.

use super::Settings;
use crate::catalog::{Key, Offer};
use crate::notice::Notice;

impl Settings {
    /// A warning for each such setting. A lesson's settings are its author's, and get none.
    pub(crate) fn ignored(&self) -> Vec<Notice> {
        let is_stated = |&key: &Key| {
            // `t=0` and `n=16` are defaults, and yet are not what a study runs.
            let is_replaced = self.viewing.view.is_study && [Key::Time, Key::Cells].contains(&key);
            let field = self.form.field(key);
            // The choice of an equation may bring the meshes of its study along.
            let is_brought = key == Key::Meshes
                && self.kind.diffusion().is_some()
                && field.in_force == Offer::VISCOUS_BURGERS.text(key);
            field.notice.is_none()
                && !is_brought
                && self.viewing.presentation.bookmark.is_none()
                && (field.in_force != key.default_text()
                    || is_replaced && self.form.given.contains(&key))
        };
        let stated = self.form.catalog.specs.iter().map(|spec| spec.key).filter(is_stated);
        stated.filter_map(|key| Some(Notice::warning(key.name(), self.why_ignored(key)?))).collect()
    }

    fn why_ignored(&self, key: Key) -> Option<String> {
        let (name, view) = (key.name(), self.viewing.view);
        let others = self.compared.iter().map(|other| &other.problem);
        let is_random = others.chain([&self.problem]).any(|problem| problem.layout.is_random());
        let is_unused = match key {
            // A link's time stops it from playing, so this key changes without being stated.
            Key::Play => false,
            Key::Mode => view.name != "modes",
            Key::Xi => view.name != "pade",
            Key::Measures | Key::Norm | Key::Sample | Key::Window => !view.measures_errors(),
            _ => self.viewing.hides(key),
        };
        let instead = match key {
            Key::Time if view.is_study => " Set at for the time of a study.",
            Key::Cells if view.is_study => " Set ns for the meshes of a study.",
            Key::Meshes if view.is_study => " With refine=dt, set n for its one mesh.",
            Key::At if !self.viewing.hides(Key::Time) => " Set t for its time.",
            Key::Meshes if view.has_time() => " Set n for its mesh.",
            _ => "",
        };
        match key {
            _ if is_unused => Some(format!("The {} view ignores {name}.{instead}", view.label)),
            Key::Seed | Key::Jitter if !is_random => {
                Some(format!("{name} changes only a random mesh, so set mesh=random."))
            }
            Key::InitialCondition if self.has_solution() => {
                Some("u0 is ignored, since solution gives the initial condition.".into())
            }
            _ => None,
        }
    }
}
