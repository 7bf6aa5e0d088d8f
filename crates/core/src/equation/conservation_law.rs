//! A scalar conservation law u_t + f(u, x)_x = s(x, t).

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use crate::scalar::Real;

/// A function at many fixed positions. It takes its other argument at each of them, and writes its values.
pub type Batch<T> = Box<dyn FnMut(&[T], &mut [T])>;

/// What is known of a flux function, so that it can be worked out without the law's help.
#[derive(Clone, Debug, PartialEq)]
pub enum FluxForm<T> {
    /// A polynomial in u alone, with its coefficients from the constant on.
    Polynomial(Vec<T>),
    /// One quadratic in u over another, likewise.
    Ratio([[T; 3]; 2]),
    /// a(x) u + b(x).
    VaryingSpeed,
    /// Anything else.
    General,
}

/// The flux function f(u, x) of a conservation law, which [`Conservation`](crate::Conservation) solves.
///
/// Only the first two methods are needed. The others make a step faster, or add a source.
pub trait ConservationLaw<T: Real>: 'static {
    /// The flux function f.
    fn flux(&self, u: T, x: T) -> T;

    /// The speed ∂f/∂u of the characteristics.
    fn speed(&self, u: T, x: T) -> T;

    /// The degree of f, if it is a polynomial in u alone and there is no source. Its integrals
    /// are then exact with fewer points.
    fn degree(&self) -> Option<usize> {
        None
    }

    /// The form of f.
    fn form(&self) -> FluxForm<T> {
        FluxForm::General
    }

    /// The flux at these positions, as a function of u.
    fn fluxes(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        one_by_one(positions, move |u, x| self.flux(u, x))
    }

    /// The speed at these positions, as a function of u.
    fn speeds(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        one_by_one(positions, move |u, x| self.speed(u, x))
    }

    /// The source s at these positions, as a function of t, if there is one.
    fn sources(&self, _positions: Vec<T>) -> Option<Batch<T>> {
        None
    }
}

/// The flux function f = a u of advection at this speed.
pub struct Linear<T>(pub T);

impl<T: Real> ConservationLaw<T> for Linear<T> {
    fn flux(&self, u: T, _: T) -> T {
        self.0 * u
    }

    fn speed(&self, _: T, _: T) -> T {
        self.0
    }

    fn degree(&self) -> Option<usize> {
        Some(1)
    }

    fn form(&self) -> FluxForm<T> {
        FluxForm::Polynomial([T::zero(), self.0].into())
    }
}

fn one_by_one<T: Real>(positions: Vec<T>, f: impl Fn(T, T) -> T + 'static) -> Batch<T> {
    Box::new(move |u, values| {
        values
            .iter_mut()
            .zip(u.iter().zip(&positions))
            .for_each(|(value, (&u, &x))| *value = f(u, x));
    })
}
