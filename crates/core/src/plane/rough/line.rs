//! The function along one line: where it breaks, and its values on pieces that a Gauss rule resolves.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::{Rectangle, Tiling, point};

use crate::basis::element::{Element, Rule};

use crate::mesh::{Cell, intervals};

use crate::scalar::{dot, sqrt};

/// Integrals aim at an error of this share of the function's size.
const TOLERANCE: f64 = 1e-12;
/// A search along one line ends after so many changes, and after so many enclosures.
const MAX_CHANGES: usize = 64;
const MAX_ENCLOSURES: usize = 256;
/// A line is cut into at most so many pieces.
const MAX_PIECES: usize = 64;
/// About this share of a piece lies beyond its outermost Gauss points.
const MARGIN: f64 = 0.02;

/// The error that is allowed after so many halvings. It grows, so that they end at a singularity or in noise.
pub(super) fn tolerance(halvings: u32) -> f64 {
    TOLERANCE * f64::from(1_u32 << (2 * halvings).min(10))
}

/// The reference elements that a method of one degree integrates with.
#[derive(Debug)]
pub(super) struct Elements {
    /// Gauss rules of ever more points. A line that is split at its breaks takes the second.
    pub(super) gauss: [Element<f64>; 3],
    /// The weights that take that rule's values to their interpolant at ξ = −1, and at ξ = 1.
    to_ends: [Vec<f64>; 2],
    /// The rule across the lines. Lobatto's has the ends, so no corner hides beside one.
    pub(super) lobatto: Element<f64>,
}

impl Elements {
    pub(super) fn new(degree: usize) -> Self {
        let gauss = [(degree + 6).max(8), degree + 12, 32].map(Element::gauss);
        let to_ends = [-1.0, 1.0].map(|end| gauss[1].lagrange(end));
        Self { gauss, to_ends, lobatto: Element::new(0, Rule::Lobatto(degree + 8)) }
    }
}

/// The function on a stretch of a line, at the points of one of the [`Elements::gauss`].
pub(super) struct Piece {
    pub(super) span: Cell<f64>,
    pub(super) element: usize,
    pub(super) values: Vec<f64>,
    /// About how far their interpolant is from the function: in the mean, and at worst.
    pub(super) misfit: [f64; 2],
}

/// The function on a line along `direction`, whose other coordinate is `at`.
pub(super) struct Line {
    pub(super) direction: usize,
    pub(super) at: f64,
    pub(super) pieces: Vec<Piece>,
}

/// The root mean square of the last two Legendre terms of the interpolant of `values`.
pub(super) fn tail(element: &Element<f64>, values: &[f64]) -> f64 {
    let [first, second] = element.tail(values);
    (first + second) / sqrt((2 * values.len() - 1) as f64)
}

impl Tiling {
    /// The ends of a stretch of a line, and in order between them the points at which the function changes its
    /// branch. Without `searches`, the line has to cross each break at most once. With it, interval arithmetic
    /// separates the breaks, and adds cuts that close in on any narrow front.
    pub(super) fn breaks(
        &self,
        direction: usize,
        span: Cell<f64>,
        at: f64,
        searches: bool,
    ) -> Vec<f64> {
        let [first, last] = self.inside(span);
        let (mut stops, mut fronts) = (vec![first, last], Vec::new());
        let mut ahead = VecDeque::from_iter(searches.then_some(span));
        while let Some(part) = ahead.pop_front().filter(|_| stops.len() < MAX_ENCLOSURES / 2) {
            let enclosure = self.function.enclose(point(direction, self.inside(part), [at; 2]));
            let has_fronts = self.has_fronts(&enclosure) && part.width > 64.0 * self.gap();
            // A curve that is cut off over less than this takes a negligible area with it.
            let may_touch = enclosure.across_breaks[direction] == 0.0
                && part.width > (1e-5 * span.width).max(64.0 * self.gap());
            if has_fronts || may_touch {
                insert(&mut stops, part.x(0.0));
                fronts.extend(has_fronts.then(|| part.x(0.0)));
                ahead.extend(part.halves());
            }
        }
        let branch = |along| self.function.branch(point(direction, along, at));
        let mut cuts = changes(&stops, self.domain.slack() / 4.0, &branch);
        fronts.into_iter().for_each(|cut| insert(&mut cuts, cut));
        self.between_ends(span, cuts)
    }

