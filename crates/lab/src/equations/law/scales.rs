//! How large the solution of a conservation law gets, sampled at times that grow geometrically.

use downwind_core::{Domain, DoubleDouble, Real};

use super::pde::Pde;
use crate::formula::noise_at;
use crate::model::Scales;

/// The solution is sampled at so many times in each doubling of the time, and at so many points.
const TIMES_PER_DOUBLING: f64 = 8.0;
const POINTS: u32 = 47;
/// The scales of a time may be those of one that is up to so many times as late.
pub(super) const SCALES_AHEAD: f64 = 1.1;

impl Pde {
    /// The scales up to this time, or a little beyond it.
    pub(super) fn scales(&self, time: f64) -> Scales {
        let first = (self.domain.length() / self.velocity().abs()).min(1.0) / 256.0;
        let wanted = match time > 0.0 && self.may_grow() {
            true => {
                1 + (TIMES_PER_DOUBLING * libm::log2(time.min(1e300) / first)).ceil().max(0.0)
                    as usize
            }
            false => 0,
        };
        let mut known = self.scales.borrow_mut();
        while known.len() <= wanted {
            let next = match known.last() {
                Some(&before) => self.sampled(
                    before,
                    first * libm::exp2((known.len() - 1) as f64 / TIMES_PER_DOUBLING),
                ),
                None => {
                    let (size, speed) = (self.initial.profile.amplitude(), self.velocity().abs());
                    self.sampled(Scales { size, speed, ..Scales::default() }, 0.0)
                }
            };
            known.push(next);
        }
        known[wanted]
    }

    /// Whether the solution can leave the range of its data.
    pub(crate) fn may_grow(&self) -> bool {
        !(self.initial.is_periodic && self.formulas.is_homogeneous())
    }

    /// These `scales`, raised to those of the solution at this time.
    fn sampled(&self, mut scales: Scales, time: f64) -> Scales {
        let (Domain { left, right }, formulas) = (self.domain, &self.formulas);
        let places = (0..=POINTS).map(|i| left + (right - left) * f64::from(i) / f64::from(POINTS));
        let places = Vec::from_iter(places.chain(self.exact.peaks()));
        let raise = |scale: &mut f64, value: f64| {
            *scale = scale.max(if value.is_finite() { value.abs() } else { 0.0 });
        };
        let Some(values) = self.exact.values(&places, time) else {
            // With no exact solution to go by, −∂f/∂x acts as a source for about one period.
            let duration = time.min((right - left) / scales.speed);
            for &x in &places {
                raise(
                    &mut scales.size,
                    duration * formulas.drift.at_both(x, self.initial.formula.at(x)),
                );
            }
            return scales;
        };
        for (&x, u) in places.iter().zip(values) {
            raise(&mut scales.size, u);
            raise(&mut scales.speed, formulas.speed.at_both(x, u));
            for (i, epsilon) in [f64::EPSILON, DoubleDouble::EPSILON].into_iter().enumerate() {
                raise(&mut scales.flux_noise[i], noise_at(&formulas.flux, [x, u], epsilon));
                let noise = self.exact.formula().map(|it| noise_at(it, [x, time], epsilon));
                raise(&mut scales.solution_noise[i], noise.unwrap_or(0.0));
            }
        }
        scales
    }
}
