/** Imports point one way: apps → service → store, batch, report → formats → core. Each package may import only those listed. */
const MAY_IMPORT = {
  core: [],
  formats: ["core"],
  batch: ["core", "formats"],
  report: ["core", "formats"],
  store: ["core", "formats"],
  service: ["core", "formats", "batch", "report", "store"],
};

/** The core's folders, each of which imports only from those before it. */
const CORE_LAYERS = ["life", "basis", "plan", "members", "factors", "valuation", "fund", "outlook", "papers"];

const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([name, below]) =>
      rule(
        `${name}-imports-downwards`,
        { path: `^packages/${name}/` },
        { path: "^(packages|apps|tools)/", pathNot: `^packages/(${[name, ...below].join("|")})/` },
      ),
    ),
    ...CORE_LAYERS.map((layer, index) =>
      rule(
        `core-${layer}-imports-downwards`,
        { path: `^packages/core/src/${layer}/` },
        {
          path: "^packages/core/src/[^/]+/",
          pathNot: `^packages/core/src/(${CORE_LAYERS.slice(0, index + 1).join("|")})/`,
        },
      ),
    ),
    rule("no-circle-of-files", {}, { circular: true }),
    rule("core-has-no-dependencies", { path: "^packages/core/" }, { pathNot: "^packages/core/" }),
    rule("apps-are-apart", { path: "^apps/([^/]+)/" }, { path: "^apps/", pathNot: "^apps/$1/" }),
    rule(
      "packages-are-entered-by-their-index",
      { path: "^((?:packages|apps)/[^/]+)/" },
      { path: "^packages/", pathNot: ["^$1/", "^packages/[^/]+/src/(files/|choices/)?index\\.ts$"] },
    ),
    rule("imports-resolve", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules|generated" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
