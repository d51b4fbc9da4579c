// The report's words and tables without its file formats, for a page to import.

export { changeExhibits, findingsOf, noticesOf, sectionsOf } from "./compose.ts";
export {
  type Cell,
  type Chart,
  cellText,
  count,
  decimal,
  type Exhibit,
  type Figure,
  francs,
  percent,
  type Report,
  type ReportData,
  type Row,
  rate,
  row,
  type Section,
  type StatedAssumptions,
  type Table,
  year,
} from "./content.ts";
export { isTooFew } from "./discretion.ts";
export { LANGUAGES, type Language, type Phrases, swissDate, type Translate, translator } from "./words/language.ts";
export { basisNotice, findingTitle, type Words, wordsIn } from "./words/words.ts";
