// The plane, by hand: the switch, the arrow, the maps and their files.

import { expect, test } from "./lab.js";

const HILLS = "dim=2&u0=sin(pi*x)*sin(pi*y)";

test("2D is chosen, its wind is turned, its maps are zoomed and probed, and Back undoes each", async ({ lab, page }) => {
  await lab.visit("t=4h");
  await lab.unfold();
  await lab.control("dim").check();
  await expect(lab.control("n")).toHaveAttribute("max", "256");
  await expect(page.locator("#headline")).toContainText("Wells have opened");
  await expect(page.getByRole("combobox", { name: "Presets for Initial condition" }).locator("option:not([hidden])").first()).toHaveText("Hills and hollows");

  const arrow = page.getByRole("slider", { name: "Direction of the wind" });
  const wind = async () => [await lab.setting("a"), await lab.setting("b")];
  await lab.idle();
  const tip = await arrow.boundingBox();
  await lab.drag(arrow, 0.5, -4);
  await expect.poll(async () => (await wind())[0]).toBe("-1");
  await expect.poll(async () => (await arrow.boundingBox()).x).toBeLessThan(tip.x - 50);
  await page.goBack();
  await expect.poll(wind).toEqual(["1", "1"]);
  await lab.idle();
  for (let i = 0; i < 3; i++) await arrow.press("ArrowLeft");
  await expect.poll(wind).toEqual(["0", "1"]);
  expect(await lab.setting("t")).toBe("4h");

  await lab.button("Zoom in").click();
  await expect.poll(() => lab.setting("zoomy")).toBe("-0.5:0.5");
  await lab.idle();
  await lab.drag(lab.canvas("error"), 0.4, 0.6);
  await expect.poll(() => lab.setting("zoom")).not.toBe("-0.5:0.5");
  await expect(page.locator("#tip")).toContainText("cell");

  await lab.control("space").uncheck();
  await expect(page.locator("#headline")).toContainText("lacks the mixed terms");
  await lab.control("dim").uncheck();
  await expect(page.locator("#headline")).toContainText("Radau shape");
  await expect(arrow).toBeHidden();
  expect((await lab.report()).link).toBe("v=1&t=4h");
});

test("a heat map's SVG shows the colours that the page does @firefox", async ({ lab, page }) => {
  await lab.visit(`${HILLS}&t=0&only=solution`);
  await lab.button("Export").click();
  const svg = (await lab.download("Solution as SVG", "downwind-solution.svg")).toString();
  const picture = [...svg.matchAll(/base64,([^"]+)/g)][0][1];
  const [hill, hollow] = await page.evaluate(async (picture) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    return [0.75, 0.25].map((x) => context.getImageData(x * bitmap.width, bitmap.height / 4, 1, 1).data[1]);
  }, picture);
  expect([hill > 240, hollow < 15]).toEqual([true, true]);
});

test("two heat maps stand side by side, and a worksheet has them in the lesson's order", async ({ lab, page }) => {
  await lab.visit(`${HILLS}&t=h&only=overlay,solution&embed=1`);
  const [first, second] = [await lab.canvas("overlay").boundingBox(), await lab.canvas("solution").boundingBox()];
  expect(second.x).toBeGreaterThan(first.x + first.width);

  await lab.open("view=lessons&lesson=plane&step=1");
  await lab.button("Print as a worksheet").click();
  await expect(page.locator("#worksheet .pictures").first().locator("b")).toHaveText(["Every cell’s error", "Solution"]);
});

test("no key is lost on the wind's handle while a slow picture is worked out", async ({ lab, page }) => {
  await lab.visit(`${HILLS}&n=4&t=4h`);
  await page.evaluate((link) => window.downwind.open(link), `${HILLS}&n=128&p=4&t=4h`);
  await expect(page.locator("body")).toContainClass("stale");
  for (const speed of ["0.6", "0.25", "0"]) {
    await page.getByRole("slider", { name: "Direction of the wind" }).press("ArrowLeft");
    await expect(page.locator('input[type="text"][name="a"]')).toHaveValue(speed);
  }
});

test("a box in a legend stays ticked while a slow picture is worked out", async ({ lab, page }) => {
  await lab.visit(`${HILLS}&n=4&p=4&t=0`);
  const box = page.getByRole("checkbox", { name: "upright" });
  // The test clicks as soon as the page is stale, and looks at the box in each frame until it is fresh.
  const states = await box.evaluate(async (box) => {
    const frame = () => new Promise(requestAnimationFrame);
    window.downwind.open(`${location.hash.slice(1)}&n=40&t=4h`);
    while (!document.querySelector(".stale")) await frame();
    box.click();
    const states = new Set();
    for (; document.querySelector(".stale"); await frame()) states.add(box.checked);
    return [...states];
  });
  expect(states).toEqual([true]);
  await expect(page).toHaveURL(/cut=xi:1/);
  await expect(box).toBeChecked();
});
