mod derivatives;
mod pasted;
mod remainders;

use std::f64::consts::PI;

use downwind_core::{Domain, DoubleDouble, Real};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Expr, breaks};

fn function(text: &str) -> Result<Expr, String> {
    super::function(text).map(|formula| formula.expr)
}

fn number(text: &str, variable: Option<char>) -> Result<Expr, String> {
    super::number(text, variable).map(|formula| formula.expr)
}

#[track_caller]
fn assert_all_read_as(meant: fn(f64) -> f64, spellings: &[&str]) {
    for text in spellings {
        let read = super::function(text).unwrap_or_else(|message| panic!("{text}: {message}"));
        assert_eq!(read.warning, None, "{text}");
        let formula = read.expr;
        for x in [-0.83, -0.21, 0.14, 0.37, 0.92] {
            assert!(
                (formula.at::<f64>(x) - meant(x)).abs() < 1e-13,
                "{text} was read as {formula}"
            );
        }
    }
}

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) {
    let message = function(text).expect_err(text);
    assert!(parts.iter().all(|part| message.contains(part)), "{text}: {message}");
}

#[test]
fn a_sine_is_read_in_every_dialect() {
    #[rustfmt::skip]
    assert_all_read_as(|x| (4.0 * PI * x).sin(), &[
        "sin(4*pi*x)", "SIN(4*PI*X)", "sin(4pi x)", "sin 4πx", "sin4pix", "sin 4*pi*x",
        "np.sin(4*np.pi*x)", "lambda x: numpy.sin(4 * math.pi * x)", "u0 = @(x) sin(4.*pi.*x);",
        "Sin[4 Pi x]", "f[x_] := Sin[4 \\[Pi] x]", "x => Math.sin(4 * Math.PI * x)",
        "\\sin(4\\pi x)", "$u_0(x) = \\sin\\left(4\\pi\\,x\\right)$", "\\sin{4 \\cdot \\pi x}",
        "sin\u{2061}(4𝜋𝑥)", "sin（4×π·x）", "u₀(x) = sin\u{a0}4πx", "2 sin 2πx cos 2πx",
    ]);
}

#[test]
fn a_pulse_is_read_in_every_dialect() {
    #[rustfmt::skip]
    assert_all_read_as(|x| (-20.0 * x * x).exp(), &[
        "exp(-20*x^2)", "exp(-20*x.^2)", "np.exp(-20*x**2)", "exp(−20x²)", "e^{-20x^2}",
        "\\mathrm{e}^{-20 x^{2}}", "E^(-20 x^2)", "Math.exp(-20*Math.pow(x,2))", "exp(-2e1x^2)",
        "\\exp\\bigl(-\\frac{x^2}{0.05}\\bigr)", "Exp[-2*^1 x^2]", "exp(–2×10¹x²)", "exp -20x^2",
    ]);
}

#[test]
fn a_square_wave_is_read_in_every_dialect() {
    #[rustfmt::skip]
    assert_all_read_as(|x| f64::from(x.abs() < 0.3), &[
        "abs(x)<0.3", "|x| ≤ .3", "-0.3<x<0.3", "(x>-0.3)&(x<0.3)", "x > -0.3 && x < 0.3",
        "np.where(np.abs(x)<0.3, 1, 0)", "Math.abs(x) < 0.3 ? 1 : 0", "Boole[Abs[x]<0.3]",
        "1-((x<-0.3)|(x>0.3))", "1-(x<-0.3 || x>0.3)", "\\lvert x\\rvert \\le 0.3",
        "(1+sign(0.3-|x|))/2", "double(abs(x)<0.3)", "~(abs(x)>0.3)", "!(x<-0.3||x>0.3)",
        "~(x<-0.3 | x>0.3 | x==2)", "heaviside(0.3-|x|)", "(|x|<0.3) sqrt(0.09-x^2)^0",
    ]);
}

#[test]
fn precedence_is_that_of_mathematics() {
    assert_all_read_as(|x| -(x * x), &["-x^2", "-x**2", "-x²", "-(x)(x)", "0-x x"]);
    assert_all_read_as(|_| 512.0, &["2^3^2", "2^9", "1/2^-9", "2e-3*256e3"]);
    assert_all_read_as(|x| x.sin().powi(2), &["sin^2(x)", "sin²x", "sin(x)^2", "\\sin^{2} x"]);
    assert_all_read_as(|x| (x * x).sin() + 1.0, &["sin x^2 + 1"]);
    assert_all_read_as(|x| x * x * x.sin(), &["x^2 sin x", "x^2sin(x)", "sin(x) x^2"]);
    assert_all_read_as(f64::tan, &["sin x / cos x"]);
    assert_all_read_as(|x| x / 2.0, &["1/2*x", "(1/2)x", "\\frac{1}{2}x", "½x"]);
    assert_all_read_as(|x| x.rem_euclid(0.5), &["mod(x,0.5)", "x % 0.5", "x \\bmod 0.5"]);
    assert_all_read_as(|x| 2.0 * (x.abs() - 1.0).abs(), &["2||x|-1|"]);
    assert_all_read_as(|x| x.clamp(0.0, 0.5), &["min(max(x,0),1,0.5)"]);
}

