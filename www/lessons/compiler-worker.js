// Compiles lessons, one for each message, in the order in which they come.

import { initSync } from "../../downwind-wasm.js";
import { compileHere } from "./compiling.js";

self.onmessage = ({ data: { module, name, markdown } }) => {
  initSync({ module });
  compileHere(name, markdown).then(
    (lesson) => self.postMessage({ lesson }),
    (fault) => self.postMessage({ fault: `${fault}` }),
  );
};

// A message that arrives before this script has run is lost, so the page waits for this one.
self.postMessage("ready");
