// The forms in which a link is handed on: as a QR code, and in a box to copy from.

import { qr } from "../../downwind-wasm.js";
import { copyOnClick } from "../copy.js";
import { html, svg } from "../dom.js";
import { IS_SERVED } from "../public-address.js";

/** @import { Address } from "../address.js" */

/** The white border that a scanner needs, in modules. */
const QUIET = 4;

/** What to say of an address that nobody else can open, if this page has one. */
export const LOCAL_WARNING = !IS_SERVED
  ? "This page is a file on your computer, and the link leaves out its folder. The part from “#” on works after the address of any copy of Downwind. For a class, put the site on a web server."
  : /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname)
    ? "This address opens only on this computer. For a class, put the site on a web server."
    : "";

/**
 * The box that puts the host's query into the links that are handed on, if the address has such a query.
 * @param {Address} address
 * @param {() => void} changed
 */
export function queryBox(address, changed) {
  if (!address.hasQuery) return [];
  const box = html("input", { type: "checkbox" });
  box.checked = address.sharesQuery;
  box.addEventListener("change", () => {
    address.sharesQuery = box.checked;
    changed();
  });
  const help = "Some hosts need it to open the page, but it may hold your access token. This also applies to Copy link.";
  return [html("label", { class: "host-query" }, box, html("span", {}, "Include the host’s query", html("small", {}, help)))];
}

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
