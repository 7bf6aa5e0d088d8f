//! Text from other languages is read as it was meant, or with a warning, or not at all.

use std::f64::consts::PI;

use super::{assert_all_read_as, assert_refused};
use crate::formula::{function, number};

/// Each text is read as the formula beside it, with a warning that shows this reading.
#[track_caller]
fn assert_doubted(rows: &[(&str, &str)]) {
    for (text, reading) in rows {
        let formula = function(text).unwrap_or_else(|message| panic!("{text}: {message}"));
        let warning = formula.warning.unwrap_or_else(|| panic!("{text} has no warning"));
        assert!(warning.starts_with(&format!("It is read as {reading}. ")), "{text}: {warning}");
    }
}

#[track_caller]
fn assert_all_refused(cause: &str, texts: &[&str]) {
    texts.iter().for_each(|text| assert_refused(text, &[cause]));
}

#[test]
fn an_index_is_no_factor() {
    #[rustfmt::skip]
    assert_all_read_as(|x| (-x * x).exp(), &[
        "exp(-x[0]*x[0])", "exp(-x[1]^2)", "exp(-x(1)^2)", "u(i) = exp(-x(i)**2)",
        "np.exp(-x[:, 0]**2)", "exp(-x(:).^2)", "std::exp(-pow(x(0), 2))",
    ]);
    assert_all_read_as(|x| x * (1.0 - x), &["x(1-x)", "x[1-x]", "(1-x)(x)", "0.5(2)x(1-x)"]);
    assert_all_refused(
        "index",
        &["x[2]", "x(2)", "x[-1]", "x[0][0]", "sin(x)[0]", "x[[1]]", "x [0]"],
    );
    assert_all_refused("different indices", &["x[0]*x[1]", "x-x[0]", "x(i)-x(j)"]);
    assert!(number("h(1)", Some('h')).is_err());
    assert_doubted(&[("sin(x) (2.1)", "sin(x)*2.1"), ("e(-x^2)", "e*(-x^2)")]);
}

#[test]
fn a_run_of_letters_is_a_product_only_as_people_write_one() {
    #[rustfmt::skip]
    assert_all_read_as(|x| x * (PI * x).sin().powi(2), &[
        "sinpi(x)^2*x", "xsinpi(x)^2", "x .* sinpi.(x).^2", "x(1-cospi(x)^2)", "x(sinpix)^2",
        "x(sinpi*x)^2", "x*sinf(M_PI*x)**2", "=x*SIN(PI()*x)^2",
    ]);
    assert_all_read_as(|x| x * x.exp(), &["xe^x", "xexp(x)", "x(1+expm1(x))"]);
    #[rustfmt::skip]
    assert_all_refused("not a known", &[
        "sine(x)", "loge(x)", "sinpi^2(x)", "sine x", "sqrtpi(x)", "asinpi(x)", "sincos(x)", "(x>0) xor (x<0.5)",
    ]);
    assert!(number("asinh(2)", Some('h')).unwrap_err().contains("“asinh” is not a known function"));
    assert_all_refused("two readings", &["log25", "log100"]);
    assert_doubted(&[
        ("2pie", "2*pi*e"),
        ("ex", "e*x"),
        ("esin(x)", "e*sin(x)"),
        ("sin(xx)", "sin(x*x)"),
        ("log2x", "log2(x)"),
    ]);
}

#[test]
fn only_words_make_a_comment() {
    #[rustfmt::skip]
    assert_all_read_as(|x| x + 1.0, &[
        "x+1 // a ramp", "x+1; // u0", "x+1; % u0", "x+1 # 2", "x # the slope\n+1", "x+1 //",
    ]);
    assert_all_refused(
        "“//”",
        &["1//2*x", "(4x)//1", "x // Abs", "x//np.pi", "1//2*sinc(x) // wave"],
    );
    assert_all_read_as(
        f64::sin,
        &["sin(x) // sine", "sin(x) // 2 waves", "sin(x) //one lap (smooth)"],
    );
    assert_doubted(&[("x // width", "x"), ("(4x)//dx", "4*x")]);
    assert_refused("2 #^2 &", &["Mathematica"]);
}

