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
  await lab.visit("");
  await expect.poll(() => lab.time()).toBeGreaterThan(0);
  await lab.button("Copy link").click();
  await expect(lab.button("Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/#v=1&t=0\.\d+$/);
});

test("Back and Forward undo and redo whole gestures", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.drag(lab.control("p"), 0.2, 0.5);
  await lab.type("u0", "cos(pi x)");
  const links = ["v=1&t=h", "v=1&p=5&t=h", "v=1&p=5&u0=cos%28pi%20x%29&t=h"];
  for (const [move, place] of [["goBack", 1], ["goBack", 0], ["goForward", 1], ["goForward", 2]]) {
    await page[move]();
    await expect.poll(async () => (await lab.report()).link).toBe(links[place]);
  }
  await expect(lab.control("u0")).toHaveValue("cos(pi x)");
});

test("a link is read after a question mark, and from a changed fragment", async ({ lab, page }) => {
  await page.goto(`${lab.url}?p=4&t=h`);
  await lab.control("p").press("ArrowLeft");
  await expect(page).toHaveURL(`${lab.url}#v=1&p=3&t=h`);
  await page.evaluate(() => (location.hash = "n=5&t=0"));
  await expect(lab.control("n")).toHaveValue("5");
  expect(await lab.setting("p")).toBe("2");
});

test("Back undoes a reset, and the address follows a time that runs", async ({ lab, page }) => {
  await lab.visit("t=4h");
  await lab.button("Reset").click();
  await page.goBack();
  await expect.poll(() => lab.setting("t")).toBe("4h");
  await lab.button("Play").click();
  await expect(page).toHaveURL(/t=0\.5\d+&play=1$/);
});
