// Asks the browser to keep the site for use with no network.

export async function keepOffline() {
  // The single file needs no keeping.
  if (import.meta.url.startsWith("blob:")) return;
  try {
    await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
  } catch (cause) {
    // On plain HTTP, in a sandboxed frame, or with storage blocked. All else works.
    console.info(`Downwind will not work offline here: ${cause}`);
    document.documentElement.dataset.offline = "refused";
  }
}
