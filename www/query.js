// The query of the page's address. It can hold settings, as in `?p=3`, and pairs that belong to the
// host, such as a course system's `?token=…`.

import { savedLesson } from "./lessons/saved.js";

/** @import { Spec } from "./types.js" */

/**
 * The pairs of a query, as they are written.
 * @param {URL} url
 */
function pairs({ search }) {
  // An ampersand before a bracket belongs to a formula, as in u0=(x>0)&(x<1).
  return search.slice(1).split(/&(?![^=&]*\()/).filter(Boolean);
}

/**
 * @param {string} pair
 * @param {Spec[]} specs
 */
function isSetting(pair, specs) {
  const [key = ""] = new URLSearchParams(pair).keys();
  // A redirector may have encoded a whole link, and HTML may have escaped its ampersands.
  const name = key.split("=")[0].toLowerCase().replace(/^(amp;|#)+/, "").trim();
  return specs.some((spec) => spec.name === name);
}

/**
 * The part of the present query that is the host's.
 * @param {Spec[]} specs
 */
export function hostQuery(specs) {
  return pairs(new URL(location.href)).filter((pair) => !isSetting(pair, specs)).join("&");
}

/**
 * What the lab is to open at an address. A query with no setting in it is not part of the link.
 * @param {string} address
 * @param {Spec[]} specs
 */
export function linkIn(address, specs) {
  const url = new URL(address);
  if (pairs(url).some((pair) => isSetting(pair, specs))) return address;
  url.search = "";
  return url.hash ? url.href : firstLink();
}

/** What the bare address opens: the lesson that this file was saved with, or else the simple form. */
function firstLink() {
  return savedLesson()?.link ?? "detail=simple";
}
