import { command, expect, test } from "./lab.js";

test("the page starts playing, pauses on the numbers of its link, and plays on", async ({ lab, page }) => {
  await page.goto(lab.url);
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
  await lab.button("Pause").click();
  const paused = await lab.report();
  await lab.idle();
  expect(await lab.report()).toEqual(paused);
  expect(paused).toEqual(command(paused.link));
  await lab.button("Play").click();
  await expect.poll(() => lab.time()).toBeGreaterThan(paused.values.t);
});

test("step, scrub, a typed time and reset all move in time", async ({ lab, page }) => {
  await lab.visit("t=0&tmax=1");
  const first = await lab.picture("error");
  await lab.unfold();
  for (const name of ["Step forward", "Step forward", "Step forward", "Step back"]) await lab.button(name).click();
  expect(await lab.time()).toBe(0.0075);

  await lab.drag(page.getByLabel("Timeline", { exact: true }), 0.02, 0.8);
  expect(await lab.time()).toBeCloseTo(0.8, 1);
  await lab.drag(page.getByLabel("Timeline", { exact: true }), 0.8, 0.3);
  expect(await lab.time()).toBeCloseTo(0.3, 1);
  await lab.drag(lab.canvas("history"), 0.5, 0.999);
  expect(await lab.time()).toBe(1);

  await lab.type("t", "4h");
  expect((await lab.report()).values).toEqual(command("t=4h").values);
  await lab.button("Reset").click();
  expect(await lab.picture("error")).toBe(first);
});

test("a time can be typed while it runs", async ({ lab, page }) => {
  await lab.visit("v=1");
  await expect(lab.control("t")).not.toHaveValue("0");
  await lab.control("t").click();
  await page.keyboard.type("2.5h", { delay: 60 });
  await page.keyboard.press("Enter");
  expect((await lab.report()).link).toBe("v=1&t=2.5h");
});

test("long work shows its progress and yields to the next input", async ({ lab, page }) => {
  await lab.visit("t=0");
  await page.evaluate(() => window.downwind.open("p=5&n=2048&mesh=1:2&t=1"));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await lab.type("t", "0.001");
  await page.getByLabel("Exact Cells N").fill("8");
  expect(await lab.report()).toEqual(command("p=5&n=8&mesh=1:2&t=0.001"));
  await expect(page.getByRole("progressbar")).toBeHidden();
});

test("each arrow key moves a timeline of many laps", async ({ lab, page }) => {
  await lab.visit("p=6&t=100h");
  for (const [key, sign] of [["ArrowRight", 1], ["ArrowLeft", -1]]) {
    for (let i = 0; i < 4; i++) {
      const before = await lab.time();
      await page.getByLabel("Timeline", { exact: true }).press(key);
      expect(Math.sign((await lab.time()) - before)).toBe(sign);
    }
  }
});
