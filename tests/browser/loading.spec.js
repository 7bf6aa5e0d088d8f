import { gzipSync } from "node:zlib";

import { command, expect, test } from "./lab.js";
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

/** Notes the name of each part of the module that the site serves. */
function watchParts(site) {
  const parts = new Set();
  site.read = (name) => {
    for (const [, part] of name.matchAll(/part-([\w-]+)\.wasm/g)) parts.add(part);
    return built(name);
  };
  return parts;
}

// If this fails, a function that every link runs has a name that crates/site/src/parts.rs gives to a part.
test("advection fetches no part of the module", async ({ lab, site }) => {
  const parts = watchParts(site);
  await lab.visit("t=2h");
  for (const link of ["view=convergence&p=3", "view=lessons&t=0", "mesh=random&digits=32&t=0.1"]) await lab.open(link);
  expect([...parts]).toEqual([]);
});

test("a link fetches the part that it needs, and has the command's numbers @firefox", async ({ lab, site }) => {
  const [parts, needed] = [watchParts(site), []];
  await lab.visit("t=0");
  for (const [part, link] of Object.entries({ plane: "dim=2&n=8&t=2h", laws: "flux=burgers&t=0.1", "diffusion-and-waves": "system=acoustics&mesh=random&t=0.1", views: "view=modes&t=0" })) {
    expect((await lab.open(link)).values).toEqual(command(link).values);
    needed.push(part);
    expect([...parts]).toEqual(needed);
  }
});

test("a part that cannot be fetched is named as the fault, and the link is kept", async ({ page, site }) => {
  site.read = (name) => (name.includes("part-") ? null : built(name));
  await page.goto(`${site.url}#dim=2&t=0`);
  await expect(page.getByRole("alert")).toContainText("could not load");
  await expect(page).toHaveURL(/dim=2/);
});
