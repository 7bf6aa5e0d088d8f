//! The DG operator of a scalar conservation law, written plainly. The module `fused` has its fast forms.
//!
//! Its arrays hold one row for each coefficient or each quadrature point, with an entry for each cell, so
//! that every loop runs along the whole mesh.

use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};

use super::Operator;
use super::limiter::Limiter;
use super::quirk::Quirk;
use super::riemann::{Riemann, Side};

use crate::basis::element::{Element, Rule};
use crate::equation::{Batch, ConservationLaw};
use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::scalar::{Arithmetic, Real, peak};
use crate::solution::Solution;

/// The operator of u_t + f(u, x)_x = s(x, t), where F is the numerical flux:
///
/// h_j dc_k/dt = (2k+1) η_k [ ∫ f(U, x) P_k′ dξ − F_{j+1/2} + (−1)^k F_{j−1/2} ] + h_j s_k.
///
/// A quadrature rule takes the integral, and the source's Legendre coefficients s_k come from the same points.
///
/// Unless it is told otherwise, it has Godunov's flux, a periodic domain and no limiter.
pub struct Conservation<T> {
    pub(crate) law: Rc<dyn ConservationLaw<T>>,
    pub(crate) degree: usize,
    pub(crate) riemann: Riemann,
    /// The factor 2β − 1 on the dissipation of the numerical flux.
    pub(crate) damping: T,
    /// Within a change of u by this much, the speed changes its sign at most once.
    pub(crate) sonic_gap: T,
    /// The value of u outside the domain, from x and t, unless the domain is periodic.
    pub(crate) outside: Option<Box<dyn Fn(T, T) -> T>>,
    limiter: Option<Limiter<T>>,
    pub(crate) quirks: Vec<Quirk>,
    /// The time of the last rate, and that at which its step began.
    time: f64,
    step_time: T,
    /// The positions of the N+1 faces, and for each cell 1/h_j.
    pub(crate) faces: Vec<T>,
    pub(crate) inverse_widths: Vec<T>,
    pub(crate) rule: Rule,
    pub(crate) element: Element<T>,
    /// The positions of the quadrature points, in a row for each point.
    pub(crate) positions: Vec<T>,
    /// Each P_k at ξ = −1, and each at ξ = 1.
    ends: [Vec<T>; 2],
    /// For each k, the weights that take the rows of `Room::terms` to the rate of c_k: first the fluxes, then the source.
    pub(crate) weights: Vec<Vec<T>>,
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
    /// F_{j−1/2}, F_{j+1/2} and f at the quadrature points, and later s there.
    terms: Vec<T>,
    row: Vec<T>,
}

impl<T: Real> Conservation<T> {
    /// The number of Gauss points that make the volume integrals exact, if f is a polynomial of `flux_degree`.
    /// For any other f, there are enough to put their error far beyond the order 2p+1.
    pub fn quadrature_points(flux_degree: Option<usize>, degree: usize, cells: usize) -> usize {
        let ample = 2 * degree + 3 + 24_usize.div_ceil(cells);
        flux_degree.map_or(ample, |power| ((power + 1) * degree).div_ceil(2).max(1))
    }

    /// The operator for polynomials of this `degree`, whose values span about this `range`. Its volume
    /// integrals take this `rule`, or by default [enough](Self::quadrature_points) Gauss points.
    pub fn new(
        law: Rc<dyn ConservationLaw<T>>,
        mesh: &Mesh<T>,
        degree: usize,
        range: f64,
        rule: Option<Rule>,
    ) -> Self {
        let cells = mesh.cells();
        let rule =
            rule.unwrap_or(Rule::Gauss(Self::quadrature_points(law.degree(), degree, cells.len())));
        let (element, points) = (Element::<T>::new(degree, rule), rule.count());
        let inner = Vec::from_iter(
            element.points.iter().flat_map(|&xi| cells.iter().map(move |cell| cell.x(xi))),
        );
        let faces = Vec::from_iter(cells.iter().map(|cell| cell.left).chain([mesh.domain().right]));
        let ends = element.ends();
        let weights = |k: usize| {
            let fluxes = [ends[0][k], -ends[1][k]].into_iter().chain(element.stiffness(k));
            // The p+1 Lobatto points overrate the norm of P_p. Put right, their projection interpolates.
            let is_overrated = k == degree && rule == Rule::Lobatto(degree + 1);
            let mended = if is_overrated { T::whole(k) / T::whole(2 * k + 1) } else { T::one() };
            let sources = element.projection[k].iter().map(move |&weight| weight * mended);
            fluxes.map(|weight| T::whole(2 * k + 1) * weight).chain(sources).collect()
        };
        let zeros = |rows: usize| vec![T::zero(); rows * cells.len()];
        Self {
            degree,
            riemann: Riemann::Godunov,
            damping: T::one(),
            // The speed of a quadratic flux has one zero at most.
            sonic_gap: T::from_f64(if law.degree().is_some_and(|power| power <= 2) {
                1e200
            } else {
                range.max(1e-200) / 32.0
            }),
            outside: None,
            limiter: None,
            quirks: Vec::new(),
            time: 0.0,
            step_time: T::zero(),
            inverse_widths: cells.iter().map(|cell| T::one() / cell.width).collect(),
            weights: (0..=degree).map(weights).collect(),
            sources: law.sources(inner.clone()),
            volume_fluxes: Rc::clone(&law).fluxes(inner.clone()),
            positions: inner,
            rule,
            face_fluxes: Rc::clone(&law).fluxes(faces.repeat(2)),
            face_speeds: Rc::clone(&law).speeds(faces.repeat(2)),
            room: Room {
                modes: zeros(degree + 1),
                values: zeros(points),
                sides: [(); 3].map(|()| faces.repeat(2)),
                through: faces.clone(),
                terms: zeros(2 + points),
                row: zeros(1),
            },
            faces,
            law,
            element,
            ends,
        }
    }

