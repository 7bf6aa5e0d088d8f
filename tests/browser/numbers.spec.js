import { command, expect, reference, test } from "./lab.js";

const [cases, wider] = ["cases.json", "wider-cases.json"].map((name) => JSON.parse(reference(name)));

test("the reference cases hold, and the command line agrees to the last bit", async ({ lab }) => {
  await lab.visit("t=0");
  for (const { link, abs, rel, values } of [...cases.stepping, ...cases.fourier, ...cases.digits32, ...wider.linear, ...wider.laws, ...wider.plane]) {
    const report = await lab.report(link);
    for (const [name, want] of Object.entries(values)) {
      expect(Math.abs(report.values[name] - want), `${link}: ${name}`).toBeLessThanOrEqual(abs + rel * Math.abs(want));
    }
    expect(report).toEqual(command(link));
  }
});

test("the spectra and the Padé coefficients hold", async ({ lab }) => {
  await lab.visit("t=0");
  for (const { link, abs, spectrum } of [...cases.spectra, ...wider.spectra]) {
    const report = await lab.report(link);
    expect(report).toEqual(command(link));
    const got = report.tables.spectrum;
    expect(got).toHaveLength(spectrum.length);
    for (const [re, im] of spectrum) expect(Math.min(...got.map((z) => Math.hypot(z.re - re, z.im - im)))).toBeLessThan(abs);
  }
  for (const { p, mu_min, f, g } of cases.theory) {
    expect((await lab.report(`view=modes&p=${p}`)).values.mu_min / mu_min).toBeCloseTo(1, 11);
    const { coefficients } = (await lab.report(`view=pade&p=${p}`)).tables;
    expect(coefficients).toMatchObject(g.map((g, k) => ({ k, f: expect.closeTo(f[k] ?? 0, 15), g: expect.closeTo(g, 15) })));
  }
});

test("rough data, every function, random meshes and blow-ups agree to the last bit too", async ({ lab }) => {
  await lab.visit("t=0");
  for (const link of [
    "p=10&n=37&mesh=random&seed=12345678901234567890&t=0.01",
    "u0=mod(3x,1)*(abs(x)<0.7)&proj=lobatto&t=0.3",
    "u0=tan(x)+sinh(x)cosh(x)-tanh(9x)+atan(5x)+asin(x/2)acos(x/2)+sech(x)&t=h",
    "u0=exp(x)^1.7+log(2+x)log10(3+x)+sqrt(1+x)+floor(2x)&t=h",
    "cfl=0.5&t=100",
    "p=7&n=13&proj=physical&t=1e6h",
    ...cases.spectra.map(({ link }) => link),
    "view=modes&p=9&n=30&mesh=random&stepper=rk7",
    "view=pade&p=10",
    "view=convergence&p=5&compare=2,lobatto",
    "view=convergence&mesh=random&ns=4,8&digits=32&u0=atan(sin(pi x))^3",
    "view=paper",
  ]) {
    expect(await lab.report(link)).toEqual(command(link));
  }
});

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
