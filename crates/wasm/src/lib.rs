//! The thin bindings between a [`Session`] and the page's JavaScript.

mod canvas;
#[cfg(feature = "whole")]
pub mod whole;

use downwind_lab::Session;
use downwind_plot::{Ink, Surface};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use canvas::Easel;

/// A session, for JavaScript. `www/types.js` describes the objects that cross.
#[wasm_bindgen]
pub struct Lab {
    session: Session,
    easels: Vec<(&'static str, Easel)>,
}

#[wasm_bindgen]
impl Lab {
    /// Opens a link or a whole URL.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        #[cfg(feature = "whole")]
        console_error_panic_hook::set_once();
        Self { session: Session::open(link), easels: Vec::new() }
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

    /// The same, or as a draft.
    #[wasm_bindgen(js_name = isDrawable)]
    pub fn is_drawable(&self) -> bool {
        self.session.is_drawable()
    }

    /// Whether this module can show the present settings.
    #[wasm_bindgen(js_name = isServed)]
    pub fn is_served(&self) -> bool {
        self.session.is_served()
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

    /// Each key whose typed text is refused, with that text.
    pub fn refused(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.refused())
    }

    /// The report, or null while it is being worked out.
    pub fn report(&self) -> Result<JsValue, JsError> {
        to_js(&self.session.report())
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
        if self.easels.iter().all(|easel| easel.0 != id) {
            self.easels.push((id, Easel::default()));
        }
        let easel = &mut self.easels.iter_mut().find(|easel| easel.0 == id).ok_or("no easel")?.1;
        let surface = Surface::new(scale, dark);
        let area =
            easel.draw(figure, canvas, if bold { surface.bold() } else { surface }, blank)?;
        Ok(area.map_or_else(Vec::new, |area| vec![area.left, area.top, area.width, area.height]))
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
