// The types that the page's modules share. Those that cross from Rust are in generated.d.ts, and are
// documented on the Rust types of the same names.

import type { Action, Notice } from "./generated.js";

export * from "./generated.js";

/** The part of a report that the page reads. Rust writes its maps by hand, so no type is generated for it. */
export type Report = { link: string; notices: Notice[]; values: object; tables: Record<string, object> };

/** Whether the user has set a control since the snapshot that is being shown, which then must not move it. */
export type IsHeld = (control: string) => boolean;

/**
 * Applies a user's action. Actions with the same `gesture` in a row share one entry in the
 * browser's history. An action with no gesture has an entry of its own.
 */
export type Act = (action: Action, gesture?: object) => void;

/** What the student has done on one page of the lessons. It is the page's own, and Rust never sees it. */
export type Answer = {
  /** The link of that page. */
  page: string;
  /** The index of the chosen option. */
  guess: number | null;
  isExplained: boolean;
  /** The same for each of the step's questions, and whether their answers are shown. */
  choices?: (number | null)[];
  isChecked?: boolean;
};

/**
 * An entry of the browser's history: a link, and what is on screen that a link leaves out.
 * `pending` is an action that the link does not reflect yet.
 */
export type Entry = { link: string; refused: [key: string, text: string][]; answer: Answer | null; pending?: Action };