    /// Takes the numerical flux F = m + (2β−1)(F₀ − m), where m is the mean of the two sides' fluxes, and the
    /// correction η of the same `flux`. It is called once at most.
    pub fn with_flux(mut self, riemann: Riemann, flux: NumericalFlux) -> Self {
        let of_fluxes = &mut self.weights[self.degree][..2 + self.element.points.len()];
        of_fluxes.iter_mut().for_each(|weight| *weight *= T::from_f64(flux.correction()));
        Self { riemann, damping: T::from_f64(flux.damping()), ..self }
    }

    /// Makes the boundary not periodic. `outside` gives u beyond an end, from x and t.
    pub fn with_inflow(self, outside: impl Fn(T, T) -> T + 'static) -> Self {
        Self { outside: Some(Box::new(outside)), ..self }
    }

    /// Applies a limiter after each stage. The caller has to limit the initial projection too.
    pub fn with_limiter(self, limiter: Limiter<T>) -> Self {
        Self { limiter: Some(limiter), ..self }
    }

    /// Departs from the scheme as another code does. It is called last, and once at most.
    pub fn with_quirks(mut self, quirks: &[Quirk]) -> Self {
        let first_source = 2 + self.element.points.len();
        for quirk in quirks {
            let (terms, factor) = match *quirk {
                Quirk::FaceFactor(factor) => (0..2, factor),
                Quirk::VolumeFactor(factor) => (2..first_source, factor),
                Quirk::SourceFactor(factor) => (first_source..2 * first_source - 2, factor),
                _ => continue,
            };
            let weights = self.weights.iter_mut().flat_map(|row| &mut row[terms.clone()]);
            weights.for_each(|weight| *weight *= T::from_f64(factor));
        }
        if quirks.contains(&Quirk::ReversedDissipation) {
            self.damping = -self.damping;
        }
        self.limiter.iter_mut().for_each(|limiter| limiter.quirks = quirks.into());
        Self { quirks: quirks.into(), ..self }
    }

    /// The time that a term goes by, which this quirk holds at the start of the step.
    fn time_unless(&self, quirk: Quirk, time: T) -> T {
        if self.quirks.contains(&quirk) { self.step_time } else { time }
    }

    /// Whether nothing comes in through an end or from a source, and no limiter acts.
    pub(crate) fn is_closed(&self) -> bool {
        self.outside.is_none() && self.sources.is_none() && self.limiter.is_none()
    }

    /// The values of u beyond the left and the right end, unless the domain is periodic.
    pub(crate) fn outer_values(&self, time: T) -> Option<[T; 2]> {
        let (outside, time) =
            (self.outside.as_ref()?, self.time_unless(Quirk::FrozenBoundary, time));
        Some([0, self.faces.len() - 1].map(|face| outside(self.faces[face], time)))
    }

