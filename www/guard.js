// Says so if the page's own script cannot be loaded or understood. It imports nothing, and is written
// for browsers of any age.

window.addEventListener("error", function (event) {
  const isOwn = event.target instanceof HTMLScriptElement || event.error instanceof SyntaxError;
  const place = document.getElementById("fault");
  if (!isOwn || !place || "downwind" in window) return;
  // A sandboxed frame has no origin, so its own scripts count as another site's.
  const isSandboxed = window.origin === "null" && location.protocol !== "file:";
  place.textContent = isSandboxed
    ? "Downwind cannot load in this frame: its sandbox has to include allow-same-origin. Open the frame’s address in a tab of its own, or tell the author of the page around it."
    : "Downwind could not load. Check the connection and reload, in a browser of 2024 or later. Your link is still in the address bar.";
  document.documentElement.className = "halted";
}, true);
