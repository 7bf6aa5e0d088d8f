// However slow or absent the engine's worker is, no input is lost and no stale picture passes for new.

import { command, expect, skipToAlert, test } from "./lab.js";
import { built } from "./site.js";

/** Goes before the worker's script. It holds back all messages to the engine between "hold" and "release". */
const GATE = `
  let held = null;
  new BroadcastChannel("gate").onmessage = ({ data, target }) => {
    for (const event of held ?? []) self.onmessage(event);
    held = data === "hold" ? [] : null;
    target.postMessage("done");
  };
  self.addEventListener("message", (event) => held && (held.push(event), event.stopImmediatePropagation()));`;

/** Goes before the worker's script, and makes each batch of calls take a third of a second. */
const SLOW = `
  const cell = new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer);
  self.addEventListener("message", ({ data }) => data.calls && Atomics.wait(cell, 0, 0, 300));`;

/** Serves the site with `change` applied to the script of the engine's worker. */
function withWorker(site, change) {
  site.read = async (name) => (name.endsWith("engine/worker.js") ? change(await built(name)) : built(name));
}

const gate = (page, order) =>
  page.evaluate((order) => new Promise((done) => Object.assign(new BroadcastChannel("gate"), { onmessage: () => done() }).postMessage(order)), order);

test("before the engine has started, the frame and the progress show, and calls wait", async ({ lab, page, site }) => {
  let release;
  const released = new Promise((done) => (release = done));
  withWorker(site, (script) => released.then(() => script));
  await page.goto(`${site.url}#t=2h`, { waitUntil: "commit" });
  await expect(page.locator("#progress")).toBeVisible();
  await expect(page.locator("header")).toContainText("Downwind");
  await page.waitForFunction(() => window.downwind);
  await page.evaluate(() => {
    window.downwind.open("p=3&t=4h");
    window.early = window.downwind.report();
  });
  release();
  expect((await page.evaluate(() => window.early)).values).toEqual(command("p=3&t=4h").values);
  await expect(lab.control("p")).toHaveValue("3");
});

test("a shortcut that is pressed before the engine has started is not lost", async ({ lab, page, site }) => {
  let release;
  const released = new Promise((done) => (release = done));
  withWorker(site, (script) => released.then(() => script));
  await page.goto(`${site.url}#t=2h`, { waitUntil: "commit" });
  await page.waitForFunction(() => window.downwind);
  for (const key of ["]", "]", "m"]) await page.keyboard.press(key);
  release();
  await expect.poll(async () => (await lab.report()).link).toBe("v=1&p=4&t=2h&marks=0");
});

test("Forward redoes a change that Back left before the engine had replied", async ({ lab, page, site }) => {
  withWorker(site, (script) => GATE + script);
  await lab.visit("t=2h");
  await gate(page, "hold");
  await lab.control("p").press("ArrowRight");
  await page.goBack();
  await page.goForward();
  await gate(page, "release");
  expect(await lab.setting("p")).toBe("3");
  await expect(page).toHaveURL(/p=3/);
});

test("while the engine is silent, controls keep their input and the pictures are dimmed", async ({ lab, page, site }) => {
  withWorker(site, (script) => GATE + script);
  await lab.visit("t=2h");
  await lab.unfold();
  const before = await lab.picture("overlay");
  await gate(page, "hold");
  await lab.control("p").press("ArrowLeft");
  for (const canvas of await page.locator("main canvas").all()) await expect(canvas).toHaveCSS("opacity", "0.3");
  await expect(page.locator("#progress")).toBeVisible();
  await page.getByLabel("Lock axes").click();
  await lab.type("u0", "cos(pi*x)");
  await lab.button("Pin curves").click();
  await lab.type("u0", "sin(");
  await expect(lab.control("p")).toHaveValue("1");
  await gate(page, "release");

  const { settings } = await lab.report();
  expect([settings.p, settings.u0]).toEqual(["1", "cos(pi*x)"]);
  expect(settings.lock).toMatch(/^-\d/);
  expect(settings.pins).toContain("cos");
  await expect(lab.control("u0")).toHaveValue("sin(");
  await expect(page.getByLabel("Lock axes")).toBeChecked();
  await expect(lab.canvas("overlay")).toHaveCSS("opacity", "1");
  expect(await lab.picture("overlay")).not.toBe(before);
});

