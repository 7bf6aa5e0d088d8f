//! The settings that choose what is shown of a run.

use downwind_core::Complex;

use super::checking::{Checking, example_time};
use super::form::{Form, ParseResult, Parsed};
use super::plane::{self, Cut};
use super::presentation::Presentation;
use super::study::Study;
use super::values::{bare, flag, interval, items, named, number, numbers, share, whole};
use crate::catalog::{Key, LESSONS, ViewInfo};
use crate::model::{Curves, Digits, Motion, Problem};
use crate::text::{quoted, rounded_down, scientific, short, typable};

/// The limit on one run, in coefficient updates.
const MAX_UPDATES: f64 = 1e11;
/// After this many periods, rounding leaves about three digits of where the wave is.
const MAX_PERIODS: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    Slow,
    Normal,
    Fast,
    Travel,
}

const PACES: &[(&str, Pace)] = &[
    ("slow", Pace::Slow),
    ("normal", Pace::Normal),
    ("fast", Pace::Fast),
    ("travel", Pace::Travel),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Automatic,
    Linear,
    Log,
}

const SCALES: &[(&str, Scale)] = &[
    ("auto", Scale::Automatic),
    ("linear", Scale::Linear),
    ("log", Scale::Log),
    ("logarithmic", Scale::Log),
];

pub(super) const DIGITS: &[(&str, Option<Digits>)] =
    &[("auto", None), ("16", Some(Digits::Sixteen)), ("32", Some(Digits::ThirtyTwo))];

/// Ranges for the vertical axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lock {
    pub(crate) solution: (f64, f64),
    pub(crate) error: (f64, f64),
    pub(crate) history: (f64, f64),
}

impl Lock {
    pub(crate) fn text(self) -> String {
        let range = |(low, high)| format!("{}:{}", typable(low, 12), typable(high, 12));
        [self.solution, self.error, self.history].map(range).join(",")
    }
}

pub(crate) struct Viewing {
    /// In the Lessons view, the one beside the text.
    pub(crate) view: &'static ViewInfo,
    pub(crate) presentation: Presentation,
    pub(crate) digits: Digits,
    pub(crate) study: Study,
    pub(crate) checking: Checking,
    pub(crate) time: f64,
    pub(crate) playing: bool,
    /// Where the timeline ends, if the user said.
    pub(crate) end: Option<f64>,
    /// The latest time visited. The timeline stays at least this long when the user scrubs back.
    pub(crate) reach: f64,
    pub(crate) scale: Scale,
    pub(crate) pace: Pace,
    /// The part of the domain that is drawn.
    pub(crate) zoom: (f64, f64),
    /// In 2D, the range of y that is drawn, and the cut unless it is automatic.
    pub(crate) zoom_in_y: (f64, f64),
    pub(crate) cut: Option<Cut>,
    pub(crate) curves: Curves,
    pub(crate) lock: Option<Lock>,
    /// Near the picked mode, if one was picked.
    pub(crate) mode: Option<Complex<f64>>,
    pub(crate) xi: f64,
    /// The error of a wave after one wavelength that the Dispersion view allows.
    pub(crate) tolerance: f64,
    /// The settings that the Dispersion view goes by for this equation, and not for advection.
    bearing: &'static [Key],
}