#[test]
fn three_dots_continue_a_line_and_leave_nothing_out() {
    assert_all_read_as(
        |x| x + 1.0,
        &["x...+1", "x + ...\n 1", "x + … 1", "x - ...\n -1", "x \\\n+1"],
    );
    assert_all_refused("every term", &["1+x+...+x^5", "1+x+…+x^5", "x...x"]);
    assert_refused("2\n> sin(x)", &["quoted mail"]);
    assert_doubted(&[("sin(x)\ncos(x)", "sin(x)*cos(x)"), ("x &\n +1", "x and 1")]);
}

#[test]
fn a_root_sign_reaches_to_the_next_sign() {
    #[rustfmt::skip]
    assert_all_read_as(|x| 2f64.sqrt() * x, &[
        "√2*x", "√2·x", "√2 × x", "sqrt2*x", "2*√2/2*x", "√(2)x", "x√2", "√√4*x",
    ]);
    assert_refused("√2 x", &["sqrt(2)*x", "sqrt(2*x)"]);
    assert_doubted(&[("√2x", "sqrt(2*x)"), ("sqrt 2*x", "sqrt(2*x)"), ("ln 2*x", "ln(2*x)")]);
}

#[test]
fn an_argument_without_brackets_is_in_doubt_where_custom_ends() {
    assert_doubted(&[
        ("log 10(2+x)", "ln(10*(2+x))"),
        ("sin πx·(1-x)", "sin(pi*x*(1-x))"),
        ("sinx(1-x)", "sin(x*(1-x))"),
        ("cos 2π√x", "cos(2*pi)*sqrt(x)"),
        ("sin2 πx", "sin(2*pi*x)"),
        ("sin2pi(x)^2", "sin(2*pi*x^2)"),
        ("sin^22πx", "sin(pi*x)^22"),
    ]);
    assert_all_read_as(|x| x.sin().powi(12), &["sin^12 x", "sin^12(x)", "\\sin^{12}x", "sin¹²x"]);
}

#[test]
fn latex_is_read_as_it_prints() {
    #[rustfmt::skip]
    assert_all_read_as(|x| (2.0 * PI * x).sin().powi(2), &[
        "\\sin^2 2\\pi x", "\\sin^{2}2\\pi x", "\\sin^2{2\\pi x}", "\\sin{\\left(2\\pi x\\right)}^2",
        "\\sin\\{2\\pi x\\}^2", "\\sin2\\pi x\\sin{2\\pi x}",
    ]);
    #[rustfmt::skip]
    assert_all_refused("two readings", &[
        "\\sin^22\\pi x", "1+\\cos^24 x", "\\sin{\\pi}x", "\\cos{2}\\pi x", "\\sin{\\pi}(x-1)",
    ]);
    assert_doubted(&[
        ("\\sin{x}^2", "sin(x)^2"),
        ("\\sin{\\pi}\\cdot x", "sin(pi)*x"),
        ("x^22\\pi", "x^22*pi"),
        ("2\\frac12 x", "2*(1/2)*x"),
    ]);
}

#[test]
fn an_exponent_that_may_go_on_is_in_doubt() {
    assert_doubted(&[
        ("e^-x^2/2", "e^(-x^2)/2"),
        ("e^-(x-1)^2/(2*0.1)", "e^(-(x-1)^2)/(2*0.1)"),
        ("2^-x/3", "2^(-x)/3"),
        ("e^-20*x^2", "e^(-20)*x^2"),
        ("e^-1/(2-x^2)", "e^(-1)/(2-x^2)"),
        ("abs(x)^1/3", "abs(x)^1/3"),
        ("2e−20x²", "2e-20*x^2"),
        ("10−3", "10-3"),
        ("2×103", "2*103"),
        ("e-20x^2", "e-20*x^2"),
        ("exp(-20x 2)", "exp(-20*x*2)"),
    ]);
    assert_refused("e −20x²", &["e^(-…)"]);
    assert_all_read_as(|x| (-x).exp() / 2.0, &["e^(-x)/2", "e^{-x}/2", "e⁻ˣ/2", "1/e^x/2"]);
    assert_all_read_as(|x| (-x).exp() * x.sin(), &["e^-x*sin(x)", "e^-x*x*sin(x)/x"]);
}

