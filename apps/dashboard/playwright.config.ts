import { defineConfig } from "@playwright/test";
import { requireChromium } from "../../tools/system-packages.mjs";

export default defineConfig({
  testDir: "test",
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  timeout: 240_000,
  expect: { timeout: 45_000 },
  use: {
    locale: "en-GB",
    viewport: { width: 1280, height: 860 },
    actionTimeout: 45_000,
    launchOptions: { executablePath: requireChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
