// The steps of the course that the student has finished, kept in the browser.

import { stored } from "./drafts.js";

/** Later releases have to go on reading this entry. It is a JSON list of steps, such as `["radau 2"]`. */
const KEY = "downwind.progress";

/** @type {string[]} what this tab has finished, for a browser that keeps nothing */
let unkept = [];

/** @returns {string[]} */
export function finishedSteps() {
  const kept = stored(() => JSON.parse(localStorage.getItem(KEY) ?? "[]"));
  return [...(Array.isArray(kept) ? kept : []), ...unkept];
}

/**
 * For each step of a lesson, whether it is finished.
 * @param {{ name: string, steps: unknown[] }} lesson
 */
export function progressIn({ name, steps }) {
  const finished = finishedSteps();
  return steps.map((_, i) => finished.includes(`${name} ${i + 1}`));
}

/**
 * @param {string} name the lesson's
 * @param {number} number the step's
 */
export function finish(name, number) {
  const [finished, step] = [finishedSteps(), `${name} ${number}`];
  if (finished.includes(step)) return;
  try {
    localStorage.setItem(KEY, JSON.stringify([...finished, step]));
    unkept = [];
  } catch {
    unkept.push(step);
  }
}

export function clearProgress() {
  unkept = [];
  stored(() => localStorage.removeItem(KEY));
}