test("with a slow engine, a slider never moves back, and no other run's picture is undimmed", async ({ lab, page, site }) => {
  withWorker(site, (script) => SLOW + script);
  await lab.visit("p=6&t=2h");
  const wanted = await lab.picture("overlay");
  await lab.open("p=1&t=2h");
  await page.evaluate(() => {
    window.seen = [];
    const [slider, canvas] = ["[name=p]", "[data-figure=overlay] canvas"].map((one) => document.querySelector(one));
    const look = () => {
      const p = Number(slider.value);
      window.seen.push({ p, picture: p === 6 && !canvas.closest(".stale") ? canvas.toDataURL() : null });
      requestAnimationFrame(look);
    };
    look();
  });
  for (let i = 0; i < 5; i++) await lab.control("p").press("ArrowRight", { delay: 100 });
  expect((await lab.report()).values).toEqual(command("p=6&t=2h").values);
  await lab.idle();
  const seen = await page.evaluate(() => window.seen);
  const degrees = seen.map(({ p }) => p);
  expect(degrees).toEqual(degrees.toSorted());
  // The dimming waits a moment, so that a quick answer does not flicker.
  const dimmed = seen.findIndex(({ p, picture }) => p === 6 && picture === null);
  const undimmed = new Set(seen.slice(dimmed).map(({ picture }) => picture).filter(Boolean));
  expect(dimmed).toBeGreaterThan(0);
  expect([...undimmed].map((picture) => picture === wanted)).toEqual([true]);
});

test("Back undoes each of several changes that a slow engine answered late", async ({ lab, page, site }) => {
  withWorker(site, (script) => SLOW + script);
  await lab.visit("t=2h");
  await page.getByRole("radio", { name: "Modes" }).click();
  await lab.report();
  await lab.control("p").press("ArrowLeft");
  expect((await lab.report()).link).toBe("v=1&view=modes&p=1&t=2h");
  await page.goBack();
  await expect(lab.control("p")).toHaveValue("2");
  await page.goBack();
  await expect(page.getByRole("radio", { name: "Live" })).toBeChecked();
});

test("Back undoes a change that the engine has not answered yet", async ({ lab, page, site }) => {
  withWorker(site, (script) => GATE + script);
  await lab.visit("t=4h");
  await gate(page, "hold");
  await lab.button("Reset").click();
  await page.goBack();
  await gate(page, "release");
  expect(await lab.setting("t")).toBe("4h");
});

test("two pins that are removed before the engine answers both go", async ({ lab, page, site }) => {
  withWorker(site, (script) => GATE + script);
  await lab.visit("t=2h&pins=p%3D1;p%3D3;p%3D4");
  await gate(page, "hold");
  for (const pin of [1, 2]) await lab.button(`Remove pin ${pin}`).click();
  await gate(page, "release");
  expect(await lab.setting("pins")).toMatch(/^[^;]*p=4[^;]*$/);
  await expect(page.locator("#pins li")).toHaveCount(1);
});

test("a study is done although its own workers never arrive", async ({ lab, site }) => {
  site.read = (name) => (name.endsWith("www/worker.js") ? new Promise(() => {}) : built(name));
  await lab.visit("t=0");
  expect((await lab.report("view=convergence&p=1")).tables).toEqual(command("view=convergence&p=1").tables);
});

test("with a slow engine, open settles with the link in the address, and report gives that link's own time", async ({ lab, page, site }) => {
  withWorker(site, (script) => SLOW + script);
  await lab.visit("p=1");
  const [hash, report] = await page.evaluate(async () => {
    await window.downwind.open("p=3");
    return [location.hash, await window.downwind.report()];
  });
  expect(hash).toBe("#v=1&p=3");
  expect(report).toEqual(command("p=3"));
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
});

const ABSENCES = {
  "has no workers": { inPage: () => delete window.Worker },
  "cannot start the worker": { inWorker: "self.postMessage = () => self.reportError(0);" },
};

for (const [what, { inPage = () => {}, inWorker = "" }] of Object.entries(ABSENCES)) {
  test(`a browser that ${what} runs the engine in the page, with no warning`, async ({ page, site }) => {
    withWorker(site, (script) => inWorker + script);
    await page.addInitScript(inPage);
    await page.goto(`${site.url}#view=convergence&p=1`);
    expect((await page.evaluate(() => window.downwind.report())).tables).toEqual(command("view=convergence&p=1").tables);
    await expect(page.getByRole("alert")).toBeHidden();
  });
}

for (const [how, death] of Object.entries({ "with an error": "throw new Error('dead')", silently: "self.close()" })) {
  test(`a worker that dies ${how} loses no setting, no refused text and not the last action`, async ({ page, site }) => {
    const fault = `self.addEventListener("message", (event) => {
      if (JSON.stringify(event.data.calls ?? "").includes('"p","1"')) { event.stopImmediatePropagation(); ${death}; }
    });`;
    withWorker(site, (script) => fault + script);
    await page.clock.install();
    await page.goto(`${site.url}#n=8&t=2h`);
    await page.getByLabel("Presets for Initial condition").selectOption("Your own…");
    await page.locator("[name=u0]").fill("sin(");
    await page.locator("[name=u0]").press("Enter");
    await expect(page.locator("[name=u0]")).toHaveAttribute("aria-invalid", "true");
    await page.locator("[name=p]").press("ArrowLeft");
    if (how === "silently") await skipToAlert(page);
    expect((await page.evaluate(() => window.downwind.report())).values).toEqual(command("p=1&n=8&t=2h").values);
    await expect(page.getByRole("alert")).toContainText("worker");
    await expect(page.locator("[name=u0]")).toHaveValue("sin(");
    await expect(page).toHaveURL(`${site.url}#v=1&p=1&n=8&t=2h`);
  });
}
