// The gallery: ready demonstrations, each a picture, a question and a link.

import { content } from "../content.js";
import { html } from "../dom.js";
import { openDialog } from "./dialog.js";

/** @typedef {{ question: string, link: string, picture: string }} Demonstration its picture is an SVG */

export async function open() {
  /** @type {Demonstration[]} */
  const demonstrations = await content("gallery");
  const items = demonstrations.map(({ question, link, picture }) => {
    const src = URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" }));
    const image = html("img", { src, alt: "" });
    image.addEventListener("load", () => URL.revokeObjectURL(src));
    return html("li", {}, html("a", { href: `#${link}` }, image, question));
  });
  openDialog("gallery", ["Gallery"], html("ul", {}, ...items));
}
