//! The quadrature rule never shows: measures of U = 0 against integrals known in closed form.

use std::f64::consts::PI;

use downwind_core::{
    Domain, Measures, Mesh, Meter, Profile, ProfileError, Projection, Projector, Solution,
};

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

fn profile(f: impl Fn(f64) -> f64 + Send + Sync + 'static, breaks: &[f64]) -> Profile<f64> {
    Profile::new(DOMAIN, f, breaks).unwrap()
}

/// Checks [l1, l2, max] of the profile itself, wherever it has moved to and on any mesh.
#[track_caller]
fn assert_norms(u0: &Profile<f64>, want: [f64; 3]) {
    for (n, distance) in [(1, 0.0), (3, 0.37), (16, 0.125), (200, 1001.7)] {
        let (mesh, zero) = (Mesh::uniform(DOMAIN, n), Solution::zero(2, n));
        let Measures { l1, l2, max, .. } =
            Meter::new(2).error(&mesh, &zero, u0.shifted(distance)).measures();
        for (got, want) in [l1, l2, max].into_iter().zip(want) {
            assert!((got / want - 1.0).abs() < 1e-11, "N = {n}: {got} against {want}");
        }
    }
}

#[test]
fn many_waves_in_one_cell_are_integrated() {
    for waves in [1.0, 7.0, 300.0] {
        let u0 = profile(move |x| (waves * PI * x).sin(), &[]);
        assert_norms(&u0, [2.0 / PI, 0.5_f64.sqrt(), 1.0]);
    }
}

#[test]
fn a_narrow_pulse_is_found() {
    let k: f64 = 1e6;
    let u0 = profile(move |x| (-k * (x - 0.123).powi(2)).exp(), &[]);
    assert_norms(&u0, [(PI / k).sqrt() / 2.0, ((PI / (2.0 * k)).sqrt() / 2.0).sqrt(), 1.0]);
}

#[test]
fn jumps_and_cusps_are_integrated() {
    let square = profile(|x| f64::from(x.abs() < 0.3), &[-0.3, 0.3]);
    assert_norms(&square, [0.3, 0.3_f64.sqrt(), 1.0]);
    assert_norms(&profile(|x| x, &[]), [0.5, 3.0_f64.sqrt().recip(), 1.0]);
    assert_norms(&profile(|x| x.abs().sqrt(), &[0.0]), [2.0 / 3.0, 0.5_f64.sqrt(), 1.0]);
}

#[test]
fn huge_and_tiny_amplitudes_keep_their_digits() {
    for size in [1e-200, 1e200] {
        let u0 = profile(move |x| size * (PI * x).sin(), &[]);
        assert_norms(&u0, [size * 2.0 / PI, size * 0.5_f64.sqrt(), size]);
    }
}

#[test]
fn a_jump_at_a_node_belongs_to_neither_cell() {
    let square = profile(|x| f64::from(x.abs() < 0.5), &[-0.5, 0.5]);
    let mesh = Mesh::uniform(DOMAIN, 12);
    for (u0, projection) in [(square, Projection::Lobatto), (profile(|x| x, &[]), Projection::L2)] {
        let solution = Projector::new(projection, 2).solution(&u0, &mesh);
        for periods in [0.0, 3.0] {
            let error = Meter::new(2).error(&mesh, &solution, u0.shifted(2.0 * periods)).measures();
            assert!(error.max < 1e-14 && error.downwind < 1e-14, "{error:?}");
        }
    }
}

#[test]
fn only_true_discontinuities_are_jumps() {
    let jumps = |u0: Profile<f64>| u0.jumps().iter().map(|jump| jump.x).collect::<Vec<_>>();
    assert_eq!(jumps(profile(|x| (1000.0 * PI * x).sin(), &[])), []);
    assert_eq!(jumps(profile(|x| (x * (1.0 - x)).max(0.0).sqrt(), &[0.0])), []);
    assert_eq!(jumps(profile(|x| (PI * x).sin() / x, &[0.0])), []);
    assert_eq!(jumps(profile(|x| (PI * x).cos() + 1e-9 * x, &[])), [-1.0]);
    assert_eq!(jumps(profile(f64::signum, &[0.0])), [-1.0, 0.0]);
}

#[test]
fn poles_and_holes_are_refused() {
    let fault = |f: fn(f64) -> f64| Profile::new(DOMAIN, f, &[]).err();
    assert!(matches!(fault(f64::ln), Some(ProfileError::Undefined { .. })));
    assert!(matches!(fault(|x| (PI * x).tan()), Some(ProfileError::Unbounded { .. })));
    let Some(ProfileError::Unbounded { x }) = fault(|x| (x * x - 0.5).powi(-2)) else {
        panic!("a pole was accepted");
    };
    assert!((x.abs() - 0.5_f64.sqrt()).abs() < 1e-6);
}

#[test]
fn corners_are_seen_in_the_function_and_in_its_derivatives() {
    assert!(profile(|x| (40.0 * PI * x).sin().exp(), &[0.3]).is_smooth());
    assert!(profile(|x| (-20.0 * x * x).exp(), &[]).is_smooth());
    assert!(!profile(|x| x * x, &[]).is_smooth() && !profile(|x| 1e-6 * x + 1.0, &[]).is_smooth());
    assert!(!profile(|x| (PI * x).sin().abs().powi(3), &[0.0]).is_smooth());
    assert!(!profile(|x| ((x - 0.1) * (x - 0.1)).sqrt() * (1.0 - x * x).powi(9), &[]).is_smooth());
}
