import { InputError, type Problem, refuse, withPlace } from "@barwert/core";
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { finding } from "#problems";
import { openSource } from "../files/byte-source.ts";
import { LIMITS } from "../files/limits.ts";
import { readText } from "../tabular/encoding.ts";

const DEEPEST_NESTING = 50;

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** JSON.parse would keep the last of two like keys, and say nothing. */
function repeatedKeys(node: Node, text: string): Problem[] {
  const children = node.children ?? [];
  const keys = node.type === "object" ? children.map((property) => String(property.children?.[0].value)) : [];
  const firstAt = new Map(keys.map((key, index) => [key, index] as const).reverse());
  const repeated = keys.flatMap((key, index) =>
    firstAt.get(key) === index ? [] : [finding("key-repeated", { key, line: lineAt(text, children[index].offset) })],
  );
  return [...repeated, ...children.flatMap((child) => repeatedKeys(child, text))];
}

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth += bracket === "[" || bracket === "{" ? 1 : -1;
    if (depth > DEEPEST_NESTING) return true;
  }
  return false;
}

/** Comments and trailing commas are allowed, as people write these files by hand. */
function parseJson(text: string): unknown {
  if (isTooDeep(text)) refuse(finding("json-invalid.nesting"));
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (tree === undefined || errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    refuse(finding("json-invalid.syntax", { cause, line: lineAt(text, errors[0].offset) }));
  }
  const problems = repeatedKeys(tree, text);
  if (problems.length > 0) throw new InputError(problems);
  return getNodeValue(tree);
}

export async function readJsonFile<T>(file: string, interpret: (json: unknown) => T): Promise<T> {
  const text = await readText(openSource(file, LIMITS.smallFileBytes), file);
  return withPlace({ file }, () => interpret(parseJson(text)));
}
