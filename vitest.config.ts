import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["**/test/**/*.test.ts"],
    globalSetup: fileURLToPath(new URL("tools/catalogues/generate.mjs", import.meta.url)),
    isolate: false,
    execArgv: ["--import", new URL("tools/typescript-hooks.mjs", import.meta.url).href],
    server: { deps: { external: [/\/packages\/\w+\/(src|generated)\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
