//! QR codes.

use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::prelude::*;

/// The modules of a text's QR code, row by row, with 1 for dark; none if the text is too long.
///
/// A screen is never smudged, so the least error correction is taken: it gives the largest modules.
#[wasm_bindgen]
pub fn qr(text: &str) -> Vec<u8> {
    let Ok(code) = QrCode::encode_text(text, QrCodeEcc::Low) else { return Vec::new() };
    let side = code.size();
    (0..side * side).map(|i| code.get_module(i % side, i / side).into()).collect()
}
