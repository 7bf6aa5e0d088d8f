import AxeBuilder from "@axe-core/playwright";

import { expect, test } from "./lab.js";

const VIEWS = ["live&pins=p%3D1&u0=x&n=0", "live&bias=0.7&show=filtered", "live&flux=burgers&limiter=minmod", "live&dim=2&n=4&u0=sin(pi*x)*sin(pi*y)", "modes", "dispersion&compare=1", "pade", "convergence&stepper=rk2", "paper", "lessons", "live&embed=1&caption=Watch%20$x$", "live&detail=simple", "modes&detail=simple", "check", "check&example=bug-1"];
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

async function violations(page) {
  const { violations } = await new AxeBuilder({ page }).options({ rules: { "target-size": { enabled: true } }, preload: false }).analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}`));
}

async function audit(lab, page, what) {
  await lab.idle();
  expect.soft(await violations(page), what).toEqual([]);
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth), what).toBe(0);
}

for (const [size, screen] of Object.entries({ "1366×768": {}, "390×844": PHONE })) {
  for (const colorScheme of ["light", "dark"]) {
    test.describe(`${size}, ${colorScheme}`, () => {
      test.use({ ...screen, colorScheme });

      test("axe finds no violation in any view", async ({ lab, page }) => {
        for (const view of VIEWS) {
          await lab.visit(`view=${view}&t=h`);
          await audit(lab, page, view);
        }
      });

      test("axe finds no violation in a lesson or a dialog", async ({ lab, page }) => {
        const check = (what) => audit(lab, page, what);
        await lab.visit("view=lessons&lesson=radau&step=2&t=h");
        await page.locator("#lesson .wrong input").first().check();
        for (const name of ["Show me", "Explain"]) await lab.button(name).click();
        await lab.button("More method settings").click();
        await page.evaluate(() => scrollTo(0, 0));
        await check("a step");
        for (const [name, last] of [["Export", "dd button"], ["Share", ".qr"], [/as a table/, "table"]]) {
          await page.getByRole("button", { name }).first().click();
          await expect(page.locator(`dialog ${last}`).first()).toBeVisible();
          await check(`${name}`);
          await page.keyboard.press("Escape");
        }
        await page.keyboard.press("?");
        await expect(page.locator("#help")).toBeVisible();
        await check("the shortcuts");
        await lab.button("Links and reports").click();
        await check("the manual");
        await page.keyboard.press("Escape");
        await lab.button("Gallery").click();
        await expect(page.locator("#gallery img").last()).toBeAttached();
        await check("the gallery");
        await lab.visit("view=lessons&lesson=recap&step=1");
        await lab.button("Edit a copy").click();
        await expect(page.locator("#editor .status")).toContainText("every claim holds");
        await page.evaluate(() => scrollTo(0, 0));
        await check("the editor");
        await lab.button("Hand on…").click();
        await expect(lab.button("Save as .html")).toBeVisible();
        await check("handing on");
        await page.keyboard.press("Escape");
        await lab.button("Print as a worksheet").click();
        await expect(lab.button("Print")).toBeEnabled();
        await check("a worksheet");
      });
    });
  }
}

test("Tab reaches every control, and shows where it is", async ({ lab, page }) => {
  await lab.visit("view=modes&t=h");
  for (const group of ["method", "problem", "display"]) await lab.button(`More ${group} settings`).click();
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
  await lab.button("Solution: in words and as a table").press("Enter");
  await expect(page.getByRole("table", { name: /exact u/ }).getByRole("row").nth(1)).toHaveText("1−1−5");
  await page.keyboard.press("Escape");
  await expect(lab.button("Solution: in words and as a table")).toBeFocused();
});

test("with reduced motion nothing plays until it is asked to", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.visit("");
  await lab.report("p=3&play=1");
  await lab.idle();
  expect(await lab.time()).toBe(0);
  await lab.button("Play").click();
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("every slider is on screen with its picture, and follows a finger", async ({ lab, page, context }) => {
    const touch = await context.newCDPSession(page);
    for (const [link, figure] of [["t=h", "overlay"], ["view=modes&t=0", "spectrum"], ["view=lessons&lesson=radau&step=1&t=h", "error"]]) {
      await lab.visit(link);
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
