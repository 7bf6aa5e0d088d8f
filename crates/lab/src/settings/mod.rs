//! From the texts of a [`Form`] to values that are known to be good.

mod checking;
mod comparison;
mod diffusion;
mod form;
mod ignored;
mod known;
mod law;
mod layout;
pub(crate) mod pacing;
mod plane;
mod plus;
mod presentation;
mod problem;
mod scheme;
mod stepping;
mod study;
mod values;
mod viewing;
mod waves;

use std::rc::Rc;

pub(crate) use checking::{EXAMPLES, Example};
pub(crate) use comparison::Compared;
pub(crate) use form::Form;
use known::Known;
pub(crate) use plane::{CUT_NAMES, Cut};
pub use presentation::Bookmark;
pub(crate) use presentation::{MAX_PINS, Presentation};
pub(crate) use stepping::name_of as stepper_name;
pub(crate) use viewing::{Lock, Pace, Viewing};
pub(crate) use waves::FIELD_NAMES;

use crate::catalog::{Catalog, Key};
use crate::equations::Kind;
use crate::model::Problem;
use crate::notice::{Level, Notice};

/// All that a link says.
pub(crate) struct Settings {
    /// The text of each setting.
    pub(crate) form: Form,
    /// What is solved. It stays the same `Rc` for as long as its texts stay the same.
    pub(crate) problem: Rc<Problem>,
    /// Its equation, for the figures and the controls that only one kind has.
    pub(crate) kind: Kind,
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

    /// Opens another link, and reuses what was found out about the equation of this one.
    pub(crate) fn reopened(&self, link: &str) -> Self {
        Self::read(Form::open(link, self.form.catalog), Some(self.known()))
    }

    /// A copy with new text for some keys.
    pub(crate) fn changed(&self, changes: &[(Key, String)]) -> Self {
        let mut form = self.form.clone();
        changes.iter().for_each(|(key, text)| form.set(*key, text));
        Self::read(form, Some(self.known()))
    }

    /// The first of its notices that refuses a text.
    pub(crate) fn refusal(&self) -> Option<&Notice> {
        self.form.notices().find(|notice| notice.level == Level::Error)
    }

    fn known(&self) -> Known<'_> {
        Known { problem: &self.problem, kind: &self.kind }
    }

    /// The setting that gives the time step.
    pub(crate) fn step_key(&self) -> Key {
        if self.problem.stepper.is_outright { Key::TimeStep } else { Key::Cfl }
    }

    /// Whether the user has given the exact solution.
    pub(crate) fn has_solution(&self) -> bool {
        self.kind.law().is_some_and(|law| law.pde.formulas.solution.is_some())
    }

    fn read(mut form: Form, known: Option<Known>) -> Self {
        let (kind, problem) = problem::read(&mut form, known);
        let viewing = Viewing::read(&mut form, &problem);
        let compared = comparison::read(&mut form, Known { problem: &problem, kind: &kind });
        let mut settings =
            Self { form, problem: Rc::new(problem), kind, compared, pinned: Vec::new(), viewing };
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
            let known = Known { problem: &self.problem, kind: &self.kind };
            let (kind, problem) = problem::read(&mut self.form, Some(known));
            if texts(&self.form) != before {
                (self.kind, self.problem) = (kind, Rc::new(problem));
            }
        }
        self.viewing = Viewing::read(&mut self.form, &self.problem);
        // While time runs, only the time changes, and the compared problems are slow to state.
        if changes.iter().any(|(key, _)| *key != Key::Time) {
            let known = Known { problem: &self.problem, kind: &self.kind };
            self.compared = comparison::read(&mut self.form, known);
            self.pinned = comparison::pinned(self);
        }
    }

    pub(crate) fn link(&self) -> String {
        self.form.link(self.viewing.playing, |_| true)
    }
}
