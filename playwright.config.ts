import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  // Each has a server of its own: see e2e/fixtures.ts.
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    timezoneId: "Europe/Helsinki",
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
  },
});
