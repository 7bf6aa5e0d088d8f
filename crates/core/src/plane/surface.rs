//! A 2D initial condition, and how finely it has to be sampled.

use alloc::{rc::Rc, vec, vec::Vec};
use core::fmt;

use super::rough::Tiling;
use super::stencil::{Stencil, across, transposed};
use crate::basis::element::Element;
use crate::mesh::{Cell, Domain, intervals};
use crate::scalar::{Real, peak};

/// The terms that a piece's rule misses are at most this share of the first that the method misses.
/// Integrals are then good to about its square.
const TOLERANCE: f64 = 1e-7;
/// A piece has at most so many more points than the method has modes.
const EXTRA_POINTS: usize = 10;
/// Cells are not split into more pieces than give a side about this many points.
const MAX_POINTS: usize = 768;
/// The number of lines on which the detail of u₀ is examined.
const LINES: usize = 29;

type OnGrid<T> = dyn Fn(&[T], &[T]) -> Vec<T>;

/// An initial condition u₀: a bounded function on a square, repeated both ways. The [example](super::Plane) makes one.
#[derive(Clone)]
pub struct Surface<T> {
    pub(super) domain: Domain<T>,
    pub(super) on_grid: Rc<OnGrid<T>>,
    /// The ascending x, and the ascending y, of the lines along which it may jump or have a crease.
    pub(super) breaks: [Vec<T>; 2],
    /// The x and the y of further lines to examine it on, which pass through its narrow features.
    narrow: [Vec<f64>; 2],
    /// Its tiles, if it is rough elsewhere than along the breaks.
    pub(super) rough: Option<Rc<Tiling>>,
}

impl<T: fmt::Debug> fmt::Debug for Surface<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface").field("domain", &self.domain).finish_non_exhaustive()
    }
}

/// How the cells are sampled in one direction: in pieces of at most this width, by this rule.
#[derive(Clone, Debug)]
pub(super) struct Resolution<T> {
    pub(super) width: f64,
    pub(super) element: Element<T>,
}

impl<T: Real> Surface<T> {
    /// `on_grid` takes some x and some y, and gives a row of values for each y. Integrals are split at the
    /// `breaks`, which are the x and the y of the lines along which the function is rough.
    pub fn new(
        domain: Domain<T>,
        on_grid: impl Fn(&[T], &[T]) -> Vec<T> + 'static,
        breaks: [Vec<T>; 2],
    ) -> Self {
        Self { domain, on_grid: Rc::new(on_grid), breaks, narrow: Default::default(), rough: None }
    }

    /// Has the function sampled finely enough for the narrow features that a `tiling` of its function has found.
    pub fn guided_by(self, tiling: &Tiling) -> Self {
        Self { narrow: tiling.narrow.clone(), ..self }
    }

    /// Says that a grid of Gauss points does not resolve the function. Its integrals are then adaptive,
    /// and are taken in doubles over the `tiling` of that function.
    pub fn rough(self, tiling: Rc<Tiling>) -> Self {
        Self { rough: Some(tiling), ..self }
    }

    /// False if some lines across it show that it is rough elsewhere than along its breaks, or has very fine
    /// detail. A [`Tiling`] also finds what lies between those lines.
    pub fn is_resolved(&self) -> bool {
        let (element, width) = (Element::gauss(16), self.domain.length().to_f64() / 64.0);
        let is_resolved = |direction| {
            let sizes = self.term_sizes(direction, width, &element);
            sizes[14].max(sizes[15]) <= 1e-9 * peak(sizes.iter().copied())
        };
        is_resolved(0) && is_resolved(1)
    }