impl Viewing {
    pub(super) fn read(form: &mut Form, problem: &Problem) -> Self {
        form.read(Key::Version, version);
        let (view, is_lesson) = view(form);
        let (playing, is_2d) = (form.read(Key::Play, flag), problem.dimensions() > 1);
        let checking = Checking::read(form, problem.degree);
        let shows_example = view.is_check && !is_2d && checking.example.is_some();
        let shown_time = form.read(Key::Time, |text| {
            let read = time(text, problem)?;
            let own = (shows_example && read.value == 0.0).then(|| example_time(problem));
            let own = own.and_then(|own| {
                let reading = format!("the example runs to t = {own}");
                Some(time(&own, problem).ok()?.with_link_text(own).with_reading(reading))
            });
            Ok(own.unwrap_or(read))
        });
        Self {
            view,
            presentation: Presentation::read(form, view, is_lesson),
            playing,
            digits: form.read(Key::Digits, |text| {
                let read = named(text, DIGITS)?;
                let (asked, text) = (read.value, read.text);
                let automatic = || {
                    if view.shows_transient {
                        Digits::automatic(problem, shown_time, !playing)
                    } else {
                        Digits::Sixteen
                    }
                };
                let digits = asked.unwrap_or_else(automatic);
                let reading = if asked.is_none() && view.has_time() {
                    format!("{} now", digits.count())
                } else {
                    String::new()
                };
                Ok(Parsed::new(digits)
                    .with_link_text(text.unwrap_or_default())
                    .with_reading(reading))
            }),
            study: Study::read(form, problem, view.is_study),
            checking,
            time: shown_time,
            end: form.read(Key::End, |text| end(text, problem)),
            reach: form.read(Key::Reach, |text| time(text, problem)),
            scale: form.read(Key::Scale, |text| named(text, SCALES)),
            pace: form.read(Key::PlaySpeed, |text| named(text, PACES)),
            zoom: form.read(Key::Zoom, |text| zoom(text, problem)),
            zoom_in_y: form.read(Key::ZoomInY, |text| {
                Ok(plane::idle_in_1d(Key::ZoomInY, is_2d, text, zoom(text, problem)?))
            }),
            cut: form.read(Key::Cut, |text| {
                Ok(plane::idle_in_1d(Key::Cut, is_2d, text, plane::cut(text)?))
            }),
            curves: form.read(Key::Curves, curves),
            lock: form.read(Key::Lock, lock),
            mode: form.read(Key::Mode, mode),
            xi: form.read(Key::Xi, xi),
            tolerance: form.read(Key::Tolerance, |text| share(text, 1e-10..=0.5)),
            bearing: match problem
                .bands()
                .filter(|_| view.name == "dispersion")
                .map(|bands| bands.motion)
            {
                Some(Motion::Diffusion { peclet: 0.0 }) => &[Key::WaveSpeed],
                Some(Motion::Diffusion { .. }) => &[Key::WaveSpeed, Key::Cells, Key::Domain],
                Some(Motion::Waves { .. }) => &[Key::Riemann],
                None => &[],
            },
        }
    }

    /// Whether a setting has no bearing on what is shown.
    pub(crate) fn hides(&self, key: Key) -> bool {
        match key {
            Key::Cells | Key::Meshes if self.view.is_study => {
                self.study.refines_time == (key == Key::Meshes)
            }
            Key::Basis | Key::Reversed | Key::Example => !self.view.is_check,
            Key::ZoomInY | Key::Cut => self.view.name != ViewInfo::ONE_RUN.name,
            Key::Beside => self.presentation.bookmark.is_none(),
            _ => self.view.hides.contains(&key) && !self.bearing.contains(&key),
        }
    }

    /// The curves that are ticked, and those whose measures or figures are asked for by name.
    pub(crate) fn wanted_curves(&self) -> Curves {
        let of_measures = self.study.measures.iter().map(|measure| measure.curves);
        let named = Curves::NAMES.iter().filter(|it| self.presentation.only.contains(&it.0));
        of_measures.chain(named.map(|it| it.1)).fold(self.curves, Curves::with)
    }

    /// The latest time that a run of this problem may reach.
    pub(crate) fn latest(problem: &Problem) -> f64 {
        (MAX_PERIODS * problem.period())
            .min(problem.method().time_for(MAX_UPDATES))
            .min(problem.equation.has_boundary_until())
    }
}

/// The view that is drawn, and whether it stands beside a lesson.
fn view(form: &mut Form) -> (&'static ViewInfo, bool) {
    let views = &form.catalog.views;
    let mut names: Vec<_> = views.iter().enumerate().map(|(i, view)| (view.name, i)).collect();
    let beside = views[form.read(Key::Beside, |text| named(text, &names))];
    names.push((LESSONS, views.len()));
    let chosen = views.get(form.read(Key::View, |text| named(text, &names)));
    (chosen.copied().unwrap_or(beside), chosen.is_none())
}

fn version(text: &str) -> ParseResult<u64> {
    match whole(text, 2..=u64::MAX) {
        Ok(_) => Err("The link was made by a newer Downwind, and may not open as it was.".into()),
        Err(_) => whole(text, 1..=1),
    }
}

/// A time, whose reading gives it in the unit that was not typed.
fn time(text: &str, problem: &Problem) -> ParseResult<f64> {
    let read = number(text, Some(('h', problem.h())))?;
    let time = reachable(problem, read.value, 1.0)?;
    let reading = match time / problem.h() {
        _ if !read.reading.is_empty() => return Ok(read),
        _ if text.contains(['h', 'H', 'ℎ']) => format!("= {}", short(time, 4)),
        _ if problem.time_unit().is_none() => return Ok(read),
        cells @ 0.01..1000.0 => format!("= {cells:.2} h"),
        cells => format!("= {} h", short(cells, 4)),
    };
    Ok(read.with_reading(reading))
}

