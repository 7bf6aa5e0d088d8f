//! The least and the greatest value of the exact solution, which the limiter `bounds` keeps U between.

use std::cell::RefCell;
use std::rc::Rc;

use downwind_core::Domain;

use super::pde::Pde;
use crate::model::InitialCondition;

/// The range of u₀, with that of all that may have flowed in by some time. The stretch upstream that this
/// covers doubles as time goes on, so the range depends on the time alone.
pub(super) fn up_to_time(pde: &Rc<Pde>) -> Rc<dyn Fn(f64) -> [f64; 2]> {
    let (pde, ranges) = (Rc::clone(pde), RefCell::new(Vec::<[f64; 2]>::new()));
    Rc::new(move |time| {
        let (own, domain) = (pde.initial.profile.range(), pde.domain);
        if pde.initial.is_periodic || time == 0.0 {
            return own.into();
        }
        let first = domain.length() / 16.0;
        // The stages of a step reach a little beyond the time of its last rate.
        let level = libm::log2(1.1 * pde.velocity().abs() * time / first).ceil().max(0.0) as usize;
        let mut ranges = ranges.borrow_mut();
        while ranges.len() <= level {
            let (known, reach) = (
                ranges.last().copied().unwrap_or(own.into()),
                first * libm::exp2(ranges.len() as f64),
            );
            let [before, after] = [pde.speeds.1 > 0.0, pde.speeds.0 < 0.0]
                .map(|flows_in| f64::from(flows_in) * reach);
            let stretch = Domain { left: domain.left - before, right: domain.right + after };
            let wider = InitialCondition::new(pde.initial.formula.clone(), stretch, "", false);
            // Where the formula has no range, nothing is known to bound what flows in.
            let (low, high) = wider.map_or((-1e150, 1e150), |wider| wider.profile.range());
            ranges.push([known[0].min(low), known[1].max(high)]);
        }
        ranges[level]
    })
}
