// Starts the lab, and joins it to the page.

import init, { Lab, specs } from "../downwind-wasm.js";
import { Address } from "./address.js";
import { Controls, paragraph } from "./controls/index.js";
import { flushTyping } from "./controls/typing.js";
import { find } from "./dom.js";
import { offerExport } from "./export.js";
import { Loop } from "./loop.js";
import { showMarkup } from "./markup.js";
import { Pool } from "./pool.js";
import { offerCopy } from "./share.js";
import { Stage } from "./stage.js";
import { Theme } from "./theme.js";
import { Transport } from "./transport.js";

/** @import { Act, Screen } from "./types.js" */

async function start() {
  // Workers share the compiled module. Streaming needs a media type that not every host sends.
  const url = new URL("../downwind-wasm_bg.wasm", import.meta.url);
  const whole = async () => WebAssembly.compile(await (await fetch(url)).arrayBuffer());
  const module = await WebAssembly.compileStreaming(fetch(url)).catch(whole);
  await init({ module_or_path: module });
  const lab = new Lab(location.href);
  const loop = new Loop(lab, render);
  const redraw = () => loop.wake();
  const pool = new Pool(lab, module, redraw);
  pool.update();
  const address = new Address((url) => {
    lab.update({ open: url });
    pool.update();
    redraw();
  });

  /** @type {Act} */
  const act = (action, gesture) => {
    const before = lab.link(false);
    lab.update(action);
    pool.update();
    const kind = typeof action === "string" ? action : Object.keys(action)[0];
    address.note(before, lab.link(false), gesture ?? kind);
    redraw();
  };

  const theme = new Theme(redraw);
  const controls = new Controls(specs(), act);
  const transport = new Transport(act);
  const stage = new Stage(lab, act, redraw);
  let wasPlaying = false;

  /** @param {boolean} words whether to bring more than the figures up to date */
  function render(words) {
    lab.refresh();
    if (words) showWords();
    stage.draw(theme.dark);
    return wasPlaying;
  }

  function showWords() {
    /** @type {Screen} */
    const screen = lab.screen();
    if (screen.page) stage.update(screen.page);
    transport.update(screen);
    controls.update(screen);
    // Time runs, and stops, by itself. A link with a fault stays as it is, to be mended.
    const isSound = screen.notices.every((notice) => notice.level !== "error");
    if (wasPlaying && isSound) address.replace(lab.link(false), screen.playing);
    wasPlaying = screen.playing;
  }

  offerCopy(() => {
    flushTyping();
    return Address.of(lab.link(true));
  });
  offerExport(lab, async () => {
    flushTyping();
    lab.update({ open: lab.link(true) });
    redraw();
    while (lab.isBusy()) await new Promise(requestAnimationFrame);
    render(true);
    return lab.report();
  });
  // A canvas does not redraw itself for a font that arrives, or for a screen of other pixels.
  document.fonts.addEventListener("loadingdone", redraw);
  window.addEventListener("resize", redraw);
  render(true);

  return {
    /** @param {string} link */
    open(link) {
      flushTyping();
      act({ open: link }, {});
    },
    async report() {
      flushTyping();
      const report = await loop.report();
      address.flush();
      return report;
    },
  };
}

for (const element of document.querySelectorAll("[data-markup]")) {
  showMarkup(element, element.getAttribute("data-markup") ?? "");
}

const started = start();
started.catch((/** @type {unknown} */ cause) => {
  const text = `Downwind could not start: ${cause}. It needs a browser with WebAssembly SIMD.`;
  find("#headline", HTMLElement).replaceChildren(paragraph({ level: "error", key: "", text }));
});

Object.assign(window, {
  downwind: {
    /** Opens a link or a whole URL. @param {string} link */
    open: (link) => started.then((page) => page.open(String(link))),
    /** The report, once the view's work is done. */
    report: () => started.then((page) => page.report()),
  },
});