    /// The sampling that resolves the error of polynomials of this degree, on cells up to `widest`.
    pub(super) fn resolution(&self, direction: usize, widest: f64, degree: usize) -> Resolution<T> {
        let (finest, mut width) = (Element::gauss(degree + EXTRA_POINTS + 3), widest);
        let narrowest = self.domain.length().to_f64() * (degree + 4) as f64 / MAX_POINTS as f64;
        if self.rough.is_some() {
            return Resolution { width, element: Element::gauss(degree + 4) };
        }
        // On a wider piece, a narrow feature could lie between the points.
        while !self.narrow[direction].is_empty() && 7.9 * width > self.domain.length().to_f64() {
            width /= 2.0;
        }
        loop {
            let sizes = self.term_sizes(direction, width, &finest);
            match points_needed::<T>(&sizes, degree, TOLERANCE) {
                Some(points) => return Resolution { width, element: Element::gauss(points) },
                None if width / 2.0 >= narrowest => width /= 2.0,
                None => return Resolution { width, element: finest },
            }
        }
    }

    /// The number of Gauss points at which to interpolate u₀ on cells up to `widest`, so that the interpolant's
    /// derivatives are good up to this degree. They magnify what it misses, so the tolerance is squared.
    pub(super) fn interpolation(&self, direction: usize, widest: f64, degree: usize) -> usize {
        // They magnify rounding too, and the more so the more points there are, so few are tried first.
        let trials = [1, 2, 4].map(|times| degree + times * EXTRA_POINTS);
        let needed = trials.into_iter().find_map(|points| {
            let sizes = self.term_sizes(direction, widest, &Element::gauss(points));
            points_needed::<T>(&sizes, degree, TOLERANCE * TOLERANCE)
        });
        needed.unwrap_or(trials[2])
    }

    /// The largest size of each Legendre coefficient in one direction, over stretches of at most this
    /// `width` between the breaks.
    fn term_sizes(&self, direction: usize, width: f64, element: &Element<T>) -> Vec<f64> {
        let (domain, count) = (self.domain, element.points.len());
        // The lines are uneven, so that they do not all fall on the zeros of a wave.
        let line = |i: usize| libm::fmod(0.5 + 0.618_033_988_75 * i as f64, 1.0);
        let fixed = (0..LINES).map(|i| domain.left + domain.length() * T::from_f64(line(i)));
        let narrow = self.narrow[1 - direction].iter().map(|&at| T::from_f64(at));
        let lines = Vec::from_iter(fixed.chain(narrow));
        let (terms, mut sizes) = (Stencil::coefficients(element, 0), vec![0.0_f64; count]);

        let ends = [&[domain.left], &self.breaks[direction][..], &[domain.right]].concat();
        let spans = intervals(&ends).filter(|span| span.width > domain.slack());
        for piece in spans.flat_map(|span| split(span, width)) {
            let points = element.sample(piece, |x| x);
            let values = if direction == 1 {
                (self.on_grid)(&lines, &points)
            } else {
                transposed(&(self.on_grid)(&points, &lines), count)
            };
            let rows = across(&terms, &values, lines.len());
            for (size, row) in sizes.iter_mut().zip(rows.chunks(lines.len())) {
                *size = size.max(peak(row.iter().copied()));
            }
        }
        sizes
    }
}

/// The fewest points that miss only Legendre terms under the `tolerance`, as a share of the first term
/// beyond this degree, or under rounding. `None` if the `sizes` of the terms do not fall that far.
fn points_needed<T: Real>(sizes: &[f64], degree: usize, tolerance: f64) -> Option<usize> {
    let from = |term: usize| peak(sizes[term..].iter().copied());
    // A tail this small may be the function's own rounding, which no rule gets below.
    let (tail, epsilon) = (from(sizes.len() - 2), T::EPSILON * from(0));
    let noise = if tail < 1e5 * epsilon { 4.0 * tail } else { 0.0 };
    let allowed = (tolerance * from(degree + 1)).max(noise).max(16.0 * epsilon);
    (degree + 2..sizes.len() - 1).find(|&points| from(points) <= allowed)
}

/// A stretch in equal pieces of at most this `width`.
pub(super) fn split<T: Real>(stretch: Cell<T>, width: f64) -> impl Iterator<Item = Cell<T>> {
    stretch.split(libm::ceil(stretch.width.to_f64() / width - 1e-9).max(1.0) as usize)
}
