// A lesson inside a copy of downwind.html, which then opens on it.

import { siteFile } from "../files.js";

/** @import { Lesson } from "../types.js" */

/** The block that crates/site leaves for the lesson. JSON with no “<” in it cannot end the block early. */
const BLOCK = /(?<=<script type="application\/json" id="own-lesson">)[^<]*/;

/** @returns {Lesson | null} the lesson that this page was saved with */
export function savedLesson() {
  return JSON.parse(document.getElementById("own-lesson")?.textContent ?? "null");
}

/**
 * The whole site as one file, with a lesson in it.
 * @param {Lesson} lesson
 */
export async function pageWith(lesson) {
  const response = await fetch(siteFile("../downwind.html")).catch(() => null);
  const page = response?.ok ? await response.text() : "";
  if (!BLOCK.test(page)) throw new Error("It is made from the site’s downwind.html, which could not be fetched. Check the connection.");
  return page.replace(BLOCK, () => JSON.stringify(lesson).replaceAll("<", "\\u003c"));
}
