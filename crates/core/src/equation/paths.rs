//! The characteristics dx/dt = a(x) of a speed that depends on x alone, from the time ∫ dx/a that they take.

use alloc::{boxed::Box, vec::Vec};

use crate::basis::element::Element;
use crate::basis::legendre::Series;
use crate::mesh::{Cell, Domain};
use crate::scalar::{Real, differ_in_sign, peak, root, sum};

const FIRST_STRETCHES: usize = 32;
const MAX_STRETCHES: usize = 1 << 15;

/// An interval of x on which 1/a is a polynomial to rounding.
struct Stretch<T> {
    span: Cell<T>,
    /// ∫ dx/a from its left end, over [−1, 1], and over all of it. There is none beside a zero of a.
    clock: Option<(Series<T>, T)>,
}

pub(super) struct Paths<T> {
    domain: Domain<T>,
    is_periodic: bool,
    /// a(x), and a′(x).
    speed: [Box<dyn Fn(T) -> T>; 2],
    /// The greatest sizes of those two.
    fastest: f64,
    steepest: f64,
    stretches: Vec<Stretch<T>>,
    /// The time of one period, if the flow goes all the way round.
    period: Option<T>,
}

/// A part of one characteristic.
pub(super) struct Way<T> {
    pub(super) end: T,
    /// Where it comes to a zero of a or to an end of the domain, or else its end.
    pub(super) stop: T,
    /// How long it takes to get there, and the time that is then left, with its sign.
    pub(super) moving: T,
    pub(super) resting: T,
}

impl<T: Real> Paths<T> {
    pub(super) fn new(
        speed: [Box<dyn Fn(T) -> T>; 2],
        domain: Domain<T>,
        is_periodic: bool,
    ) -> Self {
        let (element, whole) = (Element::for_pieces(0), Cell::between(domain.left, domain.right));
        let spans = Vec::from_iter(whole.split(FIRST_STRETCHES));
        let points = || spans.iter().flat_map(|span| element.points.iter().map(|&s| span.x(s)));
        let [fastest, steepest] = speed.each_ref().map(|function| peak(points().map(function)));
        let mut paths = Self {
            domain,
            is_periodic,
            speed,
            fastest,
            steepest,
            stretches: Vec::new(),
            period: None,
        };
        paths.stretches = paths.resolve(&element, spans);
        let times = paths.stretches.iter().map(|it| Some(it.clock.as_ref()?.1));
        let is_one_way = |times: &Vec<T>| times.iter().all(|&time| !differ_in_sign(time, times[0]));
        let times =
            Option::<Vec<T>>::from_iter(times).filter(|times| is_periodic && is_one_way(times));
        paths.period = times.map(|times| sum(times).abs());
        paths
    }

    /// Halves the `spans` until each resolves 1/a, or lies so near a zero of a that a is a straight line on it.
    fn resolve(&self, element: &Element<T>, spans: Vec<Cell<T>>) -> Vec<Stretch<T>> {
        let (mut open, mut done) = (Vec::from_iter(spans.into_iter().rev()), Vec::new());
        let fastest = self.fastest;
        while let Some(span) = open.pop() {
            let speeds = element.sample(span, |x| self.speed(x));
            let times = Vec::from_iter(speeds.iter().map(|&a| span.width.half() / a));
            let slowest = span.width.half().to_f64() / peak(times.iter().copied());
            let is_one_way = slowest > 1e3 * T::EPSILON * fastest
                && speeds.iter().all(|&a| !differ_in_sign(a, speeds[0]));
            let series = element.project(&times);
            // The rounding in a weighs more as a gets small.
            let noise = 16.0 * T::EPSILON * fastest / slowest * peak(times);
            // That allowance must not hide a zero on an end of the stretch, which no Gauss point sees.
            let is_level = peak(speeds.iter().copied()) <= 16.0 * slowest;
            let tail = peak(series.0.iter().rev().take(2).copied());
            let is_resolved = is_one_way && is_level && tail <= noise;
            let is_last = span.width < self.narrowest() || done.len() + open.len() > MAX_STRETCHES;
            if is_resolved || is_last || peak(speeds) <= 1e4 * T::EPSILON * fastest {
                // What no halving resolves is a zero of a, or else a jump or a corner in it.
                let moves = is_resolved || is_one_way && slowest > 1e-4 * fastest;
                let clock = moves
                    .then(|| series.integral())
                    .map(|clock| (clock.clone(), clock.at(T::one())));
                done.push(Stretch { span, clock });
            } else {
                open.extend(span.halves().into_iter().rev());
            }
        }
        done
    }

