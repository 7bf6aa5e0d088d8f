// The messages between the page and the engine. They are the same whether the engine runs in a worker
// or in the page.

/** @import { Screen } from "../types.js" */

/**
 * The page asks the engine for one of the things in calls.js. Calls are numbered, and are begun in order.
 * @typedef {{ number: number, name: string, args: unknown[] }} Call
 */

/**
 * `calls` is a batch of calls. `elapsed` says that the page can take another snapshot,
 * and by how many seconds a running clock should move on. `workers` says how many other
 * workers do the jobs of a study, and `job` brings the progress or the outcome of one.
 * @typedef {{ calls: Call[] }
 *   | { elapsed: number }
 *   | { workers: number }
 *   | { job: string, result: unknown }} ToEngine
 */

/**
 * `received` says that all the calls up to this number have been begun. `answer` ends one call, with
 * its value or a message for the user. `jobs` lists the jobs that the engine now wants.
 * @typedef {{ received: number }
 *   | { answer: number, value?: unknown, error?: string }
 *   | { snapshot: Snapshot }
 *   | { jobs: string[] }} FromEngine
 */

/**
 * The lab's link, and the typed texts that the link leaves out because they are refused.
 * @typedef {{ link: string, refused: [key: string, text: string][] }} LinkState
 */

/**
 * A figure's name, its axes and styles, and the coordinates of all its points.
 * @typedef {[id: string, header: object, coordinates: Float64Array, pixels: Uint8Array]} FigureData
 */

/**
 * What the page should show now.
 * @typedef {object} Snapshot
 * @property {number} number the number of the last call that it reflects
 * @property {LinkState} state
 * @property {string} pausedLink the link that opens paused on this frame
 * @property {FigureData[]} figures the figures that have changed since the last snapshot
 * @property {Screen | null} screen the text, the tables and the controls' values; while time runs, most snapshots leave them out
 * @property {[id: string, text: string][] | null} descriptions the figures in words, now and then
 * @property {number} secondsLeft the lab's estimate of the work that is left
 */

export {};
