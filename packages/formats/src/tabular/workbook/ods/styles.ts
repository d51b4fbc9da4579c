import { nameOf, type XmlScanner, type XmlVisitor } from "../xml-scanner.ts";

const [STYLE, NAME, PARENT] = ["style", "name", "parent-style-name"].map(nameOf);
const [OF_TEXT, STRIKE] = ["text-properties", "text-line-through-style"].map(nameOf);
const [OF_TABLE, DISPLAY] = ["table-properties", "display"].map(nameOf);

/** What an .ods file's styles say of visibility, by their names. */
export class OdsStyles implements XmlVisitor {
  readonly hiddenTables = new Set<string | undefined>();
  readonly struck = new Set<string | undefined>();
  private current: string | undefined;

  open(name: number, xml: XmlScanner): void {
    if (name === STYLE) {
      this.current = xml.attribute(NAME) ?? "";
      this.setStruck(this.struck.has(xml.attribute(PARENT)));
    } else if (this.current === undefined) return;
    if (name === OF_TABLE && !xml.isTrue(DISPLAY, true)) this.hiddenTables.add(this.current);
    const line = name === OF_TEXT ? xml.attribute(STRIKE) : undefined;
    if (line !== undefined) this.setStruck(line !== "none");
  }

  close(name: number): void {
    if (name === STYLE) this.current = undefined;
  }

  private setStruck(isStruck: boolean): void {
    if (isStruck) this.struck.add(this.current);
    else this.struck.delete(this.current);
  }
}
