//! The state of the lab, and how it changes. Time comes in as an [`Action`], and work goes on only
//! when it is asked for, so all of it runs the same in a test, a terminal and a browser.

mod action;
mod delegation;
mod draft;
mod editing;
mod links;
mod pins;
mod playback;
mod progress;
mod screen;
mod staging;
mod zoom;

use std::mem::replace;
use std::rc::Rc;

pub use action::Action;
use pins::Pin;
pub use screen::Screen;

use crate::board::Board;
use crate::notice::Notice;
use crate::page::Page;
use crate::precision::Digits;
use crate::report::Report;
use crate::run::Run;
use crate::settings::{Key, Settings};
use crate::study::Adviser;
use crate::views::{Memo, Pointer, Scene, live};
use crate::{IS_WHOLE, off_scale};

/// The settings on screen, and the work that they call for.
///
/// ```
/// let mut session = downwind_lab::Session::open("p=3&n=32&t=4h");
/// let report = session.finish();
/// assert_eq!(report.values.get("t"), Some(&Some(0.25)));
/// ```
pub struct Session {
    settings: Settings,
    run: Run,
    memo: Memo,
    /// The same problem in the other precision, for playing and pausing switch between the two,
    /// and for a draft.
    spare: Option<(Run, Memo)>,
    board: Board,
    /// A pin shows no advice, and has no adviser.
    adviser: Option<Adviser>,
    pins: Vec<Pin>,
    /// The time while playing, before it is rounded to a short text.
    clock: f64,
    /// Whether time may run only when the user has pressed Play.
    is_calm: bool,
    pointer: Option<Pointer>,
    /// The last page that could be made, which stays up while the next is worked out.
    page: Option<Page>,
}

impl Session {
    /// Opens a link or a whole URL. What is wrong with it becomes notices.
    pub fn open(link: &str) -> Self {
        Self::new(Settings::open(link), Some(Adviser::default()))
    }

    fn new(settings: Settings, adviser: Option<Adviser>) -> Self {
        let mut session = Self {
            run: Run::new(&settings),
            settings,
            memo: Memo::default(),
            spare: None,
            board: Board::default(),
            adviser,
            pins: Vec::new(),
            clock: 0.0,
            is_calm: false,
            pointer: None,
            page: None,
        };
        session.follow_settings();
        session
    }

