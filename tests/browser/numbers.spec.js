// The page gives the command's numbers. That those are right is tested in tests/lab/cases.rs.

import { command, expect, reference, test } from "./lab.js";

const [cases, wider, other] = ["cases.json", "wider-cases.json", "scheme-cases.json"].map((name) => JSON.parse(reference(name)));
const endsOf = (...groups) => groups.flatMap((group) => [group[0].link, group.at(-1).link]);
const HILLS = "dim=2&u0=sin(pi*x)*sin(pi*y)";

const LINKS = {
  "the first and the last reference case of each kind": endsOf(cases.stepping, cases.fourier, cases.digits32, cases.spectra, wider.linear, wider.laws, wider.plane, wider.spectra, other.schemes, other.diffusion, other.waves),
  "rough data, every function, random meshes and blow-ups @firefox": [
    "p=10&n=37&mesh=random&seed=12345678901234567890&t=0.01",
    "u0=mod(3x,1)*(abs(x)<0.7)&proj=lobatto&t=0.3",
    "u0=tan(x)+sinh(x)cosh(x)-tanh(9x)+atan(5x)+asin(x/2)acos(x/2)+sech(x)&t=h",
    "u0=exp(x)^1.7+log(2+x)log10(3+x)+sqrt(1+x)+floor(2x)&t=h",
    "cfl=0.5&t=100",
    "p=7&n=13&proj=physical&t=1e6h",
    "mesh=random&jitter=0.4&bias=1.5&u0=atan(3sin(pi*x))&t=0.3&digits=32",
    "view=modes&p=9&n=30&mesh=random&stepper=rk7",
    "view=pade&p=10",
    "view=modes&viscosity=0.1&diffusion=sipg&mesh=random&n=5",
    "a=0&viscosity=0.1&u0=abs(x)<0.5&t=1e-4",
    "view=dispersion&p=3&stepper=rk3&cfl=0.1&compare=bias:0.5,1.5",
    "view=convergence&flux=burgers&ns=8,16&compare=riemann:rusanov",
    "flux=buckley-leverett&u0=abs(x)<0.5&limiter=minmod&t=0.3",
    `${HILLS}&p=7&n=3&mesh=random&proj=corrected&t=0.1`,
  ],
  "studies, conservation laws and 2D": [
    "view=convergence&p=5&compare=2,lobatto",
    "view=convergence&mesh=random&ns=4,8&digits=32&u0=atan(sin(pi x))^3",
    "view=convergence&p=3&mesh=map:x%2B0.1sin(pi*x)&proj=corrected&a=-1&ns=8,16",
    "view=convergence&refine=dt&stepper=rk3&cfl=h&norm=rms&sample=4&compare=central",
    "flux=exp(u)&u0=abs(x)<0.5&boundary=inflow&mesh=random&t=0.2",
    "flux=cos(pi*x)*u&n=6&t=0.1&digits=32",
    `view=convergence&${HILLS}&ns=6,12&space=p`,
    `${HILLS}&p=4&n=5&a=-1&bias=0.7&t=1e4&digits=32`,
    "dim=2&u0=abs(x-y/3)<0.4&n=4&t=0.2",
  ],
};

for (const [what, links] of Object.entries(LINKS)) {
  test(`the page and the command agree to the last bit on ${what}`, async ({ lab }) => {
    await lab.visit("t=0");
    for (const link of links) expect(await lab.report(link), link).toEqual(command(link));
  });
}

test("each notice of the reference inputs is on screen, beside its control if it has one", async ({ lab, page }) => {
  await lab.visit("t=0");
  const rows = reference("inputs.tsv").split("\n").map((row) => row.split("\t"));
  const noticed = rows.filter(([, level]) => level === "error" || level === "warning");
  expect(noticed.length).toBeGreaterThan(20);
  for (const [link, level, key] of noticed) {
    const { text } = (await lab.report(link)).notices.find((notice) => notice.key === key && notice.level === level);
    const isFolded = level === "warning" && !(await lab.control(key).isVisible());
    const home = (await lab.control(key).count()) > 0 && !isFolded ? lab.notices(key) : page.locator("#banner");
    await expect(home.getByText(text), link).toBeInViewport();
  }
  await lab.visit("cfl=0&t=0");
  await expect(lab.notices("cfl")).toBeInViewport({ ratio: 1 });
});
