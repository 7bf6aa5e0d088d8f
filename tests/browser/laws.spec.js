// Burgers' equation and the window, by hand.

import { expect, test } from "./lab.js";

test("a preset brings the shock to the timeline, a window is ticked and dragged, and Back undoes the drag", async ({ lab, page }) => {
  await lab.visit("n=48&t=0.6");
  await page.getByRole("combobox", { name: "Presets for Flux f" }).selectOption("Burgers");
  await expect(page.locator("#timeline-shock")).toBeVisible();
  await expect(lab.canvas("characteristics")).toBeVisible();
  await expect(page.locator("#headline")).toContainText("shock has formed");
  await page.getByRole("checkbox", { name: "window" }).check();
  await expect.poll(() => lab.setting("window")).not.toBe("all");
  const ticked = await lab.setting("window");
  await lab.idle();
  await lab.drag(lab.canvas("solution"), 0.5, 0.65);
  await expect.poll(() => lab.setting("window")).not.toBe(ticked);
  await page.goBack();
  await expect.poll(() => lab.setting("window")).toBe(ticked);
  await page.getByRole("radio", { name: "Modes" }).check();
  await lab.button("Set flux = a*u").click();
  await expect(lab.canvas("spectrum")).toBeVisible();
});