    /// Applies an action. It takes little time; [`work`](Self::work) does the rest.
    pub fn update(&mut self, action: Action) {
        let may_start = match &action {
            Action::Set(name, _) => matches!(Key::named(name), Some(Key::View | Key::Beside)),
            other => matches!(other, Action::Open(_) | Action::Follow(_)),
        };
        self.apply(action);
        if may_start && self.is_calm {
            self.apply(Action::Pause);
        }
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(link) => {
                (self.settings, self.pointer) = (Settings::open(&link), None);
                self.follow_settings();
            }
            Action::Follow(link) => self.follow(&link),
            Action::Set(name, text) => {
                if let Some(key) = Key::named(&name) {
                    self.edit(key, &text);
                }
            }
            Action::Tick(seconds) => self.tick(seconds),
            Action::Calm(is_calm) => self.is_calm = is_calm,
            Action::Pause if self.is_playing() => self.set(&[(Key::Play, "0")]),
            Action::Pause => {}
            Action::Step(count) => self.step(count),
            Action::Scrub(fraction) => self.scrub(fraction),
            Action::Nudge(fraction) => self.nudge(fraction),
            Action::Reset => self.reset(),
            Action::Zoom(factor, about) => self.zoom(factor, about),
            Action::Pan(fraction) => self.pan(fraction),
            Action::Point(figure, x, y) => self.pointer = Some(self.pointer_at(figure, x, y)),
            Action::Pick(figure, x, y) => self.pick(&self.pointer_at(figure, x, y)),
            Action::Leave => self.pointer = None,
            Action::Reveal => self.set(&[(Key::Marks, "1"), (Key::Predictions, "1")]),
            Action::Show(figures) => self.set(&[(Key::Only, &figures)]),
            // Any other text makes the whole module take over, and repeat the action.
            Action::Pin | Action::Unpin(_) if !IS_WHOLE => self.set(&[(Key::Pins, "")]),
            Action::Pin => self.pin(),
            Action::Unpin(place) => self.unpin(place),
        }
    }

    /// Does about a millisecond of the most urgent work. False if there is none.
    pub fn work(&mut self) -> bool {
        let worked = self.work_on_draft()
            || self.run.work()
            || IS_WHOLE && (self.work_on_jobs() || self.pins.iter_mut().any(Pin::work));
        if self.is_playing() && self.has_blown_up() {
            self.set(&[(Key::Play, "0")]);
        }
        worked
    }

    /// Works until the report is ready, and gives it. It does the delegated jobs that are open too.
    pub fn finish(&mut self) -> Report {
        let was_delegated = replace(&mut self.board.is_delegated, false);
        while self.work_on_jobs() {}
        loop {
            if let Some(report) = self.report() {
                self.board.is_delegated = was_delegated;
                return report;
            }
            assert!(self.work(), "this link needs the feature `whole`");
        }
    }

    /// The numbers of the present view, once they are worked out.
    ///
    /// A study that falls short tries remedies, as further jobs. If the study's own jobs are done and
    /// those are not, this call does them, which can take some seconds. It never has to once the
    /// session [is ready](Self::is_ready).
    pub fn report(&self) -> Option<Report> {
        let advice = self.adviser().and_then(|it| it.conclusion(&self.settings, &self.board));
        let scene = Scene { advice: advice.as_ref(), ..self.scene() };
        let numbers = (self.settings.viewing.view.numbers)(&scene)?;
        let setting = |(name, text): (&'static str, &str)| {
            let own = numbers.own_settings.iter().find(|(key, _)| key.spec().name == name);
            (name, own.map_or(text, |own| own.1).to_owned())
        };
        let settings = self.settings.form.texts().map(setting).collect();
        let notices = [self.notices(), numbers.remarks].concat();
        Some(Report::new(self.link(), settings, notices, numbers.findings))
    }

    /// What is wrong with the settings, and what the work so far has run into.
    pub fn notices(&self) -> Vec<Notice> {
        let of_run = (self.settings.viewing.view.notices)(&self.scene());
        self.settings.form.notices().cloned().chain(of_run).chain(self.pin_notices()).collect()
    }

    /// Whether this build can show the present settings, and a link says all about them.
    #[doc(hidden)]
    pub fn is_served(&self) -> bool {
        let Settings { form, viewing, .. } = &self.settings;
        IS_WHOLE
            || viewing.view.shows_transient()
                && viewing.digits == Digits::Sixteen
                && !form.has_unread()
                && form.notices().next().is_none()
    }

    fn is_playing(&self) -> bool {
        self.settings.viewing.playing && self.settings.viewing.view.has_time()
    }

    fn has_blown_up(&self) -> bool {
        self.run.present().is_some_and(|frame| frame.state.blew_up)
    }

    pub(crate) fn page(&self) -> Option<&Page> {
        self.page.as_ref()
    }

    fn scene(&self) -> Scene<'_> {
        let Self { settings, run, board, memo, pointer, .. } = self;
        let advice = self.adviser().and_then(Adviser::advice);
        Scene { settings, run, board, advice, memo, pointer: pointer.as_ref() }
    }

    /// Makes the words and figures anew, if the work for them is done. Until it is, the last ones stay.
    #[doc(hidden)]
    pub fn refresh(&mut self) {
        let draft = self.draft();
        let (is_draft, scene) = (draft.is_some(), draft.unwrap_or_else(|| self.scene()));
        if let Some(mut page) = (self.settings.viewing.view.page)(&scene) {
            if IS_WHOLE {
                self.add_pins(&mut page);
            }
            if page.is_zoomable && self.settings.viewing.lock.is_some() {
                page.panels.iter_mut().for_each(off_scale::mark);
            }
            staging::apply(&scene, &mut page);
            if let Some(before) = self.page.as_ref().filter(|_| is_draft) {
                live::keep_history(&mut page, before);
            }
            self.page = Some(page);
        }
    }

    /// Every change of a setting goes through here, and the run follows it.
    fn set(&mut self, changes: &[(Key, &str)]) {
        self.settings.set(changes);
        self.follow_settings();
    }

    fn follow_settings(&mut self) {
        if !self.run.serves(&self.settings) {
            let spare = self.spare.take().filter(|spare| spare.0.serves(&self.settings));
            let (run, memo) = spare.unwrap_or_else(|| (Run::new(&self.settings), Memo::default()));
            let before = (replace(&mut self.run, run), replace(&mut self.memo, memo));
            self.spare = Rc::ptr_eq(&before.0.problem, &self.run.problem).then_some(before);
            self.run.resume(&self.settings);
        }
        self.clock = self.settings.viewing.time;
        self.run.aim(&self.settings);
        if IS_WHOLE {
            self.follow_jobs();
            self.follow_pins();
            self.follow_draft();
        }
    }
}

/// Into 0…1; a NaN from a figure of no size becomes 0.
fn unit(fraction: f64) -> f64 {
    if fraction > 0.0 { fraction.min(1.0) } else { 0.0 }
}
