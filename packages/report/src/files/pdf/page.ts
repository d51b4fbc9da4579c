import { printable } from "@barwert/core";
import { installedPath } from "@barwert/formats";
import PDFDocument from "pdfkit";
import { paragraphsOf } from "../../words/paragraphs.ts";

export const COLOURS = {
  ink: "#17212b",
  muted: "#5b6875",
  line: "#d5dbe1",
  accent: "#12557a",
  wash: "#eef3f7",
  warning: "#fdf3e1",
  warningEdge: "#c98a1b",
  alarm: "#ad2727",
} as const;
export const SERIES_COLOURS = ["#12557a", "#5a9bbf", "#d39b3c", "#7f9468", "#8a6f9e", "#9aa5b1"] as const;

/** Of a chart: its text, and the size of a colour in its legend. */
export const LABEL = { size: 7.5, colour: COLOURS.muted, isOneLine: true } as const;
export const SWATCH = 7;

/** A4, in points. */
export const LEFT = 56;
export const WIDTH = 595.28 - 2 * LEFT;
export const TOP = 60;
export const BOTTOM = 841.89 - 66;

export interface TextStyle {
  readonly size: number;
  readonly isBold?: boolean;
  readonly colour?: string;
  readonly align?: "left" | "right" | "center";
  /** Cut what does not fit the width, instead of wrapping it. */
  readonly isOneLine?: boolean;
}

/** A document, and the height down to which its page is filled. */
export class Page {
  readonly document: PDFKit.PDFDocument;
  y = TOP;
  private readonly fonts = {
    regular: installedPath("dist", "fonts", "regular.ttf"),
    bold: installedPath("dist", "fonts", "bold.ttf"),
  };

  constructor(title: string, language: string, creator: string) {
    // The library's own font lacks ≥, Δ and č; ours has them, and figures of one width.
    // With no margins it never breaks a page by itself.
    this.document = new PDFDocument({
      size: "A4",
      margin: 0,
      font: this.fonts.regular,
      bufferPages: true,
      lang: language,
      displayTitle: true,
      info: { Title: title, Creator: creator },
    });
  }

  newPage(): void {
    this.document.addPage();
    this.y = TOP;
  }

  /** Turns the page unless `height` still fits. Returns whether it did. */
  makeRoom(height: number): boolean {
    const isFull = this.y + height > BOTTOM && this.y > TOP;
    if (isFull) this.newPage();
    return isFull;
  }

  widthOf(text: string, style: TextStyle): number {
    return this.styled(style).widthOfString(plain(text));
  }

  heightOf(text: string, width: number, style: TextStyle): number {
    return this.styled(style).heightOfString(plain(text) || " ", {
      width,
      lineGap: 0.15 * style.size,
    });
  }

  write(text: string, x: number, y: number, width: number, style: TextStyle): void {
    const oneLine = style.isOneLine ? { height: 1.3 * style.size, ellipsis: true } : {};
    this.styled(style).text(plain(text), x, y, {
      width,
      align: style.align,
      lineGap: 0.15 * style.size,
      ...oneLine,
    });
  }

  paragraph(text: string, style: TextStyle, gapAfter: number): void {
    for (const part of paragraphsOf(printable(text))) {
      const height = this.heightOf(part, WIDTH, style);
      this.makeRoom(height);
      this.write(part, LEFT, this.y, WIDTH, style);
      this.y += height;
    }
    this.y += gapAfter;
  }

  line(fromX: number, fromY: number, toX: number, toY: number, colour: string = COLOURS.line, thickness = 0.5): void {
    this.document.moveTo(fromX, fromY).lineTo(toX, toY).lineWidth(thickness).stroke(colour);
  }

  box(x: number, y: number, width: number, height: number, colour: string): void {
    this.document.rect(x, y, width, height).fill(colour);
  }

  private styled({ size, isBold, colour = COLOURS.ink }: TextStyle): PDFKit.PDFDocument {
    return this.document
      .font(isBold ? this.fonts.bold : this.fonts.regular)
      .fontSize(size)
      .fillColor(colour);
  }
}

const LONGEST_TEXT = 1200;

/** A line must not break between a number and its unit. */
function plain(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return printable(short).replace(/(?<=\d) (?=%)|(?<=CHF) (?=\d)/g, "\u00a0");
}
