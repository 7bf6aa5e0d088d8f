// Compiles lessons, one for each message, in the order in which they come.

import { initSync } from "../../downwind-wasm.js";
import { doHere } from "./compiling.js";

self.onmessage = ({ data: { module, task, address } }) => {
  initSync({ module });
  doHere(task, address).then(
    (result) => self.postMessage({ result }),
    (fault) => self.postMessage({ fault: `${fault}` }),
  );
};

// A message that arrives before this script has run is lost, so the page waits for this one.
self.postMessage("ready");
