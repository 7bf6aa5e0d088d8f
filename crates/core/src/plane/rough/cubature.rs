//! The adaptive integration over one cell, in steps that are short enough to be interrupted.

use alloc::{collections::VecDeque, rc::Rc, vec, vec::Vec};

use super::Rectangle;
use super::integrand::{Integrals, Integrand, Quantity};
use super::line::{Line, Piece, tail, tolerance};
use super::sweep::Placement;
use super::tiling::Kind;
use crate::mesh::{Cell, intervals};

use crate::plane::stencil::{Stencil, across, transposed};

// Work is counted in values of the function. Once a cell has used up its allowance, nothing in it is refined
// any further, and its error is whatever has been estimated by then.

/// The allowance of the whole square, which the cells share by their areas.
const FOR_SQUARE: f64 = 8e6;
/// The allowance of each part of a tile.
const FOR_PART: f64 = 1500.0;
/// The further allowance that the crossed parts share, and the most that one of them gets.
const FOR_CURVES: f64 = 2e7;
const FOR_CURVE: f64 = 3e5;
/// The work of finding a break, and of finding the strips of a crossed part.
const BREAK: usize = 48;
const STRIPS: usize = 1000;
/// Between the lines of a rule, |ε| is taken to be at most so many times as large as on them.
const OVERSHOOT: f64 = 1.15;

/// A rectangle within one tile and one cell. Both are in the coordinates of the function at t = 0.
#[derive(Clone, Copy, Debug)]
struct Part {
    rectangle: Rectangle,
    cell: Rectangle,
    kind: Kind,
}

/// The function's values on a part, at the points of a product of Gauss rules, row by row.
#[derive(Debug)]
struct Patch {
    elements: [usize; 2],
    values: Vec<f64>,
    misfit: [f64; 2],
}

/// The parallel lines of a part. They are interpolated from its patch if it has one, and else traced.
#[derive(Debug)]
struct Lines {
    part: Part,
    direction: usize,
    patch: Option<Patch>,
}

#[derive(Debug)]
enum Task {
    /// To try a product of these Gauss rules.
    Product(Part, [usize; 2]),
    /// To cut a crossed part into strips of lines in this direction.
    Strips(Part, usize),
    /// To integrate over a strip. Once that is done, the result is checked against the sum over the halves.
    Strip(Rc<Lines>, Cell<f64>, Option<Integrals>),
}

/// The integration over one cell.
#[derive(Debug)]
pub(super) struct Cubature {
    integrand: Integrand,
    /// The open tasks with the number of halvings that led to each, the coarsest first.
    tasks: VecDeque<(Task, u32)>,
    /// The allowance that is left.
    allowance: f64,
    work: usize,
    /// The integrals over the reference square, so far.
    pub(super) sums: Integrals,
}

impl Cubature {
    /// Begins the integration over the cell (i, j). `peak` is the largest |ε| that is known already.
    pub(super) fn new(
        place: &Placement,
        cell: [usize; 2],
        integrand: Integrand,
        peak: f64,
    ) -> Self {
        let for_curve = FOR_CURVES / (place.tiling.crossed + 4 * place.cells.len()) as f64;
        let (mut tasks, mut allowance) = (VecDeque::new(), FOR_SQUARE * place.share(cell));
        for (rectangle, cell, kind) in place.parts([0, 1].map(|it| place.cells[cell[it]])) {
            let part = Part { rectangle, cell, kind };
            allowance += FOR_PART;
            if let Kind::Crossed { direction, .. } = kind {
                allowance += for_curve.min(FOR_CURVE);
                tasks.push_back((Task::Strips(part, direction), 0));
            } else {
                tasks.push_back((Task::Product(part, [0; 2]), 0));
            }
        }
        Self { sums: Integrals { peak, ..integrand.zero() }, integrand, tasks, allowance, work: 0 }
    }

    /// Does one task, and gives the work that it took. `None` if all are done.
    pub(super) fn step(&mut self, place: &Placement) -> Option<usize> {
        let (task, halvings) = self.tasks.pop_front()?;
        self.work = 0;
        match task {
            Task::Product(part, elements) => self.product(place, part, elements, halvings),
            Task::Strips(part, direction) => {
                let lines = Rc::new(Lines { part, direction, patch: None });
                let cuts = place.tiling.strips(part.rectangle, direction);
                let strips = intervals(&cuts).filter(|strip| strip.width > place.sliver);
                self.tasks.extend(strips.map(|it| (Task::Strip(Rc::clone(&lines), it, None), 0)));
                self.work += STRIPS;
            }
            Task::Strip(lines, strip, None) => {
                let whole = self.over_strip(place, &lines, strip);
                self.tasks.push_front((Task::Strip(lines, strip, Some(whole)), halvings));
            }
            Task::Strip(lines, strip, Some(whole)) => {
                self.check_strip(place, lines, strip, &whole, halvings);
            }
        }
        self.allowance -= self.work as f64;
        Some(self.work)
    }