/// Refuses a time that is out of reach of a run that costs `factor` times as much as this problem's.
pub(super) fn reachable(problem: &Problem, time: f64, factor: f64) -> Result<f64, String> {
    let latest = problem.method().time_for(MAX_UPDATES) / factor;
    if time < 0.0 {
        Err(format!("{} is below 0.", short(time, 6)))
    } else if time > MAX_PERIODS * problem.period() && problem.equation.is_parabolic() {
        Err(format!(
            "The lab follows this problem only until t = {}.",
            short(rounded_down(MAX_PERIODS * problem.period(), 2), 2)
        ))
    } else if time > MAX_PERIODS * problem.period() {
        Err("The wave goes round over 10¹² times by then, and rounding hides where it is.".into())
    } else if time > problem.equation.has_boundary_until() {
        let until = short(rounded_down(problem.equation.has_boundary_until(), 3), 3);
        Err(format!(
            "The lab has the exact solution, which gives the values at the ends, only until t = {until}."
        ))
    } else if time > latest {
        Err(format!(
            "It takes {} coefficient updates, and the limit is 10¹¹. Stop by t = {}, or take \
             {}fewer cells, a lower degree or stepper, or a longer step.",
            scientific((MAX_UPDATES * (time / latest)).min(f64::MAX), 2),
            short(0.95 * latest, 2),
            match problem.equation.departure() {
                Some(_)
                    if problem.bands().is_some_and(|bands| bands.are_exact)
                        && !problem.layout.is_uniform()
                        && problem.initial.is_periodic =>
                    "a uniform mesh, ",
                Some(_) => "",
                None if problem.dimensions() > 1 =>
                    "the space Q on a uniform mesh, which needs no steps, or ",
                None => "a uniform mesh, ",
            },
        ))
    } else {
        Ok(time)
    }
}

fn end(text: &str, problem: &Problem) -> ParseResult<Option<f64>> {
    if bare(text) == "auto" {
        return Ok(Parsed::new(None).with_link_text("auto"));
    }
    let read = time(text, problem)?;
    match read.value {
        end if end < 1e-9 * problem.stepper.dt => Err("The timeline would have no length.".into()),
        end => Ok(read.with(Some(end))),
    }
}

fn zoom(text: &str, problem: &Problem) -> ParseResult<(f64, f64)> {
    let domain = problem.mesh.domain();
    if bare(text) == "all" {
        return Ok(Parsed::new((domain.left, domain.right)).with_link_text("all"));
    }
    let ends = interval(text)?;
    let (left, right) = ends.value;
    match (left.max(domain.left), right.min(domain.right)) {
        (left, right) if left >= right => Err("It lies outside the domain.".into()),
        (left, right) if right - left < 1e-5 * domain.length() => {
            Err("It is narrower than a hundred-thousandth of the domain.".into())
        }
        window => Ok(ends.with(window)),
    }
}

fn curves(text: &str) -> ParseResult<Curves> {
    let mut curves = Curves::default();
    for name in items(text) {
        if !matches!(bare(&name).as_str(), "none" | "downwind") {
            curves = curves.with(named(&name, &Curves::NAMES)?.value);
        }
    }
    Ok(Parsed::new(curves).with_link_text(curves.text()))
}

fn mode(text: &str) -> ParseResult<Option<Complex<f64>>> {
    match &items(text)[..] {
        [name] if bare(name) == "auto" => Ok(Parsed::new(None).with_link_text("auto")),
        parts @ [_, _] => {
            let read = numbers(parts, number)?;
            let z = Complex::new(read.value[0], read.value[1]);
            Ok(read.with(Some(z)))
        }
        _ => Err(format!("{} does not give a real and an imaginary part.", quoted(text))),
    }
}

fn xi(text: &str) -> ParseResult<f64> {
    let read = number(text, None)?;
    match read.value {
        -1.0..=1.0 => Ok(read),
        xi => Err(format!("{} is outside the cell.", short(xi, 6))),
    }
}

fn lock(text: &str) -> ParseResult<Option<Lock>> {
    if matches!(bare(text).as_str(), "off" | "0") {
        return Ok(Parsed::new(None).with_link_text("off"));
    }
    let [solution, error, history] = text.split(',').collect::<Vec<_>>()[..] else {
        return Err(format!("{} does not give three ranges.", quoted(text)));
    };
    let ranges = [interval(solution)?, interval(error)?, interval(history)?];
    let [solution, error, history] = ranges.each_ref().map(|range| range.value);
    let lock = Lock { solution, error, history };
    if lock.history.0 <= 0.0 {
        return Err("The last range is logarithmic, so it has to start above 0.".into());
    }
    Ok(Parsed::new(Some(lock)).warning(ranges.into_iter().find_map(|range| range.warning)))
}
