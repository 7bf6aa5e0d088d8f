//! Cuts a function's domain into pieces on which one Gauss rule sees it to rounding.
//!
//! As in Chebfun's splitting mode, a piece is halved until the last coefficients of its
//! interpolant are negligible.

use alloc::{collections::VecDeque, vec::Vec};

use super::error::ProfileError;
use crate::basis::element::Element;
use crate::mesh::{Cell, Domain, intervals};
use crate::scalar::{Real, peak, sqrt, sum};

/// The first sampling is this fine, so that a narrow pulse is not stepped over.
const FIRST_PIECES: usize = 64;
const MAX_PIECES: usize = 4096;
/// A relative tail above this, across a break, is a roughness that a run would notice.
const CORNER: f64 = 1e-9;

pub(crate) struct Partition<T> {
    /// The left end of each piece, ascending.
    pub(crate) cuts: Vec<T>,
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// ∫|f′| dx, without the jumps.
    pub(crate) variation: f64,
    /// False if the limit on the number of pieces ended the halving.
    pub(crate) resolved: bool,
    /// False if the function has a jump or a cusp, in itself or in a low derivative, inside the domain.
    pub(crate) smooth: bool,
    /// False if it has one at the periodic boundary.
    pub(crate) smooth_at_boundary: bool,
}

/// A piece, and what its samples show.
struct Trial<T> {
    span: Cell<T>,
    values: Vec<T>,
    /// The size of the last two coefficients: about the error of the interpolant.
    tail: f64,
    parent_tail: f64,
}

impl<T: Real> Partition<T> {
    /// `f` may be rough at the ascending `breaks`, which lie inside the domain.
    pub(crate) fn new(
        domain: Domain<T>,
        f: &dyn Fn(T) -> T,
        breaks: &[T],
    ) -> Result<Self, ProfileError> {
        let element = Element::for_pieces(0);
        let narrowest = T::whole(1024) * domain.slack();
        let mut queue = (first_spans(domain, breaks).into_iter())
            .map(|span| Trial::new(&element, f, span, f64::INFINITY))
            .collect::<Result<VecDeque<_>, _>>()?;
        let mut amplitude = peak(queue.iter().map(|trial| peak(trial.values.iter().copied())));
        let (low, high) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut done = Self {
            cuts: Vec::new(),
            low,
            high,
            variation: 0.0,
            resolved: true,
            smooth: true,
            smooth_at_boundary: true,
        };

        while let Some(trial) = queue.pop_front() {
            amplitude = amplitude.max(peak(trial.values.iter().copied()));
            if trial.is_resolved(amplitude) {
                done.keep(&trial);
            } else if trial.span.width < narrowest {
                trial.check_bounded(domain, f)?;
                done.keep(&trial);
            } else if done.cuts.len() + queue.len() >= MAX_PIECES {
                done.resolved = false;
                done.keep(&trial);
            } else {
                // Only a corner or a cusp draws the halving this deep.
                done.smooth &= trial.span.width > domain.length() / T::whole(1 << 20);
                for half in trial.span.halves() {
                    queue.push_back(Trial::new(&element, f, half, trial.tail)?);
                }
            }
        }
        let is_smooth_at = |x: T| done.tail_across(&element, domain, f, x) <= CORNER * amplitude;
        let (inside, boundary) =
            (breaks.iter().all(|&x| is_smooth_at(x)), is_smooth_at(domain.left));
        (done.smooth, done.smooth_at_boundary) = (done.smooth && inside, boundary);
        Ok(done)
    }

    /// The tail of a piece that straddles the cut at x, and reaches halfway to the nearest other.
    fn tail_across(
        &self,
        element: &Element<T>,
        domain: Domain<T>,
        f: &dyn Fn(T) -> T,
        x: T,
    ) -> f64 {
        let (cuts, length) = (&self.cuts, domain.length());
        let i = cuts.partition_point(|&cut| cut < x);
        let behind = x - if i == 0 { cuts[cuts.len() - 1] - length } else { cuts[i - 1] };
        let ahead = cuts.get(i + 1).copied().unwrap_or(domain.right) - x;
        let reach = if behind < ahead { behind } else { ahead }.half();
        let wrapped = |x: T| f(if x < domain.left { x + length } else { x });
        let trial = Trial::new(element, &wrapped, Cell::between(x - reach, x + reach), 0.0);
        trial.map_or(f64::INFINITY, |trial| trial.tail)
    }

    fn keep(&mut self, trial: &Trial<T>) {
        self.cuts.insert(self.cuts.partition_point(|&cut| cut < trial.span.left), trial.span.left);
        for value in &trial.values {
            self.low = self.low.min(value.to_f64());
            self.high = self.high.max(value.to_f64());
        }
        self.variation += sum(trial.values.windows(2).map(|v| (v[1] - v[0]).abs())).to_f64();
    }
}

impl<T: Real> Trial<T> {
    fn new(
        element: &Element<T>,
        f: &dyn Fn(T) -> T,
        span: Cell<T>,
        parent_tail: f64,
    ) -> Result<Self, ProfileError> {
        let values: Vec<T> =
            Result::from_iter(element.sample(span, |x| ProfileError::check(f, x)))?;
        Ok(Self { span, tail: peak(element.tail(&values)), values, parent_tail })
    }

    fn is_resolved(&self, amplitude: f64) -> bool {
        // A small tail that halving did not shrink is the function's own rounding noise.
        let is_noise =
            self.tail <= sqrt(T::EPSILON) * amplitude && self.tail > self.parent_tail / 4.0;
        self.tail <= 64.0 * T::EPSILON * amplitude || is_noise
    }

    /// A piece that no halving resolves holds a cusp or a pole. Only a pole towers over the
    /// values a little way off.
    fn check_bounded(&self, domain: Domain<T>, f: &dyn Fn(T) -> T) -> Result<(), ProfileError> {
        let (x, away) = (self.span.x(T::zero()), T::whole(1 << 16) * self.span.width);
        let nearby = [x - away, x + away].into_iter();
        let inside = nearby.filter(|&x| domain.left < x && x < domain.right);
        let (here, there) = (peak(self.values.iter().copied()), peak(inside.map(f)));
        if there > 0.0 && here > 4.0 * there {
            return Err(ProfileError::Unbounded { x: x.to_f64() });
        }
        Ok(())
    }
}

/// The stretches between breaks, each cut evenly into pieces of at most L / `FIRST_PIECES`.
fn first_spans<T: Real>(domain: Domain<T>, breaks: &[T]) -> Vec<Cell<T>> {
    let ends: Vec<T> = [&[domain.left], breaks, &[domain.right]].concat();
    let count =
        |span: Cell<T>| libm::ceil((span.width / domain.length()).to_f64() * FIRST_PIECES as f64);
    intervals(&ends).flat_map(|span| span.split(count(span) as usize)).collect()
}
