//! The DG operator of a scalar conservation law.
//!
//! Its arrays hold one row for each coefficient or each quadrature point, with an entry for each cell, so
//! that every loop runs along the whole mesh.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};

use super::Operator;
use super::limiter::Limiter;
use super::riemann::{Riemann, Side};
use crate::basis::legendre::{Series, basis};
use crate::basis::nodes::Rule;
use crate::equation::{Batch, Law};
use crate::mesh::Mesh;
use crate::scalar::{Arithmetic, Real, peak};
use crate::solution::Solution;

/// The operator of u_t + f(u, x)_x = s(x, t), where F is the flux through a face:
///
/// h_j dc_k/dt = (2k+1) [ ∫ f(U, x) P_k′ dξ − F_{j+1/2} + (−1)^k F_{j−1/2} + (h_j/2) ∫ s P_k dξ ].
///
/// At first it has Godunov's flux, a periodic domain and no limiter. This is a law of one's own:
///
/// ```
/// use std::rc::Rc;
/// use downwind_core::{Conservation, Domain, Law, Mesh, Profile, Projection, Projector, RungeKutta};
///
/// /// Cars on a road, which stand still at a density of 1.
/// struct Traffic;
///
/// impl Law<f64> for Traffic {
///     fn flux(&self, u: f64, _x: f64) -> f64 {
///         u * (1.0 - u)
///     }
///
///     fn speed(&self, u: f64, _x: f64) -> f64 {
///         1.0 - 2.0 * u
///     }
/// }
///
/// let road = Domain { left: 0.0, right: std::f64::consts::TAU };
/// let (mesh, cars) = (Mesh::uniform(road, 32), Profile::new(road, |x: f64| 0.3 + 0.1 * x.sin(), &[]).unwrap());
/// let mut solution = Projector::new(Projection::L2, 2).solution(&cars, &mesh);
/// let mut operator = Conservation::new(Rc::new(Traffic), &mesh, 2, 0.2);
/// let mut method = RungeKutta::new(4, &solution);
/// for step in 0..100 {
///     method.step(&mut operator, &mut solution, 0.02 * f64::from(step), 0.02);
/// }
/// assert!((solution.mass(&mesh) - 0.3).abs() < 1e-14);
/// ```
pub struct Conservation<T> {
    law: Rc<dyn Law<T>>,
    degree: usize,
    riemann: Riemann,
    /// 2β − 1.
    damping: T,
    /// Within a change of u by this much, the speed changes its sign at most once.
    grain: T,
    /// The value of u outside the domain, from x and t, unless the domain is periodic.
    outside: Option<Box<dyn Fn(T, T) -> T>>,
    limiter: Option<Limiter<T>>,
    /// The positions of the N+1 faces, and for each cell 1/h_j.
    faces: Vec<T>,
    inverse_widths: Vec<T>,
    /// P₀…P_p at each quadrature point, and then at ξ = 1 and at ξ = −1.
    table: Vec<Vec<T>>,
    /// For each k, what the rows of `terms` are weighted by.
    weights: Vec<Vec<T>>,
    volume_fluxes: Batch<T>,
    face_fluxes: Batch<T>,
    face_speeds: Batch<T>,
    sources: Option<Batch<T>>,
    room: Room<T>,
}

/// The arrays that one rate is worked out in.
struct Room<T> {
    /// The coefficients, and later their rates.
    modes: Vec<T>,
    /// U at the quadrature points, and later t.
    values: Vec<T>,
    /// U on the left of each face and then on the right, with its flux and its speed.
    sides: [Vec<T>; 3],
    /// F through each face.
    through: Vec<T>,
    /// F_{j−1/2}, F_{j+1/2}, f at the quadrature points, and s there.
    terms: Vec<T>,
    row: [Vec<T>; 2],
}

