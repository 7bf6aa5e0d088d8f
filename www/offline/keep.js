// Asks the browser to keep the site for use with no network, and finds out whether it has.

import { unpacked, withoutLogin } from "../files.js";

/** The single file needs no keeping. */
const IS_SINGLE_FILE = unpacked.size > 0;

/** Rejects on plain HTTP, in a sandboxed frame, and with storage blocked. All else works there. */
async function register() {
  return IS_SINGLE_FILE ? null : navigator.serviceWorker.register(withoutLogin(new URL("service-worker.js", document.baseURI)), { updateViaCache: "none" });
}

const registered = register().catch(() => null);

/** @returns {Promise<string>} once the storing has ended: why the site needs the network, or nothing if it does not */
export async function offlineFault() {
  if (IS_SINGLE_FILE) return "";
  const registration = await registered;
  if (!registration) return "This browser would not store the site, so here it needs the network.";
  await installed(registration);
  const build = import.meta.url.match(/build-\w+(?=\/www\/)/)?.[0] ?? "";
  if (!(await storedPage(registration)).includes(build)) {
    // The browser looks for the worker of a new build only some time after the page has loaded.
    await registration.update().catch(() => {});
    await installed(registration);
  }
  const page = await storedPage(registration);
  if (page.includes(build)) return "";
  const cause = "A file did not arrive, or the browser has no room. Reload the page to try again.";
  return page
    ? `This version of the site could not be stored, so another one opens with no network. ${cause}`
    : `The site could not be stored, so here it needs the network. ${cause}`;
}

/**
 * Settles once no worker is being installed, whether that has succeeded or not.
 * @param {ServiceWorkerRegistration} registration
 */
async function installed({ installing }) {
  while (installing?.state === "installing") await new Promise((changed) => installing.addEventListener("statechange", changed, { once: true }));
}

/**
 * The page that opens with no network, if one does. worker.js stores it last, after all its files.
 * @param {ServiceWorkerRegistration} registration
 */
async function storedPage({ scope, active, waiting }) {
  const response = active || waiting ? await caches.match(scope).catch(() => undefined) : undefined;
  return (await response?.text()) ?? "";
}
