import { cellText, type Row } from "../../exhibits/content.ts";
import { COLOURS, LEFT, type Page, type TextStyle, WIDTH } from "./page.ts";

const SIZES = [8.5, 8, 7.5, 7, 6.5, 6, 5.5];
const GAP = 10;
const PADDING = 3;
const WIDEST_WORD = 130;
const ROOMY_FIGURES = 92;
const LABEL_SHARE = 0.36;

/** A table fitted to the page's width: figures never wrap, and the type shrinks until they fit. */
export class PdfTable {
  private readonly page: Page;
  private readonly headings: readonly string[];
  private readonly rows: readonly Row[];
  private readonly isFigures: readonly boolean[];
  private readonly size: number;
  private readonly widths: readonly number[];

  constructor(page: Page, headings: readonly string[], rows: readonly Row[]) {
    this.page = page;
    this.headings = headings;
    this.rows = rows;
    this.isFigures = headings.map(
      (_, column) => column > 0 && rows.every(({ cells }) => typeof cells[column] !== "string"),
    );
    const total = (widths: readonly number[]) => widths.reduce((a, b) => a + b, 0) + GAP * (widths.length - 1);
    this.size = SIZES.find((size) => total(this.leastWidths(size)) <= WIDTH) ?? SIZES[SIZES.length - 1];
    const least = this.leastWidths(this.size);
    this.widths = this.spread(least, WIDTH - total(least));
  }

  get height(): number {
    return this.rows.reduce((height, row) => height + this.heightOf(row), this.headerHeight());
  }

  draw(): void {
    const { page } = this;
    this.drawHeader();
    for (const row of this.rows) {
      const height = this.heightOf(row);
      if (page.makeRoom(height)) this.drawHeader();
      if (row.isTotal) page.box(LEFT - PADDING, page.y, WIDTH + 2 * PADDING, height, COLOURS.wash);
      this.drawCells(row.cells.map(cellText), { size: this.size, isBold: row.isTotal }, () => PADDING);
      page.y += height;
      page.line(LEFT - PADDING, page.y, LEFT + WIDTH + PADDING, page.y);
    }
  }

  private leastWidths(size: number): number[] {
    const widest = (texts: readonly string[], isBold = false) =>
      Math.max(0, ...texts.map((text) => this.page.widthOf(text, { size, isBold }))) + 1;
    return this.headings.map((heading, column) => {
      const texts = this.rows.map(({ cells }) => cellText(cells[column]));
      const ofCells = this.isFigures[column]
        ? widest(texts, true)
        : Math.min(
            WIDEST_WORD,
            widest(
              texts.flatMap((text) => text.split(" ")),
              true,
            ),
          );
      return Math.max(ofCells, widest(heading.split(" ")));
    });
  }

  /** The labels get what they need first, then the figures get room for their headings, and text takes the rest. */
  private spread(least: readonly number[], spare: number): number[] {
    const widths = [...least];
    let left = Math.max(0, spare);
    const grow = (column: number, to: number, most = left) => {
      const more = Math.min(most, Math.max(0, to - widths[column]));
      widths[column] += more;
      left -= more;
    };
    const labels =
      Math.max(
        ...this.rows.map(({ cells, isTotal }) =>
          this.page.widthOf(cellText(cells[0]), { size: this.size, isBold: isTotal }),
        ),
      ) + 1;
    const lastText = this.isFigures.lastIndexOf(false);
    grow(0, lastText > 0 ? LABEL_SHARE * WIDTH : Math.min(labels, LABEL_SHARE * WIDTH));
    const figures = [...this.isFigures.keys()].filter((column) => this.isFigures[column]);
    figures.forEach((column, index) => {
      grow(column, lastText > 0 ? 0 : ROOMY_FIGURES, left / (figures.length - index));
    });
    // Texts that stand side by side, such as assumptions at two dates, share what is left.
    const texts = figures.length === 0 && lastText > 0 ? [...widths.keys()].slice(1) : [lastText];
    const even = (left + texts.reduce((sum, column) => sum + widths[column], 0)) / texts.length;
    for (const column of texts) grow(column, column === lastText ? WIDTH : even);
    return widths;
  }

  private heightOfTexts(texts: readonly string[], style: TextStyle): number {
    return (
      Math.max(...texts.map((text, column) => this.page.heightOf(text, this.widths[column], style))) + 2 * PADDING - 1
    );
  }

  private heightOf({ cells, isTotal }: Row): number {
    return this.heightOfTexts(cells.map(cellText), { size: this.size, isBold: isTotal });
  }

  private headerHeight(): number {
    return this.headings.some(Boolean) ? this.heightOfTexts(this.headings, { size: this.size }) : 0;
  }

  private drawHeader(): void {
    const { page, size } = this;
    const height = this.headerHeight();
    this.drawCells(
      this.headings,
      { size, colour: COLOURS.muted },
      (text, width) => height - PADDING + 1 - page.heightOf(text, width, { size }),
    );
    page.y += height;
    page.line(LEFT - PADDING, page.y, LEFT + WIDTH + PADDING, page.y, COLOURS.muted);
  }

  private drawCells(
    texts: readonly string[],
    style: TextStyle,
    offsetOf: (text: string, width: number) => number,
  ): void {
    let x = LEFT;
    texts.forEach((text, column) => {
      const width = this.widths[column];
      this.page.write(text, x, this.page.y + offsetOf(text, width), width, {
        ...style,
        align: this.isFigures[column] ? "right" : "left",
      });
      x += width + GAP;
    });
  }
}
