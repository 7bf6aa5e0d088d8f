//! The settings that define a run: everything that the solution at a given time depends on.

use std::rc::Rc;

use downwind_core::{
    Domain, DoubleDouble, Mesh, Pade, Profile, Projection, Real, Stability, Stepper, Timing,
};

use super::data::Data;
use super::form::{Form, Read, Reading};
use super::stepping;
use super::table::Key;
use super::values::{bare, interval, items, named, numbers, positive, whole};
use crate::measure::Measure;
use crate::text::{quoted, short};

pub(crate) const MOST_CELLS: usize = 4096;
/// The limit on N(p+1) for the spectrum and for `exact`, on a mesh that is not uniform.
pub(crate) const MOST_UNKNOWNS: usize = 512;

/// Each name's projection, and whether the non-physical modes are then removed.
pub(super) const STARTS: &[(&str, (Projection, bool))] = &[
    ("l2", (Projection::L2, false)),
    ("left-radau", (Projection::LeftRadau, false)),
    ("right-radau", (Projection::RightRadau, false)),
    ("equispaced", (Projection::Equispaced, false)),
    ("lobatto", (Projection::Lobatto, false)),
    ("gauss-lobatto", (Projection::Lobatto, false)),
    ("gauss", (Projection::Gauss, false)),
    ("gauss-legendre", (Projection::Gauss, false)),
    ("radau-points", (Projection::RadauPoints, false)),
    ("physical", (Projection::L2, true)),
];

pub(crate) struct Problem {
    /// The same text for the same problem.
    pub(crate) identity: String,
    pub(crate) degree: usize,
    layout: Layout,
    pub(crate) mesh: Mesh<f64>,
    /// On a uniform mesh the solution comes from its modes, with no stepping.
    pub(crate) is_uniform: bool,
    pub(crate) projection: Projection,
    /// Whether the start is rid of its non-physical modes.
    pub(crate) is_physical: bool,
    pub(crate) data: Rc<Data>,
    pub(crate) speed: f64,
    /// The order of the Runge–Kutta method, or `None` for no time error.
    pub(crate) order: Option<usize>,
    pub(crate) stability: Option<Stability>,
    pub(crate) cfl: f64,
    pub(crate) dt: f64,
    /// About how many cells the wave crosses before it blows up, if it will.
    pub(crate) doom: Option<f64>,
    pub(crate) pade: Pade<f64>,
}

impl Problem {
    pub(crate) const KEYS: [Key; 10] = [
        Key::Degree,
        Key::Cells,
        Key::Projection,
        Key::Data,
        Key::Domain,
        Key::Speed,
        Key::Mesh,
        Key::Seed,
        Key::Stepper,
        Key::Cfl,
    ];

    pub(super) fn read(form: &mut Form, before: Option<&Self>) -> Self {
        let degree = form.read(Key::Degree, |text| whole(text, 0..=10)) as usize;
        let cells = form.read(Key::Cells, |text| whole(text, 1..=MOST_CELLS as u64)) as usize;
        let domain = form.read_later(Key::Domain, Domain { left: -1.0, right: 1.0 }, domain);
        let (ends, known) = (form.field(Key::Domain).in_force.clone(), before.map(|b| &b.data));
        let data = form.read(Key::Data, |text| Data::read(text, domain, &ends, known));
        let speed = form.read(Key::Speed, |text| positive(text, None));
        let seed = form.read_later(Key::Seed, 1, |text| whole(text, 0..=u64::MAX));
        let layout =
            form.read_later(Key::Mesh, Layout::Pattern(vec![1.0]), |text| layout(text, seed));
        let mesh = layout.mesh(domain, cells);
        let is_uniform = layout.is_uniform();
        let (projection, is_physical) =
            form.read(Key::Projection, |text| match named(text, STARTS)? {
                start if start.value.1 && !is_uniform => {
                    Err("The physical start needs a uniform mesh, so take another, or set mesh=uniform.".into())
                }
                start => Ok(start),
            });
        let order =
            form.read(Key::Stepper, |text| stepping::order(text, degree, cells, is_uniform));
        let stability = match before {
            Some(before) if (before.degree, before.order) == (degree, order) => before.stability,
            _ => order.map(|order| Stability::of(degree, order)),
        };
        let pade = Pade::new(degree);
        let (cfl, dt, doom) = form.read(Key::Cfl, |text| {
            let read = positive(text, Some(('p', degree as f64)))?;
            let cfl = read.value;
            let dt = cfl * mesh.min_width() / speed;
            let shown = if read.reading.is_empty() { short(cfl, 4) } else { read.reading.clone() };
            let reading = format!("{shown}, so Δt = {}", short(dt, 4));
            let unstable =
                order.filter(|_| stability.is_some_and(|s| !stepping::is_stable(cfl, s)));
            let doom =
                unstable.and_then(|order| stepping::crossings_to_blow_up(&pade, cells, order, cfl));
            let warning =
                stability.and_then(|s| stepping::warning(cfl, s, is_uniform, doom.is_some()));
            Ok(read.with((cfl, dt, doom.filter(|_| is_uniform))).meaning(reading).warning(warning))
        });
        let identity = Self::KEYS.map(|key| form.field(key).in_force.as_str()).join("&");
        Self {
            identity,
            degree,
            layout,
            mesh,
            is_uniform,
            projection,
            is_physical,
            data,
            speed,
            order,
            stability,
            cfl,
            dt,
            doom,
            pade,
        }
    }

