//! What holds on every mesh and for every degree.

use std::f64::consts::PI;

use downwind_core::{
    Domain, DoubleDouble, Mesh, Meter, Profile, Projection, Projector, Real, Solution, Stepper,
};

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

fn meshes() -> [Mesh<f64>; 4] {
    [
        Mesh::uniform(DOMAIN, 1),
        Mesh::uniform(DOMAIN, 12),
        Mesh::patterned(DOMAIN, 10, &[3.0, 1.0, 2.0]),
        Mesh::random(DOMAIN, 13, 7, 0.2),
    ]
}

fn profiles() -> [Profile<f64>; 2] {
    let square = |x: f64| f64::from(x.abs() < 0.3);
    [
        Profile::new(DOMAIN, |x| (PI * x).sin().exp(), &[]).unwrap(),
        Profile::new(DOMAIN, square, &[-0.3, 0.3]).unwrap(),
    ]
}

/// Calls `check` with the mesh and the solution before and after each step of many runs.
fn for_each_step(check: impl Fn(&Mesh<f64>, &Solution<f64>, &Solution<f64>)) {
    for (mesh, u0) in meshes().iter().flat_map(|mesh| profiles().map(|u0| (mesh, u0))) {
        for p in 0..=12 {
            let stepper = Stepper::new(mesh, p, 1.0, (2 * p + 2).max(4));
            let dt = 0.15 / (2 * p + 1) as f64 * mesh.min_width();
            let mut now = Projector::new(Projection::L2, p).solution(&u0, mesh);
            let mut next = now.clone();
            for _ in 0..200 {
                next.clone_from(&now);
                stepper.steps(&mut next, dt, 1, f64::INFINITY);
                check(mesh, &now, &next);
                std::mem::swap(&mut now, &mut next);
            }
        }
    }
}

#[test]
fn mass_is_conserved() {
    for_each_step(|mesh, before, after| {
        assert!((after.mass(mesh) - before.mass(mesh)).abs() < 4.0 * f64::EPSILON);
    });
}

#[test]
fn l2_norm_never_grows() {
    for_each_step(|mesh, before, after| {
        assert!(after.norm(mesh) <= before.norm(mesh) * (1.0 + 8.0 * f64::EPSILON));
    });
}

#[test]
fn energy_leaves_only_through_the_jumps() {
    // d/dt ∫U² dx = −a Σ [[U_j]]², here by a central difference.
    let (mesh, [_, square], speed, dt) = (Mesh::random(DOMAIN, 9, 3, 0.2), profiles(), 2.5, 1e-7);
    for p in 0..=5 {
        let now = Projector::new(Projection::L2, p).solution(&square, &mesh);
        let energy = |dt| {
            let mut then = now.clone();
            Stepper::new(&mesh, p, speed, 4).steps(&mut then, dt, 1, f64::INFINITY);
            DOMAIN.length() * then.norm(&mesh).powi(2)
        };
        let jumps = (0..9).map(|j| now.at(j, -1.0) - now.at((j + 8) % 9, 1.0));
        let want = -speed * jumps.map(|jump| jump * jump).sum::<f64>();
        let got = (energy(dt) - energy(-dt)) / (2.0 * dt);
        assert!((got / want - 1.0).abs() < 1e-6, "p = {p}: {got} against {want}");
    }
}

#[test]
fn every_projection_meets_its_conditions() {
    use Projection::{Equispaced, Gauss, L2, LeftRadau, Lobatto, RadauPoints, RightRadau};
    let mesh = Mesh::random(DOMAIN, 5, 1, 0.2);
    for projection in [L2, LeftRadau, RightRadau, Equispaced, Lobatto, Gauss, RadauPoints] {
        for (p, u0) in (0..=10).flat_map(|p| profiles().map(|u0| (p, u0))) {
            let solution = Projector::new(projection, p).solution(&u0, &mesh);
            let meter = Meter::new(p);
            let error = meter.error(&mesh, &solution, u0.shifted(0.0));
            let points = projection.points::<f64>(p);
            let at_points = (0..5).flat_map(|j| points.iter().map(move |&xi| error.at(j, xi)));
            let moments = error.measures().moments.into_iter().take(p + 1 - points.len());
            for residual in at_points.chain(moments) {
                assert!(residual.abs() < 2e-14, "{projection:?}, p = {p}: {residual}");
            }
        }
    }
}

#[test]
fn cells_fill_the_domain() {
    for mesh in meshes() {
        let cells = mesh.cells();
        assert_eq!((cells[0].left, cells[cells.len() - 1].right), (-1.0, 1.0));
        assert!(cells.windows(2).all(|pair| pair[0].right == pair[1].left));
        assert!(cells.iter().all(|cell| (cell.right - cell.left - cell.width).abs() < 1e-15));
    }
}

#[test]
fn random_nodes_move_by_up_to_a_fifth_of_h() {
    let mesh = Mesh::random(Domain { left: 0.0, right: 1000.0 }, 1000, 0, 0.2);
    let moves: Vec<f64> = (0..).zip(mesh.cells()).map(|(j, c)| c.left - f64::from(j)).collect();
    assert!(moves.iter().all(|offset| offset.abs() <= 0.2));
    assert!(moves.iter().any(|&offset| offset > 0.19) && moves.iter().any(|&o| o < -0.19));
    // The published first output of SplitMix64 from the seed 0. Links depend on this mesh.
    let first = 0xe220_a839_7b1d_cdaf_u64 as f64 / 2f64.powi(64);
    assert!((moves[1] - 0.2 * (2.0 * first - 1.0)).abs() < 1e-15);
}

#[test]
fn another_scalar_gives_the_same_errors_to_its_own_precision() {
    fn l2_error<T: Real>() -> f64 {
        let domain = Domain { left: -T::one(), right: T::one() };
        let mesh = Mesh::uniform(domain, 8);
        let u0 = Profile::new(domain, |x: T| T::from_f64((PI * x.to_f64()).sin()), &[]).unwrap();
        let initial = Projector::new(Projection::LeftRadau, 1).solution(&u0, &mesh);
        let (dt, time) = (T::one() / T::whole(80), T::one().half());
        let solution = Stepper::new(&mesh, 1, T::one(), 4).advance(&initial, dt, time);
        Meter::new(1).error(&mesh, &solution, u0.shifted(time)).measures().l2
    }
    assert!((l2_error::<DoubleDouble>() - l2_error::<f64>()).abs() < 1e-14);
}