    /// Whether the allowance covers the open tasks, if each takes as much work as the present one.
    fn can_refine(&self) -> bool {
        self.allowance > (self.work * (self.tasks.len() + 3)) as f64
    }

    fn product(&mut self, place: &Placement, part: Part, elements: [usize; 2], halvings: u32) {
        let (tiling, gauss) = (&place.tiling, elements.map(|it| &place.elements.gauss[it]));
        let [xs, ys] = [0, 1].map(|it| gauss[it].sample(part.rectangle[it], |x| x));
        let values = match part.kind {
            Kind::Constant => vec![tiling.function.at([xs[0], ys[0]]); xs.len() * ys.len()],
            _ => tiling.function.on_grid(&xs, &ys),
        };
        self.work += values.len();
        let columns = transposed(&values, xs.len());
        let tails = [(0, &values), (1, &columns)].map(|(direction, grid)| {
            let lines = grid.chunks(gauss[direction].points.len());
            let weighted = lines.zip(&gauss[1 - direction].weights);
            weighted.map(|(line, weight)| weight / 2.0 * tail(gauss[direction], line)).sum::<f64>()
        });

        // What the search of the tiles left open may lie between the points.
        let open = matches!(part.kind, Kind::Tangled | Kind::Speck)
            .then(|| tiling.enclose(part.rectangle))
            .filter(|it| it.may_break || tiling.has_fronts(it));
        let unseen = open.map_or(0.0, |it| {
            let height = if it.may_break { it.range[1] - it.range[0] } else { it.hidden };
            height.min(2.0 * tiling.amplitude)
        });
        let allowed = tolerance(halvings) * tiling.amplitude;
        let fails = tails.map(|tail| tail.max(unseen) > allowed);
        if fails.contains(&true) && part.kind != Kind::Speck && self.can_refine() {
            // More points pay only where the function is smooth.
            let can_grow =
                |it: usize| open.is_none() && elements[it] + 1 < place.elements.gauss.len();
            let grown = [0, 1].map(|it| elements[it] + usize::from(fails[it] && can_grow(it)));
            let [lefts, bottoms] = [0, 1].map(|it| match fails[it] && !can_grow(it) {
                true => part.rectangle[it].halves().to_vec(),
                false => vec![part.rectangle[it]],
            });
            let halvings = halvings + u32::from(lefts.len() * bottoms.len() > 1);
            for rectangle in lefts.iter().flat_map(|&x| bottoms.iter().map(move |&y| [x, y])) {
                self.tasks.push_back((Task::Product(Part { rectangle, ..part }, grown), halvings));
            }
            return;
        }

        let tail = tails[0].max(tails[1]);
        let worst = match part.kind {
            Kind::Speck => open.map_or(0.0, |it| it.range[1] - it.range[0]),
            _ => (xs.len() as f64 * tail).max(unseen),
        };
        // A speck with a jump or a 0/0 in it has its extremes on the tiles around it too.
        let is_hollow = part.kind == Kind::Speck && worst > 0.1 * tiling.amplitude;
        let mean = tail.max(unseen / values.len() as f64);
        let patch = Patch { elements, values, misfit: [mean, if is_hollow { 0.0 } else { worst }] };
        // On a tangled tile the corners of |ε| matter less than the breaks that were not found.
        let is_clear = !matches!(part.kind, Kind::Speck | Kind::Tangled);
        if matches!(self.integrand.quantity, Quantity::Size(_)) && is_clear {
            let lines = Rc::new(Lines { part, direction: 0, patch: Some(patch) });
            return self.tasks.push_back((Task::Strip(lines, part.rectangle[1], None), 0));
        }
        let share = part.rectangle[1].width / part.cell[1].width;
        let sliver = if is_hollow { f64::INFINITY } else { place.sliver };
        for ((row, at), weight) in patch.values.chunks(xs.len()).zip(ys).zip(&gauss[1].weights) {
            let line = patch.line(part, at, row.to_vec());
            self.sums.add(
                share * weight,
                &self.integrand.along(&place.elements, part.cell, &line, sliver),
            );
        }
    }

