//! Draws the figures that the engine sends. It knows nothing of what they show.

use downwind_plot::{Figure, Ink, Surface};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::canvas::CanvasCache;
use crate::to_js;

/// Keeps one canvas showing the latest figure that it was given.
#[wasm_bindgen]
#[derive(Default)]
pub struct Painter {
    figure: Option<Figure>,
    cache: CanvasCache,
}

#[wasm_bindgen]
impl Painter {
    /// A painter with no figure yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a figure, in the parts that [`Lab::changed_figures`](crate::Lab::changed_figures) gives.
    pub fn take(
        &mut self,
        header: JsValue,
        coordinates: &[f64],
        pixels: Vec<u8>,
    ) -> Result<(), JsError> {
        self.figure =
            Some(Figure::from_parts(serde_wasm_bindgen::from_value(header)?, coordinates, pixels));
        Ok(())
    }

    /// Draws the figure, on a canvas that still has the last drawing unless it is `blank`. Gives the
    /// left, top, width and height of the axes in device pixels, or nothing if there is no room.
    pub fn draw(
        &mut self,
        canvas: &HtmlCanvasElement,
        scale: f64,
        dark: bool,
        bold: bool,
        blank: bool,
    ) -> Result<Vec<f64>, JsValue> {
        let Some(figure) = &self.figure else { return Ok(Vec::new()) };
        let surface = Surface::new(scale, dark);
        let area =
            self.cache.draw(figure, canvas, if bold { surface.bold() } else { surface }, blank)?;
        Ok(area.map_or_else(Vec::new, |area| vec![area.left, area.top, area.width, area.height]))
    }
}

/// The colour of each ink, for legends to match the figures.
#[wasm_bindgen]
pub fn inks(dark: bool) -> Result<JsValue, JsError> {
    to_js(&Ink::ALL.iter().map(|ink| (ink, ink.hex(dark))).collect::<Vec<_>>())
}
