import { defineConfig } from "@playwright/test";

import { findChromium } from "./scripts/site/browsers.js";

export default defineConfig({
  testDir: "tests",
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-GB",
    actionTimeout: 15_000,
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium() },
  },
});
