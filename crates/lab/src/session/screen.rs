//! All that a page needs to show a session.

use std::borrow::Cow;

use downwind_plot::Figure;
use serde::Serialize;

use super::Session;
use super::equation::Statement;
use super::pins::Tab;
use crate::catalog::{Key, NamedScheme, Offer};
use crate::notice::Notice;
use crate::page::Page;
use crate::report::Named;
use crate::settings::{Bookmark, FIELD_NAMES};
use crate::text::plain;
use crate::views::{check, specs};

/// The controls' texts, the notices, the timeline and the view's page. It serialises.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Screen<'a> {
    #[cfg_attr(feature = "typescript", ts(as = "std::collections::BTreeMap<String, Field<'a>>"))]
    fields: Named<Field<'a>>,
    notices: Vec<Notice>,
    /// The problem, unless the view does not go by it.
    statement: Option<Statement>,
    playing: bool,
    has_time: bool,
    zoomed: bool,
    /// The present time, as a fraction of the timeline.
    position: f64,
    /// When a shock forms, likewise, if one does on the timeline.
    shock: Option<f64>,
    /// Where the timeline ends, as markup.
    end: String,
    progress: Option<f64>,
    /// Whether `page` is of earlier settings or another time. While time runs, it may lag a frame.
    stale: bool,
    /// The name of the view that is drawn. In a lesson, it is the one beside the text.
    view: &'static str,
    page: Option<&'a Page>,
    bookmark: Option<&'a Bookmark>,
    /// Whether the link names a place in the lessons, and does not say how the lab is set.
    only_names_step: bool,
    is_simple: bool,
    /// The sender's own words.
    caption: &'a str,
    is_on_projector: bool,
    embedded: bool,
    pins: Vec<Tab>,
    can_pin: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Field<'a> {
    typed: &'a str,
    in_force: &'a str,
    reading: Cow<'a, str>,
    /// Whether it has no bearing on this view.
    hidden: bool,
    /// Whether the page leaves its control out, unless a lesson's step names it.
    is_left_out: bool,
    /// Whether its control is shown even where it is folded away, since it has been changed or has a notice.
    stands_out: bool,
    /// The greatest value that its slider reaches, if that is not the last stop.
    most: Option<usize>,
    /// Where its slider stands, if its text is a name.
    position: Option<f64>,
    /// The texts of the presets that its menu leaves out.
    unfit_presets: Vec<&'static str>,
    /// The names of its formulas, if it has several between semicolons.
    formulas: &'static [&'static str],
}

#[doc(hidden)]
impl Session {
    /// The figures of the last [`refresh`](Self::refresh), each with its name.
    pub fn figures(&self) -> impl Iterator<Item = (&'static str, &Figure)> {
        self.page.iter().flat_map(|page| &page.panels).map(|panel| (panel.id, &panel.figure))
    }