impl<T: Real> Conservation<T> {
    /// The operator for polynomials of this `degree`, whose values span about this `range`.
    pub fn new(law: Rc<dyn Law<T>>, mesh: &Mesh<T>, degree: usize, range: f64) -> Self {
        let points = Self::quadrature_points(law.degree(), degree, mesh.cells().len());
        Self::with_points(law, mesh, degree, range, points)
    }

    /// How many Gauss points a cell's integrals take. They are exact for a flux of this polynomial degree.
    /// For any other, their error is of a far higher order than 2p+1, and a coarse mesh gets more.
    pub fn quadrature_points(flux_degree: Option<usize>, degree: usize, cells: usize) -> usize {
        let ample = 2 * degree + 3 + 24_usize.div_ceil(cells);
        flux_degree.map_or(ample, |power| ((power + 1) * degree).div_ceil(2).max(1))
    }

    /// The same as [`new`](Self::new), with so many Gauss points.
    pub fn with_points(
        law: Rc<dyn Law<T>>,
        mesh: &Mesh<T>,
        degree: usize,
        range: f64,
        points: usize,
    ) -> Self {
        let (rule, cells) = (Rule::<T>::new(points), mesh.cells());
        let inner = Vec::from_iter(
            rule.points.iter().flat_map(|&xi| cells.iter().map(move |cell| cell.x(xi))),
        );
        let faces = Vec::from_iter(cells.iter().map(|cell| cell.left).chain([mesh.domain().right]));
        let places = rule.points.iter().copied().chain([T::one(), -T::one()]);
        let weights = |k: usize| {
            let (legendre, nodes) =
                (Series::<T>::legendre(k), rule.points.iter().zip(&rule.weights));
            let slope = legendre.derivative();
            let volume = nodes.clone().map(|(&xi, &w)| w * slope.at(xi));
            let source = nodes.map(|(&xi, &w)| w.half() * legendre.at(xi));
            let all = [legendre.at(-T::one()), -T::one()].into_iter().chain(volume).chain(source);
            all.map(|weight| T::whole(2 * k + 1) * weight).collect()
        };
        let zeros = |rows: usize| vec![T::zero(); rows * cells.len()];
        Self {
            degree,
            riemann: Riemann::Godunov,
            damping: T::one(),
            // The speed of a quadratic flux has one zero at most.
            grain: T::from_f64(if law.degree().is_some_and(|power| power <= 2) {
                1e200
            } else {
                range.max(1e-200) / 32.0
            }),
            outside: None,
            limiter: None,
            inverse_widths: cells.iter().map(|cell| T::one() / cell.width).collect(),
            table: places.map(|xi| basis(xi).take(degree + 1).collect()).collect(),
            weights: (0..=degree).map(weights).collect(),
            sources: law.sources(inner.clone()),
            volume_fluxes: Rc::clone(&law).fluxes(inner),
            face_fluxes: Rc::clone(&law).fluxes(faces.repeat(2)),
            face_speeds: Rc::clone(&law).speeds(faces.repeat(2)),
            room: Room {
                modes: zeros(degree + 1),
                values: zeros(points),
                sides: [(); 3].map(|()| faces.repeat(2)),
                through: faces.clone(),
                terms: zeros(2 + 2 * points),
                row: [zeros(1), zeros(1)],
            },
            faces,
            law,
        }
    }

    /// The same with the flux F = m + (2β−1)(F₀ − m), where m is the mean of the two sides' fluxes.
    pub fn with_flux(self, riemann: Riemann, bias: f64) -> Self {
        Self { riemann, damping: T::from_f64(2.0 * bias - 1.0), ..self }
    }

    /// The same on a domain whose ends are not joined. `outside` gives u beyond an end, from x and t.
    pub fn with_inflow(self, outside: impl Fn(T, T) -> T + 'static) -> Self {
        Self { outside: Some(Box::new(outside)), ..self }
    }

    /// The same with a limiter after each stage. The start has to be limited too.
    pub fn with_limiter(self, limiter: Limiter<T>) -> Self {
        Self { limiter: Some(limiter), ..self }
    }

