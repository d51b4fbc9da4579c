// All that the command takes from the catalogues. It is imported lazily, so that a plain `value` loads none of them.
import { wordsIn } from "@barwert/report";

export {
  approvalLines,
  byPlan,
  composeIas19,
  findingsOf,
  forecastExhibits,
  forecastFindings,
  formWordsIn,
  noticesOf,
  sectionsOf,
} from "@barwert/report";
export { renderReport } from "@barwert/report/files";
export { formatExhibit } from "./text/exhibits.ts";

export const english = () => wordsIn("en");
