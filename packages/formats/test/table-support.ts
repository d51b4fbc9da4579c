import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder with these files, for this test alone. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "barwert-tables-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function fileWith(content, name = "table.csv") {
  return join(folderWith({ [name]: content }), name);
}

function valuesXml(values) {
  const entries = Object.entries(values);
  if (typeof entries[0][1] === "object")
    return entries.map(([t, inner]) => `<Axis t="${t}">${valuesXml(inner)}</Axis>`).join("");
  return `<Axis>${entries.map(([t, value]) => `<Y t="${t}">${value}</Y>`).join("")}</Axis>`;
}

/** An XTbML file. A table's `values` go by age, and then by the points of its second `axis`, if it has one. */
export function xtbml(contentType, ...tables) {
  const axisXml = ([id, least, greatest]) =>
    `<AxisDef id="${id}"><MinScaleValue>${least}</MinScaleValue><MaxScaleValue>${greatest}</MaxScaleValue></AxisDef>`;
  const tablesXml = tables.map(({ values, axis, description = "", scale = 0 }) => {
    const ages = Object.keys(values);
    const axes = axisXml(["Age", ages[0], ages.at(-1)]) + (axis ? axisXml(axis) : "");
    const metaData = `<ScalingFactor>${scale}</ScalingFactor><TableDescription>${description}</TableDescription>${axes}`;
    return `<Table><MetaData>${metaData}</MetaData><Values>${valuesXml(values)}</Values></Table>`;
  });
  const classification = `<ContentType>${contentType}</ContentType><TableName>Invented</TableName>`;
  return `<XTbML><ContentClassification>${classification}</ContentClassification>${tablesXml.join("")}</XTbML>`;
}
