import { availableParallelism } from "node:os";

import { defineConfig } from "@playwright/test";

import { firefoxOptions, launchOptions } from "./tests/browser/site.js";

const chromium = { name: "chromium", use: { launchOptions } };

// A stock Firefox, over WebDriver BiDi. It needs Playwright 1.64: later ones start with a command
// that Firefox lacks, emulation.setMediaFeaturesOverride.
const firefox = {
  name: "firefox",
  use: { browserName: "firefox", channel: "moz-firefox", launchOptions: firefoxOptions },
  // The tests of these files, and any other that is tagged @firefox.
  grep: /\b(numbers|controls|time|views|studies|links|history|lessons|lecture)\.spec\.js|@firefox/,
  grepInvert: /@chromium/,
  // Its downloads all go to one folder.
  workers: 1,
};

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  workers: Math.min(availableParallelism(), 4),
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { viewport: { width: 1366, height: 768 } },
  projects: process.env.FIREFOX ? [chromium, firefox] : [chromium],
});
