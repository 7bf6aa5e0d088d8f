// What the page can ask of the engine. A call with `canAnswer` waits until the lab has done the work for it.

import { Lab } from "../../downwind-wasm.js";

/** @import { Action, Listing, Report } from "../types.js" */
/** @import { LinkState } from "./protocol.js" */

/**
 * @param {Lab} lab
 * @returns {LinkState}
 */
export function linkStateOf(lab) {
  return { link: lab.link(false), refused: lab.refused() };
}

/** @param {Lab} lab */
export function callsOn(lab) {
  return {
    /** Applies an action, and gives the lab's state before and after it. */
    update: {
      answer(/** @type {Action} */ action) {
        const before = linkStateOf(lab);
        lab.update(action);
        return { before, after: linkStateOf(lab) };
      },
    },
    state: { answer: () => linkStateOf(lab) },
    report: { canAnswer: () => lab.isReady(), answer: () => /** @type {Report} */ (lab.report()) },
    /** The text of a table or a figure as a file. `site` is the address that goes before its link. */
    file: {
      /** @param {{ name: string, isFigure: boolean }} file */
      canAnswer: ({ name, isFigure }) => (isFigure ? lab.isFigureReady(name) : lab.isReady()),
      /** @param {{ format: string, name: string, isFigure: boolean, site: string }} file */
      answer: ({ format, name, isFigure, site }) => lab.file(format, name, isFigure, site),
    },
    /** A figure's points. The call waits until the figure is as it will stay. */
    points: {
      canAnswer: (/** @type {string} */ figure) => lab.isFigureReady(figure),
      answer(/** @type {string} */ figure) {
        lab.refresh();
        return /** @type {Listing[]} */ (lab.points(figure));
      },
    },
    description: {
      answer: (/** @type {string} */ figure) => /** @type {string} */ (new Map(lab.descriptions()).get(figure) ?? ""),
    },
    /** The links to hand on, for a tab and for an iframe. With a `figure`, they show that alone. */
    links: {
      answer(/** @type {string | null} */ figure) {
        const shared = new Lab(lab.link(true));
        if (figure) shared.update({ show: figure });
        const links = [shared.link(true), shared.embeddedLink()];
        shared.free();
        return links;
      },
    },
  };
}

/** @typedef {ReturnType<typeof callsOn>} Calls */
