//! The remainder of a negative number has the sign that the formula's own language gives it.

use super::{assert_all_read_as, assert_refused};
use crate::formula::function;

#[test]
fn a_plain_formula_python_and_every_mod_but_fortrans_take_the_sign_of_the_divisor() {
    #[rustfmt::skip]
    assert_all_read_as(|x| x.rem_euclid(0.5), &[
        "x % 0.5", "mod(x, 0.5)", "x mod 0.5", "1.*x % 0.5", "x % 0.5 # not Math.abs",
        "lambda x: x % 0.5", "x**1 % 0.5", "np.mod(x, 0.5)", "np.remainder(x, 0.5)", "math.fabs(1)*x % 0.5",
        "@(x) mod(x, 0.5)", "@(x) mod(x, 0.5) % a sawtooth", "mod.(x, 0.5)", "x -> mod(x, 0.5)", "Mod[x, 0.5]",
        "modulo(x, 0.5d0)", "MODULO(X, 0.5)",
    ]);
}

#[test]
fn c_julia_and_fortran_take_the_sign_of_the_dividend() {
    #[rustfmt::skip]
    let spellings = [
        "fmod(x, 0.5)", "fmod(x, -0.5)", "fmodf(x, 0.5f)", "std::fmod(x, 0.5)", "np.fmod(x, 0.5)",
        "math.fmod(x, 0.5)", "x => x % 0.5", "x % Math.abs(0.5)", "x % (M_PI/M_PI/2)", "double u = x % 0.5;",
        "x % 0.5f", "rem(x, 0.5)", "@(x) rem(x, 0.5)", "rem.(x, 0.5)", "x -> x % 0.5", "x .% 0.5", "@. x % 0.5",
        "mod(x, 0.5d0)", "MOD(X, 5.D-1)", "mod(x, 0.5_dp)", "mod(x, 0.5_8)", "dmod(x, 0.5)", "mod(x, dabs(0.5))",
        "merge(mod(x, 0.5), 0., x .lt. 9.)",
    ];
    assert_all_read_as(|x| x % 0.5, &spellings);
    // The reading that is shown is itself a plain formula with that meaning.
    let shown = function("rem(x, 0.5)").unwrap().expr.to_string();
    assert_all_read_as(|x| x % 0.5, &[&shown]);
}

#[test]
fn a_remainder_whose_language_is_in_doubt_gets_a_warning() {
    for (text, value, cause) in [
        ("mod(x, 0.5)**1", 0.375, "Fortran"),
        ("MOD(X, 0.5)", 0.375, "Fortran"),
        ("x<9 ? x%0.5 : 0", -0.125, "like C"),
        ("return x%0.5;", -0.125, "like C"),
        ("@(x) x % 0.5", -0.125, "comment"),
    ] {
        let read = function(text).unwrap();
        assert_eq!(read.expr.at(-0.125), value, "{text}");
        assert!(read.warning.unwrap().contains(cause), "{text}");
    }
}

#[test]
fn a_long_chain_of_remainders_is_refused_before_it_fills_the_memory() {
    assert_refused(&format!("x => x{}", "%2".repeat(400)), &["too many remainders"]);
}
