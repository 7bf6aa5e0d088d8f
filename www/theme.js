// Light or dark: the system's choice, until the user makes another.

import { inks } from "../downwind-wasm.js";
import { find } from "./dom.js";

export class Theme {
  dark = false;

  /** @param {() => void} redraw */
  constructor(redraw) {
    const system = matchMedia("(prefers-color-scheme: dark)");
    /** @param {boolean} dark */
    const apply = (dark) => {
      this.dark = dark;
      const { style } = document.documentElement;
      style.colorScheme = dark ? "dark" : "light";
      for (const [ink, colour] of inks(dark)) style.setProperty(`--ink-${ink}`, colour);
      redraw();
    };
    apply(system.matches);
    system.addEventListener("change", () => apply(system.matches));
    find("#theme-switch", HTMLButtonElement).addEventListener("click", () => apply(!this.dark));
  }
}
