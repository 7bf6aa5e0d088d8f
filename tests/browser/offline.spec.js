import { expect, test } from "./lab.js";
import { buildFolder, built } from "./site.js";

const OLD = await buildFolder();
const NEW = "build-new";

/** The site as a later build would have it: in a folder of its own, with the old one gone. */
async function rebuilt(name) {
  const bytes = name.startsWith(OLD) ? null : await built(name.replace(NEW, OLD));
  return bytes && /\.(html|js|json)$/.test(name) ? `${bytes}`.replaceAll(OLD, NEW).replaceAll("Why Padé", "Padé, revised") : bytes;
}

test.use({ serviceWorkers: "allow" });

const isKept = (page, build) =>
  page.evaluate(async (build) => {
    const { active, installing, scope } = await navigator.serviceWorker.ready;
    const kept = await (await caches.match(scope))?.text();
    return Boolean(kept?.includes(build)) && active.state === "activated" && !installing;
  }, build);

/** Loads the list of lessons afresh, and gives the builds that its files came from. */
async function builds(page, site, title) {
  await page.goto("about:blank");
  await page.goto(`${site.url}#view=lessons&t=0`);
  await expect(page.getByRole("link", { name: title })).toBeVisible();
  return page.evaluate(() => [...new Set(performance.getEntriesByType("resource").map(({ name }) => name.match(/build-\w+/)?.[0]))]);
}

test("once visited, all of it works with no network", async ({ page, context, site }) => {
  await page.goto(`${site.url}#t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  site.isDown = true;
  await page.reload();
  await page.goto(`${site.url}?view=convergence&p=3`);
  expect((await page.evaluate(() => window.downwind.report())).tables.convergence.at(-1).downwind_order).toBeCloseTo(7, 1);
  await page.evaluate(() => window.downwind.open("flux=burgers&t=0.1"));
  expect((await page.evaluate(() => window.downwind.report())).values.t).toBe(0.1);
  await expect(page.getByRole("alert")).toBeHidden();
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator(".qr")).toBeVisible();
  await page.keyboard.press("Escape");
  for (const name of ["Help", "Glossary"]) await page.getByRole("button", { name }).click();
  await expect(page.locator("#help article")).toContainText("The number of cells");
  expect(await builds(page, site, "Why Padé")).toEqual([OLD]);
});

test("a new build is picked up at the next load, whole, and is then the one that is kept", async ({ page, context, site }) => {
  await page.goto(`${site.url}#t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  site.read = rebuilt;
  const next = await context.newPage();
  expect(await builds(next, site, "Padé, revised")).toEqual([NEW]);
  await expect.poll(() => isKept(next, NEW)).toBe(true);

  // The page that was open all along goes on with its own build.
  await page.evaluate(() => window.downwind.open("view=lessons"));
  await expect(page.getByRole("link", { name: "Why Padé" })).toBeVisible();
  site.isDown = true;
  expect(await builds(next, site, "Padé, revised")).toEqual([NEW]);
});

test("a new build works with no network even while its worker is left waiting", async ({ page, site }) => {
  await page.goto(`${site.url}#t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  site.read = async (name) => (name === "service-worker.js" ? (await rebuilt(name)).replace("worker.skipWaiting()", "null") : rebuilt(name));
  const next = await page.context().newPage();
  await builds(next, site, "Padé, revised");
  await expect.poll(() => isKept(next, NEW)).toBe(true);
  site.isDown = true;
  expect(await builds(next, site, "Padé, revised")).toEqual([NEW]);
  expect(await next.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state)).toBe("installed");
});

test("a build that is only half uploaded does not replace the kept one", async ({ page, site }) => {
  await page.goto(`${site.url}#t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  site.read = (name) => (name.endsWith("help.js") ? null : rebuilt(name));
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((done) => registration.addEventListener("updatefound", () => done(registration.installing)));
    registration.update();
    const worker = await found;
    while (worker.state !== "redundant") await new Promise((changed) => worker.addEventListener("statechange", changed, { once: true }));
  });
  site.isDown = true;
  expect(await builds(page, site, "Why Padé")).toEqual([OLD]);
});

/** What Share says of offline use, once the storing has ended. */
async function offlineNote(page) {
  await page.getByRole("button", { name: "Share" }).click();
  return page.locator("#share [role=status][aria-busy=false]").textContent();
}

for (const [how, answer] of [["is missing", () => null], ["comes as a page", async () => Object.assign(await built("index.html"), { type: "text/html" })]]) {
  test(`Share says that the site is not stored if a file ${how}, and no longer once it is`, async ({ page, site }) => {
    site.read = (name) => (name.endsWith("manual.json") ? answer() : built(name));
    await page.goto(`${site.url}#t=0`);
    expect(await offlineNote(page)).toContain("The site could not be stored");
    site.read = built;
    await page.reload();
    expect(await offlineNote(page)).toBe("");
    expect(await isKept(page, OLD)).toBe(true);
  });
}

test("Share says so if only an older build is stored", async ({ page, site }) => {
  await page.goto(`${site.url}#t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  site.read = (name) => (name.endsWith("manual.json") ? null : rebuilt(name));
  await page.reload();
  expect(await offlineNote(page)).toContain("This version of the site could not be stored");
});

test("the browser asks for a server's password, although the site is stored", async ({ page, context, site }) => {
  await page.goto(`${site.url}#p=3&t=0`);
  await expect.poll(() => isKept(page, OLD)).toBe(true);
  site.login = "ada:secret";
  // This stands in for the browser's dialog, which only a request of the page itself brings up.
  const [tab, asked] = [await context.newCDPSession(page), []];
  tab.on("Fetch.requestPaused", ({ requestId }) => tab.send("Fetch.continueRequest", { requestId }).catch(() => {}));
  tab.on("Fetch.authRequired", ({ requestId, resourceType }) => {
    asked.push(resourceType);
    tab.send("Fetch.continueWithAuth", { requestId, authChallengeResponse: { response: "ProvideCredentials", username: "ada", password: "secret" } });
  });
  await tab.send("Fetch.enable", { handleAuthRequests: true, patterns: [{ resourceType: "Document" }] });
  await page.reload();
  expect(asked).toEqual(["Document"]);
  await expect(page.locator("[name=p]")).toHaveValue("3");
  site.isDown = true;
  expect(await builds(page, site, "Why Padé")).toEqual([OLD]);
});

test("an address with a password in it opens, follows the settings, and is handed on without it", async ({ page, site }) => {
  site.login = "ada:secret";
  await page.goto(`${site.url.replace("//", "//ada:secret@")}#p=3&t=0`);
  await expect(page.locator("[name=p]")).toHaveValue("3");
  await page.locator("[name=p]").press("ArrowLeft");
  await expect.poll(() => page.evaluate(() => location.hash)).toBe("#v=1&play=0");
  expect(await offlineNote(page)).toBe("");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(`${site.url}#v=1&play=0`);
});