#[test]
fn a_number_is_read_in_every_dialect() {
    #[rustfmt::skip]
    assert_all_read_as(|x| 0.5 * x, &[
        "0.5d0*x", "5.D-1*x", "0.5_dp*x", "0.5f0*x", "5f-1x", "0.5f*x", "5*^-1 x", "0·5x",
        "4⁻⁰·⁵x", "4⁻⁰.⁵x", "4⁻¹/²x", "5·10⁻¹x", "(1 ½-1)x", "x.-0.5.*x",
    ]);
    #[rustfmt::skip]
    assert_all_refused("two readings", &[
        "1.5e −3", "1.5 e-3", "1.5E- 3", "1.5e +3", "1.5e 3", "0.5f-1", "1.5×10−3", "2 · 10-3",
    ]);
    assert_refused("0.5f(x)", &["not a known function"]);
    assert_refused("x² ³", &["no base"]);
    assert_doubted(&[
        ("2e - 1", "2*e-1"),
        ("2·5x", "2*5*x"),
        ("1.5 x 10^-3", "1.5*x*10^(-3)"),
        ("max(x,0,5)", "max(max(x, 0), 5)"),
    ]);
}

#[test]
fn pieces_are_read_in_every_dialect() {
    #[rustfmt::skip]
    assert_all_read_as(|x| if (0.0..0.5).contains(&x) { x } else { 0.0 }, &[
        "x UnitStep[x, 0.5-x]", "x*np.logical_and(x>=0, x<0.5)", "x*and(x>=0, x<0.5)",
        "x*np.logical_not(np.logical_or(x<0, x>0.5))", "x if 0 <= x < 0.5 else 0",
        "0 if not 0 <= x < 0.5 else x", "merge(x, 0d0, x.ge.0.and.x.lt.0.5)",
        "ifelse.(0 .<= x .< 0.5, x, 0)", "np.clip(x, 0, 1)*(x<0.5).astype(float)",
        "np.piecewise(x, [x<0.5, x<0], [lambda x: x, 0])",
        "np.piecewise(x, [x<0, (x>0.5)&(x<2)], [0, 0, lambda x: x])",
        "Piecewise[{{x, 0 <= x < 0.5}}]", "Piecewise[{{0, x<0}, {0, x>0.5}}, x]",
        "sp.Piecewise((0, x<0), (x, x<0.5), (0, True))", "piecewise(x<0, 0, x<0.5, x, 0)",
        "u(x) = \\begin{cases} x, & \\text{if } x \\in [0, 0.5) \\\\[2pt] 0 & \\text{else}. \\end{cases}",
        "\\begin{cases} 0 & x<0 \\\\ x & 0 \\le x < \\frac12 \\\\ 0 & x \\geq 0.5 \\\\ \\end{cases}",
    ]);
    assert!(function("\\begin{cases} 1 & x<0 \\end{cases}").unwrap().expr.at(1.0_f64).is_nan());
    assert_refused("np.piecewise(2*x, [x<0], [1, 0])", &["not a condition"]);
    assert_refused("np.piecewise(x, [x<0, x>0], [1])", &["one value for each"]);
    assert_all_refused("Write heaviside(x)", &["heaviside(x, 1-x)", "heaviside(x-0,5)"]);
    assert_refused("x<-0.5|x>0.5|x==0", &["“or”"]);
    assert_doubted(&[("~0.5*x", "(0.5 == 0)*x"), ("(x>0)^(x<1)", "(x > 0)^(x < 1)")]);
}

#[test]
fn a_head_is_dropped_only_if_it_names_the_formula() {
    #[rustfmt::skip]
    assert_all_read_as(f64::sin, &[
        "q=sin(x)", "u[x, 0] == Sin[x]", "u(x,t=0) = u_0(x) = sin x", "\\phi(x) &= \\sin x",
        "ρ₀ = sin x", "u .= sin.(x)", "@. sin(x)", "def u0(x):\n  return np.sin(x)", ">> w = sin(x);",
        "double q = std::sin(x);", "ic = @(x,t) sin(x)", "f[x_?NumericQ] := Sin[x]",
        "u 0 (x) = sin x", "u[0][i] = sin(x[i])",
    ]);
    assert_all_refused("“=”", &["x=0.5", "floor(x)=1", "sin(x)=0"]);
    assert_all_refused("not a known", &["u(2x)=sin(x)", "u(x-1)=sin(x)", "q+=sin(x)"]);
    assert_all_read_as(|_| 1.0, &["abs(x)==abs(-x)"]);
    assert!(number("dt=0.01", None).is_err());
    assert_doubted(&[("x=>0.5", "0.5")]);
}
