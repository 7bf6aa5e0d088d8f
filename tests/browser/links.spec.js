import { readFileSync } from "node:fs";

import { expect, test } from "./lab.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a copied link opens a new page paused on the same numbers and pictures", async ({ lab, page, context }) => {
  await lab.visit("p=3&u0=1+sin(2*pi*x)&mesh=random&zoom=-0.5:0.25");
  await expect.poll(() => lab.time()).toBeGreaterThan(0.01);
  await lab.button("Pause").click();
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  const [report, picture] = [await lab.report(), await lab.picture("overlay")];
  expect(copied).toBe(`${lab.url}#${report.link}`);
  await expect(page).toHaveURL(copied);

  lab.page = await context.newPage();
  await lab.page.goto(copied);
  expect(await lab.report()).toEqual(report);
  await expect(lab.button("Play")).toBeVisible();
  await expect.poll(async () => (await lab.picture("overlay")) === picture).toBe(true);
});

test("a link copied while playing is of that moment", async ({ lab, page }) => {
  await lab.visit("v=1");
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/#v=1&t=0\.\d+$/);
});

test("a link is read after a question mark, and from a changed fragment", async ({ lab, page }) => {
  await page.goto(`${lab.url}?p=4&t=h`);
  await lab.control("p").press("ArrowLeft");
  await expect(page).toHaveURL(`${lab.url}#v=1&p=3&t=h`);
  await page.evaluate(() => (location.hash = "n=5&t=0"));
  await expect(lab.control("n")).toHaveValue("5");
  expect(await lab.setting("p")).toBe("2");
});

test("a host's query stays in the address, Copy link and Share, and its settings move to the link", async ({ lab, page }) => {
  await page.goto(`${lab.url}?token=a%2Bb&p=4&wrap#t=h`);
  await lab.control("p").press("ArrowLeft");
  const address = `${lab.url}?token=a%2Bb&wrap#v=1&p=3&t=h`;
  await expect(page).toHaveURL(address);
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(address);
  await lab.button("Share").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(address);
  await expect(page.getByRole("textbox", { name: "Embed code" })).toHaveValue(/\?token=a%2Bb&amp;wrap#/);
  await page.reload();
  expect((await lab.report()).notices).toEqual([]);
});

test("a host's query goes into no exported file @chromium", async ({ lab, page }) => {
  await page.goto(`${lab.url}?token=hush-hush#n=4&t=h`);
  await lab.button("Export").click();
  const buttons = page.getByRole("dialog").getByRole("button", { name: / as (?!Video)/ });
  await expect(buttons.first()).toBeVisible();
  const kinds = new Set();
  for (const button of await buttons.all()) {
    const kind = await button.textContent();
    if (kinds.has(kind)) continue;
    kinds.add(kind);
    const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
    expect(readFileSync(await file.path(), "latin1"), kind).not.toMatch(/token|hush/);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(["CSV", "JSON", "SVG", "PNG"]));
});
