// Asks the browser to keep the site for use with no network.

async function register() {
  // The single file needs no keeping.
  if (!import.meta.url.startsWith("blob:")) await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
}

/** False on plain HTTP, in a sandboxed frame, and with storage blocked. All else works there. */
export const isKept = register().then(() => true, () => false);
