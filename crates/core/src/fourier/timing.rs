//! What a time stepper does to one mode.

use num_complex::Complex;
use num_traits::Zero;

use super::complex::{exp, ln_1p};
use crate::scalar::Real;
use crate::time::whole_steps;

/// A time stepper, as a mode sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing<T> {
    /// The order of the Runge–Kutta method, or `None` for no time error.
    pub order: Option<usize>,
    /// The length Δt of a step.
    pub dt: T,
    /// The time h/a in which the wave crosses a cell.
    pub crossing: T,
}

impl<T: Real> Timing<T> {
    /// The logarithm of the factor by which one step multiplies the mode z. Its real part is
    /// positive if the mode is unstable, and is accurate however small it is.
    pub fn growth(&self, z: Complex<T>) -> Complex<T> {
        let w = -z * (self.dt / self.crossing);
        let Some(order) = self.order else { return w };
        if w.norm_sqr().to_f64() > 1.0 + (order * order) as f64 / 16.0 {
            return ln_1p(taylor(order, w) - T::one());
        }
        // The step is e^w less the terms that it leaves out.
        let mut term = (1..=order + 1).fold(Complex::from(T::one()), |t, k| t * w / T::whole(k));
        let mut left_out = term;
        for k in order + 2..4 * order + 100 {
            term = term * w / T::whole(k);
            left_out += term;
            if term.norm_sqr().to_f64() <= T::EPSILON * T::EPSILON * left_out.norm_sqr().to_f64() {
                break;
            }
        }
        w + ln_1p(-left_out * exp(-w))
    }

    /// The `amplitude` of the mode z at `time`. A mode that is absent stays so, however unstable it is.
    pub(crate) fn moved(&self, [amplitude, z, growth]: [Complex<T>; 3], time: T) -> Complex<T> {
        if amplitude.is_zero() { amplitude } else { amplitude * self.factor(z, growth, time) }
    }

    /// The factor by which the mode z has been multiplied at `time`, given its [`growth`](Self::growth).
    pub fn factor(&self, z: Complex<T>, growth: Complex<T>, time: T) -> Complex<T> {
        let (exponent, last_step) = match self.order {
            None => (-z * (time / self.crossing), Complex::from(T::one())),
            Some(order) => {
                let (steps, rest) = whole_steps(time, self.dt);
                let exponent = if steps.is_zero() { Complex::from(steps) } else { growth * steps };
                (exponent, taylor(order, -z * (rest / self.crossing)))
            }
        };
        // A dead mode has turned through a huge angle, which is slow to reduce.
        if exponent.re.to_f64() < -700.0 {
            Complex::from(T::zero())
        } else {
            exp(exponent) * last_step
        }
    }
}

/// Σ_{k≤order} w^k/k!.
fn taylor<T: Real>(order: usize, w: Complex<T>) -> Complex<T> {
    let one = Complex::from(T::one());
    (1..=order).rfold(one, |sum, k| one + sum * w * (T::one() / T::whole(k)))
}
