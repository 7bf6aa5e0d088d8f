//! Cuts the square into tiles, in each of which a quadrature rule sees all that the function does.

use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;

use super::{Enclosure, Piecewise, Rectangle, overlap, point};
use crate::basis::element::Element;
use crate::mesh::{Cell, Domain, intervals};

use crate::plane::stencil::{Stencil, across, along};
use crate::scalar::{dot, peak};

/// Tiles are halved at most so many times in all. Cuts along straight breaks are not counted.
const MAX_HALVINGS: usize = 8192;
/// The side of a speck, as a share of the square's.
const SPECK: f64 = 1.0 / (1 << 22) as f64;
/// A tile that a break crosses has at most this side, and one that a front crosses the second.
const CROSSED: f64 = 1.0 / 8.0;
const FINE: f64 = 1.0 / 32.0;
/// Lines have to cross a curve with at least this slope, or their integrals would vary too sharply.
const LEAST_SLOPE: f64 = 0.25;
/// A bump under this share of the function's size is not searched for.
const NEGLIGIBLE: f64 = 1e-14;
/// A function is resolved if, on squares of the side [`FINE`], so many Gauss points each way miss at most this
/// share of it.
const RESOLVING_POINTS: usize = 28;
const RESOLVED: f64 = 1e-9;

/// What the function is like on a tile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Constant,
    Smooth,
    /// Lines in this direction cross each break once, and also each narrow front if it has any.
    Crossed {
        direction: usize,
        has_fronts: bool,
    },
    /// It has more breaks or bumps than the limit on the number of tiles lets the search separate.
    Tangled,
    /// The tile is tiny, and holds a point such as the tip of a cone.
    Speck,
}

#[derive(Clone, Copy)]
enum Content {
    Tile(Kind),
    /// The number of the first of its two parts.
    Parts(usize),
}

/// A function on a square, with the tiles that show where it is rough.
pub struct Tiling {
    pub(super) function: Box<dyn Piecewise>,
    pub(super) domain: Domain<f64>,
    /// A binary tree, in which a rectangle comes before its parts.
    nodes: Vec<(Rectangle, Content)>,
    /// The largest size of a value that has been seen.
    pub(super) amplitude: f64,
    /// The number of tiles that are [crossed](Kind::Crossed).
    pub(super) crossed: usize,
    /// The x and the y, to the nearest half of [`FINE`], at which the function has narrow features.
    pub(in crate::plane) narrow: [Vec<f64>; 2],
    has_curves: bool,
    is_resolved: bool,
}

impl fmt::Debug for Tiling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tiling").field("nodes", &self.nodes.len()).finish_non_exhaustive()
    }
}

impl Tiling {
    /// Searches the square over the `domain`. `breaks` are the ascending x and y of the straight lines along
    /// which the function is known to be rough, and `amplitude` is the largest size that it is known to reach.
    pub fn new(
        domain: Domain<f64>,
        function: impl Piecewise + 'static,
        breaks: &[Vec<f64>; 2],
        amplitude: f64,
    ) -> Self {
        let square = [Cell::between(domain.left, domain.right); 2];
        let mut tiling = Self {
            function: Box::new(function),
            domain,
            nodes: vec![(square, Content::Tile(Kind::Tangled))],
            amplitude,
            crossed: 0,
            narrow: Default::default(),
            has_curves: false,
            is_resolved: false,
        };
        tiling.subdivide(breaks);
        let tiles = Vec::from_iter(tiling.tiles(square));
        for &(tile, kind) in &tiles {
            let values = tiling.witnesses(tile, kind).into_iter().map(|it| tiling.function.at(it));
            tiling.amplitude = tiling.amplitude.max(peak(values.filter(|it| it.is_finite())));
            tiling.crossed += usize::from(matches!(kind, Kind::Crossed { .. }));
        }
        tiling.has_curves = tiles.iter().any(|&(tile, kind)| match kind {
            Kind::Crossed { direction, .. } => {
                let at = tile[1 - direction].x(0.0);
                tiling.breaks(direction, tile[direction], at, false).len() > 2
            }
            other => other == Kind::Tangled,
        });
        tiling.is_resolved = tiling.resolves(0, breaks, &Element::gauss(RESOLVING_POINTS));
        tiling
    }

    /// Whether the function is smooth between its straight breaks, and has no very narrow feature.
    pub fn is_resolved(&self) -> bool {
        self.is_resolved
    }

