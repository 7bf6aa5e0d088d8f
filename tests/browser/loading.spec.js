import { gzipSync } from "node:zlib";

import { expect, test } from "./lab.js";
import { built, serve } from "./site.js";

const BUDGET = 843_000;
const isWhole = (name) => /^build-\w+\/downwind-wasm/.test(name);

/** A site that sends no font, and holds the whole module back until `release` is called. */
async function slowSite() {
  let release;
  const released = new Promise((done) => (release = done));
  const site = await serve(async (name) => {
    if (isWhole(name) || name.endsWith(".woff2")) await released;
    return built(name);
  });
  return { site, release };
}

test("a study is complete under 843 kB gzipped", async ({ lab, page }) => {
  const sent = new Map();
  const site = await serve(async (name) => {
    // The copy for use with no network is fetched afterwards, and no picture waits for it.
    if (name === "service-worker.js") await new Promise(() => {});
    sent.set(name, await built(name));
    return sent.get(name);
  });
  lab.trust((lab.url = site.url));
  await lab.visit("view=convergence");
  await page.evaluate(() => document.fonts.ready);
  await expect(page.locator("#sheets tbody tr").last()).toContainText("5.00");
  const size = [...sent.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  console.log(`A study needs ${size} bytes in ${sent.size} files.`);
  expect(size).toBeLessThan(BUDGET);
  site.close();
});

test("Lock axes takes between the whole module's arrival and its first picture", async ({ lab, page }) => {
  const { site, release } = await slowSite();
  lab.trust(site.url);
  await page.goto(`${site.url}#t=h`, { waitUntil: "commit" });
  await lab.report();
  await lab.idle();
  // No frame comes from here on, so the new module draws nothing before the click.
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  // The page asks to be stored once the whole module has taken over.
  const handedOver = page.waitForRequest(/offline\/keep\.js/);
  release();
  await handedOver;
  await page.getByLabel("Lock axes").click();
  expect(await lab.setting("lock")).toMatch(/^-1\.\d+:1\.\d+,/);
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
