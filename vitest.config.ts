import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["**/test/**/*.test.ts"],
    globalSetup: fileURLToPath(new URL("tools/catalogues/generate.mjs", import.meta.url)),
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
