//! A DG code as a student would write it, with mistakes to choose from. It shares nothing with the lab.

use std::f64::consts::PI;

#[derive(Clone, Debug)]
pub(super) struct Code {
    pub(super) degree: usize,
    pub(super) data: fn(f64) -> f64,
    /// The widths of the cells, repeated.
    pub(super) widths: &'static [f64],
    pub(super) speed: f64,
    pub(super) time: f64,
    pub(super) start: Start,
    pub(super) bias: f64,
    pub(super) stepper: Stepper,
    pub(super) cfl: f64,
    pub(super) ending: Ending,
    /// What an end cell takes for the value beyond it, from its own value and the cell across the seam.
    pub(super) seam: Option<fn(f64, &[f64]) -> f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Start {
    /// The L² projection, by a rule of so many Gauss points.
    Projected(usize),
    Interpolated(fn(usize) -> Vec<f64>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stepper {
    Taylor(usize),
    /// Carpenter and Kennedy's method of five stages and order 4, by the polynomial of its step.
    LowStorage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    EqualSteps,
    ShortStep,
    Overshot,
}

pub(super) fn legendre(k: usize, x: f64) -> f64 {
    let next = |(before, now): (f64, f64), n: usize| {
        (now, ((2 * n + 1) as f64 * x * now - n as f64 * before) / (n + 1) as f64)
    };
    (0..k).fold((0.0, 1.0), next).1
}

fn slope(k: usize, x: f64) -> f64 {
    k as f64 * (x * legendre(k, x) - legendre(k - 1, x)) / (x * x - 1.0)
}

pub(super) fn gauss(count: usize) -> Vec<f64> {
    let root = |i: usize| {
        let guess = -(PI * (i as f64 + 0.75) / (count as f64 + 0.5)).cos();
        (0..30).fold(guess, |x, _| x - legendre(count, x) / slope(count, x))
    };
    (0..count).map(root).collect()
}

pub(super) fn lobatto(count: usize) -> Vec<f64> {
    let step = |x: f64, _| {
        x - (x * legendre(count - 1, x) - legendre(count - 2, x))
            / (count as f64 * legendre(count - 1, x))
    };
    (0..count).map(|i| (0..50).fold(-(PI * i as f64 / (count - 1) as f64).cos(), step)).collect()
}

pub(super) fn equispaced(count: usize) -> Vec<f64> {
    (0..count).map(|i| 2.0 * i as f64 / (count - 1) as f64 - 1.0).collect()
}

fn projected(degree: usize, count: usize, f: impl Fn(f64) -> f64) -> Vec<f64> {
    let terms = Vec::from_iter(
        gauss(count).into_iter().map(|x| (x, f(x) / ((1.0 - x * x) * slope(count, x).powi(2)))),
    );
    (0..=degree)
        .map(|k| {
            (2 * k + 1) as f64 * terms.iter().map(|(x, term)| term * legendre(k, *x)).sum::<f64>()
        })
        .collect()
}

pub(super) fn value(cell: &[f64], xi: f64) -> f64 {
    cell.iter().enumerate().map(|(k, c)| c * legendre(k, xi)).sum()
}

impl Code {
    pub(super) fn nodes(&self, cells: usize) -> Vec<f64> {
        let before = |j: usize| self.widths.iter().cycle().take(j).sum::<f64>();
        (0..=cells).map(|j| 2.0 * before(j) / before(cells) - 1.0).collect()
    }

    /// The Legendre coefficients of each cell at the final time.
    pub(super) fn solve(&self, cells: usize) -> Vec<Vec<f64>> {
        let nodes = self.nodes(cells);
        let widths = Vec::from_iter(nodes.windows(2).map(|ends| ends[1] - ends[0]));
        let mut u =
            Vec::from_iter((0..cells).flat_map(|j| {
                self.start(|xi| (self.data)(nodes[j] + widths[j] * (xi + 1.0) / 2.0))
            }));
        let dt = self.cfl * widths.iter().copied().fold(2.0, f64::min) / self.speed.abs();
        let count = (self.time / dt).ceil();
        for step in 0..count as usize {
            let dt = match self.ending {
                Ending::EqualSteps => self.time / count,
                Ending::ShortStep => dt.min(self.time - step as f64 * dt),
                Ending::Overshot => dt,
            };
            let divisors = match self.stepper {
                Stepper::Taylor(order) => Vec::from_iter((1..=order).map(|k| k as f64)),
                Stepper::LowStorage => vec![1.0, 2.0, 3.0, 4.0, 200.0 / 24.0],
            };
            let mut term = u.clone();
            for divisor in divisors {
                term =
                    self.rate(&term, &widths).into_iter().map(|rate| rate * dt / divisor).collect();
                u.iter_mut().zip(&term).for_each(|(u, term)| *u += term);
            }
        }
        u.chunks(self.degree + 1).map(Vec::from).collect()
    }

    fn start(&self, data: impl Fn(f64) -> f64) -> Vec<f64> {
        let points = match self.start {
            Start::Projected(count) => return projected(self.degree, count, data),
            Start::Interpolated(points) => points(self.degree + 1),
        };
        let lagrange = |x: f64, xi: f64| {
            points.iter().filter(|&&y| y != x).map(|y| (xi - y) / (x - y)).product::<f64>()
        };
        projected(self.degree, self.degree + 1, |xi| {
            points.iter().map(|&x| data(x) * lagrange(x, xi)).sum()
        })
    }

    fn rate(&self, u: &[f64], widths: &[f64]) -> Vec<f64> {
        let cells = Vec::from_iter(u.chunks(self.degree + 1));
        let left = |cell: &[f64]| cell.iter().rev().fold(0.0, |sum, c| c - sum);
        let right = |cell: &[f64]| cell.iter().sum::<f64>();
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        let weight = if self.speed > 0.0 { self.bias } else { 1.0 - self.bias };
        let face = |j: usize| {
            let before = if j > 0 {
                right(cells[j - 1])
            } else {
                self.seam.map_or(right(last), |it| it(left(first), last))
            };
            let after = if j < cells.len() {
                left(cells[j])
            } else {
                self.seam.map_or(left(first), |it| it(right(last), first))
            };
            weight * before + (1.0 - weight) * after
        };
        let mut rates = Vec::with_capacity(u.len());
        for (j, cell) in cells.iter().enumerate() {
            let (inflow, outflow) = (face(j), face(j + 1));
            rates.extend((0..=self.degree).map(|k| {
                let volume: f64 = cell[..k].iter().rev().step_by(2).sum();
                let faces = if k % 2 == 0 { inflow - outflow } else { -inflow - outflow };
                self.speed * (2 * k + 1) as f64 / widths[j] * (2.0 * volume + faces)
            }));
        }
        rates
    }
}
