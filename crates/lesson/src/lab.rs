//! The lab, as the compiler asks it. Each link is worked out once, so that an editor can compile
//! again after every few keys.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::screen::Screen;

/// The most work that one run and a whole lesson may take, by the lab's estimate. Whoever takes the
/// lesson waits for it.
const RUN_SECONDS: f64 = 10.0;
const LESSON_SECONDS: f64 = 60.0;

/// Gives `Session::observe` of a link, as JSON.
pub(crate) type Observe = dyn Fn(&str, bool) -> Value;

pub(crate) struct Lab {
    observe: Box<Observe>,
    /// By the link, and by whether its work is done.
    screens: RefCell<BTreeMap<(String, bool), Rc<Screen>>>,
    /// Those of them that the present lesson has asked for, and the work that they take.
    used: RefCell<BTreeSet<(String, bool)>>,
    seconds: Cell<f64>,
}

impl Lab {
    pub(crate) fn new(observe: Box<Observe>) -> Self {
        Self {
            observe,
            screens: RefCell::default(),
            used: RefCell::default(),
            seconds: Cell::new(0.0),
        }
    }

    /// Forgets what the last lesson had no use for.
    pub(crate) fn begin_lesson(&self) {
        let used = self.used.take();
        self.screens.borrow_mut().retain(|key, _| used.contains(key));
        self.seconds.set(0.0);
    }

    /// The settings and the notices of a link, with no work done.
    pub(crate) fn open(&self, link: &str) -> Rc<Screen> {
        self.screen(link, false)
    }

    /// The screen and the numbers of a link.
    pub(crate) fn run(&self, link: &str) -> Result<Rc<Screen>> {
        if !self.used.borrow().contains(&(link.into(), true)) {
            let seconds = self.open(link).seconds();
            ensure!(
                seconds <= RUN_SECONDS,
                "The run takes about {seconds:.0} s, and one of a lesson may take {RUN_SECONDS} s."
            );
            ensure!(
                self.seconds.get() + seconds <= LESSON_SECONDS,
                "The lesson’s runs take over {LESSON_SECONDS} s in all. Split it in two."
            );
            self.seconds.set(self.seconds.get() + seconds);
        }
        Ok(self.screen(link, true))
    }

    fn screen(&self, link: &str, does_work: bool) -> Rc<Screen> {
        let key = (link.to_owned(), does_work);
        self.used.borrow_mut().insert(key.clone());
        let observe = || Rc::new(Screen::new((self.observe)(link, does_work)));
        self.screens.borrow_mut().entry(key).or_insert_with(observe).clone()
    }
}
