// The choice of an equation, and the window, by hand.

import { expect, test } from "./lab.js";

test("an equation is chosen and typeset, and Back brings the last one again", async ({ lab, page }) => {
  const [menu, lines] = [page.getByRole("combobox", { name: "Equation" }), page.locator("#statement .lines")];
  await lab.visit("u0=cos(pi x)&t=0.6");
  await expect(lines).toContainText("u(x,0)=cos(πx)");
  await menu.selectOption("Burgers");
  await expect(lines).toContainText("ut+(u2/2)x=0");
  await expect(page.locator("#timeline-shock")).toBeVisible();
  await expect(lab.canvas("characteristics")).toBeVisible();
  await expect(lab.control("flux")).toBeHidden();
  await page.goBack();
  await expect(menu).toHaveValue("advection");
  await expect(lines).toContainText("cos(πx)");
  await menu.selectOption("Your own flux");
  await expect(lab.control("flux")).toBeVisible();
  await lab.type("flux", "burgers");
  await expect(menu).toHaveValue("burgers");
  await page.getByRole("radio", { name: "Modes" }).check();
  await lab.button("Set flux = a*u").click();
  await expect(lab.canvas("spectrum")).toBeVisible();
});

test("a window is ticked, follows the hand by its middle and by an edge, and Back undoes a drag", async ({ lab, page }) => {
  const edges = async () => (await lab.setting("window")).split(":").map(Number);
  await lab.visit("flux=burgers&n=48&t=0.6");
  await page.getByRole("checkbox", { name: "window" }).check();
  await expect.poll(() => lab.setting("window")).not.toBe("all");
  await lab.open("flux=burgers&n=48&t=0.6&window=-0.4:0.4");
  await lab.drag(page.getByRole("slider", { name: "Place of the window" }), 0.2, 0.45);
  await expect.poll(edges).toEqual([expect.closeTo(-0.2, 1), expect.closeTo(0.6, 1)]);
  await page.goBack();
  await expect.poll(edges).toEqual([-0.4, 0.4]);
  await lab.idle();
  await lab.drag(page.getByRole("slider", { name: "Right edge of the window" }), 0.5, -3);
  await expect.poll(async () => (await edges())[1]).toBeLessThan(0.2);
  expect((await edges())[0]).toBe(-0.4);
});

test("waves have a box for each of their two formulas, and diffusion has the figures of its gradient", async ({ lab, page }) => {
  const menu = page.getByRole("combobox", { name: "Equation" });
  const [pressure, velocity] = ["Pressure", "Velocity"].map((name) => page.getByRole("textbox", { name }));
  await lab.visit("t=0.6");
  await menu.selectOption("Waves");
  await velocity.fill("sin(");
  await velocity.press("Enter");
  await expect(velocity).toHaveAttribute("aria-invalid", "true");
  await expect(pressure).toHaveAttribute("aria-invalid", "false");
  await velocity.fill("sin(pi*x)");
  await velocity.press("Enter");
  await expect.poll(() => lab.setting("u0")).toBe("exp(2*(cos(pi*x)-1));sin(pi*x)");
  await menu.selectOption("Heat equation");
  await expect(lab.canvas("qcells")).toBeVisible();
  await expect(velocity).toBeHidden();
  await page.goBack();
  await expect(velocity).toHaveValue("sin(pi*x)");
});
