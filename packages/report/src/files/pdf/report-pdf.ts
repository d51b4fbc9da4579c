import { buffer } from "node:stream/consumers";
import { cellText, type Exhibit, type Report, type Section } from "../../exhibits/content.ts";
import type { Language } from "../../words/language.ts";
import { wordsIn } from "../../words/words.ts";
import { chartHeight, drawChart } from "./chart.ts";
import { drawFan, FAN_HEIGHT } from "./fan.ts";
import { BOTTOM, COLOURS, LEFT, Page, TOP, WIDTH } from "./page.ts";
import { PdfTable } from "./table.ts";

const BODY = { size: 9.5 };
const NOTE = { size: 7.5, colour: COLOURS.muted };
const SECTION_HEIGHT = 34;
const TITLE_HEIGHT = 20;
/** An exhibit up to this height is kept on one page. */
const TALLEST_UNBROKEN = 0.75 * (BOTTOM - TOP);

function drawKeyFigures(page: Page, { keyFigures }: Report): void {
  const [gap, padding, height] = [10, 12, 66];
  const width = (WIDTH - gap * (keyFigures.length - 1)) / keyFigures.length;
  keyFigures.forEach(({ label, figure }, index) => {
    const x = LEFT + index * (width + gap);
    const text = cellText(figure);
    const size = Math.min(19, (19 * (width - 2 * padding - 2)) / page.widthOf(text, { size: 19, isBold: true }));
    page.box(x, page.y, width, height, index === 0 ? COLOURS.accent : COLOURS.wash);
    page.write(text, x + padding, page.y + 28 - size, width, {
      size,
      isBold: true,
      colour: index === 0 ? "#ffffff" : COLOURS.ink,
    });
    page.write(label, x + padding, page.y + 37, width - 2 * padding, {
      size: 8,
      colour: index === 0 ? "#ffffff" : COLOURS.muted,
    });
  });
  page.y += height + 16;
}

function drawNotice(page: Page, notice: string): void {
  const style = { size: 8.5 };
  const height = page.heightOf(notice, WIDTH - 22, style) + 12;
  page.makeRoom(height);
  page.box(LEFT, page.y, WIDTH, height, COLOURS.warning);
  page.box(LEFT, page.y, 2.5, height, COLOURS.warningEdge);
  page.write(notice, LEFT + 12, page.y + 6.5, WIDTH - 22, style);
  page.y += height + 5;
}

function drawOpening(page: Page, report: Report): void {
  page.paragraph(report.title, { size: 22, isBold: true, colour: COLOURS.accent }, 0);
  page.paragraph(
    [report.fundName, report.subtitle].filter(Boolean).join(", "),
    { size: 12, colour: COLOURS.muted },
    16,
  );
  drawKeyFigures(page, report);
  page.paragraph(report.findings.join(" "), BODY, 10);
  for (const notice of report.notices) drawNotice(page, notice);
  page.y += 12;
  for (const { heading, paragraphs } of report.statements ?? []) {
    page.makeRoom(TITLE_HEIGHT + 30);
    page.paragraph(heading, { size: 10, isBold: true }, 3);
    for (const paragraph of paragraphs) page.paragraph(paragraph, BODY, 5);
    page.y += 6;
  }
}

function drawExhibit(page: Page, exhibit: Exhibit, sectionTitle: string, heading?: string): void {
  const { title, chart, fan, note, isChartOnly } = exhibit;
  const table = isChartOnly ? undefined : new PdfTable(page, exhibit.headings, exhibit.shortRows ?? exhibit.rows);
  const hasTitle = title !== sectionTitle;
  const top =
    (heading ? SECTION_HEIGHT : 0) +
    (hasTitle ? TITLE_HEIGHT : 0) +
    (chart ? chartHeight(page, chart) : 0) +
    (fan ? FAN_HEIGHT : 0);
  const whole = top + (table?.height ?? 0) + (note ? page.heightOf(note, WIDTH, NOTE) + 5 : 0);
  page.makeRoom(whole <= TALLEST_UNBROKEN ? whole : top + 80);
  if (heading) {
    page.document.outline.addItem(heading);
    page.y += page.y > TOP ? 4 : 0;
    page.paragraph(heading, { size: 14, isBold: true, colour: COLOURS.accent }, 8);
  }
  if (hasTitle) page.paragraph(title, { size: 10, isBold: true }, 5);
  if (chart) drawChart(page, chart);
  if (fan) drawFan(page, fan);
  table?.draw();
  page.y += 5;
  if (note) page.paragraph(note, NOTE, 0);
  page.y += 13;
}

function drawSection(page: Page, { title, exhibits }: Section, number: number): void {
  exhibits.forEach((exhibit, index) => {
    drawExhibit(page, exhibit, title, index === 0 ? `${number}  ${title}` : undefined);
  });
}

function drawStamps(page: Page, { stamps = [] }: Report): void {
  const [top, padding] = [TOP - 34, 6];
  let x = LEFT;
  for (const { text, isWarning } of stamps) {
    const style = { size: 8.5, isBold: true, colour: "#ffffff" };
    const width = page.widthOf(text, style) + 2 * padding;
    page.box(x, top, width, 17, isWarning ? COLOURS.alarm : COLOURS.accent);
    page.write(text, x + padding, top + 3, width, style);
    x += width + padding;
  }
}

function drawMargins(page: Page, report: Report, language: Language): void {
  const pages = page.document.bufferedPageRange().count;
  const style = { ...NOTE, isOneLine: true };
  for (let index = 0; index < pages; index++) {
    page.document.switchToPage(index);
    drawStamps(page, report);
    page.line(LEFT, BOTTOM + 18, LEFT + WIDTH, BOTTOM + 18);
    page.write(
      [report.fundName, `${report.title} ${report.subtitle}`].filter(Boolean).join(" · "),
      LEFT,
      BOTTOM + 24,
      WIDTH - 150,
      style,
    );
    page.write(
      `Barwert ${report.version} · ${wordsIn(language)("page", { page: index + 1, pages })}`,
      LEFT,
      BOTTOM + 24,
      WIDTH,
      { ...style, align: "right" },
    );
  }
}

export async function reportPdf(report: Report, language: Language): Promise<Buffer> {
  const page = new Page(
    [report.title, report.fundName, report.subtitle].filter(Boolean).join(", "),
    language,
    `Barwert ${report.version}`,
  );
  drawOpening(page, report);
  report.sections.forEach((section, index) => {
    drawSection(page, section, index + 1);
  });
  for (const text of report.closing) page.paragraph(text, { size: 8.5 }, 8);
  drawMargins(page, report, language);
  page.document.end();
  return buffer(page.document);
}
