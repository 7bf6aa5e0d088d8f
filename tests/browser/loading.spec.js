import { gzipSync } from "node:zlib";

import { expect, test } from "./lab.js";
import { built } from "./site.js";

const BUDGET = 1_000_000;

test("a study is complete under 1 MB gzipped", async ({ lab, page, site }) => {
  const sent = new Map();
  // The service worker is blocked. It fetches the copy for use with no network afterwards, and no picture waits for it.
  site.read = async (name) => sent.set(name, await built(name)).get(name);
  await lab.visit("view=convergence");
  await page.evaluate(() => document.fonts.ready);
  await expect(page.locator("#sheets tbody tr").last()).toContainText("5.00");
  const size = [...sent.values()].reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
  console.log(`A study needs ${size} bytes in ${sent.size} files.`);
  expect(size).toBeLessThan(BUDGET);
});
