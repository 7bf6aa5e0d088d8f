// The flux and the filter, by hand.

import { expect, test } from "./lab.js";

test("the bias is dragged from upwind to central, stepped by a key, and undone by Back", async ({ lab, page }) => {
  await lab.visit("t=8h");
  const before = await lab.picture("overlay");
  await lab.drag(lab.control("bias"), 0.35, 0);
  await expect(page.locator("#headline")).toContainText("no mode dies");
  expect(await lab.picture("overlay")).not.toBe(before);
  await page.goBack();
  await expect.poll(() => lab.setting("bias")).toBe("1");
  await lab.control("bias").press("ArrowLeft");
  await expect(page.locator("#readouts tbody th").first()).toHaveText("Numerical flux");
  expect(await lab.setting("bias")).toBe("0.95");
});

test("the filter's figures come and go with its checkbox", async ({ lab, page }) => {
  await lab.visit("n=32&t=8h");
  const box = (await lab.menu("error")).getByRole("checkbox", { name: "SIAC filter" });
  await box.check();
  for (const id of ["filtered", "kernel"]) await expect(lab.canvas(id)).toBeVisible();
  await expect(page.locator("#headline")).toContainText("times smaller");
  await box.uncheck();
  await expect(lab.canvas("overlay")).toBeVisible();
  await expect(lab.canvas("kernel")).toBeHidden();
});
