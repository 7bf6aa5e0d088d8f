import { expect, test } from "./lab.js";

const FIGURES = ["solution", "error", "overlay", "history"];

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
    for (const id of FIGURES) {
      const ratio = await lab.canvas(id).evaluate((canvas) => canvas.width / canvas.getBoundingClientRect().width);
      expect(ratio).toBeCloseTo(3, 2);
    }
    await lab.control("p").tap({ force: true });
    expect(await lab.setting("p")).toBe("5");
    await lab.canvas("overlay").tap();
    await expect(page.locator("#tip")).toBeInViewport({ ratio: 1 });
  });
});
