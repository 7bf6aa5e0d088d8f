//! What a time stepper does to one mode.

use num_complex::Complex;
use num_traits::Zero;

use super::complex::{exp, ln_1p};
use crate::scalar::Real;
use crate::time::{Integrator, whole_steps};

/// A time stepper, as a mode sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing<T> {
    /// The Runge–Kutta method, or `None` for no time error.
    pub method: Option<Integrator>,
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
        let Some(method) = self.method else { return w };
        let order = method.order();
        if w.norm_sqr().to_f64() > 1.0 + (order * order) as f64 / 16.0 {
            return ln_1p(step_factor(method, w) - T::one());
        }
        // The step is e^w less the terms that it leaves out.
        let mut term = (1..=order + 1).fold(Complex::from(T::one()), |t, k| t * w / T::whole(k));
        let missing = |k: usize, term: Complex<T>| {
            if k > method.degree() { term } else { term * (T::one() - method.share(k)) }
        };
        let mut left_out = missing(order + 1, term);
        for k in order + 2..4 * order + 100 {
            term = term * w / T::whole(k);
            left_out += missing(k, term);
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
        let (exponent, last_step) = match self.method {
            None => (-z * (time / self.crossing), Complex::from(T::one())),
            Some(method) => {
                let (steps, rest) = whole_steps(time, self.dt);
                let exponent = if steps.is_zero() { Complex::from(steps) } else { growth * steps };
                (exponent, step_factor(method, -z * (rest / self.crossing)))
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

/// The polynomial by which a step multiplies a mode, which for a plain method is Σ_{k≤order} w^k/k!.
fn step_factor<T: Real>(method: Integrator, w: Complex<T>) -> Complex<T> {
    let one = Complex::from(T::one());
    (1..=method.degree()).rfold(one, |sum, k| one + sum * w * method.horner_factor(k, T::one()))
}
