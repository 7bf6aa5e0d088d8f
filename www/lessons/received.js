// The lessons that have come by a link or a file, so that the list of lessons leads back to them.
//
// A link that holds its lesson is kept in the browser. A longer lesson lasts only as long as its tab,
// and so does its entry.

import { stored } from "./drafts.js";

/** Later releases have to go on reading this entry. It is a JSON list of `Received`. */
const KEY = "downwind.received";
const MOST = 12;
const STORAGES = [() => sessionStorage, () => localStorage];

/** @typedef {{ title: string, link: string }} Received */

/**
 * @param {() => Storage} storage
 * @returns {Received[]}
 */
function listIn(storage) {
  const list = stored(() => JSON.parse(storage().getItem(KEY) ?? "[]"));
  return Array.isArray(list) ? list : [];
}

export function receivedLessons() {
  return STORAGES.flatMap(listIn);
}

/**
 * Puts a lesson first in its list, in place of an earlier one with the same title.
 * @param {Received} lesson
 * @param {boolean} isInLink whether the link holds the lesson's text
 */
export function receive(lesson, isInLink) {
  const home = STORAGES[Number(isInLink)];
  if (listIn(home)[0]?.link === lesson.link) return;
  for (const storage of STORAGES) {
    const others = listIn(storage).filter(({ title }) => title !== lesson.title);
    stored(() => storage().setItem(KEY, JSON.stringify(storage === home ? [lesson, ...others].slice(0, MOST) : others)));
  }
}

export function forgetReceived() {
  for (const storage of STORAGES) stored(() => storage().removeItem(KEY));
}