    pub(crate) fn cells(&self) -> usize {
        self.mesh.cells().len()
    }

    /// h = L/N.
    pub(crate) fn h(&self) -> f64 {
        self.mesh.mean_width()
    }

    pub(crate) fn timing(&self) -> Timing<f64> {
        Timing { order: self.order, dt: self.dt, crossing: self.crossing() }
    }

    /// The order and the length of the steps that a mesh that is not uniform needs.
    pub(crate) fn steps(&self) -> (usize, f64) {
        match self.order {
            Some(order) => (order, self.dt),
            None => Stepper::exact_order_and_step(&self.mesh, self.degree, self.speed),
        }
    }

    /// Whether some mode of a uniform mesh would grow, weakly or not.
    pub(crate) fn is_unstable(&self) -> bool {
        self.stability.is_some_and(|stability| !stepping::is_stable(self.cfl, stability))
    }

    /// The time in which the wave goes once round the domain.
    pub(crate) fn lap(&self) -> f64 {
        self.mesh.domain().length() / self.speed
    }

    /// The time in which the wave crosses one cell.
    pub(crate) fn crossing(&self) -> f64 {
        self.h() / self.speed
    }

    /// About when the non-physical modes have died: (2p+1) h |log h| / (a μ_min), with h taken on
    /// a domain of length 2 inside the logarithm.
    pub(crate) fn settling_time(&self) -> f64 {
        let folds = (2 * self.degree + 1) as f64 * libm::log(self.cells().max(6) as f64 / 2.0);
        self.pade.slowest_decay().map_or(0.0, |rate| folds / rate * self.crossing())
    }

    /// Each stage of a step updates each coefficient once.
    pub(crate) fn updates_per_step(&self) -> usize {
        self.steps().0 * self.cells() * (self.degree + 1)
    }

    /// The time that this many coefficient updates reach.
    pub(crate) fn time_for(&self, updates: f64) -> f64 {
        updates / self.updates_per_step() as f64 * self.steps().1
    }

    /// The paper's order for a measure, as far as the data, the start and the stepper allow it.
    pub(crate) fn expected_order(&self, measure: Measure) -> Option<usize> {
        let best = measure.order(self.degree).filter(|_| self.data.profile.is_smooth())?;
        // An error that the start leaves for good cancels over a period.
        let start = if measure == Measure::Period {
            best
        } else {
            self.projection.downwind_order(self.degree)
        };
        Some(best.min(start).min(self.order.unwrap_or(best)))
    }

    /// The mesh and the data in 32 digits, unless the data then turns out not to be finite.
    ///
    /// Speed, steps, times and widths stay doubles. That changes the problem in its sixteenth
    /// digit, and so each error in its own sixteenth.
    pub(crate) fn widened(&self) -> Option<(Mesh<DoubleDouble>, Rc<Profile<DoubleDouble>>)> {
        let (domain, profile) = self.data.widened()?;
        Some((self.layout.mesh(domain, self.cells()), profile))
    }
}

enum Layout {
    Random(u64),
    Pattern(Vec<f64>),
}

impl Layout {
    /// For every N, so that a study can go by it.
    fn is_uniform(&self) -> bool {
        matches!(self, Self::Pattern(widths) if widths.iter().all(|&width| width == widths[0]))
    }

    fn mesh<T: Real>(&self, domain: Domain<T>, cells: usize) -> Mesh<T> {
        match self {
            Self::Random(seed) => Mesh::random(domain, cells, *seed),
            Self::Pattern(widths) => Mesh::patterned(
                domain,
                cells,
                &widths.iter().copied().map(T::from_f64).collect::<Vec<_>>(),
            ),
        }
    }
}

fn domain(text: &str) -> Reading<Domain<f64>> {
    let ends = interval(text)?;
    let (left, right) = ends.value;
    let length = right - left;
    if !(1e-60..=1e60).contains(&length) {
        return Err(format!("Its length, {}, is outside 10⁻⁶⁰ to 10⁶⁰.", short(length, 3)));
    }
    if left.abs() > 1e6 * length {
        return Err("It lies over a million lengths from 0, where rounding blurs the cells.".into());
    }
    Ok(ends.with(Domain { left, right }))
}

fn layout(text: &str, seed: u64) -> Reading<Layout> {
    match bare(text).as_str() {
        "uniform" => return Ok(Read::new(Layout::Pattern(vec![1.0])).spelled("uniform")),
        "random" => return Ok(Read::new(Layout::Random(seed)).spelled("random")),
        _ => {}
    }
    let parts = items(text);
    if parts.len() < 2 {
        return Err(format!("{} is not a kind of mesh.", quoted(text)));
    }
    let read = numbers(&parts, positive)?;
    let widths = read.value.clone();
    let widest = widths.iter().copied().fold(0.0, f64::max);
    if widths.iter().any(|width| width * 1e6 < widest) {
        return Err("One width is over a million times another.".into());
    }
    Ok(read.with(Layout::Pattern(widths)).spelled(parts.join(":")))
}