#[test]
fn a_function_without_brackets_takes_no_more_than_was_meant() {
    let packet = [
        "\\sin 4x \\cdot e^{-x^2}",
        "\\sin 4x\\,e^{-x^2},",
        "sin 4x~\\exp(-x^2).",
        "sin 4x exp(-x^2) # a packet",
    ];
    assert_all_read_as(|x| (4.0 * x).sin() * (-x * x).exp(), &packet);
    assert_all_read_as(
        |x| 2f64.sqrt() * x,
        &["\\sqrt2 x", "const f = (x) => Math.SQRT2*x", "2^{\\frac12}x"],
    );
    assert_all_read_as(|x| 1.5 * x, &["1½x", "log2(8) x Math.LN2/ln(4)"]);
}

#[test]
fn a_false_condition_switches_off_what_has_no_value() {
    assert_all_read_as(|x| x.max(0.0).sqrt(), &["(x>0).*sqrt(x)", "sqrt(x)*1*(x>0)"]);
}

#[test]
fn two_readings_are_both_offered() {
    assert_refused("1/2x", &["(1/2)*x", "1/(2*x)"]);
    assert_refused("x/2 pi", &["(x/2)*pi", "x/(2*pi)"]);
    assert_refused("1/2(x+1)", &["(1/2)*(x+1)", "1/(2*(x+1))"]);
    assert_refused("sin x/2", &["sin(x)/2", "sin(x/2)"]);
    assert_refused("e^2x", &["(e^2)*x", "e^(2*x)"]);
    assert_refused("e^-20 x^2", &["(e^(-20))*x^2", "e^(-20*x^2)"]);
    assert_refused("exp(-20x2)", &["x^2", "x*2"]);
    assert_refused("sin2(x)", &["sin(…)^2", "sin(2*(…))"]);
    assert_refused("sin^{-1}(x)", &["1/sin", "asin"]);
}

#[test]
fn a_fault_is_named() {
    assert_refused("", &["empty"]);
    assert_refused("sin(pi*x", &["“)” is missing"]);
    assert_refused("sin(x]", &["“)” is missing"]);
    assert_refused("x)", &["never opened"]);
    assert_refused("sinc(x)", &["“sinc” is not a known function", "tanh"]);
    assert_refused("sin(y)", &["“y”", "variable here is x"]);
    assert_refused("x+", &["ends too soon"]);
    assert_refused("x*/2", &["missing before “/”"]);
    assert_refused("0,5x", &["comma"]);
    assert_refused("1.2.3", &["need a sign"]);
    assert_refused("max(x)", &["two values"]);
    assert_refused("x!", &["“!”"]);
    assert_refused("e−25x²", &["e^(-…)"]);
    assert_refused("\\sqrt[3]{x}", &["power"]);
    assert_refused("1e999", &["too large"]);
}

#[test]
fn limits_are_met_exactly() {
    let nested = |levels| format!("{}x{}", "(".repeat(levels), ")".repeat(levels));
    assert!(function(&nested(64)).is_ok());
    for deep in [nested(65), "-".repeat(900) + "x", "x^".repeat(400) + "x", "sin ".repeat(200)] {
        assert_refused(&deep, &["64 levels"]);
    }
    assert_eq!(function(&("x+".repeat(499) + "10")).unwrap().at(1.0), 509.0);
    assert_refused(&("x+".repeat(500) + "1"), &["1,001", "1,000"]);
}

#[test]
fn a_number_takes_a_decimal_comma() {
    let value = |text| number(text, Some('p')).map(|formula| formula.at(2.0));
    assert_eq!(value("0,15/(2p+1)"), Ok(0.03));
    assert_eq!(value("1,125"), Ok(1.125));
    assert_eq!(value("max(1,5)"), Ok(5.0));
    assert!(value("1,000").unwrap_err().contains("1000 or 1"));
}

