/** For an import, the two entries of one folder that it leads from and to: each the file itself, or a folder that holds it. */
function siblingsOf(from, to) {
  const [a, b] = [from.split("/"), to.split("/")];
  const parting = a.findIndex((name, depth) => name !== b[depth]);
  return [a, b].map((path) => path.slice(0, parting + 1).join("/"));
}

/**
 * The circles among the entries of any folder, with a subfolder counted as one entry. Each is given as the imports
 * that close it.
 *
 * @param imports Pairs of the importing and the imported file.
 */
export function folderCircles(imports) {
  const edges = new Map();
  for (const [from, to] of imports) {
    const [source, target] = siblingsOf(from, to);
    edges.set(source, (edges.get(source) ?? new Map()).set(target, `${from} → ${to}`));
  }
  const circles = [];
  const done = new Set();
  function visit(entry, trail, steps) {
    if (trail.includes(entry)) circles.push(steps.slice(trail.indexOf(entry)));
    else if (!done.has(entry)) {
      for (const [next, step] of edges.get(entry) ?? []) visit(next, [...trail, entry], [...steps, step]);
      done.add(entry);
    }
  }
  for (const entry of edges.keys()) visit(entry, [], []);
  return circles;
}
