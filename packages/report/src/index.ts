// The report's words and tables without its file formats, for a page to import.

export { composeComparison, type StoredReport } from "./comparison.ts";
export { findingsOf, noticesOf, sectionsOf } from "./compose.ts";
export { boardCopyOf } from "./exhibits/board-copy.ts";
export { changeExhibits } from "./exhibits/change.ts";
export { lineLabel } from "./exhibits/change-amounts.ts";
export { barValues } from "./exhibits/charts.ts";
export {
  type Cell,
  type Chart,
  cellText,
  type Exhibit,
  type Fan,
  type Report,
} from "./exhibits/content.ts";
export { headsInBalance, isFew, omitsInsured } from "./exhibits/discretion.ts";
export { estimateSources } from "./exhibits/estimate.ts";
export { shownGroups } from "./exhibits/groups.ts";
export { byPlan } from "./exhibits/members.ts";
export { actorText, approvalLines, runTitle, signatureText } from "./exhibits/standing.ts";
export {
  forecastExhibits,
  forecastFindings,
  forecastKeyFigures,
  forecastNotices,
  forecastSubtitle,
} from "./forecast/compose.ts";
export { shownForecast, shownYears } from "./forecast/discretion.ts";
export { composeIas19 } from "./ias19/note.ts";
export { basisNotice, findingTitle, findingWords } from "./words/findings.ts";
export { formWordsIn } from "./words/form-words.ts";
export { LANGUAGES, type Language, swissDate } from "./words/language.ts";
export { type WordKey, type Words, wordsIn } from "./words/words.ts";
