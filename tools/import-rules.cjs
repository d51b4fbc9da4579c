/** Imports point one way: apps → service → store, batch → formats → core. Each package may import only those listed. */
const MAY_IMPORT = {
  core: [],
  formats: ["core"],
  batch: ["core", "formats"],
  store: ["core", "formats"],
  service: ["core", "formats", "batch", "store"],
};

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
    rule("core-has-no-dependencies", { path: "^packages/core/" }, { pathNot: "^packages/core/" }),
    rule("apps-are-apart", { path: "^apps/([^/]+)/" }, { path: "^apps/", pathNot: "^apps/$1/" }),
    rule(
      "packages-are-entered-by-their-index",
      { path: "^((?:packages|apps)/[^/]+)/" },
      { path: "^packages/", pathNot: ["^$1/", "^packages/[^/]+/src/(report/)?index\\.ts$"] },
    ),
    rule("imports-resolve", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules|generated" },
    tsPreCompilationDeps: true,
    webpackConfig: { fileName: "tools/import-aliases.cjs" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
