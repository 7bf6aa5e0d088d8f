import { crc32 } from "node:zlib";

import { command, expect, test } from "./lab.js";

test("a study runs in workers, names a shortfall, and mends it in one click", async ({ lab, page }) => {
  await lab.visit("view=convergence&p=3&proj=equispaced");
  expect(page.workers().length).toBeGreaterThan(0);
  await expect(page.locator("#headline")).toContainText("order 4.00, short of");
  await lab.button("Set proj = l2").click();
  await expect(page.locator("#headline")).toContainText("order 7.00");
  await lab.choose("errors", "Moment 1");
  await expect(page.getByRole("columnheader", { name: "order (6)" })).toBeVisible();
});

test("rows appear as they finish, and a changed setting cancels the rest", async ({ lab, page }) => {
  await page.goto(`${lab.url}#view=convergence&p=3&mesh=1:2&ns=4,2000,2002,2004,2006&at=6`);
  const rows = page.locator("#sheets tbody tr");
  await expect(rows.first()).toContainText("× 10");
  await expect(rows.last()).toContainText("…");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await lab.type("ns", "4,8");
  expect(await lab.report()).toEqual(command("view=convergence&p=3&mesh=1:2&ns=4,8&at=6"));
});

test("the paper's tables are the command's, and an entry opens as its run", async ({ lab, page }) => {
  expect(await lab.visit("view=paper")).toEqual(command("view=paper"));
  await expect(page.locator("#sheets .marked")).toHaveCount(10);
  await page.getByRole("link", { name: "8.40e−3" }).click();
  await expect(page.getByRole("radio", { name: "Live" })).toBeChecked();
  expect((await lab.report()).values.downwind).toBeCloseTo(8.395641e-3, 8);
});

test("tables and figures download, each with its link @firefox", async ({ lab, page }) => {
  await lab.visit("view=convergence&p=1");
  await lab.button("Export").click();
  const link = `${lab.url}#v=1&view=convergence&p=1`;
  const table = (format, extension) => lab.download(`Table of convergence as ${format}`, `downwind-convergence.${extension}`);
  expect(`${await table("CSV", "csv")}`).toContain(link);
  expect(`${await table("LaTeX", "tex")}`).toContain(link);
  const json = JSON.parse(await table("JSON", "json"));
  expect(json).toEqual({ ...(await lab.report()), link });

  const svg = `${await lab.download("Errors against N as SVG", "downwind-errors.svg")}`;
  const source = await page.evaluate((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector(":root > desc").textContent, svg);
  expect(source).toBe(link);

  const png = await lab.download("Errors against N as PNG", "downwind-errors.png");
  const end = 41 + png.readUInt32BE(33);
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.toString("latin1", 37, end)]).toEqual(["PNG", 2160, `tEXtSource\0${link}`]);
  expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(37, end)));
});

test("a remedy of two changes is one click, and Back undoes both", async ({ lab, page }) => {
  const link = "view=convergence&p=3&proj=equispaced&stepper=rk3";
  await lab.visit(link);
  expect(await lab.report()).toEqual(command(link));
  await expect(page.locator("#advice")).toContainText("gives order 7.00");
  await lab.button("Set proj = l2, stepper = auto").click();
  await expect(page.locator("#headline")).toContainText("order 7.00, as the theorem says");
  await expect(page.locator("#advice")).toBeEmpty();
  await page.goBack();
  expect(await lab.report()).toEqual(command(link));
});

test("long work says about how long it takes, until a change ends it", async ({ lab, page }) => {
  await page.goto(`${lab.url}#mesh=1:2&n=512&p=3&t=340&digits=32`);
  await expect(page.locator("#countdown")).toHaveText(/about \d+ (minutes|hours?) to go/);
  await page.getByLabel("Exact Cells N").fill("4");
  await lab.type("t", "h");
  await lab.open();
  await expect(page.locator("#countdown")).toBeHidden();
});

test("a figure can be saved without its title and its foot", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.button("Export").click();
  await page.getByRole("checkbox", { name: "without title and foot" }).check();
  const svg = `${await lab.download("Solution as SVG", "downwind-solution-bare.svg")}`;
  expect([svg.includes("<desc>"), svg.includes("Solution<"), svg.includes("monospace")]).toEqual([true, false, false]);
});

test("Back from a run of the paper returns to the row that it was opened from", async ({ lab, page }) => {
  await lab.visit("view=paper");
  const link = page.locator("#sheets a").last();
  await link.click();
  await expect(lab.canvas("overlay")).toBeVisible();
  await page.goBack();
  await expect(link).toBeInViewport();
});
