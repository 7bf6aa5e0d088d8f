//! Double-double arithmetic against a second implementation, `xprec`, and against known digits.

use downwind_core::{DoubleDouble, Real};
use num_traits::Float;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use xprec::Df64;

fn theirs(x: DoubleDouble) -> Df64 {
    Df64::from(x.parts().0) + Df64::from(x.parts().1)
}

/// Numbers of either sign with all their digits in use, of a size up to 10 to one of these powers.
fn number(powers: std::ops::Range<i32>) -> impl Strategy<Value = DoubleDouble> {
    (-1.0..1.0, -1.0..1.0, powers).prop_map(|(hi, lo, power): (f64, f64, i32)| {
        let hi = hi * 10f64.powi(power);
        DoubleDouble::from_f64(hi) + DoubleDouble::from_f64(lo * hi * 1e-16)
    })
}

#[track_caller]
fn assert_within(got: DoubleDouble, want: Df64, scale: f64) {
    let apart = (theirs(got) - want).hi().abs();
    assert!(apart <= 1e-30 * scale, "{got:?} is {apart:e} from {want:?}");
}

#[track_caller]
fn assert_close(got: DoubleDouble, want: Df64) {
    assert_within(got, want, want.hi().abs());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn arithmetic_agrees(a in number(-20..20), b in number(-20..20)) {
        assert_close(a + b, theirs(a) + theirs(b));
        assert_close(a - b, theirs(a) - theirs(b));
        assert_close(a * b, theirs(a) * theirs(b));
        assert_close(a / b, theirs(a) / theirs(b));
        assert_close(a.abs().sqrt(), Float::sqrt(theirs(a.abs())));
        let fraction = (a - a.floor()).to_f64();
        prop_assert!((0.0..=1.0).contains(&fraction) && a.floor().floor() == a.floor());
    }

    #[test]
    fn exponentials_and_logarithms_agree(a in number(-12..2), b in number(-60..60)) {
        assert_close(a.exp(), Float::exp(theirs(a)));
        assert_close(a.exp_m1(), Float::exp_m1(theirs(a)));
        assert_close(b.abs().ln(), Float::ln(theirs(b.abs())));
        if a.to_f64() > -1.0 {
            assert_close(a.ln_1p(), Float::ln_1p(theirs(a)));
        }
    }

    #[test]
    fn circular_functions_agree(a in number(-12..2), b in number(-3..3)) {
        let (sin, cos) = a.sin_cos();
        assert_within(sin, Float::sin(theirs(a)), a.to_f64().abs().min(1.0));
        assert_within(cos, Float::cos(theirs(a)), 1.0);
        assert_close(a.atan2(b), Float::atan2(theirs(a), theirs(b)));
    }
}

fn parsed(text: &str) -> DoubleDouble {
    text.parse().unwrap()
}

#[test]
fn decimals_keep_their_digits() {
    assert_close(parsed("0.15") * parsed("2e1"), Df64::from(3.0));
    assert_close(parsed("-.00003E-200") / parsed("1.e-205"), Df64::from(-3.0));
    assert_close(
        parsed("3.14159265358979323846264338327950288419716939937510"),
        theirs(DoubleDouble::pi()),
    );
    assert!("1,5".parse::<DoubleDouble>().is_err());
}

#[test]
fn large_arguments_keep_their_digits() {
    // From mpmath, at 50 digits.
    assert_close(
        parsed("1000000").sin_cos().0,
        theirs(parsed("-0.349993502171292952117652486780771469")),
    );
    assert_close(
        parsed("1e15").sin_cos().1,
        theirs(parsed("-0.51319373778697025223453613642316493")),
    );
    assert_close(parsed("600").exp(), theirs(parsed("3.7730203009299398234014311934831351e+260")));
}

#[test]
fn infinities_behave_as_in_doubles() {
    let (zero, one) = (parsed("0"), parsed("1"));
    assert_eq!((-one / zero).exp(), zero);
    assert_eq!((one / zero + one).to_f64(), f64::INFINITY);
    assert_eq!(one / (one / zero), zero);
    assert_eq!((zero.ln().to_f64(), zero.sqrt()), (f64::NEG_INFINITY, zero));
    assert!((zero / zero).to_f64().is_nan() && (-one).sqrt().to_f64().is_nan());
    assert_close((one / zero).atan2(one), theirs(DoubleDouble::pi().half()));
}

#[test]
fn a_decimal_is_read_as_the_double_that_the_standard_library_gives() {
    let mut bits = 1_u64;
    for i in 0..40_000 {
        bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let text = format!("{:.*e}", i % 22, f64::from_bits(bits));
        let Some(wanted) = text.parse::<f64>().ok().filter(|value| value.is_normal()) else {
            continue;
        };
        let got = text.parse::<DoubleDouble>().unwrap().to_f64();
        let allowed = if (1e-260..1e290).contains(&wanted.abs()) { 0 } else { 3 };
        assert!(got.to_bits().abs_diff(wanted.to_bits()) <= allowed, "{text}: {got:e}");
    }
    for text in ["1e23", "9007199254740993", ".5", "5.", "0e999", "1e999", "1e-999", "+1E+2"] {
        assert_eq!(
            text.parse::<DoubleDouble>().unwrap().to_f64(),
            text.parse::<f64>().unwrap(),
            "{text}"
        );
    }
    assert!(
        ["", ".", "-", "1e", "1.2.3", "--1", "e5"]
            .iter()
            .all(|text| text.parse::<DoubleDouble>().is_err())
    );
}
