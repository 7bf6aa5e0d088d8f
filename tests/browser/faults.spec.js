// When something other than the input goes wrong, the page says so plainly and keeps the link.

import { readFileSync } from "node:fs";

import { command, expect, skipToAlert, test } from "./lab.js";
import { built, serve } from "./site.js";

const LINK = "v=1&p=3&t=4h";
const STUDY = "v=1&view=convergence&p=1";

const report = (page) => page.evaluate(() => window.downwind.report());
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function expectMessage(page, words, link = LINK) {
  await expect(page.getByRole("alert")).toContainText(words);
  await expect(page).toHaveURL(new URL(`./#${link}`, page.url()).href);
}

const STARTS = {
  "has no WebAssembly": [(page) => page.addInitScript(() => delete window.WebAssembly), "needs WebAssembly"],
  "cannot fetch the module": [(_, site) => (site.read = (name) => (name.endsWith(".wasm") ? null : built(name))), "could not load"],
  "cannot compile the module": [(_, site) => (site.read = (name) => (name.endsWith(".wasm") ? "<html>" : built(name))), "cannot run"],
  "cannot fetch a script": [(_, site) => (site.read = (name) => (name.endsWith("/loop.js") ? null : built(name))), "could not load"],
};

for (const [what, [arrange, words]] of Object.entries(STARTS)) {
  test(`a browser that ${what} is told so`, async ({ page, site }) => {
    await arrange(page, site);
    await page.goto(`${site.url}#${LINK}`);
    await expectMessage(page, words);
  });
}

test("a crash of the module stops the page, and does not leave a program waiting", async ({ page, site }) => {
  await page.goto(`${site.url}#${LINK}`);
  await report(page);
  await page.evaluate(() => {
    // A module whose one function is `unreachable`, and runs at its start.
    const trap = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11];
    CanvasRenderingContext2D.prototype.stroke = () => new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(trap)));
  });
  await page.emulateMedia({ colorScheme: "dark" });
  await expectMessage(page, "has stopped");
  await expect(report(page)).rejects.toThrow();
});

const DEATHS = { "as it starts": "throw new Error('dead');", "in a job": "self.addEventListener('message', ({ data }) => { if (data.link) throw new Error('dead'); });", silently: "self.addEventListener('message', ({ data }) => data.link && (self.postMessage = self.close));" };

for (const [how, fault] of Object.entries(DEATHS)) {
  test(`a study outlives workers that die ${how}`, async ({ page, site }) => {
    site.read = async (name) => (name.endsWith("www/worker.js") ? `${fault}\n${await built(name)}` : built(name));
    await page.clock.install();
    // Until a worker of the pool has been handed the module, the engine does the jobs itself.
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        window.hasPool ||= "module" in message;
        post.call(this, message);
      };
    });
    await page.goto(`${site.url}#${LINK}`);
    await page.waitForFunction(() => window.hasPool || document.querySelector("#fault p"));
    const closed = how === "silently" && Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
    await page.evaluate((link) => window.downwind.open(link), STUDY);
    if (closed) await closed.then(() => skipToAlert(page));
    expect((await report(page)).tables).toEqual(command(STUDY).tables);
    await expectMessage(page, "Studies go on without it", STUDY);
  });
}

test("a refused clipboard shows the link to copy by hand", async ({ page, site }) => {
  await page.addInitScript(() => (navigator.clipboard.writeText = () => Promise.reject(new DOMException("no", "NotAllowedError"))));
  await page.goto(`${site.url}#${LINK}`);
  await report(page);
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog")).toContainText("would not copy");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(`${site.url}#${LINK}`);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("with storage blocked all works, and Share says that it will not offline", async ({ page, site }) => {
    await page.addInitScript(() => {
      const refused = { get: () => { throw new DOMException("blocked", "SecurityError"); } };
      for (const name of ["localStorage", "sessionStorage", "caches", "indexedDB"]) Object.defineProperty(window, name, refused);
      Object.defineProperty(navigator, "serviceWorker", refused);
    });
    await page.goto(`${site.url}#${STUDY}`);
    expect((await report(page)).tables).toEqual(command(STUDY).tables);
    await button(page, "Share").click();
    await expect(page.getByRole("dialog")).toContainText("needs the network");
  });
});

