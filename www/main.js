// Starts the lab, and gives programs their way in.

import { App } from "./app.js";
import { explainStart, crashed } from "./faults.js";
import { showMarkup } from "./markup.js";
import { loadModule } from "./module.js";

for (const element of document.querySelectorAll("[data-markup]")) {
  showMarkup(element, element.getAttribute("data-markup") ?? "");
}

const started = loadModule().then((module) => new App(module));
started.catch(explainStart);

Object.assign(window, {
  downwind: {
    /** Opens a link or a whole URL. @param {string} link */
    open: (link) => Promise.race([crashed, started.then(async (app) => void (await app.open(String(link))))]),
    /** The report, once the view's work is done. */
    report: () => Promise.race([crashed, started.then((app) => app.report())]),
  },
});
