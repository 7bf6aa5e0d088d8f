// The forms in which a link is handed on: as a QR code, and in a box to copy from.

import { qr } from "../../downwind-wasm.js";
import { copyOnClick } from "../copy.js";
import { html, svg } from "../dom.js";

/** The white border that a scanner needs, in modules. */
const QUIET = 4;

/** What to say of an address that nobody else can open, if this page has one. */
export const LOCAL_WARNING =
  location.protocol === "file:" || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname)
    ? "This address opens only on this computer. For a class, put the site on a web server."
    : "";

/**
 * A QR code, or null if the address is too long for one.
 * @param {string} url
 */
export function qrCode(url) {
  const modules = qr(url);
  const side = Math.sqrt(modules.length);
  if (side === 0) return null;
  const squares = [...modules].map((dark, i) => (dark ? `M${i % side} ${Math.floor(i / side)}h1v1h-1z` : ""));
  const viewBox = `${-QUIET} ${-QUIET} ${side + 2 * QUIET} ${side + 2 * QUIET}`;
  return svg("svg", { class: "qr", viewBox, role: "img", "aria-label": "The link as a QR code" }, svg("path", { d: squares.join("") }));
}

/**
 * @param {string} name
 * @param {string} help
 * @param {string} text
 */
export function copyField(name, help, text) {
  const box = html("textarea", { readonly: "", rows: "5", "aria-label": name }, text);
  box.addEventListener("focus", () => box.select());
  const label = html("span", { "aria-live": "polite" }, `Copy ${name.toLowerCase()}`);
  const button = html("button", { type: "button" }, label);
  copyOnClick(button, label, () => text, () => {
    label.textContent = "The browser refused: copy it by hand";
    box.focus();
  });
  return [html("h3", {}, name), html("p", {}, help), box, button];
}
