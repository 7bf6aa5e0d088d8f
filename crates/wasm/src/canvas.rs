//! A canvas as the surface of a figure: plotters-canvas for the axes, and a pen for the data.

use downwind_plot::{Figure, Pen, Point, Rect, Surface};
use js_sys::Array;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{JsCast, JsError, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub(crate) fn draw(
    figure: &Figure,
    canvas: &HtmlCanvasElement,
    surface: Surface,
) -> Result<Option<Rect>, JsError> {
    let context = canvas.get_context("2d").ok().flatten().and_then(|c| c.dyn_into().ok());
    let (Some(context), Some(backend)) =
        (context, CanvasBackend::with_canvas_object(canvas.clone()))
    else {
        return Err(JsError::new("the browser gave no 2D canvas"));
    };
    let mut pen = CanvasPen { context, is_clipped: false };
    pen.context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    pen.context.save();
    let area = downwind_plot::draw(figure, backend, &mut pen, surface);
    pen.context.restore();
    area.map_err(|error| JsError::new(&error.to_string()))
}

struct CanvasPen {
    context: CanvasRenderingContext2d,
    is_clipped: bool,
}

impl CanvasPen {
    fn trace(&self, path: &[Point]) {
        if let [(x, y), rest @ ..] = path {
            self.context.move_to(*x, *y);
            rest.iter().for_each(|&(x, y)| self.context.line_to(x, y));
        }
    }
}

impl Pen for CanvasPen {
    fn clip(&mut self, area: Option<Rect>) {
        // Going back to a saved state is the only way to lift a clip.
        if std::mem::replace(&mut self.is_clipped, area.is_some()) {
            self.context.restore();
        }
        if let Some(Rect { left, top, width, height }) = area {
            self.context.save();
            self.context.begin_path();
            self.context.rect(left.floor(), top.floor(), width.ceil() + 1.0, height.ceil() + 1.0);
            self.context.clip();
        }
    }

    fn stroke(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64, width: f64, dash: &[f64]) {
        let context = &self.context;
        context.set_stroke_style_str(colour);
        context.set_global_alpha(alpha);
        context.set_line_width(width);
        context.set_line_cap("round");
        context.set_line_join("round");
        // It fails only for an argument that is not a list of numbers.
        let _ = context.set_line_dash(&dash.iter().copied().map(JsValue::from).collect::<Array>());
        // One large path that crosses itself is far slower to rasterise than its parts.
        for path in paths {
            context.begin_path();
            self.trace(path);
            context.stroke();
        }
    }

    fn fill(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.context.set_fill_style_str(colour);
        self.context.set_global_alpha(alpha);
        self.context.begin_path();
        paths.iter().for_each(|path| self.trace(path));
        self.context.fill();
    }
}
