//! The thin bindings between a [`Session`] and the page's JavaScript.

mod canvas;
mod qr;

use std::collections::BTreeMap;

use downwind_lab::{Part, Session};
use downwind_plot::{Ink, Surface};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use canvas::Easel;
pub use qr::qr;

/// A session, for JavaScript. `www/types.js` describes the objects that cross.
#[wasm_bindgen]
pub struct Lab {
    session: Session,
    easels: BTreeMap<&'static str, Easel>,
}

#[wasm_bindgen]
impl Lab {
    /// Opens a link or a whole URL.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        console_error_panic_hook::set_once();
        Self { session: Session::open(link), easels: BTreeMap::new() }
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

    /// Whether any work is left, here or in a worker.
    #[wasm_bindgen(js_name = isBusy)]
    pub fn is_busy(&self) -> bool {
        self.session.progress().is_some()
    }

    /// The link to the present state; with `still`, paused on the present frame.
    pub fn link(&self, still: bool) -> String {
        if still { self.session.still_link() } else { self.session.link() }
    }

    /// The report, or null while it is being worked out.
    pub fn report(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.report())
    }

    /// Says whether workers do the jobs.
    pub fn delegate(&mut self, is_delegated: bool) {
        self.session.delegate(is_delegated);
    }

    /// The links of the jobs that are wanted and not done.
    pub fn jobs(&self) -> Vec<String> {
        self.session.jobs()
    }

    /// Takes what a [`Job`] gave: its progress, or its outcome.
    pub fn accept(&mut self, job: String, result: JsValue) -> Result<(), JsError> {
        match result.as_f64() {
            Some(progress) => self.session.note_progress(job, progress),
            None => self.session.accept(job, serde_wasm_bindgen::from_value(result)?),
        }
        Ok(())
    }

    /// The text of a table or a figure as a file.
    pub fn file(
        &self,
        format: JsValue,
        name: &str,
        is_figure: bool,
        site: &str,
    ) -> Result<String, JsError> {
        let part = if is_figure { Part::Figure(name) } else { Part::Table(name) };
        let file = self.session.export(serde_wasm_bindgen::from_value(format)?, part, site);
        file.map_err(|message| JsError::new(&message))
    }

    /// What a figure now shows, in words.
    pub fn description(&self, id: &str) -> Option<String> {
        self.session.figure_description(id)
    }

    /// A figure's points, as a list of rows.
    pub fn points(&self, id: &str) -> Result<JsValue, JsError> {
        to_js(&self.session.figure_table(id).map_err(|message| JsError::new(&message))?)
    }

    /// The link to the present frame, for a frame in another page.
    #[wasm_bindgen(js_name = embeddedLink)]
    pub fn embedded_link(&self) -> String {
        self.session.embedded_link()
    }

    /// Makes the page anew, for `screen` and `draw`.
    pub fn refresh(&mut self) {
        self.session.refresh();
    }

    /// All of the screen but the figures.
    pub fn screen(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.screen())
    }

    /// Draws a figure, on a canvas that still has the last drawing unless it is `blank`. Gives the
    /// left, top, width and height of the axes in device pixels, or nothing if there is no room.
    pub fn draw(
        &mut self,
        id: &str,
        canvas: &HtmlCanvasElement,
        scale: f64,
        dark: bool,
        bold: bool,
        blank: bool,
    ) -> Result<Vec<f64>, JsValue> {
        let Some((id, figure)) = self.session.figures().find(|(name, _)| *name == id) else {
            return Ok(Vec::new());
        };
        let easel = self.easels.entry(id).or_default();
        let surface = Surface::new(scale, dark);
        let area =
            easel.draw(figure, canvas, if bold { surface.bold() } else { surface }, blank)?;
        Ok(area.map_or_else(Vec::new, |area| vec![area.left, area.top, area.width, area.height]))
    }
}

/// One run of a study, for a worker.
#[wasm_bindgen]
pub struct Job(downwind_lab::Job);

#[wasm_bindgen]
impl Job {
    /// The job with this link.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        console_error_panic_hook::set_once();
        Self(downwind_lab::Job::new(link))
    }

    /// Does one slice of the work. Gives the outcome once it is done, and until then the progress.
    pub fn work(&mut self) -> Result<JsValue, JsError> {
        match self.0.work() {
            Some(outcome) => to_js(&outcome),
            None => Ok(self.0.progress().into()),
        }
    }
}

/// The table of settings.
#[wasm_bindgen]
pub fn specs() -> Result<JsValue, JsError> {
    to_js(&downwind_lab::specs())
}

/// The colour of each ink, for legends to match the figures.
#[wasm_bindgen]
pub fn inks(dark: bool) -> Result<JsValue, JsError> {
    to_js(&Ink::ALL.iter().map(|ink| (ink, ink.hex(dark))).collect::<Vec<_>>())
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
