// Upwind DG with classic RK4 in plain JavaScript, as a course would write it.

/**
 * @typedef {object} Problem
 * @property {number[]} left Each cell's left end.
 * @property {number[]} right Each cell's right end.
 * @property {number[][]} start Each cell's Legendre coefficients.
 * @property {number} speed
 * @property {number} dt
 * @property {number} steps
 */

/**
 * Refers to nothing outside itself, so that `page.evaluate(solve, problem)` can send it to a browser.
 * @param {Problem} problem
 * @returns {{ seconds: number, end: number[][] }}
 */
export function solve({ left, right, start, speed, dt, steps }) {
  const warmUpSteps = 500;
  const cells = start.length;
  const size = start[0].length;
  const length = cells * size;
  const rate = Float64Array.from(left, (x, j) => speed / (right[j] - x));
  const [k1, k2, k3, k4, stage] = Array.from({ length: 5 }, () => new Float64Array(length));

  // (h/a) dc_j/dt = own c_j + upwind c_{j-1}, each matrix stored by rows.
  const own = new Float64Array(size * size);
  const upwind = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    for (let m = 0; m < size; m++) {
      const stiffness = m < k && (k - m) % 2 === 1 ? 2 : 0;
      own[k * size + m] = (2 * k + 1) * (stiffness - 1);
      upwind[k * size + m] = (2 * k + 1) * (-1) ** k;
    }
  }

  // Passed as an argument, because V8 reads locals faster than captured variables.
  const scheme = { cells, size, rate, own, upwind };

  /** @type {(out: Float64Array, c: Float64Array, parts: typeof scheme) => void} */
  const slope = (out, c, { cells, size, rate, own, upwind }) => {
    for (let j = 0; j < cells; j++) {
      const here = j * size;
      const before = (j === 0 ? cells - 1 : j - 1) * size;
      for (let k = 0; k < size; k++) {
        let sum = 0;
        for (let m = 0; m < size; m++) sum += own[k * size + m] * c[here + m] + upwind[k * size + m] * c[before + m];
        out[here + k] = rate[j] * sum;
      }
    }
  };

  /** @type {(c: Float64Array) => void} */
  const step = (c) => {
    slope(k1, c, scheme);
    for (let i = 0; i < length; i++) stage[i] = c[i] + (dt / 2) * k1[i];
    slope(k2, stage, scheme);
    for (let i = 0; i < length; i++) stage[i] = c[i] + (dt / 2) * k2[i];
    slope(k3, stage, scheme);
    for (let i = 0; i < length; i++) stage[i] = c[i] + dt * k3[i];
    slope(k4, stage, scheme);
    for (let i = 0; i < length; i++) c[i] += (dt / 6) * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
  };

  const c = Float64Array.from(start.flat());
  const copy = c.slice();
  for (let n = 0; n < Math.min(steps, warmUpSteps); n++) step(copy);
  const began = performance.now();
  for (let n = 0; n < steps; n++) step(c);
  const seconds = (performance.now() - began) / 1000;
  return { seconds, end: start.map((_, j) => Array.from(c.subarray(j * size, (j + 1) * size))) };
}
