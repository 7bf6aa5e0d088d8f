//! The exact solution of u_t + a u_x = ν u_xx: the data, convolved with the heat kernel and moved by a t.
//!
//! Periodic data that is smooth, or has been smoothed for long enough, is a short Fourier series. Anything else
//! takes the integral itself, which is then over a short stretch.

use alloc::{rc::Rc, vec, vec::Vec};
use core::cell::{OnceCell, RefCell};

use num_complex::Complex;
use num_traits::Zero;

use crate::basis::element::Element;
use crate::basis::legendre::Series;
use crate::fourier::turn;
use crate::initial_condition::Profile;
use crate::mesh::{Cell, intervals};
use crate::scalar::{Real, peak, sqrt};

/// The most waves that a Fourier series has.
const WAVES: usize = 96;

/// The solution at all times.
pub struct HeatFlow<T> {
    /// The data. Unless it is periodic, it reaches far beyond the domain.
    profile: Rc<Profile<T>>,
    is_periodic: bool,
    speed: T,
    viscosity: T,
    element: Element<T>,
    /// The amplitudes of the data's waves, and whether they are all of it.
    series: OnceCell<(Vec<Complex<T>>, bool)>,
    histories: RefCell<Vec<History<T>>>,
}

/// A point x, the stretch of time that was last asked about there, and u over that stretch.
type History<T> = (T, Cell<T>, Series<T>);

/// The solution at one time after the start.
pub struct Snapshot<'a, T> {
    flow: &'a HeatFlow<T>,
    shift: T,
    /// The heat kernel goes like exp(−(y/width)²).
    width: T,
    /// The amplitudes of the waves at this time, if they are few.
    series: Option<Vec<Complex<T>>>,
}

/// So many widths from its centre, the heat kernel is below rounding.
fn reach<T: Real>() -> f64 {
    sqrt(3.0 - libm::log(T::EPSILON))
}

/// A square root with all the digits of the scalar, by one step of Newton's method.
fn root<T: Real>(square: T) -> T {
    let guess = T::from_f64(sqrt(square.to_f64()));
    (guess + square / guess).half()
}

impl<T: Real> HeatFlow<T> {
    /// The flow from some data, at this speed and a positive viscosity.
    pub fn new(profile: Rc<Profile<T>>, is_periodic: bool, speed: f64, viscosity: f64) -> Self {
        let ([speed, viscosity], element) =
            ([speed, viscosity].map(T::from_f64), Element::for_pieces(0));
        Self {
            profile,
            is_periodic,
            speed,
            viscosity,
            element,
            series: OnceCell::new(),
            histories: RefCell::default(),
        }
    }

    /// The time up to which the solution needs no data from more than this `distance` away.
    pub fn lasts_until(&self, distance: f64) -> f64 {
        // The distance is |a| t + b √t.
        let b = 2.0 * reach::<T>() * sqrt(self.viscosity.to_f64());
        let root = 2.0 * distance / (b + sqrt(b * b + 4.0 * self.speed.to_f64().abs() * distance));
        root * root
    }

    fn wavenumber(&self) -> T {
        (T::pi() + T::pi()) / self.profile.domain.length()
    }

    /// Calls `add` with each point of a rule from `left` to `right`, and its weight times the data there. The rule
    /// resolves the data, and any detail of this `scale`.
    fn integrate(&self, [left, right]: [T; 2], scale: f64, add: &mut dyn FnMut(T, T)) {
        let cuts = &self.profile.partition.cuts;
        let inner = cuts[cuts.partition_point(|&cut| cut <= left)..]
            .iter()
            .copied()
            .take_while(|&cut| cut < right);
        let ends = Vec::from_iter([left].into_iter().chain(inner).chain([right]));
        for piece in intervals(&ends).filter(|piece| piece.width > T::zero()) {
            for part in piece.split(1 + (piece.width.to_f64() / scale) as usize) {
                self.element
                    .nodes(part)
                    .for_each(|(y, weight)| add(y, weight * (self.profile.function)(y)));
            }
        }
    }

    fn series(&self) -> &(Vec<Complex<T>>, bool) {
        self.series.get_or_init(|| {
            let (domain, mut amplitudes) = (self.profile.domain, vec![Complex::<T>::zero(); WAVES]);
            // Rounding in a long sum would pass for waves, so each sum carries what it has lost (Kahan).
            let mut lost = amplitudes.clone();
            self.integrate(
                [domain.left, domain.right],
                2.0 * domain.length().to_f64() / WAVES as f64,
                &mut |y, mass| {
                    let (step, mut term) = (
                        turn(self.wavenumber() * (domain.left - y)),
                        Complex::from(mass / domain.length()),
                    );
                    for (amplitude, lost) in amplitudes.iter_mut().zip(&mut lost) {
                        let (before, gain) = (*amplitude, term + *lost);
                        *amplitude += gain;
                        *lost = gain - (*amplitude - before);
                        term *= step;
                    }
                },
            );
            let noise = 2.0 * T::EPSILON * self.profile.amplitude();
            let is_felt = |(k, it): (usize, &Complex<T>)| {
                peak([it.re, it.im]) > noise * (1.0 + k as f64 / 4.0)
            };
            amplitudes.truncate(1 + amplitudes.iter().enumerate().rposition(is_felt).unwrap_or(0));
            let fits = |i: usize| {
                let x = domain.left + domain.length() * T::from_f64((i as f64 * 0.618_034) % 1.0);
                (self.sum(&amplitudes, x)[0] - (self.profile.function)(x)).to_f64().abs()
                    <= 256.0 * noise
            };
            let is_whole = amplitudes.len() < WAVES && (1..200).all(fits);
            (amplitudes, is_whole)
        })
    }

