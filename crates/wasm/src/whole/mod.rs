//! The bindings that the first picture does not need.

mod qr;

use downwind_lab::Part;
pub use qr::qr;
use wasm_bindgen::prelude::*;

use crate::{Lab, to_js};

#[wasm_bindgen]
impl Lab {
    /// Says whether workers do the jobs.
    pub fn delegate(&mut self, is_delegated: bool) {
        self.session.delegate(is_delegated);
    }

    /// The links of the jobs that are wanted and not done.
    pub fn jobs(&self) -> Vec<String> {
        self.session.jobs()
    }

    /// About how many seconds of work are left, if so many workers share the jobs: until the
    /// pictures are ready, and from then on for the curves against time.
    #[wasm_bindgen(js_name = secondsLeft)]
    pub fn seconds_left(&self, workers: usize) -> f64 {
        self.session.seconds_left(workers, self.session.is_ready())
    }

    /// Whether the named figure is as it will stay.
    #[wasm_bindgen(js_name = isFigureReady)]
    pub fn is_figure_ready(&self, id: &str) -> bool {
        self.session.is_figure_ready(Some(id))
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
        &mut self,
        format: JsValue,
        name: &str,
        is_figure: bool,
        site: &str,
    ) -> Result<String, JsError> {
        let part = if is_figure { Part::Figure(name) } else { Part::Table(name) };
        Ok(self.session.export(serde_wasm_bindgen::from_value(format)?, part, site)?)
    }

    /// What a figure now shows, in words.
    pub fn description(&self, id: &str) -> Option<String> {
        self.session.figure_description(id)
    }

    /// A figure's points, series by series.
    pub fn points(&self, id: &str) -> Result<JsValue, JsError> {
        to_js(&self.session.figure_listings(id)?)
    }

    /// The link to the present frame, for a frame in another page.
    #[wasm_bindgen(js_name = embeddedLink)]
    pub fn embedded_link(&self) -> String {
        self.session.embedded_link()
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
