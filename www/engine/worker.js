// The engine's worker. The page hands it the compiled module, and from then on speaks protocol.js.

import { initSync } from "../../downwind-wasm.js";
import { Service } from "./service.js";

self.onmessage = ({ data: module }) => {
  initSync({ module });
  const service = new Service((message, transfer) => self.postMessage(message, { transfer }));
  self.onmessage = ({ data }) => service.receive(data);
};

// A message that arrives before this script has run is lost, so the page waits for this one.
self.postMessage("ready");
