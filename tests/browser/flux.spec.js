// The flux, the filter and the Dispersion view, by hand.

import { command, expect, test } from "./lab.js";

test("the bias is dragged from upwind to central, stepped by a key, and undone by Back", async ({ lab, page }) => {
  await lab.visit("t=8h");
  const before = await lab.picture("overlay");
  await lab.drag(lab.control("bias"), 0.35, 0);
  await expect(page.locator("#headline")).toContainText("no mode dies");
  expect(await lab.picture("overlay")).not.toBe(before);
  await page.goBack();
  await expect.poll(() => lab.setting("bias")).toBe("1");
  await lab.control("bias").press("ArrowLeft");
  await expect(page.locator("#readouts tbody th").first()).toHaveText("Face value");
  expect(await lab.setting("bias")).toBe("0.95");
});

test("the filter's figures come and go with its checkbox", async ({ lab, page }) => {
  await lab.visit("n=32&t=8h");
  const box = page.locator("[data-figure=error]").getByRole("checkbox", { name: "filtered" });
  await box.check();
  for (const id of ["filtered", "kernel"]) await expect(lab.canvas(id)).toBeVisible();
  await expect(page.locator("#headline")).toContainText("times smaller");
  await box.uncheck();
  await expect(lab.canvas("overlay")).toBeVisible();
  await expect(lab.canvas("kernel")).toBeHidden();
});

test("the further views and studies agree with the command to the last bit @firefox", async ({ lab }) => {
  await lab.visit("t=0");
  for (const link of [
    "view=dispersion&p=3&stepper=rk3&cfl=0.1&compare=bias:0.5,1.5",
    "view=convergence&p=3&mesh=map:x%2B0.1sin(pi*x)&proj=corrected&a=-1&ns=8,16",
    "view=convergence&refine=dt&stepper=rk3&cfl=h&norm=rms&sample=4&compare=central",
    "mesh=random&jitter=0.4&bias=1.5&u0=atan(3sin(pi*x))&t=0.3&digits=32",
  ]) {
    expect(await lab.report(link), link).toEqual(command(link));
  }
});

test("a step that names the bias has its slider", async ({ lab }) => {
  await lab.visit("view=lessons&lesson=flux&step=1");
  await expect(lab.control("bias")).toBeVisible();
});
