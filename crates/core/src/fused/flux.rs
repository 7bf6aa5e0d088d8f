//! The ways in which the fused operator of a conservation law gets its flux function, at two points at once.

use alloc::{rc::Rc, vec, vec::Vec};

use super::both;
use crate::equation::{Batch, ConservationLaw};
use crate::scalar::{Pair, Real};

/// A flux function. The operator numbers the pairs of points that it asks about: first the left sides of the
/// faces, then their right sides, and then the quadrature points.
pub(super) trait Flux<T: Real>: 'static {
    /// Whether it has to be shown all the values of U before it is asked about any.
    const IS_TABULATED: bool = false;

    /// Takes note of U at all the points.
    fn tabulate(&mut self, _values: &[[T; 2]]) {}

    /// f at the pair of points with this number, where U is `u`.
    fn flux(&self, place: usize, u: T::Pair) -> T::Pair;

    /// ∂f/∂u, likewise, on a side of a face.
    fn speed(&self, place: usize, u: T::Pair) -> T::Pair;
}

/// A polynomial by Horner's rule, from the coefficient of its lowest power on.
#[inline(always)]
fn horner<T: Real>(terms: &[T::Pair], u: T::Pair) -> T::Pair {
    let (last, rest) = (terms[terms.len() - 1], &terms[..terms.len() - 1]);
    rest.iter().rev().fold(last, |sum, &term| sum * u + term)
}

/// A multiple of u^N, such as Burgers' flux.
pub(super) struct Power<T: Real, const N: usize>(pub(super) T::Pair);

impl<T: Real, const N: usize> Flux<T> for Power<T, N> {
    #[inline(always)]
    fn flux(&self, _: usize, u: T::Pair) -> T::Pair {
        (2..N).fold(u * u, |power, _| power * u) * self.0
    }

    #[inline(always)]
    fn speed(&self, _: usize, u: T::Pair) -> T::Pair {
        (1..N).fold((1..N).fold(self.0, |sum, _| sum + self.0), |product, _| product * u)
    }
}

/// A polynomial of degree 2 at most.
pub(super) struct Quadratic<T: Real>([T::Pair; 3]);

impl<T: Real> Quadratic<T> {
    pub(super) fn new(terms: &[T]) -> Self {
        Self([0, 1, 2].map(|k| both(terms.get(k).copied().unwrap_or(T::zero()))))
    }
}

impl<T: Real> Flux<T> for Quadratic<T> {
    #[inline(always)]
    fn flux(&self, _: usize, u: T::Pair) -> T::Pair {
        horner::<T>(&self.0, u)
    }

    #[inline(always)]
    fn speed(&self, _: usize, u: T::Pair) -> T::Pair {
        (self.0[2] + self.0[2]) * u + self.0[1]
    }
}

/// A polynomial of any degree.
pub(super) struct Polynomial<T: Real> {
    terms: Vec<T::Pair>,
    slopes: Vec<T::Pair>,
}

impl<T: Real> Polynomial<T> {
    pub(super) fn new(terms: &[T]) -> Self {
        let term = |k: usize| terms.get(k).copied().unwrap_or(T::zero());
        let count = terms.len().max(2);
        Self {
            terms: (0..count).map(|k| both(term(k))).collect(),
            slopes: (1..count).map(|k| both(T::whole(k) * term(k))).collect(),
        }
    }
}

impl<T: Real> Flux<T> for Polynomial<T> {
    #[inline(always)]
    fn flux(&self, _: usize, u: T::Pair) -> T::Pair {
        horner::<T>(&self.terms, u)
    }

    #[inline(always)]
    fn speed(&self, _: usize, u: T::Pair) -> T::Pair {
        horner::<T>(&self.slopes, u)
    }
}

/// One quadratic over another, such as Buckley and Leverett's flux.
pub(super) struct Ratio<T: Real> {
    above: [T::Pair; 3],
    below: [T::Pair; 3],
    /// The numerator of the speed, whose cubic terms cancel.
    slope: [T::Pair; 3],
}

impl<T: Real> Ratio<T> {
    pub(super) fn new([a, b]: [[T; 3]; 2]) -> Self {
        let cross = |i: usize, j: usize| T::whole(i - j) * (a[i] * b[j] - a[j] * b[i]);
        let slope = [cross(1, 0), cross(2, 0), cross(2, 1)].map(both);
        Self { above: a.map(both), below: b.map(both), slope }
    }
}

impl<T: Real> Flux<T> for Ratio<T> {
    #[inline(always)]
    fn flux(&self, _: usize, u: T::Pair) -> T::Pair {
        horner::<T>(&self.above, u).over(horner::<T>(&self.below, u))
    }

    #[inline(always)]
    fn speed(&self, _: usize, u: T::Pair) -> T::Pair {
        let below = horner::<T>(&self.below, u);
        horner::<T>(&self.slope, u).over(below * below)
    }
}

/// Any flux, which the law works out over whole arrays.
pub(super) struct Tabulated<T> {
    /// The flux at all the points, and the speed beside the faces, each with its last values.
    tables: [(Batch<T>, Vec<[T; 2]>); 2],
}

impl<T: Real> Tabulated<T> {
    /// `positions` are those beside the faces, and those of the quadrature points.
    pub(super) fn new(law: Rc<dyn ConservationLaw<T>>, [sides, inner]: [Vec<T>; 2]) -> Self {
        let all = [&sides[..], &inner].concat();
        let [fluxes, speeds] = [&all, &sides].map(|it| vec![[T::zero(); 2]; it.len() / 2]);
        Self { tables: [(Rc::clone(&law).fluxes(all), fluxes), (law.speeds(sides), speeds)] }
    }
}

impl<T: Real> Flux<T> for Tabulated<T> {
    const IS_TABULATED: bool = true;

    fn tabulate(&mut self, values: &[[T; 2]]) {
        for (batch, table) in &mut self.tables {
            batch(values[..table.len()].as_flattened(), table.as_flattened_mut());
        }
    }

    #[inline(always)]
    fn flux(&self, place: usize, _: T::Pair) -> T::Pair {
        Pair::of(self.tables[0].1[place])
    }

    #[inline(always)]
    fn speed(&self, place: usize, _: T::Pair) -> T::Pair {
        Pair::of(self.tables[1].1[place])
    }
}