    /// The value and the slope of a Fourier series.
    fn sum(&self, amplitudes: &[Complex<T>], x: T) -> [T; 2] {
        let (step, mut sums) =
            (turn(self.wavenumber() * (x - self.profile.domain.left)), [Complex::<T>::zero(); 2]);
        for (k, &amplitude) in amplitudes.iter().enumerate().skip(1).rev() {
            sums = [(sums[0] + amplitude) * step, (sums[1] + amplitude * T::whole(k)) * step];
        }
        [amplitudes[0].re + sums[0].re + sums[0].re, -self.wavenumber() * (sums[1].im + sums[1].im)]
    }

    /// The solution at a positive time.
    pub fn at(&self, time: T) -> Snapshot<'_, T> {
        let (rate, domain) =
            (self.viscosity * time * self.wavenumber() * self.wavenumber(), self.profile.domain);
        let alive = reach::<T>() / sqrt(rate.to_f64());
        let series = self
            .is_periodic
            .then(|| self.series())
            .filter(|series| series.1 || alive < WAVES as f64)
            .map(|series| {
                let damped = |(k, amplitude): (usize, &Complex<T>)| {
                    amplitude * (-rate * T::whole(k * k)).exp()
                };
                series.0.iter().take(1 + alive.min(1e6) as usize).enumerate().map(damped).collect()
            });
        let shift =
            if self.is_periodic { domain.modulo(self.speed * time) } else { self.speed * time };
        Snapshot { flow: self, shift, width: root(T::whole(4) * self.viscosity * time), series }
    }

    /// u(x, t), for a point that is asked about at many times. It comes from a polynomial in t, on a stretch
    /// that depends on the time alone.
    pub fn value(&self, x: T, time: T) -> T {
        if time <= T::zero() {
            return (self.profile.function)(x);
        }
        let mut known = self.histories.borrow_mut();
        known.retain(|(at, span, _)| *at != x || span.left <= time && time < span.right);
        if known.iter().all(|it| it.0 != x) {
            let start = T::from_f64(libm::exp2(libm::floor(libm::log2(time.to_f64()))));
            let (mut span, mut halvings) = (Cell::between(start, start + start), 0);
            let values = loop {
                let values = self.element.sample(span, |time| self.at(time).value_and_slope(x)[0]);
                let size = peak(values.iter().copied()).max(self.profile.amplitude().min(1.0));
                if halvings == 10 || peak(self.element.tail(&values)) <= 64.0 * T::EPSILON * size {
                    break values;
                }
                let [early, late] = span.halves();
                (span, halvings) = (if time < early.right { early } else { late }, halvings + 1);
            };
            known.push((x, span, self.element.project(&values)));
        }
        known
            .iter()
            .find(|it| it.0 == x)
            .map_or(T::zero(), |(_, span, series)| series.at(span.xi(time)))
    }
}

impl<T: Real> Snapshot<'_, T> {
    /// u and u_x at a point.
    pub fn value_and_slope(&self, x: T) -> [T; 2] {
        let (flow, centre) = (self.flow, x - self.shift);
        if let Some(series) = &self.series {
            return flow.sum(series, centre);
        }
        let (domain, reach) = (flow.profile.domain, T::from_f64(reach::<T>()) * self.width);
        // So soon after the start, the digits of x cannot resolve the kernel.
        if self.width < T::whole(4096) * domain.slack() {
            return [(flow.profile.function)(domain.clamp(x)), T::from_f64(f64::NAN)];
        }
        let (mut value, mut slope) = (T::zero(), T::zero());
        let copies: &[f64] = if flow.is_periodic { &[-1.0, 0.0, 1.0, 2.0] } else { &[0.0] };
        for centre in copies.iter().map(|&copy| centre + T::from_f64(copy) * domain.length()) {
            flow.integrate(
                [centre - reach, centre + reach].map(|end| domain.clamp(end)),
                1.5 * self.width.to_f64(),
                &mut |y, mass| {
                    let distance = (y - centre) / self.width;
                    let term = mass * (-distance * distance).exp();
                    value += term;
                    slope += term * (distance + distance);
                },
            );
        }
        let area = root(T::pi()) * self.width;
        [value / area, slope / (area * self.width)]
    }

    /// The points of a cell between which the solution has no detail that a Gauss rule could miss.
    pub fn cuts(&self, cell: &Cell<T>) -> Vec<T> {
        let (profile, is_narrow) = (&self.flow.profile, T::whole(8) * self.width < cell.width);
        let jumps = profile.jumps().iter().filter(|_| is_narrow).map(|jump| jump.x + self.shift);
        let copies =
            jumps.flat_map(|x| [x - profile.domain.length(), x, x + profile.domain.length()]);
        copies
            .flat_map(|x| (-3..=3).map(move |i| x + T::from_f64(2.0 * f64::from(i)) * self.width))
            .collect()
    }
}
