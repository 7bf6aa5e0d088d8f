//! The settings that define a run: everything that the solution at a given time depends on.

use std::rc::Rc;

use downwind_core::{Domain, Mesh, Projection, slowest_decay};

use super::data::Data;
use super::form::{Form, Read, Reading};
use super::table::Key;
use super::values::{bare, interval, items, named, number, positive, whole};
use crate::text::{quoted, short};

const PROJECTIONS: &[(&str, Projection)] = &[
    ("l2", Projection::L2),
    ("left-radau", Projection::LeftRadau),
    ("right-radau", Projection::RightRadau),
    ("equispaced", Projection::Equispaced),
    ("lobatto", Projection::Lobatto),
    ("gauss-lobatto", Projection::Lobatto),
    ("gauss", Projection::Gauss),
    ("gauss-legendre", Projection::Gauss),
    ("radau-points", Projection::RadauPoints),
];

pub(crate) struct Problem {
    /// The same text for the same problem.
    pub(crate) identity: String,
    pub(crate) degree: usize,
    pub(crate) mesh: Mesh<f64>,
    pub(crate) projection: Projection,
    pub(crate) data: Rc<Data>,
    pub(crate) speed: f64,
    /// The order of the Runge–Kutta method, and its number of stages.
    pub(crate) order: usize,
    pub(crate) dt: f64,
    /// μ_min.
    pub(crate) decay: Option<f64>,
}

impl Problem {
    pub(super) const KEYS: [Key; 10] = [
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
        let cells = form.read(Key::Cells, |text| whole(text, 1..=4096)) as usize;
        let projection = form.read(Key::Projection, |text| named(text, PROJECTIONS));
        let domain = form.read(Key::Domain, domain);
        let data = form.read(Key::Data, |text| Data::read(text, domain, before.map(|b| &b.data)));
        let speed = form.read(Key::Speed, |text| positive(text, None).map(Read::new));
        let seed = form.read(Key::Seed, |text| whole(text, 0..=u64::MAX));
        let mesh = form.read(Key::Mesh, |text| mesh(text, domain, cells, seed));
        let order = form.read(Key::Stepper, |text| stepper(text, degree));
        let dt = form.read(Key::Cfl, |text| {
            let cfl = positive(text, Some(('p', degree as f64)))?;
            let dt = cfl * mesh.min_width() / speed;
            Ok(Read::new(dt).meaning(format!("{}, so Δt = {}", short(cfl, 4), short(dt, 4))))
        });
        let identity = Self::KEYS.map(|key| form.field(key).in_force.as_str()).join("&");
        let decay = slowest_decay(degree);
        Self { identity, degree, mesh, projection, data, speed, order, dt, decay }
    }

    pub(crate) fn cells(&self) -> usize {
        self.mesh.cells().len()
    }

    /// h = L/N.
    pub(crate) fn h(&self) -> f64 {
        self.mesh.mean_width()
    }

    pub(crate) fn is_uniform(&self) -> bool {
        self.mesh.cells().windows(2).all(|pair| pair[0].width == pair[1].width)
    }

    /// The time in which the wave crosses one cell.
    pub(crate) fn crossing(&self) -> f64 {
        self.h() / self.speed
    }

    /// About when the non-physical modes have died: (2p+1) h |log h| / (a μ_min), with h taken on
    /// a domain of length 2 inside the logarithm.
    pub(crate) fn settling_time(&self) -> f64 {
        let folds = (2 * self.degree + 1) as f64 * libm::log(self.cells().max(6) as f64 / 2.0);
        self.decay.map_or(0.0, |rate| folds / rate * self.crossing())
    }

    /// Each stage of a step updates each coefficient once.
    pub(crate) fn updates_per_step(&self) -> usize {
        self.order * self.cells() * (self.degree + 1)
    }

    /// The time that this many coefficient updates reach.
    pub(crate) fn time_for(&self, updates: f64) -> f64 {
        updates / self.updates_per_step() as f64 * self.dt
    }

    /// An estimate of the rounding in an error at this time. The solution's own grows like a
    /// random walk; the exact solution's comes from the rounding of x − a t.
    pub(crate) fn rounding(&self, time: f64) -> f64 {
        let (profile, domain) = (&self.data.profile, self.mesh.domain());
        let walk = 1.0 + (time / self.dt).sqrt() / 8.0;
        let own = f64::EPSILON * profile.amplitude() * (2.0 + self.degree as f64 / 2.0) * walk;
        let position = domain.slack() / 8.0 + f64::EPSILON * self.speed * time;
        own + profile.variation() * (position / domain.length())
    }
}

fn domain(text: &str) -> Reading<Domain<f64>> {
    let ((left, right), text) = interval(text)?;
    let length = right - left;
    if !(1e-60..=1e60).contains(&length) {
        return Err(format!("Its length, {}, is outside 10⁻⁶⁰ to 10⁶⁰.", short(length, 3)));
    }
    if left.abs() > 1e6 * length {
        return Err("It lies over a million lengths from 0, where rounding blurs the cells.".into());
    }
    Ok(Read::new(Domain { left, right }).spelled(text))
}

fn mesh(text: &str, domain: Domain<f64>, cells: usize, seed: u64) -> Reading<Mesh<f64>> {
    match bare(text).as_str() {
        "uniform" => return Ok(Read::new(Mesh::uniform(domain, cells)).spelled("uniform")),
        "random" => return Ok(Read::new(Mesh::random(domain, cells, seed)).spelled("random")),
        _ => {}
    }
    let parts = items(text);
    if parts.len() < 2 && number(text, None).is_err() {
        return Err(format!("{} is not a kind of mesh.", quoted(text)));
    }
    let widths = parts.iter().map(|part| positive(part, None)).collect::<Result<Vec<_>, _>>()?;
    let widest = widths.iter().copied().fold(0.0, f64::max);
    if widths.iter().any(|width| width * 1e6 < widest) {
        return Err("One width is over a million times another.".into());
    }
    Ok(Read::new(Mesh::patterned(domain, cells, &widths)).spelled(parts.join(":")))
}

fn stepper(text: &str, degree: usize) -> Reading<usize> {
    let name = bare(text);
    if name == "auto" {
        let order = (2 * degree + 2).max(4);
        return Ok(Read::new(order).spelled(name).meaning(format!("Runge–Kutta of order {order}")));
    }
    match name.strip_prefix("rk").and_then(|order| order.parse().ok()) {
        Some(order @ 1..=24) => Ok(Read::new(order).spelled(format!("rk{order}"))),
        Some(order) => Err(format!("The order {order} is out of range.")),
        None => Err(format!("{} is not a stepper.", quoted(text))),
    }
}
