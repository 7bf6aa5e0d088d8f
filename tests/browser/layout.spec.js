import { expect, test } from "./lab.js";
import { builtLessons } from "./site.js";

const FIGURES = ["solution", "error", "overlay", "history"];

const steps = (await builtLessons()).flatMap((lesson) => lesson.steps).filter((step) => step.explain.length > 0);

/** Whether all of an element is on screen, with nothing over its middle, its top or its foot. */
const isClear = (locator) =>
  locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const isOnTop = (y) => element.contains(document.elementFromPoint((left + right) / 2, y));
    return left >= 0 && right <= innerWidth && [top + 2, (top + bottom) / 2, bottom - 2].every(isOnTop);
  });

/** How many pixels of the tables' columns are out of sight. */
const cutOff = (page) => page.locator("#card .scroller").evaluate((box) => box.scrollWidth - box.clientWidth);

const overflow = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth - innerWidth, down: scrollHeight - innerHeight };
  });

test("the controls and all four pictures fit 1366×768", async ({ lab, page }) => {
  for (const link of ["t=0", "p=10&u0=x&t=0"]) {
    await lab.visit(link);
    expect(await overflow(page)).toEqual({ across: 0, down: 0 });
    for (const id of FIGURES) await expect(lab.canvas(id)).toBeInViewport({ ratio: 1 });
    for (const key of ["p", "n", "proj", "u0", "t", "play"]) await expect(lab.control(key)).toBeInViewport({ ratio: 1 });
  }
});

test("the stepper is in view at 1280×800", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  for (const link of ["t=0", "view=convergence"]) {
    await lab.visit(link);
    expect(await isClear(lab.control("stepper")), link).toBe(true);
  }
});

test("the pictures follow the theme", async ({ lab, page }) => {
  await lab.visit("t=h");
  const light = await lab.picture("overlay");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await lab.picture("overlay")) === light).toBe(false);
  await lab.button("Switch between light and dark").click();
  expect(await lab.picture("overlay")).toBe(light);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true });

  test("the pictures are sharp, nothing scrolls sideways, and touch works", async ({ lab, page }) => {
    await lab.visit("t=h");
    expect((await overflow(page)).across).toBe(0);
    expect((await lab.canvas("overlay").boundingBox()).y).toBeLessThan((await lab.canvas("solution").boundingBox()).y);
    for (const id of FIGURES) {
      const ratio = await lab.canvas(id).evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
      expect(ratio).toBeCloseTo(3, 2);
    }
    await lab.control("p").tap({ force: true });
    expect(await lab.setting("p")).toBe("5");
    await lab.canvas("overlay").tap();
    await expect(page.locator("#tip")).toBeInViewport({ ratio: 1 });
  });

  test("Lessons opens on the list, however far the page was scrolled", async ({ lab, page }) => {
    await lab.visit("t=h");
    for (const name of ["Lessons", "Live", "Lessons"]) {
      await page.evaluate(() => scrollTo(0, 120));
      await page.getByRole("radio", { name }).tap();
      await lab.report();
      await lab.idle();
      if (name === "Lessons") expect(await isClear(page.locator("#lesson h2"))).toBe(true);
    }
  });

  test("an error in the box of the time leaves the buttons clear", async ({ lab }) => {
    for (const link of ["t=h", steps[0].link]) {
      await lab.visit(link);
      await lab.type("t", "-1");
      await expect(lab.notices("t")).toContainText("before the start");
      for (const part of [lab.notices("t"), lab.control("t"), lab.button("Play"), lab.button("Reset")]) expect(await isClear(part)).toBe(true);
    }
  });
});

test("at 1024×768 no table loses a column", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  for (const link of ["t=4h", "p=10&t=4h", "t=4h&pins=p%3D1%26t%3Dh", "view=modes&t=0", "view=pade&t=0", "view=convergence", "view=convergence&compare=1,2"]) {
    await lab.visit(link);
    expect.soft(await cutOff(page), link).toBe(0);
  }
});

for (const [width, height] of [[844, 390], [667, 375], [568, 320]]) {
  test(`on a phone on its side, ${width}×${height}, the bar leaves the main figure clear`, async ({ lab, page }) => {
    await page.setViewportSize({ width, height });
    for (const link of ["t=4h", "view=modes&t=0", "view=convergence"]) {
      await lab.visit(link);
      expect(await isClear(page.locator(".lead canvas")), link).toBe(true);
      expect(await isClear(lab.control("p")), link).toBe(true);
      expect((await overflow(page)).across, link).toBe(0);
    }
  });
}

test("a frame of 300 px has room for each view's figure and for the bar", async ({ lab, page }) => {
  for (const height of [300, 720]) {
    await page.setViewportSize({ width: 300, height });
    for (const link of ["t=4h", "view=modes&t=0", "view=pade&t=0", "view=convergence"]) {
      await lab.visit(`${link}&embed=1`);
      expect(await page.evaluate(() => document.body.scrollWidth), link).toBe(300);
      expect(await isClear(page.locator(".lead canvas")), link).toBe(true);
      for (const part of await page.locator("#transport :is(button, input):visible").all()) expect(await isClear(part), link).toBe(true);
    }
  }
});

const SCREENS = [
  ["a small laptop", 1024, 768],
  ["a phone", 390, 844],
  ["a phone on its side", 667, 375],
  ["a frame", 600, 720, "&embed=1"],
  ["a frame on a phone", 390, 720, "&embed=1"],
  ["a narrow frame", 300, 500, "&embed=1"],
];

for (const [screen, width, height, staging = ""] of SCREENS) {
  test(`on ${screen}, each step shows its button, its time, its boxes and all its columns`, async ({ lab, page }) => {
    // It walks the whole course.
    test.slow();
    await page.setViewportSize({ width, height });
    await lab.visit(`${steps[0].link}${staging}`);
    const next = page.locator("#lesson-next");
    for (const { title, view } of steps) {
      await expect(page.locator("#lesson h2")).toHaveText(title);
      await lab.report();
      await lab.idle();
      // On an upright phone the text is as long as it needs to be, and the page scrolls to its end.
      if (screen === "a phone") await next.evaluate((button) => button.scrollIntoView({ block: "center" }));
      expect(await isClear(next), title).toBe(true);
      // These views have no timeline.
      if (!["convergence", "dispersion", "check"].includes(view)) expect(await isClear(lab.control("t")), title).toBe(true);
      const ticks = await page.locator(".try p", { hasText: /^Tick/ }).locator("strong").allTextContents();
      for (const name of ticks.filter((name) => name !== "Error")) await expect(page.getByRole("checkbox", { name })).toBeVisible();
      while ((await next.textContent()) !== "Explain") await page.keyboard.press("PageDown");
      await page.keyboard.press("PageDown");
      await lab.report();
      await lab.idle();
      expect.soft(await cutOff(page), title).toBe(0);
      expect.soft(await page.evaluate(() => document.body.scrollWidth), title).toBe(width);
      const isLast = (await next.textContent()) !== "Next";
      for (let turns = isLast ? 2 : 1; turns > 0; turns--) await page.keyboard.press("PageDown");
    }
  });
}
