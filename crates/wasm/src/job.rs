//! One run of a study, for a worker.

use wasm_bindgen::prelude::*;

use crate::to_js;

/// One run of a study.
#[wasm_bindgen]
pub struct Job(downwind_lab::Job);

#[wasm_bindgen]
impl Job {
    /// The job with this link.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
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
