import { expect, test } from "./lab.js";

test("a mode is picked by pointer and by keyboard, and moves", async ({ lab, page }) => {
  await lab.visit("t=0");
  await page.getByRole("radio", { name: "Modes" }).check();
  await expect(page.getByText("One physical mode")).toBeVisible();
  const { width, height } = await lab.canvas("spectrum").boundingBox();
  await lab.canvas("spectrum").click({ position: { x: 0.8 * width, y: 0.3 * height } });
  await expect(page.getByText("One non-physical mode")).toBeVisible();
  const picked = await lab.setting("mode");
  await page.getByRole("slider", { name: "Mode" }).press("ArrowRight");
  expect(await lab.setting("mode")).not.toBe(picked);
  const before = await lab.picture("shape");
  await lab.unfold();
  await lab.button("Step forward").click();
  expect(await lab.picture("shape")).not.toBe(before);
});

test("raising cfl takes a mode out of the region, and the Live view blows up", async ({ lab, page }) => {
  await lab.visit("view=modes&t=20");
  await lab.drag(page.getByRole("slider", { name: "CFL" }), 0.1, 0.7);
  await expect(page.locator("#headline")).toContainText("Outside the stability region");
  await expect(page.locator("#banner")).toContainText("stable limit");
  await page.getByRole("radio", { name: "Live" }).check();
  await expect(page.locator("#headline")).toContainText("blown up");
});

test("dragging ξ snaps the slope, and the keyboard reaches a root", async ({ lab, page }) => {
  await lab.visit("view=pade&t=0");
  await expect(page.locator("#headline")).toContainText("slope 3.00");
  for (let i = 0; i < 7; i++) {
    await page.getByRole("slider", { name: "ξ" }).press("ArrowRight");
    await lab.idle();
  }
  await expect(page.locator("#headline")).toContainText("slope 4.00");
  await lab.drag(lab.canvas("point"), 0.5, 0.99);
  await expect(page.locator("#headline")).toContainText("slope 6.00");
});

test("every view fits 1366×768, and a phone's width @firefox", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const view of ["live&show=parts,leading", "modes", "pade", "convergence", "paper"]) {
    await page.setViewportSize({ width: 1366, height: 768 });
    await lab.open(`view=${view}&p=10&t=0`);
    for (const canvas of await page.locator("canvas").all()) await expect(canvas).toBeInViewport({ ratio: 1 });
    const boxes = await page.locator("#stage > *").evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().toJSON()));
    const overlaps = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a) => a.height < 120 || boxes.some((b) => overlaps(a, b))), view).toEqual([]);
    await page.setViewportSize({ width: 390, height: 844 });
    await lab.idle();
    expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(0);
  }
});