    /// The ends of a stretch, and those of the ascending `cuts` that are clear of them and of each other.
    fn between_ends(&self, span: Cell<f64>, cuts: Vec<f64>) -> Vec<f64> {
        let (mut kept, gap) = (vec![span.left], 2.0 * self.gap());
        for cut in cuts {
            if cut > kept[kept.len() - 1] + gap && cut < span.right - gap {
                kept.push(cut);
            }
        }
        kept.push(span.right);
        kept
    }

    /// Cuts a crossed rectangle into strips of lines along `direction`, in each of which all the lines meet the
    /// same branches. An integral along the lines is then a smooth function of their position.
    pub(super) fn strips(&self, rectangle: Rectangle, direction: usize) -> Vec<f64> {
        let (along, across) = (rectangle[direction], rectangle[1 - direction]);
        let branches = |at: f64| {
            let cuts = self.breaks(direction, along, at, false);
            intervals(&cuts).fold(0_u64, |all, span| {
                all.rotate_left(7) ^ self.function.branch(point(direction, span.x(0.0), at))
            })
        };
        // A curve leaves by a side, or meets another curve.
        let mut cuts = Vec::new();
        for side in self.inside(along) {
            let exits = self.breaks(1 - direction, across, side, true);
            exits.into_iter().for_each(|cut| insert(&mut cuts, cut));
        }
        for strip in intervals(&self.between_ends(across, cuts.clone())) {
            let stops = [-1.0 + 1e-6, -0.6, -0.2, 0.2, 0.6, 1.0 - 1e-6].map(|xi| strip.x(xi));
            if strip.width > 1e7 * self.gap() {
                let meetings = changes(&stops, 1e-9 * strip.width, &branches);
                meetings.into_iter().for_each(|cut| insert(&mut cuts, cut));
            }
        }
        self.between_ends(across, cuts)
    }

    /// The function on a stretch of a line. `searches` is as for [`breaks`](Self::breaks).
    pub(super) fn trace(
        &self,
        elements: &Elements,
        direction: usize,
        span: Cell<f64>,
        at: f64,
        searches: bool,
    ) -> Line {
        let value = |along: f64| self.function.at(point(direction, along, at));
        let cuts = self.breaks(direction, span, at, searches);
        let mut ahead = VecDeque::from_iter(intervals(&cuts).map(|part| (part, 0)));
        let mut pieces = Vec::new();
        while let Some((part, halvings)) = ahead.pop_front() {
            let values = elements.gauss[1].sample(part, value);
            // The ends show a corner that lies beyond the Gauss points. A break that was too near an end to
            // be cut at has to stay outside them.
            let inset = (3.0 * self.gap()).min(part.width / 2.0);
            let ends = [part.left + inset, part.right - inset].into_iter().zip(&elements.to_ends);
            let misses = ends.map(|(end, weights)| (dot(weights, &values) - value(end)).abs());
            let (miss, tail) = (misses.fold(0.0, f64::max), tail(&elements.gauss[1], &values));
            let misfit = [tail.max(MARGIN * miss), tail.max(miss)];
            if misfit[0] * part.width > tolerance(halvings) * self.amplitude * span.width
                && pieces.len() + ahead.len() < MAX_PIECES
                && part.width > 64.0 * self.gap()
            {
                ahead.extend(part.halves().map(|half| (half, halvings + 1)));
            } else {
                pieces.push(Piece { span: part, element: 1, values, misfit });
            }
        }
        Line { direction, at, pieces }
    }
}

fn insert(ascending: &mut Vec<f64>, new: f64) {
    ascending.insert(ascending.partition_point(|&it| it < new), new);
}

/// The ascending positions at which `key` changes between two of the ascending `stops`, to this `precision`.
fn changes(stops: &[f64], precision: f64, key: &dyn Fn(f64) -> u64) -> Vec<f64> {
    let probe = |at: f64| (at, key(at));
    let mut ahead = Vec::from_iter(stops[1..].iter().rev().map(|&at| probe(at)));
    let (mut here, mut found) = (probe(stops[0]), Vec::new());
    while let Some(&next) = ahead.last().filter(|_| found.len() < MAX_CHANGES) {
        let (differs, middle) = (next.1 != here.1, here.0 + (next.0 - here.0) / 2.0);
        if differs && next.0 - here.0 > precision && here.0 < middle && middle < next.0 {
            ahead.push(probe(middle));
        } else {
            found.extend(differs.then_some(middle));
            here = next;
            ahead.pop();
        }
    }
    found
}
