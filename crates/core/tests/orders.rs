//! The orders of convergence that the paper proves, measured at a fixed time after the transient.

use std::f64::consts::PI;

use downwind_core::{Domain, Measures, Mesh, Meter, Profile, Projection, Projector, Stepper};

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

fn errors(projection: Projection, p: usize, n: usize, time: f64, stepper_order: usize) -> Measures {
    let mesh = Mesh::uniform(DOMAIN, n);
    let u0 = Profile::new(DOMAIN, |x| (PI * x).sin(), &[]).unwrap();
    let initial = Projector::new(projection, p).solution(&u0, &mesh);
    let dt = 0.15 / (2 * p + 1) as f64 * mesh.min_width();
    let solution = Stepper::new(&mesh, p, 1.0, stepper_order).advance(&initial, dt, time);
    Meter::new(p).error(&mesh, &solution, u0.shifted(time)).measures()
}

/// The errors on a mesh and on one twice as fine.
struct Refinement(Measures, Measures, String);

impl Refinement {
    fn new(projection: Projection, p: usize) -> Self {
        // The transient lasts longer with each degree.
        let (n, time) = [(128, 2.0), (128, 2.0), (64, 2.0), (24, 8.0), (12, 64.0)][p];
        Self::from(projection, p, n, time)
    }

    fn from(projection: Projection, p: usize, n: usize, time: f64) -> Self {
        let run = |n| errors(projection, p, n, time, (2 * p + 2).max(4));
        Self(run(n), run(2 * n), format!("{projection:?}, p = {p}"))
    }

    #[track_caller]
    fn assert_order(&self, want: usize, measure: impl Fn(&Measures) -> f64) {
        let got = (measure(&self.0) / measure(&self.1)).log2();
        assert!((got - want as f64).abs() < 0.15, "{}: order {got}, not {want}", self.2);
    }
}

#[test]
fn norms_have_order_p_plus_1() {
    for p in 0..=3 {
        let refinement = Refinement::new(Projection::L2, p);
        refinement.assert_order(p + 1, |m| m.l2);
        refinement.assert_order(p + 1, |m| m.l1);
        refinement.assert_order(p + 1, |m| m.max);
    }
}

#[test]
fn radau_error_has_order_p_plus_2() {
    for p in 1..=3 {
        Refinement::new(Projection::L2, p).assert_order(p + 2, |m| m.radau);
    }
}

#[test]
fn moment_m_has_order_2p_plus_1_minus_m() {
    for p in 1..=3 {
        let refinement = Refinement::new(Projection::L2, p);
        for m in 0..=p {
            refinement.assert_order(2 * p + 1 - m, |measures| measures.moments[m]);
        }
    }
}

#[test]
fn downwind_error_has_order_2p_plus_1() {
    use Projection::{Gauss, L2, LeftRadau, RadauPoints, RightRadau};
    for projection in [L2, LeftRadau, RightRadau, Gauss, RadauPoints] {
        for p in 0..=3 {
            Refinement::new(projection, p).assert_order(2 * p + 1, |m| m.downwind);
            assert_eq!(projection.downwind_order(p), 2 * p + 1);
        }
    }
}

#[test]
fn equispaced_projection_loses_the_downwind_order() {
    for (p, order) in [(1, 2), (2, 4), (3, 4), (4, 6)] {
        Refinement::new(Projection::Equispaced, p).assert_order(order, |m| m.downwind);
        assert_eq!(Projection::Equispaced.downwind_order(p), order);
    }
}

#[test]
fn lobatto_projection_loses_one_order() {
    for p in 1..=3 {
        // On coarser meshes, or later, the drift of order 2p+1 is as large as the error of the initial projection.
        Refinement::from(Projection::Lobatto, p, 64, 2.0).assert_order(2 * p, |m| m.downwind);
        assert_eq!(Projection::Lobatto.downwind_order(p), 2 * p);
    }
}

#[test]
fn a_stepper_of_low_order_sets_the_order() {
    for order in 2..=3 {
        let run = |n| errors(Projection::L2, 3, n, 8.0, order);
        Refinement(run(32), run(64), format!("RK{order}")).assert_order(order, |m| m.downwind);
    }
}
