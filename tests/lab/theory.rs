//! The pictures of the paper's results show those results.

use downwind_lab::{Action, Session};
use downwind_plot::{Figure, Point};

use crate::{figure, headline, play, screen, series, set, setting};

fn pick(id: &str, x: f64, y: f64) -> Action {
    Action::Pick(id.into(), x, y)
}

/// The largest distance between two series, as a share of the first one's largest value.
fn mismatch(figure: &Figure, names: [&str; 2]) -> f64 {
    let [a, b] = names.map(|name| series(figure, name));
    assert!(a.len() == b.len() && a.len() > 100);
    let apart = a.iter().zip(&b).map(|(a, b)| (a.1 - b.1).abs()).fold(0.0, f64::max);
    apart / a.iter().map(|point| point.1.abs()).fold(0.0, f64::max)
}

#[test]
fn both_sides_of_each_identity_coincide() {
    let mut session = Session::open("view=pade&p=3&n=6&mesh=random&t=0.3");
    assert!(
        mismatch(&figure(&mut session, "proposition"), ["$Σ(−1)^k(2k+1)P_k$", "$(−1)^p{R^−}′$"])
            < 1e-14
    );
    assert!(
        mismatch(&figure(&mut session, "pde"), ["$U_t + a U_x$", "$(−1)^{p+1}(a/h_j)⟦U_j⟧{R^−}′$"])
            < 1e-10
    );
}

#[test]
fn the_leading_term_comes_to_lie_on_the_error() {
    let names = ["Error $ε = U − u$", "error estimate"];
    let missed = |link| mismatch(&figure(&mut Session::open(link), "error"), names);
    assert!(missed("show=leading&n=32&t=0") > 0.5 && missed("show=leading&n=32&t=6h") < 0.03);
}

#[test]
fn the_slope_snaps_at_the_radau_roots() {
    let mut session = Session::open("view=pade&p=3&t=0");
    for (xi, slope) in [(0.3, "4.00"), (0.58, "5.00"), (-0.81, "5.00"), (0.99, "8.00")] {
        session.update(pick("point", (xi + 1.0) / 2.0, 0.5));
        assert!(headline(&mut session).contains(slope), "ξ = {xi}");
        assert_eq!(headline(&mut Session::open(&session.link())), headline(&mut session));
    }
}

#[test]
fn f_and_g_are_typeset_with_whole_numbers() {
    let paragraphs =
        screen(&mut Session::open("view=pade&p=1&t=0"))["page"]["card"]["paragraphs"].to_string();
    assert_eq!(
        paragraphs.replace(['$', ' ', '\u{200b}'], "").replace("{}", ""),
        r#"["f(z,1)=2z+6","g(z)=z^{2}−4z+6"]"#
    );
}

#[test]
fn dissipation_and_dispersion_show_their_slopes() {
    let page = screen(&mut Session::open("view=modes&p=6&t=0"))["page"].to_string();
    assert!(page.contains("Re: slope 14.00") && page.contains("Im: slope 15.00"));
}

#[test]
fn a_mode_leaves_the_region_as_cfl_passes_the_limit_and_the_run_blows_up() {
    let mut session = Session::open("view=modes&stepper=rk4&t=0");
    session.update(pick("cfl", 49.0 / 99.0, 0.0));
    assert!(!headline(&mut session).contains("Outside"));
    session.update(pick("cfl", 52.0 / 99.0, 0.0));
    assert!(headline(&mut session).contains("Outside"));
    session.update(set("view", "live"));
    session.update(set("play", "1"));
    play(&mut session, 20.0, 10.0);
    assert!(headline(&mut session).contains("blown up"));
}

#[test]
fn a_picked_mode_decays_at_its_own_rate() {
    let mut session = Session::open("view=modes&p=1&n=4&stepper=exact&t=0.5h");
    let spectrum = figure(&mut session, "spectrum");
    session.update(pick("spectrum", spectrum.x.fraction(5.8), spectrum.y.fraction(0.1)));
    assert_eq!(setting(&session.finish(), "mode"), "6:0");
    let shape = figure(&mut session, "shape");
    let height = series(&shape, "mode").iter().map(|p| p.1.abs()).fold(0.0, f64::max);
    assert!((height - (-3.0_f64).exp()).abs() < 1e-12);
}

#[test]
fn equispaced_leaves_a_far_larger_error_in_the_physical_mode() {
    let lasting = |proj: &str| -> Point {
        let content =
            figure(&mut Session::open(&format!("view=modes&p=3&n=32&proj={proj}&t=0")), "content");
        series(&content, "its error: stays")[0]
    };
    assert!(lasting("equispaced").1 > 1000.0 * lasting("l2").1);
}

#[test]
fn what_needs_a_uniform_or_a_smaller_mesh_says_so_and_the_rest_is_shown() {
    let mut session = Session::open("view=modes&mesh=random&n=1000&t=0");
    let text = screen(&mut session).to_string();
    assert!(text.contains("needs a uniform mesh") && text.contains("at most 170 cells"));
    assert!(!series(&figure(&mut session, "dispersion"), "physical").is_empty());
}

mod slow {
    use super::*;

    #[test]
    fn every_view_has_a_page_at_every_degree() {
        for (view, p) in ["live", "modes", "dispersion", "pade", "convergence"]
            .into_iter()
            .flat_map(|view| (0..=10).map(move |p| (view, p)))
        {
            for mesh in [
                "n=1",
                "n=3&mesh=1:2",
                "n=2&bias=0.5&a=-1&show=filtered,eigenvalues",
                "n=3&mesh=1:2&bias=2&show=derivative,recovered",
            ] {
                let screen = screen(&mut Session::open(&format!(
                    "view={view}&p={p}&{mesh}&t=h&tmax=h&ns=2,3&at=1"
                )));
                let (layout, text) =
                    (screen["page"]["layout"].as_str().unwrap(), screen.to_string());
                let panels = screen["page"]["panels"].as_array().unwrap().iter();
                assert!(
                    panels
                        .filter(|panel| panel["place"] == "stage")
                        .all(|panel| layout.contains(panel["id"].as_str().unwrap()))
                );
                assert!(!text.contains("NaN"), "{view}, p = {p}: {text}");
            }
        }
    }
}
