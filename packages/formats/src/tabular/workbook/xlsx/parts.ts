import { posix } from "node:path";
import type { Archive } from "../archive.ts";
import { nameOf, scanXml } from "../xml-scanner.ts";

export interface Relation {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  readonly part: string;
}

const [RELATION, ID, TYPE, TARGET] = ["Relationship", "Id", "Type", "Target"].map(nameOf);

/** The parts that a part refers to; for "", those of the file itself. */
export async function relationsOf(archive: Archive, part: string): Promise<Relation[]> {
  const { dir, base } = posix.parse(part);
  const list = posix.join(dir, "_rels", `${base}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  await scanXml(archive.read(list), {
    open(name, xml) {
      if (name !== RELATION) return;
      const target = (xml.attribute(TARGET) ?? "").replaceAll("\\", "/");
      relations.push({
        id: xml.attribute(ID) ?? "",
        kind: posix.basename(xml.attribute(TYPE) ?? ""),
        part: posix.resolve("/", dir, target).slice(1),
      });
    },
  });
  return relations;
}

/** The part that lists the sheets, if the archive is an .xlsx file. In an .xlsb file it is no XML. */
export async function workbookPartOf(archive: Archive): Promise<string | undefined> {
  const main = (await relationsOf(archive, "")).find(({ kind }) => kind === "officeDocument");
  return [main?.part, "xl/workbook.xml"].find((part) => part?.endsWith(".xml") && archive.has(part));
}
