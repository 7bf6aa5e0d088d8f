//! The thin bindings between the lab and the page's JavaScript. `www/generated.d.ts` has the types
//! of the objects that cross.
//!
//! One module serves three roles, each in an instance of its own: a [`Lab`] in the engine's worker, a
//! [`Job`] in each worker of a study, and a [`Painter`] on the main thread.

mod canvas;
mod job;
mod lab;
mod painter;
mod qr;

pub use job::Job;
pub use lab::Lab;
pub use painter::{Painter, inks};
use png::text_metadata::{EncodableTextChunk, TEXtChunk};
pub use qr::qr;
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// Runs in each instance as it starts, so that a panic leaves its message in the console.
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// The table of settings.
#[wasm_bindgen]
pub fn specs() -> Result<JsValue, JsError> {
    to_js(&downwind_lab::specs())
}

/// The most bytes that a file of a check may have. The page need not read one that is larger.
#[wasm_bindgen(js_name = maxFileBytes)]
pub fn max_file_bytes() -> usize {
    downwind_lab::MAX_FILE_BYTES
}

/// A text chunk for a PNG file, with its length and its checksum. The text has to be Latin-1.
#[wasm_bindgen(js_name = pngTextChunk)]
pub fn png_text_chunk(keyword: &str, text: &str) -> Result<Vec<u8>, JsError> {
    let mut chunk = Vec::new();
    TEXtChunk::new(keyword, text).encode(&mut chunk)?;
    Ok(chunk)
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
