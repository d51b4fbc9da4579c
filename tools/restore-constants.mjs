import { parseAst } from "rollup/parseAst";

const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;

function* nodesIn(node) {
  if (node.type !== undefined) yield node;
  for (const child of Object.values(node)) if (typeof child === "object" && child !== null) yield* nodesIn(child);
}

const namesIn = (node) => [...nodesIn(node)].filter(({ type }) => type === "Identifier").map(({ name }) => name);

/** The names that a chunk gives a value exactly once, at its top level, and that are written as constants are. */
function constantsOf(program) {
  const writes = new Map();
  for (const node of nodesIn(program)) {
    const target = { VariableDeclarator: node.id, AssignmentExpression: node.left, UpdateExpression: node.argument }[
      node.type
    ];
    if (target === undefined || target.type === "MemberExpression") continue;
    for (const name of namesIn(target)) writes.set(name, (writes.get(name) ?? 0) + 1);
  }
  const declared = program.body.flatMap(({ declarations = [] }) => declarations).filter(({ init }) => init !== null);
  return new Set(
    declared.flatMap(({ id }) => namesIn(id)).filter((name) => CONSTANT_NAME.test(name) && writes.get(name) === 1),
  );
}

function rewritten({ code, program, constants }, constantsOfChunk) {
  const textOf = ({ start, end }) => code.slice(start, end);
  const statements = program.body.map((node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var") {
      const kindOf = ({ id }) => (namesIn(id).every((name) => constants.has(name)) ? "const" : "var");
      return node.declarations.map((declaration) => `${kindOf(declaration)} ${textOf(declaration)};`).join("");
    }
    // The engine takes whatever is imported or exported for a variable too, so each side works on its own copy.
    if (node.type === "ExportNamedDeclaration" && node.declaration === null && node.source === null) {
      const copied = new Set(node.specifiers.map(({ local }) => local.name).filter((name) => constants.has(name)));
      const list = node.specifiers.map(
        ({ local, exported }) => `${local.name}${copied.has(local.name) ? "$" : ""} as ${textOf(exported)}`,
      );
      return `${[...copied].map((name) => `const ${name}$=${name};`).join("")}export{${list}};`;
    }
    const theirs = node.type === "ImportDeclaration" ? constantsOfChunk(node.source.value) : undefined;
    if (theirs === undefined) return textOf(node);
    const copied = node.specifiers.filter(({ imported }) => theirs.has(imported.name));
    const renamed = node.specifiers.map((named) =>
      copied.includes(named) ? `${named.imported.name} as ${named.local.name}$` : textOf(named),
    );
    return `import{${renamed}}from${textOf(node.source)};${copied.map(({ local }) => `const ${local.name}=${local.name}$;`).join("")}`;
  });
  const { body } = program;
  return (
    body.map((node, at) => code.slice(body[at - 1]?.end ?? 0, node.start) + statements[at]).join("") +
    code.slice(body.at(-1).end)
  );
}

/**
 * esbuild turns each top-level `const` into `var`, which the engine must load and check at every use. This turns the
 * constants back, so that they are compiled into the hot loops.
 *
 * @param chunks The code of each by its file name. They lie in one folder.
 */
export function restoreConstants(chunks) {
  const parsed = new Map(
    [...chunks].map(([name, code]) => {
      const program = parseAst(code);
      return [name, { code, program, constants: constantsOf(program) }];
    }),
  );
  const constantsOfChunk = (specifier) => parsed.get(specifier.replace("./", ""))?.constants;
  return new Map([...parsed].map(([name, chunk]) => [name, rewritten(chunk, constantsOfChunk)]));
}
