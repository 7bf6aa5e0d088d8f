//! A yardstick: what a step of Burgers' equation can cost if the code does nothing else. It knows only p = 3,
//! 256 cells, Godunov's flux and RK4, takes its volume integrals in closed form, and leaves the vectors to the compiler.
//!
//! It reads the number of steps, Δt, each cell's width and then each cell's coefficients, and writes JSON.

use std::io::{read_to_string, stdin};
use std::time::Instant;

const CELLS: usize = 256;

/// A row for each Legendre coefficient.
type Rows = [[f64; CELLS]; 4];

/// Godunov's flux through each face, from the left end to the right.
fn fluxes([a, b, c, d]: &Rows) -> [f64; CELLS + 1] {
    let larger = |x: f64, y: f64| if x > y { x } else { y };
    let between = |i: usize, j: usize| {
        let upwind =
            larger(larger((a[i] + c[i]) + (b[i] + d[i]), (b[j] + d[j]) - (a[j] + c[j])), 0.0);
        0.5 * upwind * upwind
    };
    let mut through = [between(CELLS - 1, 0); CELLS + 1];
    for j in 1..CELLS {
        through[j] = between(j - 1, j);
    }
    through
}

/// Takes the rate of the `stage`. Adds `share` times it to the `sum`, and makes the next stage `reach` times it
/// beyond the `base`.
#[inline(never)]
fn advance(
    [reach, share]: [f64; 2],
    inverse_widths: &[f64; CELLS],
    base: &Rows,
    stage: &mut Rows,
    sum: &mut Rows,
) {
    let through = fluxes(stage);
    for j in 0..CELLS {
        let [a, b, c, d] = [stage[0][j], stage[1][j], stage[2][j], stage[3][j]];
        let (net, gross) = (through[j] - through[j + 1], through[j] + through[j + 1]);
        // ∫ U²/2 P_k′ dξ for k = 1, 2 and 3.
        let first = a * a + b * b * (1.0 / 3.0) + c * c * 0.2 + d * d * (1.0 / 7.0);
        let second = 2.0 * a * b + c * (0.8 * b + 18.0 / 35.0 * d);
        let third = first
            + 2.0 * a * c
            + b * b * (2.0 / 3.0)
            + 6.0 / 7.0 * b * d
            + c * c * (2.0 / 7.0)
            + d * d * (4.0 / 21.0);
        let brackets = [net, 3.0 * (first - gross), 5.0 * (second + net), 7.0 * (third - gross)];
        for k in 0..4 {
            let rate = brackets[k] * inverse_widths[j];
            sum[k][j] += share * rate;
            stage[k][j] = base[k][j] + reach * rate;
        }
    }
}

fn main() {
    let input = read_to_string(stdin()).expect("text");
    let numbers =
        Vec::from_iter(input.split_whitespace().map(|it| it.parse::<f64>().expect("a number")));
    let (steps, dt, (widths, start)) =
        (numbers[0] as usize, numbers[1], numbers[2..].split_at(CELLS));
    let inverse_widths = std::array::from_fn(|j| 1.0 / widths[j]);
    let mut u: Rows = std::array::from_fn(|k| std::array::from_fn(|j| start[4 * j + k]));

    let begun = Instant::now();
    for _ in 0..steps {
        let (base, mut stage) = (u, u);
        for factors in [[dt / 2.0, dt / 6.0], [dt / 2.0, dt / 3.0], [dt, dt / 3.0], [0.0, dt / 6.0]]
        {
            advance(factors, &inverse_widths, &base, &mut stage, &mut u);
        }
    }
    let seconds = begun.elapsed().as_secs_f64();
    let end = Vec::from_iter((0..CELLS).map(|j| [u[0][j], u[1][j], u[2][j], u[3][j]]));
    println!(r#"{{"seconds": {seconds}, "end": {end:?}}}"#);
}
