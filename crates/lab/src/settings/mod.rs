//! From the texts of a [`Form`] to values that are known to be good.

mod checking;
mod comparison;
mod form;
mod ignored;
mod law;
mod layout;
pub(crate) mod pacing;
mod plane;
mod plus;
mod presentation;
mod problem;
mod stepping;
mod study;
mod values;
mod viewing;

use std::rc::Rc;

pub(crate) use checking::{EXAMPLES, Example};
pub(crate) use comparison::Compared;
pub(crate) use form::Form;
pub(crate) use plane::{CUT_NAMES, Cut};
pub use presentation::Bookmark;
pub(crate) use presentation::{MAX_PINS, Presentation};
pub(crate) use viewing::{Lock, Pace, Viewing};

use crate::catalog::{Catalog, Key};
use crate::model::Problem;
use crate::notice::{Level, Notice};

/// All that a link says.
pub(crate) struct Settings {
    /// The text of each setting.
    pub(crate) form: Form,
    /// What is solved. It stays the same `Rc` for as long as its texts stay the same.
    pub(crate) problem: Rc<Problem>,
    /// The problems that it is compared with.
    pub(crate) compared: Vec<Compared>,
    /// The pinned studies that share its time, each with its link.
    pub(crate) pinned: Vec<(String, Settings)>,
    /// What is shown of it.
    pub(crate) viewing: Viewing,
}

impl Settings {
    pub(crate) fn open(link: &str, catalog: &'static Catalog) -> Self {
        Self::read(Form::open(link, catalog), None)
    }

    /// Opens another link, and reuses what was found out about the data and the stepper of this one.
    pub(crate) fn reopened(&self, link: &str) -> Self {
        Self::read(Form::open(link, self.form.catalog), Some(&self.problem))
    }

    /// A copy with new text for some keys.
    pub(crate) fn changed(&self, changes: &[(Key, String)]) -> Self {
        self.changed_like(changes, self)
    }

    /// The same, which reuses what was found out about the data and the stepper of the `known` settings.
    pub(crate) fn changed_like(&self, changes: &[(Key, String)], known: &Self) -> Self {
        let mut form = self.form.clone();
        changes.iter().for_each(|(key, text)| form.set(*key, text));
        Self::read(form, Some(&known.problem))
    }

    /// The first of its notices that refuses a text.
    pub(crate) fn refusal(&self) -> Option<&Notice> {
        self.form.notices().find(|notice| notice.level == Level::Error)
    }

    fn read(mut form: Form, known: Option<&Problem>) -> Self {
        let problem = Rc::new(problem::read(&mut form, known));
        let viewing = Viewing::read(&mut form, &problem);
        let compared = comparison::read(&mut form, &problem);
        let mut settings = Self { form, problem, compared, pinned: Vec::new(), viewing };
        settings.pinned = comparison::pinned(&settings);
        settings
    }

    /// Takes new text for some keys, and reads again all that may depend on them.
    pub(crate) fn set(&mut self, changes: &[(Key, &str)]) {
        for (key, text) in changes {
            self.form.set(*key, text);
        }
        if changes.iter().any(|(key, _)| Key::OF_PROBLEM.contains(key)) {
            let texts = |form: &Form| Key::OF_PROBLEM.map(|key| form.field(key).in_force.clone());
            let before = texts(&self.form);
            let problem = problem::read(&mut self.form, Some(&self.problem));
            if texts(&self.form) != before {
                self.problem = Rc::new(problem);
            }
        }
        self.viewing = Viewing::read(&mut self.form, &self.problem);
        // While time runs, only the time changes, and the compared problems are slow to state.
        if changes.iter().any(|(key, _)| *key != Key::Time) {
            self.compared = comparison::read(&mut self.form, &self.problem);
            self.pinned = comparison::pinned(self);
        }
    }

    pub(crate) fn link(&self) -> String {
        self.form.link(self.viewing.playing, |_| true)
    }
}
