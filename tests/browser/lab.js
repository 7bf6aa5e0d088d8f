// The fixture of every browser test: a page on the built site, which fails the test on any console
// error and on any request to another host.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { test as base, expect } from "@playwright/test";

import { firefoxOptions, serve } from "./site.js";

export { expect };

/** Before a screenshot in Firefox, Playwright adds the style `body {}`, which the page refuses by this hash. */
const SCREENSHOT_STYLE = "sha256-YjaKGiklmzC6wjXA513HAMmzus8VE61XCOT+SmwNZWA=";

export const SAMPLES = fileURLToPath(new URL("../reference/checks/", import.meta.url));

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = await serve();
    await use(site);
    site.close();
  },
  async lab({ page, context, site }, use) {
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (fault) => faults.push(fault.error().message));
    const lab = new Lab(page, site.url);
    context.on("request", (request) => lab.trusted.some((start) => request.url().startsWith(start)) || faults.push(request.url()));
    await use(lab);
    expect(faults.filter((fault) => !fault.includes(SCREENSHOT_STYLE))).toEqual([]);
  },
});

/** The options of a context that stands for a phone. */
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

class Lab {
  /** The page may also be a frame, for the methods that use no mouse and no keyboard. */
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.trusted = [url, "blob:"];
  }

  /** Allows requests to another copy of the site. */
  trust(url) {
    this.trusted.push(url);
  }

  /** Loads the page anew at a link, and waits for all its work. It takes three times as long as `open`. */
  async visit(link) {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(`${this.url}#${link}`);
    return this.open();
  }

  /** Opens a link, if one is given, in the page that is loaded. It gives the report once all is drawn. */
  async open(link) {
    const report = await this.report(link);
    await this.idle();
    return report;
  }

  /** Waits until the page shows all that has been asked of it. */
  idle() {
    return this.page.evaluate(async () => {
      const drawn = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      for (await drawn(); document.body.ariaBusy !== "false"; await drawn()) await new Promise((next) => setTimeout(next, 50));
    });
  }

  report(link) {
    return this.page.evaluate(async (link) => {
      while (!window.downwind) await new Promise((next) => setTimeout(next, 10));
      if (link !== undefined) window.downwind.open(link);
      return window.downwind.report();
    }, link);
  }

  async setting(key) {
    return (await this.report()).settings[key];
  }

  async time() {
    return (await this.report()).values.t;
  }

  control(key) {
    return this.page.locator(`[name="${key}"]`);
  }

  notices(key) {
    return this.page.locator(`#setting-${key}-notices`);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  canvas(id) {
    return this.page.locator(`[data-figure="${id}"] canvas`);
  }

  async picture(id) {
    await this.idle();
    return this.canvas(id).evaluate((canvas) => canvas.toDataURL());
  }

  /** Presses each More button that is folded. */
  async unfold() {
    const folded = this.page.locator(".unfold[aria-expanded=false]:visible");
    while (await folded.count()) await folded.first().click();
  }

  /** Opens a figure's menu, and gives it. */
  async menu(id) {
    await this.page.locator(`[data-figure="${id}"] .opener`).click();
    return this.page.locator(`[data-figure="${id}"] [popover]`);
  }

  /** Clicks an entry of a figure's menu, and leaves the menu closed. */
  async choose(id, name) {
    const menu = await this.menu(id);
    await menu.getByText(name, { exact: true }).click();
    if (await menu.isVisible()) await this.page.keyboard.press("Escape");
  }

  /** By real keys: in Firefox, Enter after `fill` is not a change. */
  async type(key, text) {
    if (!(await this.control(key).isVisible())) await this.unfold();
    await this.control(key).selectText();
    await this.control(key).pressSequentially(text);
    await this.control(key).press("Enter");
  }

  /** Clicks a button, and gives the file that it saves, whose name has to be one of `names`. */
  async download(button, ...names) {
    const timeout = 100_000;
    if (this.page.context().browser().browserType().name() === "chromium") {
      const [file] = await Promise.all([this.page.waitForEvent("download", { timeout }), this.button(button).click()]);
      expect(names).toContain(file.suggestedFilename());
      return readFileSync(await file.path());
    }
    // Playwright misses Firefox's downloads of blobs, so the folder is watched. A file is empty until it is whole.
    const paths = names.map((name) => join(firefoxOptions.downloadsPath, name));
    const saved = () => paths.find((path) => existsSync(path) && statSync(path).size > 0);
    for (const path of paths) rmSync(path, { force: true });
    await this.button(button).click();
    await expect.poll(saved, { timeout }).toBeDefined();
    return readFileSync(saved());
  }

  /** Opens Export, and gives one file of each kind but video, as text by its kind. It is for Chromium. */
  async exports() {
    await this.button("Export").click();
    const files = new Map();
    for (const kind of ["CSV", "LaTeX", "JSON", "SVG", "PNG"]) {
      const button = this.page.getByRole("button", { name: new RegExp(` as ${kind}$`) }).first();
      const [file] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
      files.set(kind, readFileSync(await file.path(), "latin1"));
    }
    await this.button("Close").click();
    return files;
  }

  /** Drags across an element, between two fractions of its width. */
  async drag(element, from, to) {
    const { x, y, width, height } = await element.boundingBox();
    await this.page.mouse.move(x + from * width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to * width, y + height / 2, { steps: 8 });
    await this.page.mouse.up();
  }
}

/** Moves a page's fake clock on, by one round of the watchdog at a time, until the page has an alert. */
export async function skipToAlert(page) {
  const skip = () => page.clock.fastForward(10_000).then(() => page.getByRole("alert").isVisible());
  await expect.poll(skip, { intervals: [500] }).toBe(true);
}

/** The command line's report for a link. */
export function command(link, ...options) {
  const program = fileURLToPath(new URL("../../target/release/downwind", import.meta.url));
  return JSON.parse(execFileSync(program, [link, ...options, "--format", "json"], { cwd: SAMPLES, stdio: "pipe", maxBuffer: 1e8 }));
}

export function reference(name) {
  return readFileSync(new URL(`../reference/${name}`, import.meta.url), "utf8");
}
