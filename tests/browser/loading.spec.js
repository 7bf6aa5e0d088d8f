import { gzipSync } from "node:zlib";

import { expect, test } from "./lab.js";
import { built, serve } from "./site.js";

const BUDGET = 1_000_000;

test("a study is complete under 1 MB gzipped", async ({ lab, page }) => {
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
