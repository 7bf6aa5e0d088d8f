//! A canvas as the surface of a figure: plotters-canvas for the axes, and a pen for the data.

use std::cell::OnceCell;

use downwind_plot::{Figure, Pen, Point, Rect, Surface};
use js_sys::Array;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

/// Keeps one figure drawn, and redraws no more of it than has changed.
#[derive(Default)]
pub(crate) struct CanvasCache {
    /// What is on the canvas, and the rectangle of its axes.
    drawn: Option<(Figure, Surface, Option<Rect>)>,
    /// A canvas off the page, with the axes and the backdrop.
    backdrop: Option<HtmlCanvasElement>,
}

impl CanvasCache {
    /// `is_blank` says that the canvas has lost its picture, as it does when it is resized.
    pub(crate) fn draw(
        &mut self,
        figure: &Figure,
        canvas: &HtmlCanvasElement,
        surface: Surface,
        is_blank: bool,
    ) -> Result<Option<Rect>, JsValue> {
        let drawn = self.drawn.as_ref().filter(|drawn| !is_blank && drawn.1 == surface);
        let area = match drawn {
            Some((before, _, area)) if before == figure => return Ok(*area),
            Some((before, _, area)) if before.shares_backdrop(figure) => *area,
            _ => self.draw_backdrop(figure, canvas, surface)?,
        };
        let mut pen = CanvasPen::on_cleared(canvas)?;
        if let (Some(area), Some(backdrop)) = (area, &self.backdrop) {
            downwind_plot::draw_image(figure, area, &mut pen, surface);
            pen.context.draw_image_with_html_canvas_element(backdrop, 0.0, 0.0)?;
            downwind_plot::draw_data(figure, area, &mut pen, surface);
        }
        self.drawn = Some((figure.clone(), surface, area));
        Ok(area)
    }

    fn draw_backdrop(
        &mut self,
        figure: &Figure,
        canvas: &HtmlCanvasElement,
        surface: Surface,
    ) -> Result<Option<Rect>, JsValue> {
        let size = |canvas: &HtmlCanvasElement| (canvas.width(), canvas.height());
        let backdrop = match self.backdrop.take() {
            Some(backdrop) if size(&backdrop) == size(canvas) => backdrop,
            _ => canvas.clone_node()?.unchecked_into(),
        };
        let mut pen = CanvasPen::on_cleared(&backdrop)?;
        let backend = CanvasBackend::with_canvas_object(backdrop.clone()).ok_or(NO_CONTEXT)?;
        self.backdrop = Some(backdrop);
        downwind_plot::draw_backdrop(figure, backend, &mut pen, surface)
            .map_err(|_| "the browser refused to draw the axes".into())
    }
}

const NO_CONTEXT: &str = "the browser gave no 2D canvas";

thread_local! {
    /// A canvas off the page, through which every heat map is drawn.
    static SMALL: OnceCell<HtmlCanvasElement> = const { OnceCell::new() };
}

struct CanvasPen {
    context: CanvasRenderingContext2d,
    is_clipped: bool,
}

impl CanvasPen {
    fn on_cleared(canvas: &HtmlCanvasElement) -> Result<Self, JsValue> {
        let context: CanvasRenderingContext2d =
            canvas.get_context("2d")?.ok_or(NO_CONTEXT)?.unchecked_into();
        context.set_global_alpha(1.0);
        context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
        Ok(Self { context, is_clipped: false })
    }

    /// Only a canvas can be stretched, so the pixels go onto a small one first.
    fn stretch(&self, pixels: &[u8], width: usize, area: Rect) -> Result<(), JsValue> {
        let data = ImageData::new_with_u8_clamped_array(Clamped(pixels), width as u32)?;
        let small: HtmlCanvasElement = SMALL.with(|small| match small.get() {
            Some(small) => Ok::<_, JsValue>(small.clone()),
            None => {
                let made = self.context.canvas().ok_or(NO_CONTEXT)?.clone_node()?.unchecked_into();
                Ok(small.get_or_init(|| made).clone())
            }
        })?;
        small.set_width(data.width());
        small.set_height(data.height());
        Self::on_cleared(&small)?.context.put_image_data(&data, 0.0, 0.0)?;
        self.context.set_global_alpha(1.0);
        let Rect { left, top, width, height } = area;
        self.context
            .draw_image_with_html_canvas_element_and_dw_and_dh(&small, left, top, width, height)
    }

    fn trace(&self, paths: &[Vec<Point>]) {
        self.context.begin_path();
        for (&(x, y), rest) in paths.iter().filter_map(|path| path.split_first()) {
            self.context.move_to(x, y);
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
        // Round joins cost much, and a dot is a round cap.
        context.set_line_cap(if dash.is_empty() { "butt" } else { "round" });
        context.set_line_join("bevel");
        // It fails only for an argument that is not a list of numbers.
        let _ = context.set_line_dash(&dash.iter().copied().map(JsValue::from).collect::<Array>());
        // One large path that crosses itself is far slower to rasterise than its parts.
        for path in paths.chunks(1) {
            self.trace(path);
            context.stroke();
        }
    }

    fn fill(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.context.set_fill_style_str(colour);
        self.context.set_global_alpha(alpha);
        self.trace(paths);
        self.context.fill();
    }

    fn image(&mut self, levels: &[u8], width: usize, colours: &[[u8; 3]], area: Rect) {
        let opaque =
            Vec::from_iter(colours.iter().map(|&[red, green, blue]| [red, green, blue, 255]));
        let pixels = Vec::from_iter(levels.iter().map(|&level| opaque[usize::from(level)]));
        // A browser that refuses this has refused the axes too, which is reported.
        let _ = self.stretch(pixels.as_flattened(), width, area);
    }

    fn fill_each(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64) {
        self.fill(&[], colour, alpha);
        for path in paths.chunks(1) {
            self.trace(path);
            self.context.fill();
        }
    }
}