    /// What stands under a control: how its text was read, or what else a user has to know of it.
    fn reading(&self, key: Key) -> Cow<'_, str> {
        let (form, stopped) = (&self.settings.form, self.run.present().filter(|f| f.state.blew_up));
        match (key, &*form.field(key).reading, stopped) {
            (Key::Time, _, Some(frame)) => {
                format!("stopped at {}", plain(&self.run.problem.shown_time(frame.state.time, 3)))
                    .into()
            }
            (Key::Time, ..)
                if self.settings.viewing.view.is_check && form.field(key).in_force == "0" =>
            {
                "Type the final time of your files.".into()
            }
            (Key::Cells, ..) if self.settings.viewing.view.is_check => {
                let drawn = check::drawn(&self.scene()).map(|case| case.cells());
                drawn.map_or("each file has its own".into(), |cells| {
                    format!("draws the file of N = {cells}").into()
                })
            }
            // When N changes, a time that was typed in h moves, and any other stays.
            (Key::Cells, "", _)
                if self.has_time() && !self.settings.viewing.presentation.is_simple =>
            {
                match form.field(Key::Time).in_force.contains(['h', 'H']) {
                    true => "t/h stays fixed".into(),
                    false => "t stays fixed".into(),
                }
            }
            (_, reading, _) => reading.into(),
        }
    }

    /// Whether a setting has a notice, or a text that the chosen equation does not account for.
    fn stands_out(&self, key: Key) -> bool {
        let (field, offer) = (self.settings.form.field(key), self.offer());
        let is_own_flux = key == Key::Flux && offer.name == Offer::OWN.name;
        let is_usual = field.in_force == offer.text(key)
            || [Key::Zoom, Key::ZoomInY, Key::Beside].contains(&key);
        let is_of_scheme = key == Key::Volume
            && self.settings.form.field(Key::Scheme).in_force != NamedScheme::OTHER;
        let is_lessons = key == Key::Only && self.bookmark().is_some();
        let is_of_equation = match key {
            Key::Viscosity | Key::Diffusion => self.settings.kind.diffusion().is_some(),
            Key::Field => self.settings.kind.waves().is_some(),
            Key::Riemann => {
                self.settings.kind.waves().is_some()
                    && !self.settings.viewing.presentation.is_simple
            }
            _ => false,
        };
        field.notice.is_some()
            || is_own_flux
            || is_of_equation
            || !(is_usual || is_lessons || is_of_scheme)
    }

    /// The simple form has a few controls, and those of all that makes this run differ from the
    /// default one. A lesson starts with fewer settings, for it has yet to teach them.
    fn is_in_simple_form(&self, key: Key) -> bool {
        let field = self.settings.form.field(key);
        let is_in_lesson = self.settings.viewing.presentation.bookmark.is_some();
        match key {
            _ if field.notice.is_some() => true,
            Key::View | Key::Detail | Key::Degree | Key::Cells | Key::Play => true,
            Key::Projection | Key::Space if !is_in_lesson => true,
            Key::Time => true,
            Key::Projector if is_in_lesson => true,
            Key::Digits
            | Key::Basis
            | Key::Reversed
            | Key::Refine
            | Key::Meshes
            | Key::At
            | Key::Compare
            | Key::Tolerance
            | Key::Projector => field.typed != key.default_text(),
            // A lesson does not show the typeset problem, which otherwise stands for its equation's settings.
            _ if is_in_lesson => {
                Key::OF_PROBLEM.contains(&key) && field.typed != key.default_text()
            }
            _ => Key::OF_PROBLEM.contains(&key) && self.stands_out(key),
        }
    }

    /// What to show now, with the words of the last [`refresh`](Self::refresh).
    pub fn screen(&self) -> Screen<'_> {
        let (form, viewing) = (&self.settings.form, &self.settings.viewing);
        let timeline = self.settings.timeline();
        let presentation = &viewing.presentation;
        let shock = self.settings.problem.theory().shock_time;
        let domain = self.settings.problem.mesh.domain();
        let whole = (domain.left, domain.right);
        let is_2d = self.settings.problem.dimensions() > 1;
        let (has_viscosity, is_system) =
            (self.settings.kind.diffusion().is_some(), self.settings.kind.waves().is_some());
        let of_other_dimension = if is_2d { &Key::OF_1D[..] } else { &Key::OF_2D };
        let is_of_other_equation = |key: Key| match key {
            _ if of_other_dimension.contains(&key) => true,
            Key::Diffusion => !has_viscosity,
            Key::Field => !is_system,
            // Where nothing moves, no side of a face is upwind.
            Key::Bias | Key::Riemann => {
                has_viscosity
                    && self.settings.problem.equation.velocity() == 0.0
                    && !self.stands_out(key)
            }
            _ => is_system && Key::OF_SCALARS.contains(&key),
        };
        let fields = specs().iter().map(|spec| {
            let field = form.field(spec.key);
            (
                spec.name,
                Field {
                    typed: &field.typed,
                    in_force: &field.in_force,
                    reading: self.reading(spec.key),
                    hidden: viewing.hides(spec.key)
                        || is_of_other_equation(spec.key) && field.notice.is_none(),
                    unfit_presets: spec.unfit_presets(is_2d, has_viscosity, is_system),
                    formulas: if is_system && spec.key == Key::InitialCondition {
                        &FIELD_NAMES
                    } else {
                        &[]
                    },
                    is_left_out: match presentation.is_simple {
                        true => !self.is_in_simple_form(spec.key),
                        false => {
                            Key::OF_OTHER_CODES.contains(&spec.key) && !self.stands_out(spec.key)
                        }
                    },
                    stands_out: self.stands_out(spec.key),
                    position: (spec.key == Key::Correction)
                        .then(|| self.settings.problem.flux.correction()),
                    most: (spec.key == Key::Cells).then(|| self.settings.problem.max_cells()),
                },
            )
        });
        Screen {
            fields: fields.collect(),
            notices: self.notices(),
            statement: (!viewing.hides(Key::Dimension)).then(|| self.statement()),
            playing: self.is_playing(),
            has_time: self.has_time(),
            zoomed: viewing.zoom != whole || is_2d && viewing.zoom_in_y != whole,
            position: timeline.position(self.run.present().map_or(viewing.time, |f| f.state.time)),
            shock: shock
                .filter(|&time| 0.0 < time && time <= timeline.end)
                .map(|time| timeline.position(time)),
            end: self.settings.problem.shown_time(timeline.end, 3),
            progress: self.progress(),
            stale: !(self.is_page_new && (self.run.is_ready() || self.is_playing())),
            view: viewing.view.name,
            page: self.page.as_ref(),
            bookmark: presentation.bookmark.as_ref(),
            only_names_step: self.only_names_step(),
            is_simple: presentation.is_simple,
            caption: &presentation.caption,
            is_on_projector: presentation.is_on_projector,
            embedded: presentation.is_embedded,
            pins: self.pin_tabs(),
            can_pin: self.pins_with_present().is_some(),
        }
    }
}