    /// Whether the function changes its branch along a curve, however smoothly.
    pub fn has_curves(&self) -> bool {
        self.has_curves
    }

    /// Some points of each tile. Every spot and every bump has one of them.
    pub fn landmarks(&self) -> impl Iterator<Item = [f64; 2]> {
        self.tiles(self.nodes[0].0).flat_map(|(tile, kind)| self.witnesses(tile, kind))
    }

    /// The centre and the side of each of the smallest tiles on which the function may be unbounded.
    pub fn possible_poles(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        let specks = self.tiles(self.nodes[0].0).filter(|it| it.1 == Kind::Speck);
        let is_open = |tile: &Rectangle| {
            let [low, high] = self.function.enclose(tile.map(|it| [it.left, it.right])).range;
            !(high - low).is_finite()
        };
        specks.map(|it| it.0).filter(is_open).map(|it| (centre(it), side(it)))
    }

    /// The parts of tiles that lie in a rectangle, which may be only a line.
    pub(super) fn tiles(&self, within: Rectangle) -> impl Iterator<Item = (Rectangle, Kind)> {
        let mut ahead = vec![0];
        core::iter::from_fn(move || {
            loop {
                let (node, content) = self.nodes[ahead.pop()?];
                let part = [0, 1].map(|it| overlap(node[it], within[it]));
                match content {
                    _ if part[0].width <= 0.0 || part[1].width <= 0.0 => {}
                    Content::Tile(kind) => return Some((part, kind)),
                    Content::Parts(first) => ahead.extend([first + 1, first]),
                }
            }
        })
    }

    /// Positions closer than this are one point.
    pub(super) fn gap(&self) -> f64 {
        8.0 * self.domain.slack()
    }

    /// The least and the greatest position in a stretch that are clear of a break on its ends.
    pub(super) fn inside(&self, span: Cell<f64>) -> [f64; 2] {
        let gap = self.gap().min(span.width / 2.0);
        [span.left + gap, span.right - gap]
    }

    pub(super) fn enclose(&self, rectangle: Rectangle) -> Enclosure {
        self.function.enclose(rectangle.map(|span| self.inside(span)))
    }

    pub(super) fn has_fronts(&self, enclosure: &Enclosure) -> bool {
        enclosure.hidden > NEGLIGIBLE * self.amplitude
    }

    /// Settles the kind of each rectangle or cuts it in two, the largest first.
    fn subdivide(&mut self, breaks: &[Vec<f64>; 2]) {
        let (mut next, mut halvings) = (0, 0);
        while let Some(&(rectangle, _)) = self.nodes.get(next) {
            let straight = self.straight_cut(rectangle, breaks);
            let kind = self.kind(rectangle, straight.is_some());
            let longer = usize::from(rectangle[1].width > rectangle[0].width);
            let cut = match kind {
                Kind::Tangled if straight.is_none() && halvings < MAX_HALVINGS => {
                    halvings += 1;
                    Some((longer, rectangle[longer].x(0.0)))
                }
                Kind::Tangled => straight,
                _ => None,
            };
            self.nodes[next].1 =
                if cut.is_some() { Content::Parts(self.nodes.len()) } else { Content::Tile(kind) };
            if let Some((direction, at)) = cut {
                let Cell { left, right, .. } = rectangle[direction];
                for span in intervals(&[left, at, right]) {
                    let part = point(direction, span, rectangle[1 - direction]);
                    self.nodes.push((part, Content::Tile(Kind::Tangled)));
                }
                if straight.is_none() && self.is_within(rectangle, 2.0 * FINE) {
                    self.note_narrow(rectangle);
                }
            }
            next += 1;
        }
    }

    /// The direction and the position of the middle one of the straight breaks that cross a rectangle.
    fn straight_cut(&self, rectangle: Rectangle, breaks: &[Vec<f64>; 2]) -> Option<(usize, f64)> {
        (0..2).find_map(|direction| {
            let all = &breaks[direction];
            let [first, end] =
                self.inside(rectangle[direction]).map(|end| all.partition_point(|&it| it < end));
            (first < end).then(|| (direction, all[(first + end) / 2]))
        })
    }