    /// Adds the source to a `rate`, and notes its `time` for the limiter.
    pub(crate) fn finish_rate(&mut self, time: T, rate: &mut Solution<T>) {
        self.time = time.to_f64();
        let time = self.time_unless(Quirk::FrozenSource, time);
        let (Some(source), Room { values, terms, row, .. }) = (&mut self.sources, &mut self.room)
        else {
            return;
        };
        let sources = &mut terms[..values.len()];
        values.fill(time);
        source(values, sources);
        for (k, weights) in self.weights.iter().enumerate() {
            T::combine(&weights[2 + self.element.points.len()..], sources, row);
            let cells = rate.coefficients.chunks_exact_mut(self.degree + 1);
            cells.zip(&*row).for_each(|(cell, &source)| cell[k] += source);
        }
    }

    /// Works out F through each face, from the coefficients.
    fn cross_faces(&mut self, time: T) {
        let given = self.outer_values(time);
        let Room { modes, sides: [values, fluxes, speeds], through, .. } = &mut self.room;
        let (cells, [left_end, right_end]) = (self.inverse_widths.len(), &self.ends);
        let (left, right) = values.split_at_mut(cells + 1);
        T::combine(right_end, modes, &mut left[1..]);
        T::combine(left_end, modes, &mut right[..cells]);
        [left[0], right[cells]] = given.unwrap_or([left[cells], right[0]]);
        // Each end's face, with the places in `values` of its inner and its outer side, and the sign of an inflow.
        let ends = [(0, cells + 1, 0, T::one()), (cells, cells, 2 * cells + 1, -T::one())];
        let ends = &ends[..if self.outside.is_some() { 2 } else { 0 }];
        for &(face, inner, outer, inward) in
            ends.iter().filter(|_| self.quirks.contains(&Quirk::FreeOutflow))
        {
            if inward * self.law.speed(values[inner], self.faces[face]) < T::zero() {
                values[outer] = values[inner];
            }
        }
        (self.face_fluxes)(values, fluxes);
        (self.face_speeds)(values, speeds);
        if let (Riemann::LaxFriedrichs(alpha), true) =
            (&mut self.riemann, self.quirks.contains(&Quirk::RenewedDissipation))
        {
            *alpha = peak(speeds.iter().copied());
        }
        let [values, fluxes, speeds] =
            [values, fluxes, speeds].map(|both| [&both[..=cells], &both[cells + 1..][..=cells]]);
        let (through, faces) = (&mut through[..=cells], &self.faces[..=cells]);
        for i in 0..cells + 1 {
            let left = Side { value: values[0][i], flux: fluxes[0][i], speed: speeds[0][i] };
            let right = Side { value: values[1][i], flux: fluxes[1][i], speed: speeds[1][i] };
            through[i] = self.riemann.flux(&*self.law, [left, right], faces[i], self.sonic_gap);
        }
        let mut damp = |i: usize, damping: T| {
            let mean = (fluxes[0][i] + fluxes[1][i]).half();
            through[i] = mean + damping * (through[i] - mean);
        };
        if self.damping != T::one() {
            (usize::from(self.outside.is_some())..cells).for_each(|i| damp(i, self.damping));
        }
        for quirk in &self.quirks {
            for &(face, _, _, inward) in ends {
                match *quirk {
                    Quirk::InflowDamping(damping) if inward * speeds[0][face] > T::zero() => {
                        damp(face, T::from_f64(damping));
                    }
                    Quirk::ReversedDissipation => damp(face, -T::one()),
                    _ => {}
                }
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

        let Room { modes, values, through, terms, row, .. } = &mut self.room;
        let (at_faces, fluxes) = terms.split_at_mut(2 * cells);
        at_faces[..cells].copy_from_slice(&through[..cells]);
        at_faces[cells..].copy_from_slice(&through[1..]);
        for (basis, row) in self.element.basis.iter().zip(values.chunks_exact_mut(cells)) {
            T::combine(basis, modes, row);
        }
        (self.volume_fluxes)(values, fluxes);

        let first_source = 2 + values.len() / cells;
        for (k, (weights, rates)) in
            self.weights.iter().zip(modes.chunks_exact_mut(cells)).enumerate()
        {
            // P₀ has no slope, so an average changes only through the faces.
            T::combine(&weights[..if k == 0 { 2 } else { first_source }], terms, row);
            T::elementwise(Arithmetic::Multiply, row, &self.inverse_widths, rates);
        }
        T::transpose(modes, cells, &mut rate.coefficients);
        self.finish_rate(time, rate);
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        self.limiter.iter_mut().for_each(|limiter| limiter.apply(solution, self.time));
    }

    fn begin_step(&mut self, time: T) {
        self.step_time = time;
        self.limiter.iter_mut().for_each(Limiter::forget);
    }

    fn troubled(&self) -> Vec<usize> {
        self.limiter.as_ref().map(Limiter::troubled).unwrap_or_default()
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
