// The objects that cross from Rust. Each mirrors the Rust type of the same name.

/** @typedef {{ text: string, label: string, mark: string }} Choice */

/**
 * @typedef {{ kind: "none" }
 *   | { kind: "slider" | "dial", stops: Choice[], keys: string }
 *   | { kind: "text", presets: Choice[] }
 *   | { kind: "menu" | "tabs", options: Choice[] }
 *   | { kind: "switch" | "player", on: string, off: string, keys: string }} Widget
 */

/**
 * @typedef {object} Spec
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {string} allowed
 * @property {string} default
 * @property {string} place
 * @property {Widget} widget
 */

/** @typedef {{ typed: string, in_force: string, reading: string, hidden: boolean, is_left_out: boolean, unfit_presets: string[] }} Field */
/** @typedef {{ level: "warning" | "error", key: string, text: string }} Notice */

/**
 * @typedef {{ ink: string, opacity: number } & (
 *   { kind: "line", width: number, dash: "solid" | "dashed" | "dotted" }
 *   | { kind: "mark", marker: "circle" | "diamond" | "square" | "triangle" | "nabla" | "cross", radius: number }
 *   | { kind: "area" })} Style
 */

/** @typedef {{ checked: boolean, key: string, item: string }} Toggle */
/** @typedef {{ style: Style, label: string, toggle: Toggle | null }} Legend */

/**
 * @typedef {object} Panel
 * @property {string} id
 * @property {string} place
 * @property {string} title
 * @property {[across: string, up: string]} axes
 * @property {Legend[]} legend
 * @property {"none" | "pan" | "roam" | "scrub" | "pick"} gesture
 * @property {Knob | null} knob
 * @property {Handle | null} handle
 * @property {string} why_empty
 */

/** @typedef {{ id: string, label: string, steps: number, position: number, reading: string }} Knob */
/** @typedef {{ id: string, label: string, x: number, y: number, reading: string }} Handle */

/**
 * @typedef {object} Readout
 * @property {string} label
 * @property {string} definition
 * @property {string} help
 * @property {string} value
 * @property {boolean} hidden
 * @property {string} order
 */

/** @typedef {{ cause: string, changes: [key: string, text: string][], effect: string }} Note */
/** @typedef {{ name: string, headings: string[], rows: string[][] }} Listing */
/** @typedef {{ text: string, look: string, link: string, help: string }} Cell */
/** @typedef {{ title: string, heads: [text: string, span: number][][], rows: Cell[][] }} Sheet */

/** @typedef {{ name: string, text: string, is_refused: boolean, uses_earlier: boolean, mend: [key: string, text: string] | null }} FileEntry */

/**
 * @typedef {object} Files
 * @property {FileEntry[]} entries
 * @property {string[]} warnings
 * @property {string} example_key
 * @property {[text: string, label: string][]} examples
 * @property {boolean} shows_example
 */

/**
 * @typedef {object} Card
 * @property {boolean} is_hidden
 * @property {string[]} heads
 * @property {Readout[]} readouts
 * @property {Note[]} advice
 * @property {Sheet[]} sheets
 * @property {string[]} paragraphs
 * @property {Files | null} files
 * @property {string} footnote
 */

/**
 * @typedef {object} Page
 * @property {string} headline
 * @property {string} preface
 * @property {string} layout
 * @property {string} lead
 * @property {boolean} is_zoomable
 * @property {Panel[]} panels
 * @property {Card} card
 * @property {string[]} notes
 * @property {[string, string][]} tip
 */

/**
 * @typedef {object} Screen
 * @property {Record<string, Field>} fields
 * @property {Notice[]} notices
 * @property {boolean} playing
 * @property {boolean} has_time
 * @property {boolean} zoomed
 * @property {number} position
 * @property {number | null} shock
 * @property {string} end
 * @property {number | null} progress
 * @property {boolean} stale
 * @property {string} view
 * @property {Page | null} page
 * @property {Bookmark | null} bookmark
 * @property {boolean} only_names_step
 * @property {boolean} is_simple
 * @property {string} caption
 * @property {boolean} is_on_projector
 * @property {boolean} embedded
 * @property {{ style: Style, label: string }[]} pins
 * @property {boolean} can_pin
 */

/** @typedef {{ link: string, notices: Notice[], values: object, tables: Record<string, object> }} Report */

/** @typedef {{ lesson: string | null, step: number, markdown: string | null }} Bookmark */
/** @typedef {(string | [tag: string, attributes: Record<string, string>, children: Prose])[]} Prose */
/** @typedef {{ name: string, title: string, summary: Prose, link: string, steps: Step[], markdown: string, mistakes: Mistake[] }} Lesson */
/** @typedef {{ line: number, text: string }} Mistake */
/** @typedef {{ link: string, display_keys: string[], lessons: Lesson[] }} Course */

/**
 * @typedef {object} Step
 * @property {string} title
 * @property {number} line
 * @property {string} link
 * @property {string} solved_link
 * @property {string} view
 * @property {string} figures
 * @property {string[]} reveals
 * @property {Prose} intro
 * @property {Prose} predict
 * @property {{ text: Prose, is_right: boolean }[]} options
 * @property {Prose} try
 * @property {Prose} explain
 */

/**
 * @typedef {"reset" | "leave" | "pause" | "pin"
 *   | { open: string }
 *   | { follow: string }
 *   | { visit: string }
 *   | { reveal_only: string[] }
 *   | { add_file: [name: string, text: string | null] }
 *   | { remove_file: string }
 *   | { calm: boolean }
 *   | { unpin: number }
 *   | { set: [key: string, text: string] }
 *   | { include: [key: string, item: string, isIncluded: boolean] }
 *   | { tick: number }
 *   | { step: number }
 *   | { scrub: number }
 *   | { nudge: number }
 *   | { show: string }
 *   | { zoom: [factor: number, about: number] }
 *   | { zoom_at: [factor: number, x: number, y: number] }
 *   | { pan: number }
 *   | { roam: [x: number, y: number] }
 *   | { pick: [figureOrKnob: string, x: number, y: number] }
 *   | { point: [figure: string, x: number, y: number] }} Action
 */

/**
 * Whether the user has set a control since the snapshot that is being shown, which then must not move it.
 * @typedef {(control: string) => boolean} IsHeld
 */

/**
 * Applies a user's action. Actions with the same `gesture` in a row share one entry in the
 * browser's history. An action with no gesture has an entry of its own.
 * @typedef {(action: Action, gesture?: object) => void} Act
 */

/**
 * What the student has done on one page of the lessons. It is the page's own, and Rust never sees it.
 * @typedef {object} Answer
 * @property {string} page the link of that page
 * @property {number | null} guess the place of the chosen option
 * @property {boolean} isExplained
 */

/**
 * An entry of the browser's history: a link, and what is on screen that a link leaves out.
 * `pending` is an action that the link does not reflect yet.
 * @typedef {{ link: string, refused: [key: string, text: string][], answer: Answer | null, pending?: Action }} Entry
 */

export {};
