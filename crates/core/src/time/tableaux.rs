//! The coefficients of the methods that have more stages than their order.

use super::integrator::Ratio;

/// Carpenter and Kennedy's A_i and B_i (NASA TM-109112, 1994), for k ← A_i k + Δt L(U) and U ← U + B_i k.
pub(super) const LSRK54: [[Ratio; 2]; 5] = [
    [Ratio(0.0, 1.0), Ratio(1_432_997_174_477.0, 9_575_080_441_755.0)],
    [
        Ratio(-567_301_805_773.0, 1_357_537_059_087.0),
        Ratio(5_161_836_677_717.0, 13_612_068_292_357.0),
    ],
    [
        Ratio(-2_404_267_990_393.0, 2_016_746_695_238.0),
        Ratio(1_720_146_321_549.0, 2_090_206_949_498.0),
    ],
    [
        Ratio(-3_550_918_686_646.0, 2_091_501_179_385.0),
        Ratio(3_134_564_353_537.0, 4_481_467_310_338.0),
    ],
    [
        Ratio(-1_275_806_237_668.0, 842_570_457_699.0),
        Ratio(2_277_821_191_437.0, 14_882_151_754_819.0),
    ],
];

/// Stage i of a method in Shu and Osher's form, in terms of d_i = u_i − u₀ and L_i = Δt L(u_i). Written in
/// these changes, the weights of the u_i sum to 1 exactly.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    /// The weights of d_i and of L_i in d_{i+1}.
    pub(super) next: [Ratio; 2],
    /// Their weights in the change of the whole step.
    pub(super) step: [Ratio; 2],
}

/// A stage from weights that are given to 15 decimals.
const fn decimals([a, b]: [u64; 2], [c, d]: [u64; 2]) -> Stage {
    const UNIT: f64 = 1e15;
    Stage {
        next: [Ratio(a as f64, UNIT), Ratio(b as f64, UNIT)],
        step: [Ratio(c as f64, UNIT), Ratio(d as f64, UNIT)],
    }
}

/// Spiteri and Ruuth, SIAM J. Numer. Anal. 40 (2002).
pub(super) const SSPRK54: [Stage; 5] = [
    decimals([0, 391_752_226_571_890], [0, 0]),
    decimals([555_629_506_348_765, 368_410_593_050_371], [0, 0]),
    decimals([379_898_148_511_597, 251_891_774_271_694], [517_231_671_970_585, 0]),
    decimals([821_920_045_606_868, 544_974_750_228_521], [96_059_710_526_147, 63_692_468_666_290]),
    decimals([0, 0], [386_708_617_503_269, 226_007_483_236_906]),
];

/// Ketcheson, SIAM J. Sci. Comput. 30 (2008).
pub(super) const SSPRK104: [Stage; 10] = {
    let nothing = [Ratio(0.0, 1.0); 2];
    let mut stages = [Stage { next: [Ratio(1.0, 1.0), Ratio(1.0, 6.0)], step: nothing }; 10];
    stages[4] = Stage {
        next: [Ratio(2.0, 5.0), Ratio(1.0, 15.0)],
        step: [Ratio(9.0, 25.0), Ratio(3.0, 50.0)],
    };
    stages[9] = Stage { next: nothing, step: [Ratio(3.0, 5.0), Ratio(1.0, 10.0)] };
    stages
};
