//! The explicit Runge–Kutta methods that there are to choose from.

use crate::scalar::Real;

/// An explicit Runge–Kutta method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integrator {
    /// The plain method of this order. On a linear problem its step is the Taylor polynomial of that degree.
    Order(usize),
    /// Carpenter and Kennedy's low-storage method, of five stages and order 4.
    Lsrk54,
    /// Spiteri and Ruuth's strong-stability-preserving method, of five stages and order 4.
    Ssprk54,
    /// Ketcheson's strong-stability-preserving method, of ten stages and order 4.
    Ssprk104,
}

impl From<usize> for Integrator {
    fn from(order: usize) -> Self {
        Self::Order(order)
    }
}

/// A fraction of two whole numbers that doubles hold exactly, so that it has all the digits of any scalar.
#[derive(Clone, Copy)]
pub(super) struct Ratio(pub(super) f64, pub(super) f64);

impl Ratio {
    pub(super) fn value<T: Real>(self) -> T {
        T::from_f64(self.0) / T::from_f64(self.1)
    }
}

impl Integrator {
    /// The order of its error in Δt.
    pub fn order(self) -> usize {
        if let Self::Order(order) = self { order } else { 4 }
    }

    /// The degree of the polynomial in Δt M that its step is, for a linear operator M.
    pub fn degree(self) -> usize {
        self.order() + self.tail().len()
    }

    /// The coefficient of w^k in that polynomial, as a share of the 1/k! that e^w has.
    pub(crate) fn share<T: Real>(self, k: usize) -> T {
        match k.checked_sub(self.order() + 1) {
            None => T::one(),
            Some(beyond) => self.tail().get(beyond).map_or(T::zero(), |share| share.value()),
        }
    }

    /// The coefficient of w^k over that of w^{k−1}, times `w`. These are the factors of Horner's rule.
    pub(crate) fn horner_factor<T: Real>(self, k: usize, w: T) -> T {
        let plain = w / T::whole(k);
        if k <= self.order() { plain } else { plain * self.share(k) / self.share(k - 1) }
    }

    /// The factors of a step of `dt` by Horner's rule, from the innermost on.
    pub fn horner_factors<T: Real>(self, dt: T) -> impl Iterator<Item = T> {
        (1..=self.degree()).rev().map(move |k| self.horner_factor(k, dt))
    }

    /// The shares of the powers beyond its order.
    fn tail(self) -> &'static [Ratio] {
        match self {
            Self::Order(_) => &[],
            Self::Lsrk54 => &[Ratio(3.0, 5.0)],
            Self::Ssprk54 => &[Ratio(537_326_196_369_121.0, 1e15)],
            Self::Ssprk104 => &[
                Ratio(17.0, 18.0),
                Ratio(7.0, 9.0),
                Ratio(14.0, 27.0),
                Ratio(7.0, 27.0),
                Ratio(7.0, 81.0),
                Ratio(7.0, 486.0),
            ],
        }
    }
}