    /// The integrals along the line at this position.
    fn along(&mut self, place: &Placement, lines: &Lines, at: f64) -> Integrals {
        let Lines { part, direction, patch } = lines;
        let line = if let Some(patch) = patch {
            let [along, element] = patch.elements.map(|it| &place.elements.gauss[it]);
            let at_line = [Stencil::of(element.lagrange(part.rectangle[1].xi(at)))];
            patch.line(*part, at, across(&at_line, &patch.values, along.points.len()))
        } else {
            let searches = matches!(part.kind, Kind::Crossed { has_fronts: true, .. });
            self.work += BREAK;
            place.tiling.trace(
                &place.elements,
                *direction,
                part.rectangle[*direction],
                at,
                searches,
            )
        };
        let each = if matches!(self.integrand.quantity, Quantity::Size(_)) { 4 } else { 1 };
        self.work += each * line.pieces.iter().map(|piece| piece.values.len()).sum::<usize>();
        self.integrand.along(&place.elements, part.cell, &line, place.sliver)
    }

    /// The integrals over a strip, by Lobatto's rule.
    fn over_strip(&mut self, place: &Placement, lines: &Lines, strip: Cell<f64>) -> Integrals {
        let share = strip.width / lines.part.cell[1 - lines.direction].width;
        let [first, last] = place.tiling.inside(strip);
        let (mut sums, mut peaks) = (self.integrand.zero(), Vec::new());
        let lobatto = &place.elements.lobatto;
        for (&xi, weight) in lobatto.points.iter().zip(&lobatto.weights) {
            let at = strip.x(xi).max(first).min(last);
            let line = self.along(place, lines, at);
            sums.add(share * weight, &line);
            peaks.push((at, line.peak));
        }
        self.sums.peak = self.sums.peak.max(sums.peak);
        if matches!(self.integrand.quantity, Quantity::Size(_)) {
            // The search is no refinement of the integral, and is not charged to its allowance.
            let before = self.work;
            self.climb(place, lines, &peaks);
            self.allowance += (self.work - before) as f64;
        }
        sums
    }

    /// Seeks the largest |ε| beside the highest of some lines, each given by its position and its own peak.
    fn climb(&mut self, place: &Placement, lines: &Lines, peaks: &[(f64, f64)]) {
        let top =
            (0..peaks.len()).fold(0, |top, at| if peaks[at].1 > peaks[top].1 { at } else { top });
        let (mut best, mut ends) =
            (peaks[top], [top.max(1) - 1, (top + 1).min(peaks.len() - 1)].map(|at| peaks[at]));
        // It is a search by golden sections, which ends once the slopes to both sides leave nothing to gain.
        for _ in 0..48 {
            let drop = best.1 - ends[0].1.min(ends[1].1);
            let hope = best.1 + (4.0 * drop).min((OVERSHOOT - 1.0) * best.1);
            if hope <= (1.0 + 1e-10) * self.sums.peak {
                break;
            }
            let far = usize::from(ends[1].0 - best.0 > best.0 - ends[0].0);
            let at = best.0 + 0.382 * (ends[far].0 - best.0);
            let tried = (at, self.along(place, lines, at).peak);
            if tried.1 > best.1 {
                (ends[1 - far], best) = (best, tried);
            } else {
                ends[far] = tried;
            }
            self.sums.peak = self.sums.peak.max(best.1);
        }
    }

    fn check_strip(
        &mut self,
        place: &Placement,
        lines: Rc<Lines>,
        strip: Cell<f64>,
        whole: &Integrals,
        halvings: u32,
    ) {
        let parts = strip.halves().map(|half| (half, self.over_strip(place, &lines, half)));
        let mut sum = parts[0].1.clone();
        sum.add(1.0, &parts[1].1);
        let Part { rectangle, cell, .. } = lines.part;
        let area =
            4.0 * (rectangle[0].width / cell[0].width) * (rectangle[1].width / cell[1].width);
        let allowed = match self.integrand.quantity {
            Quantity::Size(allowed) => area * allowed,
            _ => area * tolerance(halvings),
        };
        let mut fails = false;
        for ((value, error), coarse) in sum.values.iter().zip(&mut sum.errors).zip(&whole.values) {
            let change = (value - coarse).abs();
            fails |= change > allowed + 2.0 * *error;
            *error += change;
        }
        if fails && self.can_refine() && strip.width > 64.0 * place.sliver {
            let task = |(half, sums)| Task::Strip(Rc::clone(&lines), half, Some(sums));
            self.tasks.extend(parts.map(|half| (task(half), halvings + 1)));
        } else {
            self.sums.add(1.0, &sum);
        }
    }
}

impl Patch {
    /// The line along x that has these of its `values`.
    fn line(&self, part: Part, at: f64, values: Vec<f64>) -> Line {
        let (span, element, misfit) = (part.rectangle[0], self.elements[0], self.misfit);
        Line { direction: 0, at, pieces: vec![Piece { span, element, values, misfit }] }
    }
}
