// Finds the packages whose code or data is in dist/.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The package that a file belongs to, if it lies in node_modules. */
export function folderOfFile(path) {
  return /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];
}

/** As Node would find it. */
export function resolveFolder(name, from) {
  for (let folder = from; ; folder = dirname(folder)) {
    const found = join(folder, "node_modules", name);
    if (existsSync(join(found, "package.json"))) return found;
    if (dirname(folder) === folder) throw new Error(`${name} is not installed`);
  }
}

/** All that a package depends on, at any depth, except the workspace's own and whatever `isLeaf` cuts off. */
export function dependenciesOf(folder, isLeaf, found = new Set()) {
  for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
    if (/^@(barwert|types)\//.test(name)) continue;
    const dependency = resolveFolder(name, folder);
    if (found.has(dependency)) continue;
    found.add(dependency);
    if (!isLeaf(name)) dependenciesOf(dependency, isLeaf, found);
  }
  return found;
}

/** The names of the packages directly in a folder such as node_modules. */
export function namesIn(folder) {
  return readdirSync(folder).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : [name],
  );
}
