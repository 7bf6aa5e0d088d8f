// Starts downwind.html, which holds the files that it needs as Base64. A page on a disk may not fetch
// its neighbours, so each file gets a blob: address.

import { unpacked } from "../files.js";

// The editor saves a lesson in a copy of this page, as it is before any script has changed it.
unpacked.set("../downwind.html", URL.createObjectURL(new Blob(["<!doctype html>\n", document.documentElement.outerHTML])));

for (const [name, base64] of JSON.parse(document.getElementById("packed")?.textContent ?? "[]")) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const type = name.endsWith(".js") ? "text/javascript" : name.endsWith(".wasm") ? "application/wasm" : "";
  unpacked.set(name, URL.createObjectURL(new Blob([bytes], { type })));
}

// A static import would run before the lines above.
import("../main.js");
