// The service worker. crates/site fills in the build and its files, and moves it beside the page.
//
// The page names its build's folder, and no file in such a folder ever changes. So the files come
// from the cache, and the page from the network whenever there is one: nothing is stale or mixed.

const BUILD = "%BUILD%";
const FILES = ["%FILES%"];
/** A network that is silent for this long counts as none. */
const PATIENCE_MS = 6000;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = worker.registration.scope;
/** Several copies of the site can share one origin, and so one list of caches. */
const PREFIX = `downwind ${ROOT} `;
/** The workers of all builds share the page's cache, since Chromium at times leaves a new one waiting for minutes. */
const PAGE_CACHE = `downwind's page ${ROOT}`;
/** The status with which a server asks for a password. */
const UNAUTHORIZED = 401;

/** @type {Set<string>} the addresses whose next load is left to the browser */
const challenged = new Set();

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  if (request.method !== "GET" || challenged.delete(request.url)) return;
  if (address === ROOT || address === `${ROOT}index.html`) event.respondWith(page(request));
  else if (address.startsWith(`${ROOT}build-`)) event.respondWith(file(request));
});

/** All of the build, or nothing: until then the last worker serves the last build. */
async function install() {
  const response = await fetch(`${ROOT}index.html`, { cache: "no-cache" });
  const text = await response.text();
  if (!text.includes(BUILD)) throw new Error("the page is of another build");
  const cache = await caches.open(PREFIX + BUILD);
  await store(cache).catch(async (fault) => {
    await caches.delete(PREFIX + BUILD);
    throw fault;
  });
  const pages = await caches.open(PAGE_CACHE);
  await pages.put(ROOT, new Response(text, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** @param {Cache} cache */
async function store(cache) {
  const addresses = FILES.map((name) => `${ROOT}${BUILD}/${name}`);
  // Some hosts answer for a missing file with their front page, or with a form to log in.
  const isPage = (/** @type {Response} */ response) => response.headers.get("content-type")?.startsWith("text/html");
  // The browser may have kept such an answer from an earlier visit, so a second try asks the server itself.
  for (const mode of /** @type {const} */ (["default", "reload"])) {
    await cache.addAll(addresses.map((address) => new Request(address, { cache: mode })));
    if (!(await cache.matchAll()).some(isPage)) return;
  }
  throw new Error("a page came in place of a file");
}

/** The build before this one is kept too, for a page that is still open. */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + BUILD);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function page(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" }).then((response) => {
    if (response.status !== UNAUTHORIZED) return response;
    // A browser asks for a password only if it has made the request itself, so it is sent round again.
    challenged.add(request.url);
    return Response.redirect(request.url);
  });
  const kept = await caches.match(ROOT, { cacheName: PAGE_CACHE }).catch(() => undefined);
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(() => resolve(kept), PATIENCE_MS));
  return Promise.race([late, fresh.then((response) => (response.status < 500 ? response : kept), () => kept)]);
}

/** @param {Request} request */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}
