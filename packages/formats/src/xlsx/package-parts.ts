import { attributes, escaped, MAIN_NAMESPACE, SCHEMAS, XML_HEAD } from "./xml-text.ts";

const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-";

/** @param number From 1. */
export const sheetPath = (number: number) => `xl/worksheets/sheet${number}.xml`;

function relationsXml(relations: readonly (readonly [type: string, target: string])[]): string {
  const entries = relations.map(
    ([Type, Target], index) => `<Relationship${attributes({ Id: `rId${index + 1}`, Type, Target })}/>`,
  );
  return `${XML_HEAD}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

function contentTypesXml(sheetPaths: readonly string[]): string {
  const override = (path: string, type: string) => `<Override PartName="/${path}" ContentType="${TYPES}${type}+xml"/>`;
  return [
    `${XML_HEAD}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    `<Default Extension="rels" ContentType="${TYPES}package.relationships+xml"/>`,
    '<Default Extension="xml" ContentType="application/xml"/>',
    override("xl/workbook.xml", "officedocument.spreadsheetml.sheet.main"),
    override("xl/styles.xml", "officedocument.spreadsheetml.styles"),
    override("docProps/core.xml", "package.core-properties"),
    ...sheetPaths.map((path) => override(path, "officedocument.spreadsheetml.worksheet")),
    "</Types>",
  ].join("");
}

/** The parts that make a workbook of its sheets and styles (ECMA-376, parts 1 and 2), by their paths. */
export function packageParts(sheetNames: readonly string[], creator: string): Record<string, string> {
  const paths = sheetNames.map((_, index) => sheetPath(index + 1));
  const sheets = sheetNames.map(
    (name, index) => `<sheet${attributes({ name, sheetId: index + 1, "r:id": `rId${index + 1}` })}/>`,
  );
  return {
    "xl/workbook.xml": `${XML_HEAD}<workbook ${MAIN_NAMESPACE} xmlns:r="${RELATIONS}"><workbookPr/><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationsXml([
      ...paths.map((path) => [`${RELATIONS}/worksheet`, path.slice("xl/".length)] as const),
      [`${RELATIONS}/styles`, "styles.xml"],
    ]),
    "docProps/core.xml": `${XML_HEAD}<cp:coreProperties xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>${escaped(creator)}</dc:creator></cp:coreProperties>`,
    "_rels/.rels": relationsXml([
      [`${RELATIONS}/officeDocument`, "xl/workbook.xml"],
      [`${SCHEMAS}/package/2006/relationships/metadata/core-properties`, "docProps/core.xml"],
    ]),
    "[Content_Types].xml": contentTypesXml(paths),
  };
}
