import { expect, test } from "./lab.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a copied link opens a new page paused on the same numbers and pictures @firefox", async ({ lab, page, context }) => {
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

test("a host's query stays in the address, and is handed on only once it is ticked in", async ({ lab, page }) => {
  await page.goto(`${lab.url}?token=a%2Bb&p=4&wrap#t=h`);
  await lab.control("p").press("ArrowLeft");
  const own = `${lab.url}?token=a%2Bb&wrap#v=1&p=3&t=h`;
  await expect(page).toHaveURL(own);
  const codes = new Set();
  for (const [isTicked, address] of [[false, `${lab.url}#v=1&p=3&t=h`], [true, own]]) {
    await lab.button("Share").click();
    const box = page.getByRole("checkbox", { name: "Include the host’s query" });
    await expect(box).not.toBeChecked();
    await box.setChecked(isTicked);
    await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(address);
    expect(await page.getByRole("textbox", { name: "Embed code" }).inputValue()).toContain(`src="${address.replaceAll("&", "&amp;")}&amp;embed=1"`);
    codes.add(await page.locator(".qr path").getAttribute("d"));
    await lab.button("Close").click();
    await page.locator("#copy").click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(address);
  }
  expect(codes.size).toBe(2);
  await page.reload();
  expect((await lab.report()).notices).toEqual([]);
  await expect(page).toHaveURL(own);

  await lab.visit("t=0");
  await lab.button("Share").click();
  await expect(page.locator(".qr")).toBeVisible();
  await expect(page.getByRole("dialog").getByRole("checkbox")).toHaveCount(0);
});

test("a host's query goes into no exported file, even when it is ticked in or a notice quotes it", async ({ lab, page }) => {
  await page.goto(`${lab.url}?token=hush&hush-hush&n=4&at=hush&t=hush#t=h`);
  expect((await lab.report()).notices.map(({ key }) => key).sort()).toEqual(["at", "t", "token"]);
  await lab.button("Share").click();
  await page.getByRole("checkbox", { name: "Include the host’s query" }).check();
  await lab.button("Close").click();
  for (const [kind, text] of await lab.exports()) {
    expect(text, kind).toContain(`${lab.url}#v=1`);
    expect(text, kind).not.toMatch(/token|hush/);
  }
});
