import { fileURLToPath } from "node:url";

export default {
  output: "standalone",
  outputFileTracingRoot: fileURLToPath(new URL("../..", import.meta.url)),
  images: { unoptimized: true },
  poweredByHeader: false,
  // The type checker has a task of its own.
  typescript: { ignoreBuildErrors: true },
};
