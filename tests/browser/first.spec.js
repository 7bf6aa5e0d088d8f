// The first screen, and the ways on from it: the meanings, the gallery and the manual.

import { unknownSymbols, withGlossary } from "./glossary.js";
import { command, expect, PHONE, test } from "./lab.js";
import { builtLessons } from "./site.js";

const CONTROLS = ":is(button, input, select, textarea, summary, a[href], [role=slider]):visible";

test("the bare address plays in the simple form, which leads to the full detail and to the lessons", async ({ lab, page }) => {
  await page.goto(lab.url);
  await expect(page.locator("#preface")).toContainText("superconvergence");
  await expect(page.locator("#stage canvas:visible")).toHaveCount(4);
  expect(await page.locator(CONTROLS).count()).toBeLessThanOrEqual(24);
  await expect(page.locator("#headline")).toContainText("Watch each cell’s error");
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
  await lab.button("Pause").click();
  const { settings, values } = await lab.report();
  expect(settings.detail).toBe("simple");
  await page.getByLabel("Full detail").check();
  await expect(lab.control("stepper")).toBeVisible();
  expect(await page.locator(CONTROLS).count()).toBeLessThanOrEqual(40);
  expect((await lab.report()).values).toEqual(values);
  await page.goBack();
  await page.getByRole("link", { name: "Start the lessons" }).click();
  await expect(page.locator("#lesson h2")).toHaveText("Cells and polynomials");
  await expect.poll(async () => (await lab.report()).link).toBe((await builtLessons())[0].steps[0].link);
  expect((await lab.visit("v=1")).settings.detail).toBe("full");
});

test("a symbol explains itself to the pointer and to Tab", async ({ lab, page }) => {
  const meaning = page.locator("#meaning");
  await lab.visit("view=modes&t=0");
  await page.locator("#readouts th").filter({ hasText: "μmin" }).hover();
  await expect(meaning).toContainText("the slowest non-physical mode");
  const { width, height } = await lab.canvas("dispersion").boundingBox();
  await lab.canvas("dispersion").hover({ position: { x: width / 2, y: height - 6 } });
  await expect(meaning).toContainText("The phase that a mode gains");
  await page.keyboard.press("Escape");
  await expect(meaning).toBeEmpty();
  await lab.button("More method settings").press("Tab");
  await expect(meaning).toContainText("The degree of the polynomial");
  await expect(meaning).toBeInViewport({ ratio: 1 });
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a label explains itself to a finger", async ({ lab, page }) => {
    await lab.visit("detail=simple&t=h");
    await page.getByText("Radau shape", { exact: true }).tap();
    await expect(page.locator("#meaning")).toContainText("settles into");
    await expect(page.locator("#meaning")).toBeInViewport({ ratio: 1 });
  });
});

// course.spec.js does the same for each step.
test("the glossary has every symbol of every view", async ({ lab, page, site }) => {
  const views = ["live&show=parts,leading", "live&bias=0.7&show=filtered,derivative,recovered", "live&a=-1", "live&dim=2&n=4&space=p&bias=0.7", "live&flux=burgers&limiter=minmod&window=0:1", "modes", "dispersion", "pade", "convergence", "paper", "check&example=bug-1"];
  site.read = withGlossary;
  await lab.visit("t=0");
  for (const view of views) {
    await lab.report(`view=${view}&t=h`);
    expect.soft(await unknownSymbols(page), view).toEqual([]);
  }
});

test("each demonstration of the gallery has a question and a picture, and one opens its link from a lesson", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=radau&step=1");
  await lab.button("Gallery").click();
  const entries = page.locator("#gallery a");
  await expect(entries.nth(9)).toBeAttached();
  await expect(entries.filter({ hasNotText: "?" })).toHaveCount(0);
  await expect.poll(() => entries.evaluateAll((all) => [...new Set(all.map((entry) => entry.querySelector("img").naturalWidth))])).toEqual([720]);
  const link = (await entries.nth(1).getAttribute("href")).slice(1);
  await entries.nth(1).click();
  const { settings } = await lab.report();
  expect({ ...settings, t: "", play: "" }).toEqual({ ...command(link).settings, t: "", play: "" });
  await expect(page.locator("dialog")).toHaveCount(0);
});

test("the manual's links and its search lead to its sections and to the lessons", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.button("Help").click();
  await page.locator("#help article").getByRole("link", { name: "32 digits" }).click();
  await expect(page.getByRole("heading", { name: "32 digits" })).toBeInViewport();
  await page.getByRole("searchbox").fill("twelve weeks link");
  await page.getByRole("link", { name: "A plan for a term: Twelve weeks" }).click();
  await page.getByRole("link", { name: "5. Modes" }).click();
  await expect(page.locator("#lesson h2")).toHaveText("One sine wave");
});

test("a caption is shown as the sender's, with its mathematics, and stays text", async ({ lab, page }) => {
  const text = "<img src=x> At $\\xi = 1$ it is $h^{2p+1}$, for $5 or $6; $\\unknown$.";
  await lab.visit("t=0");
  for (const staging of ["t=h", "t=h&embed=1", "t=h&detail=simple", "view=lessons&lesson=radau&step=2"]) {
    await lab.open(`${staging}&caption=${encodeURIComponent(text)}`);
    await expect(page.locator("#caption")).toHaveText("From the sender<img src=x> At ξ=1 it is h2p+1, for $5 or $6; $\\unknown$.");
    await expect(page.locator("#caption math")).toHaveCount(2);
    await expect(page.locator("#caption")).toBeInViewport({ ratio: 1 });
  }
});

test("a caption's formula is typeset as LaTeX means it, or else shown as typed", async ({ lab, page }) => {
  const typed = String.raw`$\sqrt[3]{x}$ $\mathbb{R}$ $a}b$`;
  await lab.visit(`t=0&caption=${encodeURIComponent(String.raw`$\frac12 \left. u \right|$ ${typed}`)}`);
  await expect(page.locator("#caption mfrac > *")).toHaveText(["1", "2"]);
  await expect(page.locator("#caption p")).toHaveText("12\u2063u| x3 ℝ $a}b$");
});
