// The step of a general law, against the upwind step and against peers that give the same answer.

import { execFileSync } from "node:child_process";

import { command } from "../browser/lab.js";
import { open, round } from "./harness.js";
import { solveBurgers } from "./peers/burgers.js";
import { best, coefficients, path, PYTHON, stepInPage } from "./step.js";

const BASE = "p=3&n=256&stepper=rk4&cfl=0.002&digits=16&u0=2%2B0.5sin(pi*x)";
const [STEPS, TURNS] = [4000, 7];
const FLUXES = { Burgers: "u^2/2", "a varying speed": "(2%2Bsin(pi*x))*u", "u^3/3": "u^3/3", "Buckley–Leverett": "buckley-leverett", "exp(u)": "exp(u)" };

export async function laws() {
  const { page } = await open("t=0");
  const links = { upwind: `${BASE}&mesh=random`, ...Object.fromEntries(Object.entries(FLUXES).map(([name, flux]) => [name, `${BASE}&flux=${flux}`])) };
  const results = {};
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [name, link] of Object.entries(links)) {
      const result = await stepInPage(page, link, STEPS * command(`${link}&t=0`).values.dt);
      if (!(results[name]?.seconds < result.seconds)) results[name] = result;
    }
  }
  const first = command(`${links.Burgers}&t=0`);
  const job = { start: coefficients(first), h: first.values.h, dt: first.values.dt, steps: STEPS };
  results["Burgers in JavaScript"] = await best(TURNS, () => page.evaluate(solveBurgers, job));
  results["Burgers in NumPy"] = await best(3, () => JSON.parse(execFileSync(PYTHON, [path("peers/burgers.py")], { input: JSON.stringify(job) })));
  await page.close();
  const answer = coefficients(results.Burgers.report).flat();
  return Object.entries(results).map(([what, { seconds, end }]) => {
    if (end?.flat().some((value, i) => !(Math.abs(value - answer[i]) < 1e-11))) throw new Error(`${what} gives another answer`);
    const [upwind, burgers] = [results.upwind, results.Burgers].map((other) => round(seconds / other.seconds));
    return { what, "ns a coefficient a step": round((1e9 * seconds) / (STEPS * 1024)), "upwind steps": upwind, "Burgers steps": burgers };
  });
}
