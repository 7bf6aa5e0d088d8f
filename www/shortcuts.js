// The keyboard's shortcuts. Each part of the page adds its own, and the help lists them.

/**
 * @typedef {object} Shortcut
 * @property {string[]} keys as in KeyboardEvent.key, with letters in lower case
 * @property {string} what
 * @property {(place: number, event: KeyboardEvent) => unknown} run gets the place of the key among
 *   `keys`, and gives false if it has no use for it now
 */

/** @type {Shortcut[]} */
export const shortcuts = [];

/** Speech input sends stray letters, so these can be switched off. */
export const letters = { areOn: true };

/**
 * A later shortcut comes before an earlier one on the same key.
 * @param {string | string[]} keys
 * @param {string} what
 * @param {Shortcut["run"]} run
 */
export function shortcut(keys, what, run) {
  shortcuts.push({ keys: [...keys], what, run });
}

/**
 * Whether the focused element has its own use for a key.
 * @param {string} key
 * @param {Element} target
 */
function isTaken(key, target) {
  if (target.matches("textarea")) return true;
  if (key === "Escape" || key.startsWith("Page")) return false;
  if (target.matches("input[type=text], select")) return true;
  if (key === " ") return target.matches("button, summary, [type=checkbox], [type=radio]");
  return key.startsWith("Arrow") && target.matches("[type=range], [role=slider], [type=radio], .scroller");
}

/**
 * Whether the focus is where a click left it, and not where Tab took it. A control that was clicked
 * has done its job, and leaves the shortcuts their keys.
 */
let wasClicked = false;

/** @type {KeyboardEvent[] | null} the keys that were pressed while the page was loading */
let early = [];

/** Says that all the shortcuts are there, and runs those that have been pressed already. */
export function startShortcuts() {
  const pressed = early ?? [];
  early = null;
  pressed.forEach(onKey);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (early) return void early.push(event);
  if (event.key === "Tab") wasClicked = false;
  // Autofill sends events with no key.
  if (!event.key || !(event.target instanceof Element) || document.querySelector("dialog[open], #worksheet")) return;
  const key = event.key.length === 1 ? event.key.toLowerCase().replace("=", "+") : event.key;
  // Many keyboards need AltGr or Option for brackets.
  const isChord = event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && !"[]<>".includes(key));
  if (isChord || (key.length === 1 && !letters.areOn)) return;
  if (isTaken(key, event.target)) {
    // One clicks a box to type in it, and a slider to go on with the arrow keys.
    const isInUse = !wasClicked || event.target.matches("[type=text], [type=range], [role=slider], textarea");
    if (isInUse || !shortcuts.some(({ keys }) => keys.includes(key))) return;
    event.preventDefault();
    // Firefox would still click a focused checkbox when Space comes up.
    if (event.target instanceof HTMLElement) event.target.blur();
  }
  if (shortcuts.findLast(({ keys, run }) => keys.includes(key) && run(keys.indexOf(key), event) !== false)) {
    event.preventDefault();
    event.stopPropagation();
  }
}

document.addEventListener("pointerdown", () => (wasClicked = true), { capture: true });
// Captured, so that a clicker turns the page even while a slider has the focus.
document.addEventListener("keydown", onKey, { capture: true });
