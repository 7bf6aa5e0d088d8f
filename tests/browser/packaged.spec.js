import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { command, expect, test } from "./lab.js";

const dist = (name) => fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));

/** A little of everything: a study, a lesson, a dialog and a file. */
async function tour(lab, page) {
  expect(await lab.visit("p=3&t=4h")).toEqual(command("p=3&t=4h"));
  expect(await lab.open("view=convergence&p=1")).toEqual(command("view=convergence&p=1"));
  await page.getByRole("radio", { name: "Lessons" }).check();
  await page.getByRole("link", { name: "Why Padé" }).click();
  await expect(page.locator("#lesson math").first()).toBeVisible();
  await lab.button("Export").click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: /as PNG/ }).click();
  expect((await download).suggestedFilename()).toBe("downwind-pde.png");
  expect(await page.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded", "loaded"]);
  await expect(page.locator("#fault")).toBeEmpty();
}

test("the unpacked archive runs under a sub-path", async ({ lab, page, site }, info) => {
  mkdirSync(info.outputDir, { recursive: true });
  execFileSync("tar", ["-xzf", dist("downwind-site.tar.gz"), "-C", info.outputDir]);
  site.read = (name) => readFile(join(info.outputDir, name)).catch(() => null);
  await tour(lab, page);
});

test("downwind.html runs alone, from a file: address", async ({ lab, page }, info) => {
  copyFileSync(dist("downwind.html"), info.outputPath("my lab.html"));
  lab.trust((lab.url = pathToFileURL(info.outputPath("my lab.html")).href));
  await tour(lab, page);
});

test("nothing that downwind.html hands on names a folder of its disk", async ({ lab, page, context }, info) => {
  mkdirSync(info.outputPath("hush"), { recursive: true });
  copyFileSync(dist("downwind.html"), info.outputPath("hush", "lab.html"));
  lab.trust((lab.url = pathToFileURL(info.outputPath("hush", "lab.html")).href));
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.visit("n=4&t=h");
  for (const [kind, text] of await lab.exports()) {
    expect(text, kind).toMatch(/v=1&(amp;)?n=4/);
    expect(text, kind).not.toMatch(/file:|hush/);
  }
  await lab.button("Copy link").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("lab.html#v=1&n=4&t=h");
  await lab.button("Share").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue("lab.html#v=1&n=4&t=h");
  await expect(page.getByRole("textbox", { name: "Embed code" })).toHaveValue(/src="lab\.html#/);
});
