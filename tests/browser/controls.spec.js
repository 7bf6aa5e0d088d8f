import { command, expect, test } from "./lab.js";

test("dragging each slider changes the run and the pictures, and keeps the time @firefox", async ({ lab }) => {
  await lab.visit("t=0.25");
  for (const [key, to, want, value] of [
    ["p", 0.32, "3", "3"],
    ["n", 0.48, "64", "64"],
    ["proj", 0.44, "equispaced", "3"],
  ]) {
    const before = await lab.picture("overlay");
    await expect(lab.control(key)).toHaveAttribute("type", "range");
    await lab.drag(lab.control(key), 0.1, to);
    expect(await lab.setting(key)).toBe(want);
    await expect(lab.control(key)).toHaveValue(value);
    expect(await lab.picture("overlay")).not.toBe(before);
  }
  expect(await lab.report()).toEqual(command("p=3&n=64&proj=equispaced&t=0.25"));
});

test("a slider reaches any exact value, by typing and by keys", async ({ lab, page }) => {
  await lab.visit("t=0");
  const exact = page.getByLabel("Exact Cells N");
  await exact.fill("37");
  await exact.press("Enter");
  await expect(lab.control("n")).toHaveValue("37");
  await lab.control("n").press("ArrowRight");
  await expect(exact).toHaveValue("38");
  await lab.control("n").press("PageUp");
  expect(await lab.setting("n")).toBe("48");
});

test("a preset fills in its formula, and the page shows how it read another", async ({ lab, page }) => {
  await lab.visit("t=0");
  await page.getByLabel("Presets for Initial condition").selectOption("Pulse");
  await expect(lab.control("u0")).toHaveValue("exp(-40*x^2)");
  await lab.type("u0", "sin 4πx");
  await expect(page.getByText("read as sin(4·π·x)")).toBeVisible();
});

test("bad input gets its message, stays as text, and loses nothing", async ({ lab, page }) => {
  await lab.visit("p=3&u0=cos(pi*x)&t=h");
  const before = await lab.report();
  await lab.type("u0", "<img src=x>");
  await expect(lab.notices("u0")).toContainText("“img” is not a known name");
  await expect(lab.control("u0")).toHaveValue("<img src=x>");
  await expect(lab.control("u0")).toHaveAttribute("aria-invalid", "true");
  expect({ ...(await lab.report()), notices: [] }).toEqual(before);

  await lab.report("%3Cb%3E$x$%3C/b%3E=1");
  await expect(page.locator("#banner")).toContainText("“<b>$x$</b>” is not a setting");
  await expect(page.locator("#banner :is(b, math)")).toHaveCount(0);
});

test("hovering gives values, and the wheel and a drag move through the cells @firefox", async ({ lab, page }) => {
  await lab.visit("n=1024&t=0");
  await lab.canvas("error").hover();
  await expect(page.locator("#tip")).toContainText(/cell\d{3}x.*ε.* × 10/);
  await page.mouse.wheel(0, -1400);
  await expect(lab.button("All")).toBeEnabled();
  const window = async () => (await lab.setting("zoom")).split(":").map(Number);
  const [left, right] = await window();
  expect((right - left) * 512).toBeLessThan(5);
  await lab.drag(lab.canvas("solution"), 0.7, 0.3);
  expect((await window())[0]).toBeGreaterThan(left);
  await lab.button("All").click();
  expect(await lab.setting("zoom")).toBe("all");
  await expect(page.locator("#tip")).toBeHidden();
});

test("a figure's menu shows more curves, and the axes lock", async ({ lab, page }) => {
  await lab.visit("t=h");
  const before = await lab.picture("history");
  await lab.choose("history", "Radau");
  await expect(page.locator("[data-figure=history] .legend > span:visible", { hasText: "Radau" })).toHaveCount(1);
  expect(await lab.setting("show")).toBe("radau");
  expect(await lab.picture("history")).not.toBe(before);
  await lab.unfold();
  await page.getByLabel("Lock axes").check();
  expect(await lab.setting("lock")).toMatch(/^-1\.\d+:1\.\d+,/);
});

test("a refused choice stays on its control, so that choosing the one in force clears the error", async ({ lab, page }) => {
  const byName = page.getByLabel("Projection by name");
  await lab.visit("t=0");
  await lab.button("More method settings").click();
  for (const choose of [() => byName.press("Home"), () => lab.control("proj").press("Home"), () => lab.drag(lab.control("proj"), 0.5, 0)]) {
    await lab.open("proj=physical&t=0");
    await lab.type("mesh", "random");
    await expect(lab.notices("proj")).not.toBeEmpty();
    await expect(byName).toHaveValue("physical");
    await choose();
    await expect(lab.notices("proj")).toBeEmpty();
    expect((await lab.report()).link).toBe("v=1&mesh=random&play=0");
  }
});

for (const [form, link] of [["full", "t=0"], ["simple", "t=0&detail=simple"]]) {
  test(`an error that comes or goes does not move the slider under the hand, in the ${form} form`, async ({ lab, page }) => {
    await lab.visit(`${link}&n=128&mesh=1:2&stepper=exact&bias=0.9&tmax=0.01h`);
    const place = async () => (await lab.control("bias").boundingBox()).y;
    await lab.control("bias").focus();
    const before = await place();
    // From p = 4 on, this mesh is too large for the exact stepper.
    for (const [key, errors] of [["]", 0], ["]", 1], ["[", 0]]) {
      await page.keyboard.press(key);
      await lab.idle();
      await expect(lab.notices("stepper").locator(".error")).toHaveCount(errors);
      expect(Math.abs((await place()) - before)).toBeLessThan(1.5);
    }
  });
}