    /// The kind of a rectangle, which is tangled if it had better be cut.
    fn kind(&mut self, rectangle: Rectangle, has_straight_break: bool) -> Kind {
        let value = self.function.at(centre(rectangle));
        self.amplitude = self.amplitude.max(if value.is_finite() { value.abs() } else { 0.0 });
        let enclosure = self.enclose(rectangle);
        let has_fronts = self.has_fronts(&enclosure);
        let slopes = [0, 1].map(|it| {
            let fronts = if has_fronts { enclosure.across_fronts[it] } else { f64::INFINITY };
            enclosure.across_breaks[it].min(fronts)
        });
        let direction = usize::from(slopes[1] > slopes[0]);
        if enclosure.range[0] == enclosure.range[1] {
            Kind::Constant
        } else if !enclosure.may_break && !has_fronts {
            Kind::Smooth
        } else if has_straight_break {
            Kind::Tangled
        } else if slopes[direction] >= LEAST_SLOPE
            && self.is_within(rectangle, if has_fronts { FINE } else { CROSSED })
        {
            Kind::Crossed { direction, has_fronts }
        } else if self.is_within(rectangle, SPECK) || side(rectangle) < 64.0 * self.gap() {
            Kind::Speck
        } else {
            Kind::Tangled
        }
    }

    /// Whether no side of a rectangle is longer than this share of the square's.
    fn is_within(&self, rectangle: Rectangle, share: f64) -> bool {
        side(rectangle) <= 1.001 * share * self.domain.length()
    }

    fn note_narrow(&mut self, rectangle: Rectangle) {
        let (left, step) = (self.domain.left, FINE / 2.0 * self.domain.length());
        for (lines, span) in self.narrow.iter_mut().zip(rectangle) {
            for xi in [-0.75, -0.25, 0.25, 0.75] {
                let line = left + (libm::floor((span.x(xi) - left) / step) + 0.5) * step;
                if !lines.contains(&line) {
                    lines.push(line);
                }
            }
        }
    }

    /// The centre of a tile, and if it is crossed, a point on each branch and each part of a front.
    fn witnesses(&self, tile: Rectangle, kind: Kind) -> Vec<[f64; 2]> {
        let Kind::Crossed { direction, has_fronts } = kind else { return vec![centre(tile)] };
        let at = tile[1 - direction].x(0.0);
        let cuts = self.breaks(direction, tile[direction], at, has_fronts);
        intervals(&cuts).map(|span| point(direction, span.x(0.0), at)).collect()
    }

    /// Whether the function is resolved on a node of the tree. Interval arithmetic only suspects, so values decide.
    fn resolves(&self, node: usize, breaks: &[Vec<f64>; 2], element: &Element<f64>) -> bool {
        match self.nodes[node] {
            (_, Content::Tile(Kind::Constant | Kind::Smooth)) => true,
            (whole, Content::Parts(first))
                if !self.is_within(whole, FINE) || self.straight_cut(whole, breaks).is_some() =>
            {
                self.resolves(first, breaks, element) && self.resolves(first + 1, breaks, element)
            }
            (whole, _) => self.is_interpolated(whole, element),
        }
    }

    /// Whether the function is a polynomial on a rectangle, or else on each of its fine parts.
    fn is_interpolated(&self, rectangle: Rectangle, element: &Element<f64>) -> bool {
        let count = element.points.len();
        let [xs, ys] = rectangle.map(|it| element.sample(it, |x| x));
        let values = self.function.on_grid(&xs, &ys);
        let last = &Stencil::coefficients(element, 0)[count - 2..];
        let tail =
            peak(along(last, &values, count).into_iter().chain(across(last, &values, count)));
        let is_matched = |witness: [f64; 2]| {
            let [in_x, in_y] = [0, 1].map(|it| element.lagrange(rectangle[it].xi(witness[it])));
            let line = across(&[Stencil::of(in_y)], &values, count);
            let miss = (dot(&in_x, &line) - self.function.at(witness)).abs();
            miss <= 100.0 * tail + 1e-12 * self.amplitude
        };
        let witnesses = || self.tiles(rectangle).flat_map(|(it, kind)| self.witnesses(it, kind));
        if tail <= RESOLVED * self.amplitude && witnesses().all(is_matched) {
            return true;
        }
        let [lefts, bottoms] = rectangle.map(Cell::halves);
        !self.is_within(rectangle, FINE)
            && lefts.iter().all(|&x| bottoms.iter().all(|&y| self.is_interpolated([x, y], element)))
    }
}

fn centre(rectangle: Rectangle) -> [f64; 2] {
    rectangle.map(|span| span.x(0.0))
}

fn side(rectangle: Rectangle) -> f64 {
    rectangle[0].width.max(rectangle[1].width)
}
