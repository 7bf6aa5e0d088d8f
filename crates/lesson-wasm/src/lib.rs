//! The compiler of lessons, as a second module. The page loads it only for a lesson that is not built
//! in, a caption with a formula, or a NumPy file. It holds no lab, and asks the main module's through JavaScript.

use downwind_lesson::Prose;
use js_sys::Function;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::Event;
use wasm_bindgen::prelude::*;

/// Compiles lessons, and remembers the runs of the last one.
#[wasm_bindgen]
pub struct Compiler(downwind_lesson::Compiler);

#[wasm_bindgen]
impl Compiler {
    /// `observe` takes a link and whether to do its work, and gives `Lab.observe` as JSON text.
    #[wasm_bindgen(constructor)]
    pub fn new(observe: Function) -> Self {
        Self(downwind_lesson::Compiler::new(move |link, does_work| {
            let json = observe.call2(&JsValue::NULL, &link.into(), &does_work.into());
            let json = json.unwrap_or_else(|fault| wasm_bindgen::throw_val(fault));
            serde_json::from_str(&json.as_string().unwrap_or_default()).unwrap_throw()
        }))
    }

    /// The lesson that links call `name`, as JSON text.
    pub fn compile(&self, name: &str, markdown: &str) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.compile(name, markdown))?)
    }
}

/// A lesson's text as it is handed on to students.
#[wasm_bindgen(js_name = withoutComments)]
pub fn without_comments(markdown: &str) -> String {
    downwind_lesson::without_comments(markdown)
}

/// An inline formula as a [`Prose`] of MathML, in JSON text, or nothing if its LaTeX is not understood.
#[wasm_bindgen]
pub fn formula(latex: &str) -> Option<String> {
    let converter = LatexToMathML::new(MathCoreConfig::default()).ok()?;
    let mathml = converter.convert_with_local_counter(latex, MathDisplay::Inline).ok()?;
    let prose = Prose::from_markdown([Event::InlineHtml(mathml.into())].into_iter()).ok()?;
    serde_json::to_string(&prose).ok()
}

/// The array of a NumPy file as a table of text. It throws a sentence for the user if there is none.
#[wasm_bindgen(js_name = arrayTable)]
pub fn array_table(bytes: &[u8]) -> Result<String, String> {
    downwind_npy::table(bytes)
}
