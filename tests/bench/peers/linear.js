// Convection–diffusion by LDG, and acoustics with the upwind flux, in plain JavaScript with typed arrays and the
// classic Runge–Kutta method. The speed is 1. Acoustics has all its pressures first, and then its velocities.

export function solveLinear({ start, widths, viscosity, dt, steps }) {
  const [n, modes] = [widths.length, start[0].length];
  const c = Float64Array.from(start.flat());
  const [size, stage, rate, change, gradient] = [n * modes, c.slice(), c.slice(), c.slice(), c.slice()];
  const [pl, pr, vl, vr, faces] = Array.from({ length: 5 }, () => new Float64Array(n));
  const inverseWidths = Float64Array.from(widths, (h) => 1 / h);

  /** The values on both sides of each cell's right face, of the field that begins at `first`. */
  function takeSides(u, first, left, right) {
    for (let j = 0; j < n; j++) {
      let [stop, begin] = [0, 0];
      for (let k = 0; k < modes; k++) {
        stop += u[first + j * modes + k];
        begin += (k % 2 ? -1 : 1) * u[first + j * modes + k];
      }
      left[j] = stop;
      right[(j + n - 1) % n] = begin;
    }
  }

  /** Writes `factor` times the weak derivative of a field that takes the values `faces`. */
  function differentiate(factor, u, first, out, outFirst) {
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < modes; k++) {
        let sum = faces[j] + (k % 2 ? 1 : -1) * faces[(j + n - 1) % n];
        for (let m = k - 1; m >= 0; m -= 2) sum -= 2 * u[first + j * modes + m];
        out[outFirst + j * modes + k] = factor * (2 * k + 1) * inverseWidths[j] * sum;
      }
    }
  }

  function diffuse(u) {
    takeSides(u, 0, faces, pr);
    differentiate(viscosity, u, 0, gradient, 0);
    takeSides(gradient, 0, vl, vr);
    for (let j = 0; j < n; j++) faces[j] = vr[j] - faces[j];
    for (let i = 0; i < size; i++) gradient[i] -= u[i];
    differentiate(1, gradient, 0, rate, 0);
  }

  function propagate(u) {
    takeSides(u, 0, pl, pr);
    takeSides(u, size, vl, vr);
    for (let j = 0; j < n; j++) faces[j] = (vl[j] + vr[j] + pl[j] - pr[j]) / 2;
    differentiate(-1, u, size, rate, 0);
    for (let j = 0; j < n; j++) faces[j] = (pl[j] + pr[j] + vl[j] - vr[j]) / 2;
    differentiate(-1, u, 0, rate, size);
  }

  const takeRate = viscosity ? diffuse : propagate;
  const [begun, reaches, shares] = [performance.now(), [dt / 2, dt / 2, dt, 0], [dt / 6, dt / 3, dt / 3, dt / 6]];
  for (let step = 0; step < steps; step++) {
    change.fill(0);
    for (let s = 0; s < 4; s++) {
      takeRate(s === 0 ? c : stage);
      for (let i = 0; i < c.length; i++) {
        change[i] += shares[s] * rate[i];
        stage[i] = c[i] + reaches[s] * rate[i];
      }
    }
    for (let i = 0; i < c.length; i++) c[i] += change[i];
  }
  return { seconds: (performance.now() - begun) / 1000, end: [...c] };
}
