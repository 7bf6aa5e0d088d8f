// The lessons that are being written, kept in the browser. Each has an entry of its own, so that
// starting another, here or in a second tab, overwrites none.
//
// A draft that the local storage refuses is held by its tab, in memory and if possible in the session
// storage, which outlasts a reload. While there is such a draft, the browser asks before it leaves the page.

/** What links call the lesson that the editor has open. */
export const DRAFT = "draft";
/** Later releases have to go on reading these entries, whose value is the Markdown. */
const PREFIX = "downwind.draft.";
/** The id of the draft that was typed in last. */
const LATEST = "downwind.edited-last";
/** The draft that this tab's editor has open, if it is open, as JSON. It may be one that nobody has typed in yet. */
const OPEN = "downwind.open-draft";

/** @typedef {{ id: string, markdown: string }} Draft */

/** @type {Map<string, string>} the texts that only this tab holds, by their ids */
const unkept = new Map();
/** @type {Draft | null} */
let open = stored(() => JSON.parse(sessionStorage.getItem(OPEN) ?? "null"));

// There may be room by now for what this tab held before a reload.
for (const [id, markdown] of textsIn(() => sessionStorage)) keep({ id, markdown });

/**
 * A browser can refuse storage, or have none left.
 * @template T
 * @param {() => T} use
 */
export function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/**
 * @param {() => Storage} storage even naming it can throw
 * @returns {[id: string, markdown: string][]}
 */
function textsIn(storage) {
  const entries = stored(() => Object.entries(storage())) ?? [];
  return entries.filter(([key]) => key.startsWith(PREFIX)).map(([key, markdown]) => [key.slice(PREFIX.length), markdown]);
}

/** @returns {Draft[]} the newest first */
export function drafts() {
  const texts = new Map([...textsIn(() => localStorage), ...unkept]);
  return Array.from(texts, ([id, markdown]) => ({ id, markdown })).sort((a, b) => Number(b.id) - Number(a.id));
}

/** @returns {Draft | undefined} the draft that was typed in last, or else the newest */
export function latestDraft() {
  const [all, latest] = [drafts(), [...unkept.keys()].at(-1) ?? stored(() => localStorage.getItem(LATEST))];
  return all.find(({ id }) => id === latest) ?? all[0];
}

/**
 * A draft with this text: one that has it already, or a new one.
 * @param {string} markdown
 * @returns {Draft}
 */
export function draftOf(markdown) {
  // A box of text has only these line ends.
  markdown = markdown.replace(/\r\n?/g, "\n");
  return drafts().find((draft) => draft.markdown === markdown) ?? { id: `${Date.now()}`, markdown };
}

/**
 * Keeps a draft that has been typed in. A draft with no text is removed.
 * @param {Draft} draft
 */
export function keep({ id, markdown }) {
  const write = (/** @type {Storage} */ storage) => {
    storage.setItem(PREFIX + id, markdown);
    return true;
  };
  if (!markdown.trim()) {
    stored(() => localStorage.removeItem(PREFIX + id));
  } else if (!stored(() => write(localStorage))) {
    // The map's last entry is then the one that was typed in last.
    unkept.delete(id);
    unkept.set(id, markdown);
    stored(() => write(sessionStorage));
    return window.addEventListener("beforeunload", askBeforeLeaving);
  }
  unkept.delete(id);
  stored(() => localStorage.setItem(LATEST, id));
  stored(() => sessionStorage.removeItem(PREFIX + id));
  if (unkept.size === 0) window.removeEventListener("beforeunload", askBeforeLeaving);
}

/**
 * Whether a draft has text that is lost with this tab.
 * @param {string} id
 */
export function isAtRisk(id) {
  return unkept.has(id);
}

/** @param {BeforeUnloadEvent} event */
function askBeforeLeaving(event) {
  event.preventDefault();
}

/**
 * Notes which draft is open, for a reload.
 * @param {Draft} draft
 */
export function markOpen(draft) {
  open = draft;
  stored(() => sessionStorage.setItem(OPEN, JSON.stringify(draft)));
}

/** @returns {Draft | null} the draft that is open in this tab, as it was last kept */
export function openDraft() {
  return open && (drafts().find(({ id }) => id === open?.id) ?? open);
}

export function closeDraft() {
  open = null;
  stored(() => sessionStorage.removeItem(OPEN));
}
