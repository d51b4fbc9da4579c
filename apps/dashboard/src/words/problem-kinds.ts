import type { WordKey } from "@barwert/report";

/** Titles for the problems that have none of their own. The first that fits a problem's code counts. */
const CODES: readonly (readonly [WordKey, RegExp])[] = [
  ["kind.file", /^(file|workbook|xml|json|encoding|format|curve)-/],
  ["kind.basis", /^(basis|base|table|age|years?|select|scale|part|dependent|survivors)-|^no-mortality$/],
  ["kind.plan", /^plan-|-plans$/],
  ["kind.members", /^(members?|inbox)-|^too-many-(rows|groups)$/],
  ["kind.machine", /^(redis|worker|cluster|helper|process|program|server|database|content)-|^no-workers$/],
  ["kind.entry", /^(key|rate|name)-|-(invalid|out-of-range|misplaced|repeated)$/],
];

export function kindOfProblem(code: string): WordKey {
  return CODES.find(([, pattern]) => pattern.test(code))?.[0] ?? "kind.other";
}
