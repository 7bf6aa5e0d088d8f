//! The state of the lab, and how it changes. Time comes in as an [`Action`], and work goes on only
//! when it is asked for, so all of it runs the same in a test, a terminal and a browser.

mod action;
mod delegation;
mod dimension;
mod editing;
mod equation;
mod links;
mod matrix;
mod observation;
mod pins;
mod playback;
mod presentation;
mod progress;
mod screen;
mod zoom;

use std::mem::replace;
use std::rc::Rc;

pub use action::Action;
pub use observation::Observation;
use pins::Pin;
pub use screen::Screen;

use crate::catalog::Key;
use crate::check::{Check, TOO_LARGE};
use crate::jobs::JobQueue;
use crate::notice::Notice;
use crate::page::{Page, off_scale};
use crate::report::Report;
use crate::run::{Goal, Run};
use crate::settings::Settings;
use crate::study::Adviser;
use crate::views::{self, CATALOG, Cache, Pointer, Scene, View};

/// The settings on screen, and the work that they call for.
///
/// A program that wants only the numbers opens a link and calls [`finish`](Self::finish). One that
/// has to stay responsive gives the session [`Action`]s, and calls [`work`](Self::work) when it has
/// time to spare.
///
/// ```
/// let mut session = downwind_lab::Session::open("p=3&n=32&t=4h");
/// let report = session.finish();
/// assert_eq!(report.values.get("t"), Some(&Some(0.25)));
/// ```
pub struct Session {
    settings: Settings,
    run: Run,
    cache: Cache,
    /// The run of the same problem in the other precision, if there has been one. With `digits=auto`,
    /// playing and pausing switch between the two.
    other_precision: Option<(Run, Cache)>,
    queue: JobQueue,
    /// A pin shows no advice, and has no adviser.
    adviser: Option<Adviser>,
    check: Check,
    pins: Vec<Pin>,
    /// The time while playing, before it is rounded to a short text.
    clock: f64,
    /// Whether the time is one that playing or scrubbing has come to, and not one that was typed.
    is_time_incidental: bool,
    /// Whether time may run only when the user has pressed Play.
    prefers_reduced_motion: bool,
    pointer: Option<Pointer>,
    /// The last page that could be made, which stays up while the next is worked out.
    page: Option<Page>,
    /// Whether the last [`refresh`](Self::refresh) could make a new page.
    is_page_new: bool,
}

impl Session {
    /// Opens a link or a whole URL. What is wrong with it becomes notices.
    pub fn open(link: &str) -> Self {
        Self::new(Settings::open(link, &CATALOG), Some(Adviser::default()))
    }

    fn new(settings: Settings, adviser: Option<Adviser>) -> Self {
        let mut session = Self {
            run: new_run(&settings),
            settings,
            cache: Cache::default(),
            other_precision: None,
            queue: JobQueue::default(),
            adviser,
            check: Check::default(),
            pins: Vec::new(),
            clock: 0.0,
            is_time_incidental: false,
            prefers_reduced_motion: false,
            pointer: None,
            page: None,
            is_page_new: false,
        };
        session.sync_with_settings();
        session
    }

