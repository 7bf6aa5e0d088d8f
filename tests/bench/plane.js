// The plane: its step against that of a line and against NumPy, and its memory.

import { execFileSync } from "node:child_process";

import { command } from "../browser/lab.js";
import { open, round } from "./harness.js";
import { best, coefficients, path, PYTHON, stepInPage } from "./step.js";

const BASE = "mesh=random&stepper=rk4&digits=16";
const PLANE = "dim=2&u0=sin(pi*x)*sin(pi*y)&b=0.5";
/** Each run takes this many steps times coefficients. */
const WORK = 6e7;
const TURNS = 5;

const countOf = (space, p, n) => n * n * (space === "q" ? (p + 1) ** 2 : ((p + 1) * (p + 2)) / 2);

/** The nanoseconds that NumPy takes for each coefficient and step. It has to end where the command does. */
async function numpy(link, [space, p, n], steps) {
  const first = command(`${link}&t=0`);
  const [cells, { dt }] = [coefficients(first), first.values];
  const block = (cell) => Array.from({ length: p + 1 }, (_, k) => cell.slice(k * (p + 1), (k + 1) * (p + 1)));
  const start = Array.from({ length: n }, (_, j) => cells.slice(j * n, (j + 1) * n).map(block));
  const widths = first.tables.cells.slice(0, n).map(({ left, right }) => right - left);
  const input = JSON.stringify({ widths, start, wind: [1, 0.5], space, dt, steps });
  const { seconds, end } = await best(2, () => JSON.parse(execFileSync(PYTHON, ["-B", path("peers/plane.py")], { input, maxBuffer: 1e8 })));
  const answer = coefficients(command(`${link}&t=${steps * dt}`)).flat();
  if (end.some((value, i) => !(Math.abs(value - answer[i]) < 1e-11))) throw new Error(`NumPy gives another answer for ${link}`);
  return (1e9 * seconds) / (steps * countOf(space, p, n));
}

export async function planeStep([space, p, sides]) {
  const { page } = await open("t=0");
  const runs = [[`${BASE}&p=${p}&n=256`, 256 * (p + 1)], ...sides.map((n) => [`${BASE}&${PLANE}&space=${space}&p=${p}&n=${n}`, countOf(space, p, n)])];
  const [times, steps] = [runs.map(() => Infinity), runs.map(([link]) => command(`${link}&t=0`).values.dt)];
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [i, [link, count]] of runs.entries()) {
      const taken = Math.ceil(WORK / count);
      const { seconds } = await stepInPage(page, link, taken * steps[i], false);
      times[i] = Math.min(times[i], (1e9 * seconds) / (taken * count));
    }
  }
  await page.close();
  const row = { space, p, "a line, ns": round(times[0]) };
  sides.forEach((n, i) => (row[`N = ${n}, ns (steps of a line)`] = `${round(times[i + 1])} (${round(times[i + 1] / times[0])})`));
  return { ...row, [`NumPy at ${sides[0]}, ns`]: round(await numpy(runs[1][0], [space, p, sides[0]], 100)) };
}

/** The module's memory once a link has its pictures and its report, and has then been moved on in time. */
export async function planeMemory(link) {
  const { page } = await open("t=0");
  const [pictures, report] = await page.evaluate((link) => {
    const lab = new window.seen.Lab(link);
    const show = (time) => {
      lab.update({ set: ["t", time] });
      while (!lab.isReady()) lab.work();
      lab.refresh();
      lab.changedFigures();
    };
    ["0.01h", "0.3h", "0.02h"].forEach(show);
    const pictures = window.seen.memory.buffer.byteLength;
    lab.report();
    return [pictures, window.seen.memory.buffer.byteLength];
  }, `${PLANE}&${link}`);
  await page.close();
  return { link, "with the pictures, MB": round(pictures / 2 ** 20), "with the report, MB": round(report / 2 ** 20) };
}
