// Burgers' equation at p = 3 in plain JavaScript, with typed arrays and the classic Runge–Kutta method.

export function solveBurgers({ start, widths, dt, steps }) {
  const root = (sign) => Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7)) / 3;
  const points = [-root(1), -root(-1), 0, root(-1), root(1)];
  const weights = points.map((x) => 2 / ((1 - x * x) * ((315 * x ** 4 - 210 * x * x + 15) / 8) ** 2));
  const values = Float64Array.from(points.flatMap((x) => [1, x, (3 * x * x - 1) / 2, (5 * x ** 3 - 3 * x) / 2]));
  const slopes = Float64Array.from(points.flatMap((x, q) => [0, 1, 3 * x, (15 * x * x - 3) / 2].map((slope) => weights[q] * slope)));
  const inverseWidths = Float64Array.from(widths, (h) => 1 / h);
  const c = Float64Array.from(start.flat());
  const [n, stage, rate, change, faces] = [start.length, c.slice(), c.slice(), c.slice(), new Float64Array(start.length)];

  function takeRate(u) {
    for (let j = 0; j < n; j++) {
      const [i, next] = [4 * j, 4 * ((j + 1) % n)];
      const left = Math.max(u[i] + u[i + 1] + u[i + 2] + u[i + 3], 0);
      const right = Math.min(u[next] - u[next + 1] + u[next + 2] - u[next + 3], 0);
      faces[j] = Math.max(left * left, right * right) / 2;
    }
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < 4; k++) rate[4 * j + k] = (k % 2 ? -1 : 1) * faces[(j + n - 1) % n] - faces[j];
      for (let q = 0; q < 5; q++) {
        let value = 0;
        for (let k = 0; k < 4; k++) value += values[4 * q + k] * u[4 * j + k];
        for (let k = 1; k < 4; k++) rate[4 * j + k] += (slopes[4 * q + k] * value * value) / 2;
      }
      for (let k = 0; k < 4; k++) rate[4 * j + k] *= (2 * k + 1) * inverseWidths[j];
    }
  }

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
