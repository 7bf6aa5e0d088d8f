import { expect, PHONE, test } from "./lab.js";
import { isInSight } from "./sight.js";
import { builtLessons } from "./site.js";

const FIGURES = ["solution", "error", "overlay", "history"];

const isClear = (locator) => locator.evaluate(isInSight);

const overflow = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    return { across: scrollWidth - innerWidth, down: scrollHeight - innerHeight };
  });

test("the controls and all four pictures fit 1366×768", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const link of ["t=0", "p=10&u0=x&t=0"]) {
    await lab.open(link);
    expect(await overflow(page)).toEqual({ across: 0, down: 0 });
    for (const id of FIGURES) await expect(lab.canvas(id)).toBeInViewport({ ratio: 1 });
    for (const key of ["p", "n", "proj", "t", "play"]) await expect(lab.control(key)).toBeInViewport({ ratio: 1 });
    await expect(page.locator("#statement")).toBeInViewport({ ratio: 1 });
  }
});

test("the stepper is in view at 1280×800", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await lab.visit("t=0");
  for (const link of ["t=0", "view=convergence"]) {
    await lab.open(link);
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
  test.use({ ...PHONE, deviceScaleFactor: 3 });

  test("the pictures are sharp, nothing scrolls sideways, and touch works", async ({ lab, page }) => {
    await lab.visit("t=h");
    expect((await overflow(page)).across).toBe(0);
    for (const id of ["solution", "overlay"]) await expect(lab.canvas(id)).toBeInViewport({ ratio: 1 });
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
    for (const link of ["t=h", (await builtLessons())[0].steps[0].link]) {
      await lab.visit(link);
      await lab.type("t", "-1");
      await expect(lab.notices("t")).toContainText("is below 0");
      for (const part of [lab.notices("t"), lab.control("t"), lab.button("Play"), lab.button("Reset")]) expect(await isClear(part)).toBe(true);
    }
  });
});

test("at 1024×768 no table loses a column", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await lab.visit("t=0");
  for (const link of ["t=4h", "p=10&t=4h", "t=4h&pins=p%3D1%26t%3Dh", "view=modes&t=0", "view=pade&t=0", "view=convergence", "view=convergence&compare=1,2"]) {
    await lab.open(link);
    expect.soft(await page.locator("#card .scroller").evaluate((box) => box.scrollWidth - box.clientWidth), link).toBe(0);
  }
});

test("on a phone on its side, the bar leaves the main figure clear", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const link of ["t=4h", "view=modes&t=0", "view=convergence"]) {
    await lab.report(link);
    for (const [width, height] of [[844, 390], [667, 375], [568, 320]]) {
      await page.setViewportSize({ width, height });
      await lab.idle();
      const where = `${link} at ${width}×${height}`;
      expect(await isClear(page.locator(".lead canvas")), where).toBe(true);
      expect(await isClear(lab.control("p")), where).toBe(true);
      expect((await overflow(page)).across, where).toBe(0);
    }
  }
});

test("a frame of 300 px has room for each view's figure and for the bar", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const link of ["t=4h", "view=modes&t=0", "view=pade&t=0", "view=convergence"]) {
    await lab.report(`${link}&embed=1`);
    for (const height of [300, 720]) {
      await page.setViewportSize({ width: 300, height });
      await lab.idle();
      const where = `${link} at 300×${height}`;
      expect(await page.evaluate(() => document.body.scrollWidth), where).toBe(300);
      expect(await isClear(page.locator(".lead canvas")), where).toBe(true);
      for (const part of await page.locator("#transport :is(button, input):visible").all()) expect(await isClear(part), where).toBe(true);
    }
  }
});
