import { OUTLOOK_KEYS, refuse } from "@barwert/core";
import { finding } from "#problems";
import { asJson, type Fields } from "@/lib/fields.ts";
import { declaredValues, tableOf } from "./declared.ts";

/** The cells of each line. In these fields every rate and ratio is in per cent, with or without the sign. */
function rowsOf(text = ""): string[][] {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  return lines.map((line) =>
    line
      .replaceAll("%", " ")
      .replaceAll(",", ".")
      .trim()
      .split(/[\s:;]+/),
  );
}

/** Lines of a key and a rate, or one rate alone. */
function ratesByKey(fields: Fields, key: "crediting" | "recovery" | "riskFree"): unknown {
  const rows = rowsOf(fields.optional(`outlook.${key}`));
  if (rows.length === 0) return undefined;
  if (rows.length === 1 && rows[0].length === 1) return `${rows[0][0]}%`;
  const odd = rows.find(
    (cells, index) => cells.length !== 2 || rows.findIndex(([first]) => first === cells[0]) < index,
  );
  if (odd !== undefined) refuse(finding("outlook-line-invalid", { line: odd.join(" ") }));
  return Object.fromEntries(rows.map(([from, rate]) => [key === "riskFree" ? from : `${from}%`, `${rate}%`]));
}

function returnOf(fields: Fields): unknown {
  const [mean, volatility] = [fields.rate("outlook.mean"), fields.rate("outlook.volatility")];
  const byYear = rowsOf(fields.optional("outlook.returns")).map((cells) => `${cells.join(" ")}%`);
  if (byYear.length === 0) return volatility === undefined ? mean : { mean, volatility };
  return mean === undefined && volatility === undefined ? byYear : refuse(finding("outlook-returns-twice"));
}

function changeOf(fields: Fields, name: string): object {
  const conversionRate = tableOf(fields.optional(`${name}.conversionRate`) && fields.text(`${name}.conversionRate`));
  const plan = asJson({ ...JSON.parse(fields.optional(`${name}.plan`) ?? "{}"), conversionRate }) as object;
  return {
    year: fields.optional(`${name}.year`),
    interest: fields.rate(`${name}.interest`),
    plan: Object.keys(plan).some((key) => key !== "name") ? plan : undefined,
    releases: fields.optional(`${name}.releases`)?.split(/\s*\n\s*/),
  };
}

/** What `OutlookFields` has sent, as a file would give it. */
export function outlookOf(fields: Fields): unknown {
  const rows = fields.filledRows("outlook.change", ["year", "interest", "conversionRate", "releases"]);
  return asJson({
    ...declaredValues(fields, "outlook", OUTLOOK_KEYS),
    return: returnOf(fields),
    headCount: fields.isChecked("outlook.closed") ? "closed" : fields.rate("outlook.headCount"),
    crediting: ratesByKey(fields, "crediting"),
    recovery: ratesByKey(fields, "recovery"),
    riskFree: ratesByKey(fields, "riskFree"),
    changes: rows.length === 0 ? undefined : rows.map((name) => changeOf(fields, name)),
  });
}
