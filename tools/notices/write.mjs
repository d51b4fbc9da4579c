// Writes the third-party notices and the bill of materials of a finished build.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { componentOf, licenceTextsIn } from "./licences.mjs";
import { dependenciesOf, folderOfFile, manifestOf, namesIn, resolveFolder } from "./packages.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const [app, dist] = [join(root, "apps/dashboard"), join(root, "dist")];
const next = resolveFolder("next", app);

const folders = new Set([
  ...JSON.parse(readFileSync(join(root, "node_modules/.cache/bundled-files.json"), "utf8")).flatMap(
    (path) => folderOfFile(join(root, path)) ?? [],
  ),
  // Next's bundler does not tell what it took, so all that the pages depend on counts. Of Next's own, what it copied does.
  ...dependenciesOf(app, (name) => name === "next"),
  ...namesIn(join(dist, "dashboard/node_modules")).map((name) => resolveFolder(name, next)),
]);
const byId = new Map(
  [...folders].map(componentOf).map((component) => [`${component.name}@${component.version}`, component]),
);
const components = [...byId].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, component]) => component);

// Next carries copies of further libraries, without their versions.
const insideNext = namesIn(join(next, "dist/compiled")).flatMap((name) => {
  const texts = /\.(js|map|json|wasm)$/.test(name) ? [] : licenceTextsIn(join(next, "dist/compiled", name));
  return texts.length === 0 ? [] : [{ name, version: "(a copy inside next)", texts }];
});

const holders = new Map();
for (const { name, version, expression, texts } of [...components, ...insideNext]) {
  const text = texts.join("\n\n");
  holders.set(text, [...(holders.get(text) ?? []), `${name} ${version}${expression ? `, ${expression}` : ""}`]);
}
const RULE = "=".repeat(78);
const notices = [...holders].map(([text, names]) => `${RULE}\n${names.join("\n")}\n${RULE}\n\n${text}\n`);
writeFileSync(
  join(dist, "THIRD-PARTY-NOTICES.txt"),
  ["Barwert includes the following works of others, under these licences.\n", ...notices].join("\n"),
);

const purlOf = ({ name, version }) => `pkg:npm/${name.replace("@", "%40")}@${version}`;
const entryOf = ({ name, version, expression }, type = "library") => ({
  type,
  "bom-ref": purlOf({ name, version }),
  ...(name.startsWith("@") ? { group: name.split("/")[0], name: name.split("/")[1] } : { name }),
  version,
  purl: purlOf({ name, version }),
  licenses: [expression ? { expression } : { license: { name: "See THIRD-PARTY-NOTICES.txt" } }],
});
const own = manifestOf(root);
const bill = {
  bomFormat: "CycloneDX",
  specVersion: "1.6",
  version: 1,
  metadata: { component: entryOf({ ...own, expression: own.license }, "application") },
  components: components.map((component) => entryOf(component)),
  dependencies: [{ ref: purlOf(own), dependsOn: components.map(purlOf) }],
};
writeFileSync(join(dist, "sbom.cdx.json"), `${JSON.stringify(bill, undefined, 2)}\n`);
