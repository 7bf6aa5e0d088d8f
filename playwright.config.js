import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { firefoxOptions, launchOptions } from "./tests/browser/site.js";

const args = [
  ...launchOptions.args,
  // Where there is no GPU, Chromium would emulate one, which is slower than drawing without.
  "--disable-gpu",
  "--disable-software-rasterizer",
  // The headless shell would round each letter's width to a pixel, and so break lines elsewhere than a browser does.
  "--font-render-hinting=none",
];
const chromium = { name: "chromium", use: { launchOptions: { ...launchOptions, args } } };

// A stock Firefox, over WebDriver BiDi. It needs Playwright 1.64: later ones start with a command
// that Firefox lacks, emulation.setMediaFeaturesOverride.
const firefox = {
  name: "firefox",
  use: { browserName: "firefox", channel: "moz-firefox", launchOptions: firefoxOptions },
  // Only what may differ between browsers: the WebAssembly compiler, input, history, the clipboard, files and layout.
  grep: /@firefox/,
  // Its downloads all go to one folder.
  workers: 1,
};

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  fullyParallel: true,
  workers: Math.min(availableParallelism(), 4),
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  // The service worker would fetch the whole site again for each test.
  use: { viewport: { width: 1366, height: 768 }, serviceWorkers: "block" },
  // Firefox comes first, so that its one worker does not go on alone at the end.
  projects: process.env.FIREFOX ? [firefox, chromium] : [chromium],
});
