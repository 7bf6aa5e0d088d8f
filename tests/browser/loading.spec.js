import { gzipSync } from "node:zlib";

import { expect, test } from "./lab.js";
import { built, serve } from "./site.js";

const BUDGET = 200_000;
const isWhole = (name) => /^build-\w+\/downwind-wasm/.test(name);

/** A site that sends no font, and holds the whole module back until `release` is called. */
async function slowSite() {
  const sent = new Map();
  let release;
  const released = new Promise((done) => (release = done));
  const site = await serve(async (name) => {
    if (isWhole(name) || name.endsWith(".woff2")) await released;
    sent.set(name, await built(name));
    return sent.get(name);
  });
  return { site, sent, release };
}

const hasInk = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((byte) => byte > 0);

test("the first picture needs at most 200 kB gzipped", async ({ lab, page }) => {
  const { site, sent, release } = await slowSite();
  lab.trust(site.url);
  await page.goto(site.url, { waitUntil: "commit" });
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
  await expect.poll(() => lab.canvas("overlay").evaluate(hasInk)).toBe(true);
  const size = [...sent.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  console.log(`The first picture needs ${size} bytes in ${sent.size} files.`);
  expect(size).toBeLessThanOrEqual(BUDGET);
  release();
  site.close();
});

test("what is done while the whole module loads is not lost", async ({ lab, page }) => {
  const { site, release } = await slowSite();
  lab.trust(site.url);
  await page.goto(`${site.url}#t=2h`, { waitUntil: "commit" });
  await lab.control("p").press("ArrowLeft");
  const early = await lab.report();
  expect(early.settings.p).toBe("1");
  await lab.button("Pin curves").click();
  await lab.type("u0", "sin(");
  await page.getByRole("radio", { name: "Modes" }).check();
  await expect(page.locator("#progress")).toBeVisible();
  release();
  expect((await lab.report()).link).toBe("v=1&view=modes&p=1&t=2h&pins=v%3D1%26p%3D1%26t%3D2h");
  await expect(lab.control("u0")).toHaveValue("sin(");
  await expect(lab.canvas("spectrum")).toBeVisible();
  expect(await lab.report(early.link)).toEqual(early);
  site.close();
});
