//! Finds where a formula may jump or have a corner: where `abs`, `floor`, a comparison or their
//! like changes branch.

use downwind_core::Domain;

use super::expr::Expr;
use super::scalar::Scalar;

const SAMPLES: usize = 4096;
const MAX_BREAKS: usize = 1000;

/// A position, and a hash of all the branches taken there.
type Probe<T> = (T, u64);

impl Expr {
    /// A hash of all the branches that the formula takes at these values of x and of any other variable.
    pub(crate) fn branches<T: Scalar>(&self, point: [T; 2]) -> u64 {
        let mut hash = 0_u64;
        self.trace(point, &mut |branch| {
            // The sign and payload of a NaN differ between platforms, and −0 is 0.
            let bits = if branch.is_nan() { 1 } else { (branch + 0.0).to_bits() };
            hash = (hash.rotate_left(29) ^ bits).wrapping_mul(0x0100_0000_01b3);
        });
        hash
    }
}

/// The ascending positions of the changes, each to rounding.
pub(crate) fn breaks<T: Scalar>(formula: &Expr, domain: Domain<T>) -> Result<Vec<T>, String> {
    let probe = |x: T| -> Probe<T> { (x, formula.branches([x; 2])) };
    let sample = |i| probe(domain.left + domain.length() * T::whole(i) / T::whole(SAMPLES));

    // Bisects toward the nearest change. The probes still to reach are on a stack.
    let mut ahead: Vec<Probe<T>> = (1..=SAMPLES).rev().map(sample).collect();
    let (mut here, mut found) = (sample(0), Vec::<T>::new());
    while let Some(&next) = ahead.last() {
        let (changes, middle) = (next.1 != here.1, here.0 + (next.0 - here.0).half());
        if changes
            && next.0 - here.0 > domain.slack() / T::whole(16)
            && here.0 < middle
            && middle < next.0
        {
            ahead.push(probe(middle));
            continue;
        }
        if changes && found.last().is_none_or(|&last| next.0 - last > domain.slack()) {
            found.push(next.0);
        }
        if found.len() > MAX_BREAKS {
            return Err("It has more than 1,000 jumps or corners on the domain.".into());
        }
        here = next;
        ahead.pop();
    }
    Ok(found)
}
