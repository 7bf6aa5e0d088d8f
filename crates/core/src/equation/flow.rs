//! The exact solution of u_t + (a(x) u)_x = 0, in which a u is constant along dx/dt = a(x).

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use super::paths::{Paths, Way};
use crate::basis::element::Element;
use crate::initial_condition::Profile;
use crate::mesh::{Cell, Domain};
use crate::scalar::Real;

/// A flow whose speed depends on x alone. The solution is a classical one if the speed has no jump, also
/// at the periodic boundary, and a bounded slope.
pub struct Flow<T> {
    profile: Rc<Profile<T>>,
    within: Option<Domain<T>>,
    paths: Paths<T>,
    element: Element<T>,
}

impl<T: Real> Flow<T> {
    /// The flow that carries `profile` at the speed a(x), which is given with its slope. If the solution is
    /// wanted `within` a part of the profile's domain, the profile is not taken to be periodic.
    pub fn new(
        speed: [Box<dyn Fn(T) -> T>; 2],
        profile: Rc<Profile<T>>,
        within: Option<Domain<T>>,
    ) -> Self {
        let paths = Paths::new(speed, profile.domain, within.is_none());
        Self { profile, within, paths, element: Element::for_pieces(0) }
    }

    /// The value of u at a point and a time.
    pub fn value(&self, x: T, time: T) -> T {
        self.limit(x, time, x == self.profile.domain.right)
    }

    /// The value of u, or at a jump its limit from one side.
    pub fn limit(&self, x: T, time: T, from_left: bool) -> T {
        let way = self.paths.follow(x, -time, from_left);
        let compression = self.compression(x, time, from_left, &way);
        // The flow magnifies the rounding of x on the way back, by as much as it compresses on the way out.
        let slack = self.profile.domain.slack() * (T::whole(8) + compression);
        compression * self.profile.limit(way.end, from_left, slack)
    }

    /// The factor exp(−∫ a′ dt) by which u has grown on the `way` back from x to its foot.
    fn compression(&self, x: T, time: T, from_left: bool, way: &Way<T>) -> T {
        let paths = &self.paths;
        let is_near = (way.end - x).abs() < self.profile.domain.length() / T::whole(64);
        // Beside a zero of a, the quotient of two speeds has few digits. The integral keeps them all.
        if is_near && paths.is_slow(x) && (paths.slope(x, from_left) * time).to_f64().abs() <= 16.0
        {
            let slope = |ago: T| paths.slope(paths.follow(x, -ago, from_left).end, from_left);
            return (-self.element.integral(T::zero(), time, &slope)).exp();
        }
        let moving = if way.stop == x { T::one() } else { paths.speed(way.stop) / paths.speed(x) };
        moving * (paths.slope(way.stop, from_left) * way.resting).exp()
    }

    /// Where a point has moved to after this time.
    pub fn position(&self, start: T, time: T) -> T {
        self.paths.follow(start, time, false).end
    }

    /// Points of a cell that part it into stretches on which u is easy to resolve: where the cuts of u₀
    /// have moved to, and ever nearer to a zero of a.
    pub fn cuts(&self, cell: &Cell<T>, time: T) -> Vec<T> {
        let [first, last] = [(cell.left, false), (cell.right, true)]
            .map(|(x, from_left)| self.paths.follow(x, -time, from_left).end);
        let all = &self.profile.partition.cuts;
        let between =
            all.partition_point(|&cut| cut < first)..all.partition_point(|&cut| cut < last);
        // The feet lie on both sides of the periodic boundary if they are not in order.
        let is_ordered = first < last && cell.width < self.profile.domain.length().half();
        let moved = all[if is_ordered { between } else { 0..all.len() }].iter();
        let moved = moved.map(|&cut| self.position(cut, time));
        let cuts = moved.chain(self.paths.grading(cell, time.to_f64()));
        cuts.filter(|&x| cell.left < x && x < cell.right).collect()
    }

    /// The points in the wanted domain at which a is 0 and the flow converges, so that u piles up.
    pub fn sinks(&self) -> impl Iterator<Item = T> {
        let Domain { left, right } = self.within.unwrap_or(self.profile.domain);
        let margin = self.paths.narrowest();
        let inside = self.paths.rests().filter(move |&x| left - margin <= x && x <= right + margin);
        inside.filter(|&x| self.paths.slope(x, false) < T::zero())
    }

    /// The greatest rate −a′ at which u grows at such a point. It is 0 if there is none.
    pub fn growth_rate(&self) -> f64 {
        self.sinks().map(|x| -self.paths.slope(x, false).to_f64()).fold(0.0, f64::max)
    }

    /// False if the speed has more zeros or finer detail than the flow can follow.
    pub fn is_resolved(&self) -> bool {
        self.paths.is_resolved()
    }

    /// The time at which an end of a u₀ that is not periodic arrives where the solution is wanted.
    pub fn initial_condition_lasts_until(&self) -> f64 {
        const LONG: f64 = 1e200;
        let arrival = |x: T| {
            let way = self.paths.follow(x, T::from_f64(-LONG), false);
            let has_left =
                [self.profile.domain.left, self.profile.domain.right].contains(&way.stop);
            (has_left && way.stop != x).then(|| way.moving.to_f64())
        };
        let ends = self.within.into_iter().flat_map(|within| [within.left, within.right]);
        ends.filter_map(arrival).fold(f64::INFINITY, f64::min)
    }
}