    /// Applies an action. It takes little time; [`work`](Self::work) does the rest.
    #[doc(hidden)]
    pub fn update(&mut self, action: Action) {
        let may_autoplay = match &action {
            Action::Set(name, _) => matches!(Key::named(name), Some(Key::View | Key::Beside)),
            other => matches!(
                other,
                Action::Open(_) | Action::Follow(_) | Action::Visit(_) | Action::Equation(_)
            ),
        };
        self.is_time_incidental = match &action {
            Action::Tick(_) => self.is_time_incidental || self.is_playing(),
            Action::Step(_) | Action::Scrub(_) | Action::Nudge(_) => true,
            Action::Set(name, _) => self.is_time_incidental && name != Key::Time.name(),
            Action::Open(_) | Action::Follow(_) | Action::Visit(_) => false,
            _ => self.is_time_incidental,
        };
        self.apply(action);
        if may_autoplay && self.prefers_reduced_motion {
            self.apply(Action::Pause);
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(link) => {
                (self.settings, self.pointer) = (self.settings.reopened(&link), None);
                self.sync_with_settings();
            }
            Action::Follow(link) => self.follow_link(&link),
            Action::Visit(link) => self.visit(&link),
            Action::Set(name, text) => {
                if let Some(key) = Key::named(&name) {
                    self.edit(key, &text);
                }
            }
            Action::Equation(name) => self.choose_equation(&name),
            Action::Tick(seconds) => self.tick(seconds),
            Action::Calm(is_on) => self.prefers_reduced_motion = is_on,
            Action::Pause if self.is_playing() => self.set(&[(Key::Play, "0")]),
            Action::Pause => {}
            Action::Step(count) => self.step(count),
            Action::Scrub(fraction) => self.scrub(fraction),
            Action::Nudge(fraction) => self.nudge(fraction),
            Action::Reset => self.reset(),
            Action::Zoom(factor, x, y) => self.zoom(factor, [x, y]),
            Action::Pan(x, y) => self.pan([x, y]),
            Action::Point(figure, x, y) => self.pointer = Some(self.pointer_at(figure, x, y)),
            Action::Pick(figure, x, y) => self.pick(&self.pointer_at(figure, x, y)),
            Action::Leave => self.pointer = None,
            Action::Reveal(names) => self.reveal(|key| names.iter().any(|it| it == key.name())),
            Action::Show(figures) => self.set(&[(Key::Only, &figures)]),
            Action::Include(name, item, is_included) => {
                if let Some(key) = Key::named(&name) {
                    self.include(key, &item, is_included);
                }
            }
            Action::Pin => self.pin(),
            Action::Unpin(place) => self.unpin(place),
            Action::AddFile(name, text) => self.add_file(name, text.as_deref().ok_or(TOO_LARGE)),
            Action::RefuseFile(name, cause) => self.add_file(name, Err(&cause)),
            Action::Adopt => self.adopt_suspect(),
            Action::RemoveFile(name) => {
                self.check.remove(&name);
                self.sync_with_settings();
            }
        }
    }

    /// Does about a millisecond of the most urgent work. False if there is none.
    #[doc(hidden)]
    pub fn work(&mut self) -> bool {
        let worked = self.run.work()
            || self.work_on_jobs()
            || self.check.work()
            || self.pins.iter_mut().any(Pin::work);
        if self.is_playing() && self.has_blown_up() {
            self.set(&[(Key::Play, "0")]);
        }
        worked
    }

    /// Works until the report is ready, and gives it. It does the delegated jobs that are open too.
    pub fn finish(&mut self) -> Report {
        let was_delegated = replace(&mut self.queue.is_delegated, false);
        while self.work_on_jobs() {}
        loop {
            if let Some(report) = self.report() {
                self.queue.is_delegated = was_delegated;
                return report;
            }
            assert!(self.work(), "a view has its numbers once all its work is done");
        }
    }

    /// The numbers of the present view, once they are worked out.
    ///
    /// A study that falls short tries remedies, as further jobs. If the study's own jobs are done and
    /// those are not, this call does them, which can take some seconds. It never has to once the
    /// session [is ready](Self::is_ready).
    #[doc(hidden)]
    pub fn report(&self) -> Option<Report> {
        let advice = self.adviser().and_then(|it| it.conclusion(&self.settings, &self.queue));
        let scene = Scene { advice: advice.as_ref(), ..self.scene() };
        let numbers = (self.view().numbers)(&scene)?;
        let setting = |(name, text): (&'static str, &str)| {
            let own = numbers.own_settings.iter().find(|(key, _)| key.name() == name);
            (name, own.map_or(text, |own| own.1).to_owned())
        };
        let settings = self.settings.form.texts().map(setting).collect();
        // What stands in for a view that does not apply has its own notice.
        let applies = self.view().info.name == self.settings.viewing.view.name;
        let ignored = if applies { self.settings.ignored() } else { Vec::new() };
        let notices = [self.notices(), ignored, numbers.remarks].concat();
        Some(Report::new(self.link(), settings, notices, numbers.contents))
    }

