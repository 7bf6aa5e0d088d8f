// The query of the page's address. It can hold settings, as in `?p=3`, and pairs that belong to the
// host, such as a course system's `?token=…`.

import { savedLesson } from "./lessons/saved.js";

/** @import { Notice, Spec } from "./types.js" */

/** The query that the page was opened with. Its settings soon move behind the “#”. */
const FIRST_QUERY = new URLSearchParams(location.search);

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
 * What the lab is to open at an address. A query with no setting in it is not part of the link. Of any other
 * pair the lab gets only the name, so that it can point out a mistyped key.
 * @param {string} address
 * @param {Spec[]} specs
 */
export function linkIn(address, specs) {
  const url = new URL(address);
  const query = pairs(url).flatMap((pair) => (isSetting(pair, specs) ? pair : (pair.match(/^\w+=/) ?? [])));
  url.search = query.some((pair) => isSetting(pair, specs)) ? query.join("&") : "";
  return url.search || url.hash ? url.href : firstLink();
}

/**
 * Whether a notice may repeat something of the host's: a name in the query that is no setting, or a
 * value there that was refused or overridden, as a token is that is named like a key.
 * @param {Notice} notice
 * @param {Spec[]} specs
 */
export function quotesQuery({ key, level, text }, specs) {
  const values = [...FIRST_QUERY].filter(([name]) => name.toLowerCase() === key).map(([, value]) => value);
  // A notice cuts a long quotation short.
  return values.some((value) => !isSetting(key, specs) || level === "error" || text.includes(`“${value.slice(0, 8)}`));
}

/** What the bare address opens: the lesson that this file was saved with, or else the simple form. */
function firstLink() {
  return savedLesson()?.link ?? "detail=simple";
}
