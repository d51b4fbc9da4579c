import { refuse } from "@barwert/core";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { finding } from "#problems";
import { plainNumber } from "../tabular/grid.ts";
import type { RateFile } from "./rate-series.ts";
import { rateFileOfSoa, type SoaTable } from "./soa-tables.ts";

/** As the parser below gives it: children by name, attributes under "@name", and the text under "#text". */
type Element = Readonly<Record<string, unknown>>;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: "@",
  removeNSPrefix: true,
  parseTagValue: false,
  alwaysCreateTextNode: true,
  htmlEntities: true,
});

function children(parent: Element | undefined, name: string): Element[] {
  return [parent?.[name] ?? []].flat() as Element[];
}

function textOf(parent: Element | undefined, name: string): string {
  return String(children(parent, name)[0]?.["#text"] ?? "").trim();
}

function pointOf(element: Element): number {
  return plainNumber(String(element["@t"]).trim());
}

/** An Axis with a t fixes one coordinate, and each Y gives the last. */
function valuesUnder(parent: Element, at: readonly number[]): SoaTable["values"] {
  const own = children(parent, "Y").map((y) => ({ at: [...at, pointOf(y)], value: String(y["#text"] ?? "").trim() }));
  const nested = children(parent, "Axis").flatMap((axis) =>
    valuesUnder(axis, "@t" in axis ? [...at, pointOf(axis)] : at),
  );
  return [...own.filter(({ value }) => value !== ""), ...nested];
}

function tableOf(table: Element): SoaTable {
  const [metaData] = children(table, "MetaData");
  const values = children(table, "Values").flatMap((element) => valuesUnder(element, []));
  return {
    description: textOf(metaData, "TableDescription"),
    scalingFactor: textOf(metaData, "ScalingFactor").replace(/\.0*$/, ""),
    axes: children(metaData, "AxisDef").map((axis) => ({
      id: String(axis["@id"] ?? textOf(axis, "AxisName")).trim(),
      least: plainNumber(textOf(axis, "MinScaleValue")),
      greatest: plainNumber(textOf(axis, "MaxScaleValue")),
    })),
    values,
  };
}

function rootOf(file: string, text: string): Element {
  // XTbML has no use for entities, which could blow up in size.
  if (/<!ENTITY/i.test(text)) refuse(finding("xml-invalid.entities"), { file });
  const validity = XMLValidator.validate(text);
  if (validity !== true) refuse(finding("xml-invalid.damaged", { line: validity.err.line }), { file });
  let document: Element;
  try {
    document = parser.parse(text);
  } catch {
    return refuse(finding("xml-invalid.unparsed"), { file });
  }
  return children(document, "XTbML")[0] ?? refuse(finding("xml-invalid.notXtbml"), { file });
}

export function rateFileOfXtbml(file: string, text: string): RateFile {
  const root = rootOf(file, text.trimStart());
  const [classification] = children(root, "ContentClassification");
  return rateFileOfSoa(file, {
    name: textOf(classification, "TableName"),
    contentType: textOf(classification, "ContentType"),
    tables: children(root, "Table").map(tableOf),
  });
}
