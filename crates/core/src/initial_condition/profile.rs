//! A 1D initial condition: a periodic function, and what is known of its roughness.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use super::error::ProfileError;
use super::partition::Partition;
use crate::mesh::Domain;
use crate::scalar::Real;

/// A discontinuity of a profile.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Jump<T> {
    /// Its position; the left end of the domain for a jump across the ends.
    pub x: T,
    /// The limit from the left.
    pub before: T,
    /// The limit from the right.
    pub after: T,
}

/// An initial condition u₀: a bounded, piecewise smooth function on a domain, repeated with period L.
///
/// A profile is cut once into pieces on which it is a polynomial to rounding. Every integral over
/// a cell is split at those cuts, so the quadrature rule does not show, however coarse the mesh.
///
/// ```
/// use downwind_core::{Domain, Profile};
///
/// let square = |x: f64| f64::from(x.abs() < 0.5);
/// let u0 = Profile::new(Domain { left: -1.0, right: 1.0 }, square, &[-0.5, 0.5]).unwrap();
/// assert!(u0.jumps().len() == 2 && !u0.is_smooth());
/// ```
pub struct Profile<T> {
    pub(crate) domain: Domain<T>,
    pub(crate) function: Box<dyn Fn(T) -> T + Send + Sync>,
    pub(crate) partition: Partition<T>,
    jumps: Vec<Jump<T>>,
}

impl<T: fmt::Debug> fmt::Debug for Profile<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Profile")
            .field("domain", &self.domain)
            .field("jumps", &self.jumps)
            .finish_non_exhaustive()
    }
}

impl<T: Real> Profile<T> {
    /// Examines a function. `breaks` are the ascending positions at which `function` may jump or have a corner.
    /// A lone 0/0, as in sin(x)/x, takes the value beside it.
    ///
    /// # Errors
    /// If the function is not finite somewhere on the domain.
    ///
    /// # Panics
    /// If the domain has no length, or the breaks are not ascending.
    pub fn new(
        domain: Domain<T>,
        function: impl Fn(T) -> T + Send + Sync + 'static,
        breaks: &[T],
    ) -> Result<Self, ProfileError> {
        assert!(
            domain.left < domain.right && breaks.is_sorted(),
            "the domain and the breaks ascend"
        );
        let (slack, middle) = (domain.slack(), (domain.left + domain.right).half());
        let function = Box::new(move |x: T| match function(x) {
            value if !value.to_f64().is_nan() => value,
            _ => function(if x < middle { x + slack } else { x - slack }),
        });
        for &x in [domain.left, domain.right].iter().chain(breaks) {
            ProfileError::check(&function, x)?;
        }
        let inside = |&x: &T| domain.left + slack < x && x < domain.right - slack;
        let mut breaks: Vec<T> = breaks.iter().copied().filter(inside).collect();
        breaks.dedup_by(|next, kept| *next - *kept <= slack);

        let partition = Partition::new(domain, &function, &breaks)?;
        let mut profile = Self { domain, function, partition, jumps: Vec::new() };
        let meetings = breaks.iter().map(|&x| (x, x));
        let meetings = [(domain.right, domain.left)].into_iter().chain(meetings);
        profile.jumps = meetings.filter_map(|(end, start)| profile.jump(end, start)).collect();
        Ok(profile)
    }

    /// The jump, if there is one, where the stretch that stops at `end` meets the one from `start`.
    fn jump(&self, end: T, start: T) -> Option<Jump<T>> {
        let limits = |gap: T| ((self.function)(end - gap), (self.function)(start + gap));
        let size = |(before, after): (T, T)| (after - before).abs().to_f64();
        let (before, after) = limits(self.domain.slack());
        // Across a steep slope or a cusp the difference shrinks with the gap; across a jump it stays.
        let wider = size(limits(T::whole(1024) * self.domain.slack()));
        let near = size((before, after));
        let is_jump = near > 4096.0 * T::EPSILON * self.amplitude() && near > wider / 2.0;
        is_jump.then_some(Jump { x: start, before, after })
    }

    /// The value at x, or within `slack` of a jump its limit from one side.
    pub(crate) fn limit(&self, x: T, from_left: bool, slack: T) -> T {
        let next = self.jumps.partition_point(|jump| jump.x < x - slack);
        let jump = match self.jumps.get(next) {
            Some(jump) => Some((jump, jump.x)),
            None => self.jumps.first().map(|jump| (jump, jump.x + self.domain.length())),
        };
        match jump.filter(|&(_, at)| at <= x + slack) {
            Some((jump, _)) if from_left => jump.before,
            Some((jump, _)) => jump.after,
            None => (self.function)(x),
        }
    }

    /// The domain that it is taken on.
    pub fn domain(&self) -> Domain<T> {
        self.domain
    }

    /// The discontinuities, ascending.
    pub fn jumps(&self) -> &[Jump<T>] {
        &self.jumps
    }

    /// The least and the greatest value seen.
    pub fn range(&self) -> (f64, f64) {
        (self.partition.low, self.partition.high)
    }

    /// The greatest absolute value seen.
    pub fn amplitude(&self) -> f64 {
        self.partition.high.max(-self.partition.low)
    }

    /// About ∫|u₀′| dx, without the jumps.
    pub fn variation(&self) -> f64 {
        self.partition.variation
    }

    /// False if the function has more detail than 4,096 pieces can hold. Integrals of it are then
    /// only approximate.
    pub fn is_resolved(&self) -> bool {
        self.partition.resolved
    }

    /// False if the function or a low derivative jumps, inside the domain or across its ends, by
    /// enough to show in the first eight digits or so.
    pub fn is_smooth(&self) -> bool {
        self.partition.smooth && self.partition.smooth_at_boundary
    }

    /// Whether the function is [smooth](Self::is_smooth) apart from the periodic boundary.
    pub fn is_smooth_inside(&self) -> bool {
        self.partition.smooth
    }

    /// How many pieces the function was cut into.
    pub fn pieces(&self) -> usize {
        self.partition.cuts.len()
    }
}
