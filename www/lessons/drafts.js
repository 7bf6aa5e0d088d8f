// The lessons that are being written, kept in the browser. Each has an entry of its own, so that
// starting another, here or in a second tab, overwrites none.

/** What links call the lesson that the editor has open. */
export const DRAFT = "draft";
/** Later releases have to go on reading these entries, whose value is the Markdown. */
const PREFIX = "downwind.draft.";
/** The draft that this tab's editor has open, if it is open, as JSON. It may be one that nobody has typed in yet. */
const OPEN = "downwind.open-draft";

/** @typedef {{ id: string, markdown: string }} Draft */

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

/** @returns {Draft[]} the newest first */
export function drafts() {
  const entries = stored(() => Object.entries(localStorage)) ?? [];
  const own = entries.filter(([key]) => key.startsWith(PREFIX)).map(([key, markdown]) => ({ id: key.slice(PREFIX.length), markdown }));
  return own.sort((a, b) => Number(b.id) - Number(a.id));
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
 * @returns {boolean} whether the browser let it be kept
 */
export function keep({ id, markdown }) {
  const write = () => {
    if (markdown.trim()) localStorage.setItem(PREFIX + id, markdown);
    else localStorage.removeItem(PREFIX + id);
    return true;
  };
  return stored(write) ?? false;
}

/**
 * Notes which draft is open, for a reload.
 * @param {Draft} draft
 */
export function markOpen(draft) {
  stored(() => sessionStorage.setItem(OPEN, JSON.stringify(draft)));
}

/** @returns {Draft | null} the draft that is open in this tab, as it was last kept */
export function openDraft() {
  const open = stored(() => JSON.parse(sessionStorage.getItem(OPEN) ?? "null"));
  return open && (drafts().find(({ id }) => id === open.id) ?? open);
}

export function closeDraft() {
  stored(() => sessionStorage.removeItem(OPEN));
}
