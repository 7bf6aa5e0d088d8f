// A student checks the output of their own code.

import { readFileSync } from "node:fs";

import { command, expect, reference, SAMPLES, test } from "./lab.js";

const entries = (page) => page.locator("#files li");

/** Drops files, each a name and its bytes. */
async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files.map(([name, bytes]) => [name, typeof bytes === "number" ? bytes : [...bytes]]));
  await page.dispatchEvent("#stage", "drop", { dataTransfer });
}

const sample = (name) => [name, readFileSync(SAMPLES + name)];

// tests/lab/check has the verdicts of all the samples.
test("dropped samples get their verdicts, and the command agrees to the last bit @firefox", async ({ lab, page }) => {
  await lab.visit("view=check");
  const samples = JSON.parse(reference("checks/expected.json"));
  for (const first of ["right-n8.csv", "spreadsheet-n8.csv", "flux-n16.txt"]) {
    const { link, files, matches, suspect } = samples.find(({ files }) => files[0] === first);
    await lab.report(`view=check&${link}`);
    await drop(page, files.map(sample));
    await expect(entries(page)).toHaveCount(files.length);
    const report = await lab.report();
    expect(report.values.matches, files[0]).toBe(matches);
    expect(report.tables.suspects[0]?.change.slice(0, suspect?.length)).toBe(suspect);
    expect(report).toEqual(command(link, "--check", ...files));
    for (const file of files) await lab.button(`Remove ${file}`).click();
    await expect(entries(page)).toHaveCount(0);
  }
});

test("picked files get a cause, one click makes the same mistake, and Back undoes it", async ({ lab, page }) => {
  await lab.visit("view=check");
  await expect(page.locator("#recipes pre")).toHaveCount(3);
  await expect(page.locator("#files")).toContainText("never leave this browser");
  await lab.type("t", "0.5");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), lab.button("Choose files").click()]);
  await chooser.setFiles(["flux-n16.txt", "flux-n32.txt"].map((name) => SAMPLES + name));
  await expect(entries(page)).toHaveCount(2);
  await expect(page.locator("#headline")).toContainText("a biased flux");
  await lab.button("Use these settings").click();
  await expect(page.locator("#headline")).toContainText("is right");
  await page.goBack();
  await expect(page.locator("#headline")).toContainText("a biased flux");
  expect(page.url() + JSON.stringify(await page.evaluate(() => history.state))).not.toContain("flux-n16");
  await page.getByRole("radio", { name: "Live" }).check();
  await expect(page.locator("#transport [name=t]")).toBeVisible();
  await page.getByRole("radio", { name: "Check" }).check();
  await expect(entries(page)).toHaveCount(2);
});

test("bad files are named as text, lose no other, and are mended by a click", async ({ lab, page }) => {
  await lab.visit("p=3&t=0.5");
  const name = "<img src=x onerror=alert(1)>$x$.csv";
  const wide = Buffer.from(`\ufeff${reference("checks/right-n16.csv")}`, "utf16le");
  await drop(page, [[name, sample("right-n8.csv")[1]], ["utf16.txt", wide], ["film.mp4", 20_000_001]]);
  await expect(entries(page)).toContainText([`${name} Line 1: A row has 3`, "Line 1", "more than 20 MB"]);
  await lab.button("Set p = 2").first().click();
  await expect(entries(page)).toContainText(["8 cells", "16 cells", "more than 20 MB"]);
  await expect(page.locator("#sheets tbody tr")).toHaveCount(2);
});

test("files that are dropped in the plane are kept, and a refused one replaces no good one", async ({ lab, page }) => {
  await lab.visit("view=check&t=0.5");
  await drop(page, [sample("right-n8.csv")]);
  await expect(page.locator("#headline")).toContainText("is right");
  await lab.report("view=check&t=0.5&dim=2");
  await drop(page, [["more.txt", sample("right-n16.csv")[1]], sample("right-n8.csv")]);
  await expect(page.locator("#card")).toContainText("Your 2 files are kept");
  expect((await lab.report("view=check&t=0.5")).values.matches).toBe(1);

  await drop(page, [["right-n8.csv", 20_000_001]]);
  await expect(entries(page)).toContainText([/more than 20 MB.*earlier file.*8 cells/, "16 cells"]);
  await expect(page.locator("#sheets tbody tr")).toHaveCount(2);
  await lab.button("Remove right-n8.csv").click();
  await expect(entries(page)).toHaveText([/^right-n8.csv 8 cells/, /16 cells/]);
});

test("a pasted table is checked, in place of an example", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.visit("view=check&t=0.5");
  await lab.button("Bug 3").click();
  await expect(page.locator("#headline")).toContainText("periodic boundary");
  await page.evaluate((text) => navigator.clipboard.writeText(text), reference("checks/right-n8.csv").replaceAll(",", "\t"));
  await page.getByRole("textbox", { name: "Paste a table" }).press("Control+v");
  await expect(entries(page)).toHaveText([/^pasted 1/]);
  await expect(page.locator("#headline")).toContainText("is right");
});

test("a long search for the cause shows a progress bar that grows", async ({ lab, page }) => {
  // No mistake that the search knows turns the lab's wave into this one, so it tries them all.
  const cells = command("flux=burgers&u0=sin(2*pi*x)&t=0.1&n=64").tables.cells;
  const csv = [Object.keys(cells[0]), ...cells.map(Object.values)].join("\n");
  await lab.visit("view=check&flux=burgers&t=0.1");
  await drop(page, [["other.csv", Buffer.from(csv)]]);
  const bar = page.getByRole("progressbar");
  const share = () => bar.evaluate((bar) => (bar.hidden ? 0 : bar.value));
  await expect.poll(share, { intervals: [50] }).toBeGreaterThan(0);
  const early = await share();
  await expect.poll(share, { intervals: [50] }).toBeGreaterThan(early);
  await page.getByRole("radio", { name: "Live" }).check();
  await expect(bar).toBeHidden();
});