test("a window of no size draws nothing, and then all", async ({ page, site }) => {
  const faults = [];
  page.on("pageerror", (fault) => faults.push(fault));
  site.read = (name) => (name === "host.html" ? `<iframe src="./#${LINK}" width="0" height="0"></iframe>` : built(name));
  await page.goto(`${site.url}host.html`);
  const frame = page.frames()[1];
  expect((await report(frame)).values).toEqual(command(LINK).values);
  await page.locator("iframe").evaluate((frame) => Object.assign(frame, { width: 1200, height: 700 }));
  await expect.poll(() => frame.locator("[data-figure=overlay] canvas").evaluate((canvas) => canvas.height)).toBeGreaterThan(200);
  expect(faults).toEqual([]);
});

test("a sandboxed frame names the permission that it lacks, and runs once it has it", async ({ page, site }) => {
  const open = async (file, sandbox) => {
    site.read = (name) => (name.endsWith("-host.html") ? `<iframe src="./${file}#${LINK}" sandbox="${sandbox}" width="600" height="720"></iframe>` : built(name));
    await page.goto(`${site.url}${file.length}-${sandbox.length}-host.html`);
    return page.frameLocator("iframe");
  };
  await expect((await open("", "allow-forms")).locator("noscript p")).toBeInViewport();
  await expect((await open("", "allow-scripts")).getByRole("alert")).toContainText("allow-same-origin");
  for (const [file, sandbox] of [["", "allow-scripts allow-same-origin"], ["downwind.html", "allow-scripts"]]) {
    await expect((await open(file, sandbox)).locator("#headline")).toContainText("error");
    expect((await report(page.frames()[1])).values).toEqual(command(LINK).values);
  }
});

test("text from a link stays text in the page, the embed code and the files", async ({ page, site }) => {
  const text = `"'><b id=injected>$\\input{x}$</b>`;
  const pin = encodeURIComponent(`u0=${encodeURIComponent("(x<2)*(x>-2)*x")}&t=0`);
  const pairs = ["u0", "mesh", "lesson", "only", text].map((key) => `${encodeURIComponent(key)}=${encodeURIComponent(text)}`);
  await page.goto(`${site.url}#t=0&${pairs.join("&")}&pins=${pin};${encodeURIComponent(text)}`);
  await expect(page.locator("#banner")).toContainText("<b id=injected>");
  await expect(page.locator("#pins")).toContainText("(x<2)*(x>-2)*x");
  await button(page, "Share").click();
  expect(await page.getByRole("textbox", { name: "Embed code" }).inputValue()).toMatch(/^<iframe [^<>]*><\/iframe>$/);
  await page.keyboard.press("Escape");
  await button(page, "Export").click();
  for (const name of ["Table of cells as CSV", "Table of cells as LaTeX", "Solution as SVG"]) {
    const download = page.waitForEvent("download");
    await button(page, name).click();
    expect(readFileSync(await (await download).path(), "utf8")).not.toMatch(/<b|\\input/);
  }
  await expect(page.locator("#injected")).toHaveCount(0);
});

test("the Content-Security-Policy refuses inline scripts and styles, and other hosts", async ({ page, site }) => {
  const other = await serve();
  await page.goto(`${site.url}#${LINK}`);
  await page.evaluate((url) => {
    window.refused = [];
    document.addEventListener("securitypolicyviolation", (event) => window.refused.push(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    document.body.setAttribute("style", "color: red");
    fetch(url).catch(() => {});
  }, other.url);
  await expect.poll(() => page.evaluate(() => window.refused.toSorted())).toEqual(["connect-src", "script-src-elem", "style-src-attr"]);
  other.close();
});
