import AxeBuilder from "@axe-core/playwright";

import { expect, PHONE, test } from "./lab.js";

const VIEWS = ["live&pins=p%3D1&u0=x&n=0", "live&bias=0.7&show=filtered", "live&flux=burgers&limiter=minmod", "live&dim=2&n=4&u0=sin(pi*x)*sin(pi*y)", "modes", "dispersion&compare=1", "pade", "convergence&stepper=rk2", "paper", "lessons", "live&embed=1&caption=Watch%20$x$", "live&detail=simple", "modes&detail=simple", "check", "check&example=bug-1"];

const THEMES = ["light", "dark"];

async function violations(page) {
  // The legacy mode differs only in that it opens no second page to gather the results in.
  const axe = new AxeBuilder({ page }).setLegacyMode();
  const { violations } = await axe.options({ rules: { "target-size": { enabled: true } }, preload: false, resultTypes: ["violations"] }).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}`));
}

/**
 * Gives a function that checks one screen after another. Axe is slow, so it runs on every other one, and
 * alternates between the themes. The turns 0 and 1 together cover all the screens.
 */
function auditor(lab, turn) {
  let count = 0;
  return async (what) => {
    const place = count++;
    const isAudited = place % 2 === turn;
    if (isAudited) await lab.page.emulateMedia({ colorScheme: THEMES[Math.ceil(place / 2) % 2] });
    await lab.idle();
    expect.soft(await lab.page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth), what).toBe(0);
    if (isAudited) expect.soft(await violations(lab.page), what).toEqual([]);
  };
}

for (const [turn, [size, screen]] of Object.entries({ "1366×768": {}, "390×844": PHONE }).entries()) {
  test.describe(size, () => {
    test.use(screen);

    test("no view scrolls sideways, and axe finds no violation in every other one", async ({ lab }) => {
      const audit = auditor(lab, turn);
      await lab.visit("t=0");
      for (const view of VIEWS) {
        await lab.report(`view=${view}&t=h`);
        await audit(view);
      }
    });

    test("no lesson or dialog scrolls sideways, and axe finds no violation in every other one", async ({ lab, page }) => {
      const audit = auditor(lab, turn);
      await lab.visit("view=lessons&lesson=radau&step=2&t=h");
      await page.locator("#lesson .wrong input").first().check();
      for (const name of ["Show me", "Explain"]) await lab.button(name).click();
      await lab.button("More method settings").click();
      await page.evaluate(() => scrollTo(0, 0));
      await audit("a step");
      for (const [name, last] of [["Export", "dd button"], ["Share", ".qr"], [/as a table/, "table"]]) {
        if (last === "table") await lab.menu("overlay");
        await page.getByRole("button", { name }).first().click();
        await expect(page.locator(`dialog ${last}`).first()).toBeVisible();
        await audit(`${name}`);
        await page.keyboard.press("Escape");
      }
      await page.keyboard.press("?");
      await expect(page.locator("#help")).toBeVisible();
      await audit("the shortcuts");
      await lab.button("Links and reports").click();
      await audit("the manual");
      await page.keyboard.press("Escape");
      await lab.button("Gallery").click();
      await expect(page.locator("#gallery img").last()).toBeAttached();
      await audit("the gallery");
      await lab.visit("view=lessons&lesson=recap&step=1");
      await lab.button("Edit a copy").click();
      await expect(page.locator("#editor .status")).toContainText("every claim holds");
      await page.evaluate(() => scrollTo(0, 0));
      await audit("the editor");
      await lab.button("Hand on…").click();
      await expect(lab.button("Save as .html")).toBeVisible();
      await audit("handing on");
      await page.keyboard.press("Escape");
      await lab.button("Print as a worksheet").click();
      await expect(lab.button("Print")).toBeEnabled();
      await audit("a worksheet");
    });
  });
}

test("Tab reaches every control, and shows where it is", async ({ lab, page }) => {
  await lab.visit("view=modes&t=h");
  await lab.unfold();
  const controls = await page.locator(":is(button, select, input:not([type=radio]), summary):visible:enabled").count();
  const reached = new Set();
  for (let i = 0; i < controls + 24; i++) {
    await page.keyboard.press("Tab");
    const seen = await page.evaluate(() => {
      const focus = document.activeElement;
      if (!focus.matches("button, select, input, summary")) return null;
      // A clear input has its ring on what is drawn for it.
      const rail = focus.closest(".track")?.querySelector(".rail");
      const ring = rail ? getComputedStyle(rail, "::after") : getComputedStyle(focus.type === "radio" ? focus.parentElement : focus);
      return { place: [...document.querySelectorAll("*")].indexOf(focus), ring: ring.outlineStyle };
    });
    if (seen) expect(seen.ring).toBe("solid");
    if (seen) reached.add(seen.place);
  }
  expect(reached.size).toBeGreaterThan(controls);
});

test("a figure says what it now shows, and gives its points as a table", async ({ lab, page }) => {
  await lab.visit("n=8&t=0");
  await expect(lab.canvas("overlay")).toHaveAccessibleName(/Every cell’s error.*now: 8 curves/s);
  await lab.type("u0", "5cos(pi x)");
  await expect(lab.canvas("solution")).toHaveAccessibleName(/exact u: .*−5 to 5 up/);
  await lab.button("Solution: menu").press("Enter");
  await lab.button("In words and as a table").press("Enter");
  await expect(page.getByRole("table", { name: /exact u/ }).getByRole("row").nth(1)).toHaveText("1−1−5");
  await page.keyboard.press("Escape");
  await expect(lab.button("Solution: menu")).toBeFocused();
});

test("with reduced motion nothing plays until it is asked to", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.visit("");
  await lab.open("p=3&play=1");
  expect(await lab.time()).toBe(0);
  await lab.button("Play").click();
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("every slider is on screen with its picture, and follows a finger", async ({ lab, page, context }) => {
    const touch = await context.newCDPSession(page);
    await lab.visit("t=0");
    for (const [link, figure] of [["t=h", "overlay"], ["view=modes&t=0", "spectrum"], ["view=lessons&lesson=radau&step=1&t=h", "error"]]) {
      await lab.open(link);
      for (const key of ["p", "n", "proj"]) {
        const before = await lab.setting(key);
        await lab.control(key).evaluate((slider) => slider.scrollIntoView({ block: "center" }));
        const { x, y, width } = await lab.control(key).boundingBox();
        for (const [type, share] of [["touchStart", 0.2], ["touchMove", 0.3], ["touchMove", 0.42], ["touchEnd"]]) {
          await touch.send("Input.dispatchTouchEvent", { type, touchPoints: share ? [{ x: x + share * width, y: y + 14 }] : [] });
        }
        await expect.poll(() => lab.setting(key)).not.toBe(before);
        await expect(lab.canvas(figure)).toBeInViewport({ ratio: 1 });
      }
    }
  });
});