    /// What is wrong with the settings, and what the work so far has run into.
    #[doc(hidden)]
    pub fn notices(&self) -> Vec<Notice> {
        let of_run = (self.view().notices)(&self.scene());
        self.settings.form.notices().cloned().chain(of_run).chain(self.pin_notices()).collect()
    }

    fn view(&self) -> &'static View {
        views::chosen(&self.settings)
    }

    /// A view that does not apply to the problem has no timeline, whatever it has otherwise.
    fn has_time(&self) -> bool {
        self.view().info.has_time()
    }

    fn is_playing(&self) -> bool {
        self.settings.viewing.playing && self.has_time()
    }

    fn has_blown_up(&self) -> bool {
        self.run.present().is_some_and(|frame| frame.state.blew_up)
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn page(&self) -> Option<&Page> {
        self.page.as_ref()
    }

    fn scene(&self) -> Scene<'_> {
        let Self { settings, run, queue, check, cache, pointer, .. } = self;
        let advice = self.adviser().and_then(Adviser::advice);
        Scene { settings, run, queue, advice, check, cache, pointer: pointer.as_ref() }
    }

    /// Makes the words and figures anew, if the work for them is done. Until it is, the last ones stay.
    #[doc(hidden)]
    pub fn refresh(&mut self) {
        let scene = self.scene();
        let page = (self.view().page)(&scene).map(|mut page| {
            self.add_pins(&mut page);
            if page.is_zoomable && self.settings.viewing.lock.is_some() {
                page.panels.iter_mut().for_each(off_scale::mark);
            }
            presentation::apply(&scene, self.view(), &mut page);
            page
        });
        self.is_page_new = page.is_some();
        self.page = page.or(self.page.take());
    }

    /// Every change of a setting goes through here, and the run follows it.
    fn set(&mut self, changes: &[(Key, &str)]) {
        self.settings.set(changes);
        self.sync_with_settings();
    }

    /// Brings the run, the jobs and the pins in line with the settings.
    fn sync_with_settings(&mut self) {
        let Settings { problem, viewing, .. } = &self.settings;
        if !self.run.is_of(problem, viewing.digits) {
            let kept =
                self.other_precision.take().filter(|kept| kept.0.is_of(problem, viewing.digits));
            let (run, cache) = kept.unwrap_or_else(|| (new_run(&self.settings), Cache::default()));
            let before = (replace(&mut self.run, run), replace(&mut self.cache, cache));
            self.other_precision = Rc::ptr_eq(&before.0.problem, problem).then_some(before);
            self.run.resume_at(viewing.time);
        }
        self.clock = viewing.time;
        self.run.aim(goal(&self.settings));
        self.sync_jobs();
        self.check.follow(&self.settings);
        self.sync_pins();
    }
}

fn new_run(settings: &Settings) -> Run {
    Run::new(&settings.problem, settings.viewing.digits, goal(settings))
}

/// What the chosen view needs of the run.
fn goal(settings: &Settings) -> Goal {
    let viewing = &settings.viewing;
    let (tasks, timeline) = (views::chosen(settings).tasks, settings.timeline());
    Goal { tasks, time: viewing.time, timeline, curves: viewing.wanted_curves() }
}

/// Clamps a fraction to 0…1. A figure of no size gives NaN, which becomes 0.
fn clamp_fraction(fraction: f64) -> f64 {
    if fraction > 0.0 { fraction.min(1.0) } else { 0.0 }
}
