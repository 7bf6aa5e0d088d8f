//! From the texts of a [`Form`] to values that are known to be good.

mod choices;
mod data;
mod form;
mod plus;
mod problem;
mod spec;
mod staging;
mod stepping;
mod study;
mod table;
mod values;
mod viewing;

use std::rc::Rc;

pub(crate) use form::Form;
pub(crate) use problem::{MOST_CELLS, MOST_UNKNOWNS, Problem};
pub use spec::{Spec, specs};
pub(crate) use staging::{Bookmark, MOST_PINS, Staging};
pub(crate) use table::Key;
pub(crate) use viewing::{Curves, Lock, Pace, Scale, Viewing};

pub(crate) struct Settings {
    pub(crate) form: Form,
    pub(crate) problem: Rc<Problem>,
    pub(crate) viewing: Viewing,
}

impl Settings {
    pub(crate) fn open(link: &str) -> Self {
        Self::read(Form::open(link), None)
    }

    /// Opens another link, and reuses what was found out about the data and the stepper of this one.
    pub(crate) fn reopened(&self, link: &str) -> Self {
        Self::read(Form::open(link), Some(&self.problem))
    }

    fn read(mut form: Form, known: Option<&Problem>) -> Self {
        let problem = Rc::new(Problem::read(&mut form, known));
        let viewing = Viewing::read(&mut form, &problem);
        Self { form, problem, viewing }
    }

    /// Takes new text for some keys, and reads again all that may depend on them.
    pub(crate) fn set(&mut self, changes: &[(Key, &str)]) {
        for (key, text) in changes {
            self.form.set(*key, text);
        }
        if changes.iter().any(|(key, _)| Problem::KEYS.contains(key)) {
            let problem = Problem::read(&mut self.form, Some(&self.problem));
            if problem.identity != self.problem.identity {
                self.problem = Rc::new(problem);
            }
        }
        self.viewing = Viewing::read(&mut self.form, &self.problem);
    }

    pub(crate) fn link(&self) -> String {
        self.form.link(self.viewing.playing, |_| true)
    }
}