    /// Works out F through each face, from the coefficients.
    fn cross_faces(&mut self, time: T) {
        let Room { modes, sides: [values, fluxes, speeds], through, .. } = &mut self.room;
        let (cells, [.., right_end, left_end]) = (self.inverse_widths.len(), &self.table[..])
        else {
            return;
        };
        let (left, right) = values.split_at_mut(cells + 1);
        T::combine(right_end, modes, &mut left[1..]);
        T::combine(left_end, modes, &mut right[..cells]);
        (left[0], right[cells]) = match &self.outside {
            Some(outside) => (outside(self.faces[0], time), outside(self.faces[cells], time)),
            None => (left[cells], right[0]),
        };
        (self.face_fluxes)(values, fluxes);
        (self.face_speeds)(values, speeds);
        let [values, fluxes, speeds] =
            [values, fluxes, speeds].map(|both| [&both[..=cells], &both[cells + 1..][..=cells]]);
        let (through, faces) = (&mut through[..=cells], &self.faces[..=cells]);
        for i in 0..cells + 1 {
            let left = Side { value: values[0][i], flux: fluxes[0][i], speed: speeds[0][i] };
            let right = Side { value: values[1][i], flux: fluxes[1][i], speed: speeds[1][i] };
            through[i] = self.riemann.flux(&*self.law, [left, right], faces[i], self.grain);
        }
        if self.damping != T::one() {
            for i in usize::from(self.outside.is_some())..cells {
                let mean = (fluxes[0][i] + fluxes[1][i]).half();
                through[i] = mean + self.damping * (through[i] - mean);
            }
        }
        if self.outside.is_none() {
            through[cells] = through[0];
        }
    }
}

impl<T: Real> Operator<T> for Conservation<T> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        let cells = self.inverse_widths.len();
        solution.assert_in(self.degree, cells);
        rate.assert_in(self.degree, cells);
        T::transpose(&solution.coefficients, self.degree + 1, &mut self.room.modes);
        self.cross_faces(time);

        let Room { modes, values, through, terms, row: [sum, source], .. } = &mut self.room;
        let (at_faces, inner) = terms.split_at_mut(2 * cells);
        let (fluxes, sources) = inner.split_at_mut(values.len());
        at_faces[..cells].copy_from_slice(&through[..cells]);
        at_faces[cells..].copy_from_slice(&through[1..]);
        for (basis, row) in self.table.iter().zip(values.chunks_exact_mut(cells)) {
            T::combine(basis, modes, row);
        }
        (self.volume_fluxes)(values, fluxes);
        if let Some(source) = &mut self.sources {
            values.fill(time);
            source(values, sources);
        }

        let first_source = 2 + values.len() / cells;
        for (k, (weights, rates)) in
            self.weights.iter().zip(modes.chunks_exact_mut(cells)).enumerate()
        {
            // P₀ has no slope, so an average changes only through the faces.
            T::combine(&weights[..if k == 0 { 2 } else { first_source }], terms, sum);
            T::elementwise(Arithmetic::Multiply, sum, &self.inverse_widths, rates);
            if self.sources.is_some() {
                T::combine(&weights[first_source..], &terms[first_source * cells..], source);
                T::add_scaled(T::one(), source, rates);
            }
        }
        T::transpose(modes, cells, &mut rate.coefficients);
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        self.limiter.iter().for_each(|limiter| limiter.apply(solution));
    }

    fn crossing_rate(&self) -> f64 {
        let (on_left, on_right) = self.room.sides[2].split_at(self.faces.len());
        // A cell feels both sides of each of its faces.
        let speeds = on_left.windows(2).zip(on_right.windows(2));
        let rates = speeds.zip(&self.inverse_widths).map(|((left, right), inverse)| {
            peak([left[0], left[1], right[0], right[1]]) * inverse.to_f64()
        });
        rates.fold(0.0, f64::max)
    }
}
