//! The exact solution of u_t + (a(x) u)_x = 0, in which a u is constant along dx/dt = a(x).

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use crate::basis::legendre::Series;
use crate::basis::nodes::Rule;
use crate::data::Profile;
use crate::mesh::{Cell, Domain};
use crate::scalar::{Real, differ_in_sign, peak, root, sqrt, sum};

const FIRST_STRETCHES: usize = 32;
const MAX_STRETCHES: usize = 8192;

/// A stretch of the line, on which 1/a is a polynomial to rounding.
struct Stretch<T> {
    span: Cell<T>,
    /// ∫ dx/a from its left end, over [−1, 1], and over all of it. There is none beside a zero of a.
    clock: Option<(Series<T>, T)>,
}

/// A flow whose speed depends on x alone.
pub struct Flow<T> {
    profile: Rc<Profile<T>>,
    within: Option<Domain<T>>,
    /// a(x), and a′(x).
    speed: [Box<dyn Fn(T) -> T>; 2],
    stretches: Vec<Stretch<T>>,
    /// The time of one lap, if the flow goes all the way round.
    lap: Option<T>,
}

impl<T: Real> Flow<T> {
    /// The flow that carries `profile` at the speed a(x), which is given with its slope. If the solution is
    /// wanted `within` a part of the profile's domain, the data is not repeated.
    pub fn new(
        speed: [Box<dyn Fn(T) -> T>; 2],
        profile: Rc<Profile<T>>,
        within: Option<Domain<T>>,
    ) -> Self {
        let stretches = stretches(&speed[0], profile.domain);
        let times =
            Option::<Vec<T>>::from_iter(stretches.iter().map(|it| Some(it.clock.as_ref()?.1)));
        let is_one_way = |times: &Vec<T>| times.iter().all(|&time| !differ_in_sign(time, times[0]));
        let lap = times.filter(|times| within.is_none() && is_one_way(times));
        Self { profile, within, speed, stretches, lap: lap.map(|times| sum(times).abs()) }
    }

    /// The value of u at a point and a time.
    pub fn value(&self, x: T, time: T) -> T {
        let time = self.lap.map_or(time, |lap| time - (time / lap).floor() * lap);
        match self.foot(x, time) {
            Some((foot, _)) => {
                (self.profile.function)(foot) * ((self.speed[0])(foot) / (self.speed[0])(x))
            }
            // Where a = 0, u only grows or decays.
            None => (self.profile.function)(x) * (-(self.speed[1])(x) * time).exp(),
        }
    }

    /// When the ends of data that is not repeated arrive where the solution is wanted.
    pub fn data_lasts_until(&self) -> f64 {
        const LONG: f64 = 1e200;
        let arrival = |x: T| {
            let (foot, spent) = self.foot(x, T::from_f64(LONG))?;
            [self.profile.domain.left, self.profile.domain.right]
                .contains(&foot)
                .then(|| spent.to_f64())
        };
        let ends = self.within.into_iter().flat_map(|within| [within.left, within.right]);
        ends.filter_map(arrival).fold(f64::INFINITY, f64::min)
    }

    /// Where the characteristic through x was `time` ago, or where it stops before that, and how long it has
    /// then run. Nothing if it stands still.
    fn foot(&self, x: T, time: T) -> Option<(T, T)> {
        let count = self.stretches.len();
        let mut i = self.stretches.partition_point(|it| it.span.right < x).min(count - 1);
        let (clock, whole) = self.stretches[i].clock.as_ref()?;
        let (is_leftward, here) = (*whole < T::zero(), clock.at(self.stretches[i].span.xi(x)));
        // The time from the upstream end of stretch i to x.
        let mut spent = if is_leftward { here - *whole } else { here };
        while spent < time {
            let next = (i + if is_leftward { 1 } else { count - 1 }) % count;
            let is_end = self.within.is_some() && next == if is_leftward { 0 } else { count - 1 };
            match self.stretches[next]
                .clock
                .as_ref()
                .filter(|it| !is_end && (it.1 < T::zero()) == is_leftward)
            {
                Some((_, whole)) => (i, spent) = (next, spent + whole.abs()),
                None if is_leftward => return Some((self.stretches[i].span.right, spent)),
                None => return Some((self.stretches[i].span.left, spent)),
            }
        }
        let (clock, whole) = self.stretches[i].clock.as_ref()?;
        let wanted = if is_leftward { *whole + (spent - time) } else { spent - time };
        let ends = ((-T::one(), -wanted), (T::one(), *whole - wanted));
        let s = root(&|s| clock.at(s) - wanted, ends.0, ends.1, T::from_f64(T::EPSILON));
        Some((self.stretches[i].span.x(s), time))
    }
}

/// Halves the domain until each stretch resolves 1/a, or lies so near a zero of a that nothing moves on it.
fn stretches<T: Real>(speed: &dyn Fn(T) -> T, domain: Domain<T>) -> Vec<Stretch<T>> {
    let (rule, whole) = (Rule::for_pieces(0), Cell::between(domain.left, domain.right));
    let node = |i: usize| whole.x(T::whole(2 * i) / T::whole(FIRST_STRETCHES) - T::one());
    let fastest = peak(
        (0..FIRST_STRETCHES)
            .flat_map(|i| rule.points.iter().map(move |&s| (i, s)))
            .map(|(i, s)| speed(Cell::between(node(i), node(i + 1)).x(s))),
    );
    let narrowest = T::from_f64(sqrt(T::EPSILON) / 64.0) * domain.length();
    let mut open =
        Vec::from_iter((0..FIRST_STRETCHES).rev().map(|i| Cell::between(node(i), node(i + 1))));
    let mut done = Vec::new();
    while let Some(span) = open.pop() {
        let speeds = Vec::from_iter(rule.points.iter().map(|&s| speed(span.x(s))));
        let times = Vec::from_iter(speeds.iter().map(|&a| span.width.half() / a));
        let slowest = span.width.half().to_f64() / peak(times.iter().copied());
        let is_one_way = slowest > 1e3 * T::EPSILON * fastest
            && speeds.iter().all(|&a| !differ_in_sign(a, speeds[0]));
        let series = rule.interpolant(&times);
        // The rounding in a weighs more as a gets small.
        let noise = 16.0 * T::EPSILON * fastest / slowest * peak(times);
        let is_resolved = is_one_way && peak(series.0.iter().rev().take(2).copied()) <= noise;
        let is_last = span.width < narrowest || done.len() + open.len() > MAX_STRETCHES;
        if is_resolved || is_last || peak(speeds) <= 1e4 * T::EPSILON * fastest {
            // What no halving resolves is a zero of a, or else a jump in it.
            let moves = is_resolved || is_one_way && slowest > 1e-4 * fastest;
            let clock =
                moves.then(|| series.integral()).map(|clock| (clock.clone(), clock.at(T::one())));
            done.push(Stretch { span, clock });
        } else {
            let middle = span.x(T::zero());
            open.extend([Cell::between(middle, span.right), Cell::between(span.left, middle)]);
        }
    }
    done
}
