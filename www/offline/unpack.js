// Starts downwind.html, which holds all its files as Base64. A page on a disk may not fetch its
// neighbours, so each file gets a blob: address, and the scripts' relative paths are changed to those.

/** @type {Map<string, string>} */
const files = new Map(JSON.parse(document.getElementById("packed")?.textContent ?? "[]"));
/** @type {Map<string, string>} */
const addresses = new Map();
// The editor saves a lesson in a copy of this page, as it is before any script has changed it.
addresses.set("downwind.html", URL.createObjectURL(new Blob(["<!doctype html>\n", document.documentElement.outerHTML])));

/**
 * @param {string} name
 * @returns {string}
 */
function addressOf(name) {
  const known = addresses.get(name);
  if (known) return known;
  const bytes = Uint8Array.from(atob(files.get(name) ?? ""), (letter) => letter.charCodeAt(0));
  const blob = name.endsWith(".js")
    ? new Blob([linked(name, new TextDecoder().decode(bytes))], { type: "text/javascript" })
    : new Blob([bytes], { type: name.endsWith(".wasm") ? "application/wasm" : "" });
  const address = URL.createObjectURL(blob);
  addresses.set(name, address);
  return address;
}

/**
 * @param {string} name
 * @param {string} script
 */
function linked(name, script) {
  return script.replace(/"(\.\.?\/[\w./-]+)"/g, (whole, /** @type {string} */ path) => {
    const target = new URL(path, `file:///${name}`).pathname.slice(1);
    return files.has(target) || addresses.has(target) ? `"${addressOf(target)}"` : whole;
  });
}

import(addressOf("www/main.js"));
