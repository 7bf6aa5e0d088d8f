//! A derivative is refused as one, however it is written, and a product is not.

use crate::formula::{function, function_of, number};

const OF_FLUX: &[char] = &['u', 'x', 'a'];
const REFUSAL: &str = "derivatives cannot be typed";

#[test]
fn every_spelling_of_a_derivative_is_refused_as_one_in_every_field() {
    #[rustfmt::skip]
    let spellings = [
        "ux", "UX", "uxx", "uux", "aux", "2ux", "ut", "uy", "uxt", "u_x", "u[x]", "u_xx", "u_{xx}", "u_t", "uₓ", "𝑢𝑥",
        "(u^2/2)_x", "f_x", "u'", "u''", "u′", "u’", "(u^2)'", "u^\\prime", "du/dx", "du/dt", "d/dx(u)",
        "d(u^2)/dx", "d^2u/dx^2", "d²u/dx²", "\\frac{du}{dx}", "\\frac{\\mathrm{d}u}{\\mathrm{d}x}", "dudx",
        "du_dx", "d2udx2", "dxu", "dx(u)", "ddx(u)", "u.dx(0)", "\\partial_x u", "∂u/∂x", "∂ₓu",
        "\\frac{\\partial u}{\\partial x}", "\\dot{u}", "diff(u,x)", "u.diff(x)", "D[u,x]", "np.gradient(u)",
        "grad(u)", "∇u", "\\nabla^2 u", "Δu",
    ];
    for spelling in spellings {
        let text = format!("1-0.1*{spelling}");
        let fields = [OF_FLUX, &['x', 't'], &['x', 'y'], &['x']].map(|it| function_of(&text, it));
        for read in fields.into_iter().chain([number(&text, Some('h'))]) {
            let message = read.expect_err(spelling);
            assert!(message.contains(REFUSAL), "{spelling}: {message}");
        }
    }
}

#[test]
fn a_product_is_still_a_product() {
    for text in ["u*x", "u x", "xu", "x u", "u·x", "u\\,x", "(u)x", "u*x # not u_x", "u e^{ln(x)}"]
    {
        let flux = function_of(text, OF_FLUX).expect(text);
        assert!((flux.expr.at_both(3.0_f64, 5.0) - 15.0).abs() < 1e-13, "{text}");
        assert_eq!(flux.warning, None, "{text}");
    }
    assert_eq!(function_of("xt", &['x', 't']).unwrap().expr.at_both(3.0, 5.0), 15.0);
}

#[test]
fn another_unknown_name_is_not_called_a_derivative() {
    for text in ["0.1*dt/dx", "x/dx", "sin(k_x*x)", "dtdx", "'sin(x)'", "np.dot(x,x)", "rand(x)"] {
        assert!(!function(text).expect_err(text).contains(REFUSAL), "{text}");
    }
}

#[test]
fn a_derivative_that_names_a_formula_is_not_dropped_in_silence() {
    assert!(function("u_t(x,0) = sin(x)").unwrap().warning.unwrap().contains("u_t"));
    assert_eq!(function("u_init = sin(x)").unwrap().warning, None);
}
