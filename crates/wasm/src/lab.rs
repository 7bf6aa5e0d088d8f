//! A [`Session`], for the engine's JavaScript.

use downwind_lab::{Part, Session};
use downwind_plot::Figure;
use js_sys::{Array, Float64Array, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::to_js;

/// A session, and the figures of it that have been sent to the page.
#[wasm_bindgen]
pub struct Lab {
    session: Session,
    sent: Vec<(&'static str, Figure)>,
}

#[wasm_bindgen]
impl Lab {
    /// Opens a link or a whole URL.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        Self { session: Session::open(link), sent: Vec::new() }
    }

    /// Applies an action.
    pub fn update(&mut self, action: JsValue) -> Result<(), JsError> {
        self.session.update(serde_wasm_bindgen::from_value(action)?);
        Ok(())
    }

    /// Does one slice of work. False if there is none.
    pub fn work(&mut self) -> bool {
        self.session.work()
    }

    /// Whether the pictures can show the present settings and time.
    #[wasm_bindgen(js_name = isReady)]
    pub fn is_ready(&self) -> bool {
        self.session.is_ready()
    }

    /// Whether the named figure is as it will stay.
    #[wasm_bindgen(js_name = isFigureReady)]
    pub fn is_figure_ready(&self, id: &str) -> bool {
        self.session.is_figure_ready(Some(id))
    }

    /// Whether any work is left, here or in the workers of a study.
    #[wasm_bindgen(js_name = isBusy)]
    pub fn is_busy(&self) -> bool {
        self.session.progress().is_some()
    }

    /// About how many seconds of work are left, if so many workers share the jobs: until the
    /// pictures are ready, and from then on for the curves against time.
    #[wasm_bindgen(js_name = secondsLeft)]
    pub fn seconds_left(&self, workers: usize) -> f64 {
        self.session.seconds_left(workers, self.session.is_ready())
    }

    /// The link to the present state; with `still`, paused on the present frame.
    pub fn link(&self, still: bool) -> String {
        if still { self.session.still_link() } else { self.session.link() }
    }

    /// The link to the present frame, for a frame in another page.
    #[wasm_bindgen(js_name = embeddedLink)]
    pub fn embedded_link(&self) -> String {
        self.session.embedded_link()
    }

    /// Each key whose typed text is refused, with that text.
    pub fn refused(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.refused())
    }

    /// The report, or null while it is being worked out.
    pub fn report(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.report())
    }

    /// Makes the words and the figures anew, for the calls below to give.
    pub fn refresh(&mut self) {
        self.session.refresh();
    }

    /// All of the screen but the figures.
    pub fn screen(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.screen())
    }

    /// The figures that differ from those that the last call gave, each as its name, its header,
    /// its coordinates and its pixels.
    #[wasm_bindgen(js_name = changedFigures)]
    pub fn changed_figures(&mut self) -> Result<Array, JsError> {
        let changed = Array::new();
        for (id, figure) in self.session.figures() {
            if self.sent.iter().any(|sent| sent.0 == id && sent.1 == *figure) {
                continue;
            }
            let (header, coordinates, pixels) = figure.to_parts();
            changed.push(&Array::of4(
                &id.into(),
                &to_js(&header)?,
                &Float64Array::from(&coordinates[..]),
                &Uint8Array::from(pixels),
            ));
            self.sent.retain(|sent| sent.0 != id);
            self.sent.push((id, figure.clone()));
        }
        Ok(changed)
    }

    /// What each figure shows, in words, with its name.
    pub fn descriptions(&self) -> Result<JsValue, JsError> {
        let described = |(id, _)| (id, self.session.figure_description(id));
        to_js(&Vec::from_iter(self.session.figures().map(described)))
    }

    /// A figure's points, series by series.
    pub fn points(&self, id: &str) -> Result<JsValue, JsError> {
        to_js(&self.session.figure_listings(id)?)
    }

    /// The text of a table or a figure as a file.
    pub fn file(
        &mut self,
        format: JsValue,
        name: &str,
        is_figure: bool,
        site: &str,
    ) -> Result<String, JsError> {
        let part = if is_figure { Part::Figure(name) } else { Part::Table(name) };
        Ok(self.session.export(serde_wasm_bindgen::from_value(format)?, part, site)?)
    }

    /// What the compiler of lessons may know of the link; with `does_work`, once all its work is done.
    pub fn observe(&mut self, does_work: bool) -> Result<JsValue, JsError> {
        to_js(&self.session.observe(does_work))
    }

    /// Says whether other workers do the jobs.
    pub fn delegate(&mut self, is_delegated: bool) {
        self.session.delegate(is_delegated);
    }

    /// The links of the jobs that are wanted and not done.
    pub fn jobs(&self) -> Vec<String> {
        self.session.jobs()
    }

    /// Takes what a [`Job`](crate::Job) gave: its progress, or its outcome.
    pub fn accept(&mut self, job: String, result: JsValue) -> Result<(), JsError> {
        match result.as_f64() {
            Some(progress) => self.session.note_progress(job, progress),
            None => self.session.accept(job, serde_wasm_bindgen::from_value(result)?),
        }
        Ok(())
    }
}
