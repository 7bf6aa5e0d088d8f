// The styles that only the lessons need, which the first page does not wait for.

import { html } from "../dom.js";
import { siteFile, unpacked } from "../files.js";

/** Settles once they apply. downwind.html has them inline. */
export function loadStyles() {
  return new Promise((loaded, failed) => {
    if (unpacked.size > 0) return loaded(null);
    const link = html("link", { rel: "stylesheet", href: siteFile("www/css/course.css") });
    link.addEventListener("load", loaded);
    link.addEventListener("error", () => failed(new Error("its styles could not be fetched")));
    document.head.append(link);
  });
}