#[test]
fn jumps_and_corners_are_located_to_rounding() {
    let found = |text| breaks(&function(text).unwrap(), Domain { left: -1.0, right: 1.0 });
    assert_eq!(found("sin(pi x)/2"), Ok(vec![]));
    let narrow = found("abs(x-0.123)<1e-7").unwrap();
    assert_eq!(narrow.len(), 3);
    for (got, want) in narrow.into_iter().zip([0.123 - 1e-7, 0.123, 0.123 + 1e-7]) {
        assert!((got - want).abs() < 2e-16);
    }
    assert!(found("floor(1e9 x)").is_err());
}

#[test]
fn every_function_has_32_digits() {
    // From mpmath, at 50 digits, with x = 0.3.
    for (text, digits) in [
        ("tan(4pi x)", "0.72654252800536088589546675748061875"),
        ("sinh(x/1000)", "0.0003000000045000000202500000433928572"),
        ("cosh(-9x)", "7.4734686188062919384977723601621807"),
        ("tanh(-5x)", "-0.9051482536448664382423036964564956"),
        ("sech(x)", "0.95662791190024828960218086219424271"),
        ("asin(-x)", "-0.30469265401539750797200296122752917"),
        ("acos(x)", "1.2661036727794991112593187304122223"),
        ("atan(70x)", "1.5232132235179132234292889756232659"),
        ("log1p(-x)", "-0.35667494393873237891263871124118448"),
        ("expm1(x)", "0.34985880757600310398374431332800733"),
        ("log10(x)", "-0.52287874528033756270497209674488469"),
        ("log2(x)", "-1.7369655941662061664165804855415737"),
        ("(x-1)^-7", "-12.142656789020124025096443051546792"),
        ("e^x+x^0.15", "2.1846314125026076103311633971178927"),
        ("mod(x,0.07)+ceil(x)", "1.02"),
    ] {
        let (x, want): (DoubleDouble, DoubleDouble) =
            ("0.3".parse().unwrap(), digits.parse().unwrap());
        let miss = ((function(text).unwrap().at(x) - want) / want).to_f64();
        assert!(miss.abs() < 1e-30, "{text}: {miss:e}");
    }
}

fn jumble() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    let words = prop::sample::select(&[
        "x", "x", "2", "0.5", "pi", "e", "+", "-", "*", "/", "^", "(", ")", "(x+1)", " ", "|", "<",
        "sin", "abs", "max(x,1)", "²", "%", "&", "?", ":", ",", "\\frac", "{x}", "é", "=",
        "√", "[0]", "\\", "...", "sinpi", "piecewise(", "d", "f", " if ", " else ", "·", "\n", "]",
    ][..]);
    prop::collection::vec(words, 1..8).prop_map(|words| words.concat())
}

/// Scraps of every dialect, most of which cannot stand together.
fn scraps() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    let words = prop::sample::select(&[
        "x", "h", "1", "10", "22", "0", ".", ",", "e", "E", "−", "-", "^", "*", "/", "×", "·", "²",
        "⁻", "½", "√", "π", "é", "(", ")", "[", "]", "{", "}", "|", " ", "\n", "\\", "&", "=", ":",
        "...", "//", "#", ";", "sin", "\\sin", "log2", "\\frac", "u", "def ", "piecewise(", "x<0",
        "\\begin{cases}", "\\end{cases}", "\\in", "\\text{", "and", "not ", "_dp", "f", "?", "%",
    ][..]);
    prop::collection::vec(words, 1..10).prop_map(|words| words.concat())
}

#[test]
fn what_the_fuzzer_found_reads_back_as_it_is_shown() {
    for text in ["2+00.pi", "3.x"] {
        let formula = function(text).unwrap();
        assert_eq!(function(&formula.to_string()), Ok(formula), "{text}");
    }
}

#[test]
fn a_condition_with_no_value_has_none() {
    for text in ["sqrt(x) and 1", "0 or log(x)", "2*(sqrt(x)&1)"] {
        assert!(function(text).unwrap().at(-1.0_f64).is_nan(), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn what_is_shown_reads_back_as_the_same_formula(text in jumble()) {
        if let Ok(formula) = function(&text) {
            prop_assert_eq!(function(&formula.to_string()), Ok(formula.clone()));
            prop_assert_eq!(function(&format!("{formula:#}")), Ok(formula));
        }
    }

    #[test]
    fn any_text_is_refused_or_has_a_reading_that_reads_the_same(text in scraps()) {
        if let Ok(formula) = function(&text) {
            prop_assert_eq!(function(&formula.to_string()), Ok(formula));
        }
        if let Ok(formula) = number(&text, Some('h')) {
            prop_assert_eq!(number(&formula.to_string(), Some('h')), Ok(formula));
        }
        prop_assert!(crate::link::read(&text).is_ok());
    }
}
