import { command, expect, reference, test } from "./lab.js";

const cases = JSON.parse(reference("cases.json"));

test("the reference cases hold, and the command line agrees to the last bit", async ({ lab }) => {
  await lab.visit("t=0");
  for (const { link, abs, rel, values } of [...cases.stepping, ...cases.fourier.filter(({ link }) => !link.includes("digits"))]) {
    const report = await lab.report(link);
    for (const [name, want] of Object.entries(values)) {
      expect(Math.abs(report.values[name] - want), `${link}: ${name}`).toBeLessThanOrEqual(abs + rel * Math.abs(want));
    }
    expect(report).toEqual(command(link));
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