    /// The width to which the stretches close in on a zero of a.
    pub(super) fn narrowest(&self) -> T {
        T::from_f64(libm::pow(T::EPSILON, -0.25) / 4.0) * self.domain.slack()
    }

    pub(super) fn is_resolved(&self) -> bool {
        self.stretches.len() <= MAX_STRETCHES
    }

    pub(super) fn speed(&self, x: T) -> T {
        (self.speed[0])(x)
    }

    /// a′(x), or at a corner of a its limit from one side.
    pub(super) fn slope(&self, x: T, from_left: bool) -> T {
        let slack = self.domain.slack();
        (self.speed[1])(if from_left { x - slack } else { x + slack })
    }

    pub(super) fn is_slow(&self, x: T) -> bool {
        self.period.is_none() && self.speed(x).to_f64().abs() < self.fastest / 32.0
    }

    /// A point of each stretch on which a is 0.
    pub(super) fn rests(&self) -> impl Iterator<Item = T> {
        self.stretches.iter().filter(|it| it.clock.is_none()).map(|it| it.span.x(T::zero()))
    }

    /// The ends of the stretches in a cell, down to the least width to which this time can compress anything.
    pub(super) fn grading(&self, cell: &Cell<T>, time: f64) -> impl Iterator<Item = T> {
        let least = T::from_f64(libm::exp(-self.steepest * time) / 256.0) * self.domain.length();
        let first = self.stretches.partition_point(|it| it.span.right <= cell.left);
        let inside = self.stretches[first..].iter().take_while(|it| it.span.left < cell.right);
        inside.filter(move |it| it.span.width > least).flat_map(|it| [it.span.left, it.span.right])
    }

    /// The characteristic through x over a `time`, which is negative for the way back. At a zero of a,
    /// `from_left` tells which side is meant.
    pub(super) fn follow(&self, x: T, time: T, from_left: bool) -> Way<T> {
        let (count, is_back) = (self.stretches.len(), time < T::zero());
        let length =
            self.period.map_or(time.abs(), |it| time.abs() - (time.abs() / it).floor() * it);
        let rest_at = |stop: T, moving: T| {
            let resting = if is_back { moving - length } else { length - moving };
            Way { end: self.crept(stop, resting, from_left), stop, moving, resting }
        };
        let mut i = self.stretches.partition_point(|it| it.span.right < x).min(count - 1);
        let Some((clock, whole)) = &self.stretches[i].clock else { return rest_at(x, T::zero()) };
        let (is_negative, here) = (*whole < T::zero(), clock.at(self.stretches[i].span.xi(x)));
        let goes_right = is_negative == is_back;
        // The time from x to the far end of stretch i.
        let mut spent = if goes_right { *whole - here } else { here }.abs();
        while spent < length {
            let next = (i + if goes_right { 1 } else { count - 1 }) % count;
            let is_end = !self.is_periodic && next == if goes_right { 0 } else { count - 1 };
            let edge =
                if goes_right { self.stretches[i].span.right } else { self.stretches[i].span.left };
            match &self.stretches[next].clock {
                _ if is_end => {
                    return Way { end: edge, stop: edge, moving: spent, resting: T::zero() };
                }
                Some((_, whole)) if (*whole < T::zero()) == is_negative => {
                    (i, spent) = (next, spent + whole.abs());
                }
                _ => return rest_at(edge, spent),
            }
        }
        let Some((clock, whole)) = &self.stretches[i].clock else { return rest_at(x, T::zero()) };
        let excess = if is_negative { length - spent } else { spent - length };
        let wanted = if goes_right { *whole - excess } else { excess };
        let ends = ((-T::one(), -wanted), (T::one(), *whole - wanted));
        let s = root(&|s| clock.at(s) - wanted, ends.0, ends.1, T::from_f64(T::EPSILON));
        let end = self.stretches[i].span.x(s);
        Way { end, stop: end, moving: length, resting: T::zero() }
    }

    /// Where a point beside a zero of a is after a time, if a is a straight line there.
    fn crept(&self, x: T, time: T, from_left: bool) -> T {
        let (speed, slope) = (self.speed(x), self.slope(x, from_left));
        let growth = slope * time;
        let end = match growth.to_f64().abs() {
            // The point is meant to be the zero itself.
            _ if speed.abs() <= slope.abs() * self.domain.slack() => x,
            ..1e-6 => x + speed * time,
            _ => x + speed / slope * (growth.exp() - T::one()),
        };
        if self.domain.left <= end && end <= self.domain.right { end } else { x }
    }
}
