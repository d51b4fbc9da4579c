import { existsSync } from "node:fs";
import { basename } from "node:path";
import { refuse, type Sex } from "@barwert/core";
import { finding } from "#problems";
import { splitPart } from "../files/file-part.ts";
import { QUANTITIES, type Quantity, sexOfWord, type YearKind } from "../life-tables/headings.ts";
import { readRateFile } from "../life-tables/rate-file.ts";
import {
  DEATH_QUANTITIES,
  partsOf,
  pickParts,
  type RateFile,
  type RateSeries,
  shortHeading,
  withoutRepeats,
} from "../life-tables/rate-series.ts";
import { suggestWord, wordKey } from "../tabular/words.ts";

/** What the user says a file, a sheet or a column holds. It goes before what the file says. */
export interface RateMeaning {
  readonly sex?: Sex;
  readonly quantity?: Quantity;
}

export interface BasisSource extends RateMeaning {
  readonly rates: RateFile;
  /** As in `FILE#part`; the whole file unless given. */
  readonly part?: string;
}

export const RATE_UNITS = { "per-cent": 100, "per-mille": 1000 } as const;

export interface BasisImportOptions {
  readonly name: string;
  /** The year that the death rates are for; needed where they improve. */
  readonly baseYear?: number;
  readonly notice?: string;
  /** For the rates whose file does not say. So are `unit` and `years`. */
  readonly sex?: Sex;
  /** Of death rates, incidence, reactivation and remarriage. */
  readonly unit?: keyof typeof RATE_UNITS;
  readonly years?: YearKind;
  /** The actives' and the disabled's probabilities are dependent ones, though no star marks them. */
  readonly dependent?: boolean;
  /** By heading, or by a sheet's name. */
  readonly mapping?: Readonly<Record<string, RateMeaning>>;
}

/** `m`, `q_disabled` or `m:q_disabled`. */
export function parseRateMeaning(text: string): RateMeaning {
  const meanings = text.split(":").map((word): RateMeaning => {
    const [sex, quantity] = [sexOfWord(word), QUANTITIES.find((known) => known === word.trim().toLowerCase())];
    if (sex !== undefined || quantity !== undefined) return sex === undefined ? { quantity } : { sex };
    const suggestion = suggestWord(word, [...QUANTITIES, "m", "f"]);
    return refuse(finding("word-unknown.rateMeaning", { word, suggestion }));
  });
  return Object.assign({}, ...meanings);
}

/** `[MEANING=]FILE[#PART]`, such as `m:q_disabled=rp.xml#3`. */
export async function readBasisSource(argument: string): Promise<BasisSource> {
  const [, meaning, rest] = /^([\w:]+)=(.+)$/s.exec(argument) ?? [];
  const hasMeaning = meaning !== undefined && !existsSync(splitPart(argument).path);
  const { path, part } = splitPart(hasMeaning ? rest : argument);
  return { ...(hasMeaning && parseRateMeaning(meaning)), part, rates: await readRateFile(path) };
}

/** A series with the user's word on it. Survivors can stand for any death rate, which `deathColumn` then names. */
export type ChosenSeries = RateSeries & { readonly deathColumn?: Quantity };

function withMeaning(series: ChosenSeries, { sex, quantity }: RateMeaning = {}): ChosenSeries {
  const withSex = sex === undefined ? series : { ...series, sex, isSexInDoubt: false };
  if (quantity === undefined) return withSex;
  const isDerived =
    /^[lp]$/.test(series.quantity ?? "") && DEATH_QUANTITIES.includes(quantity) && quantity.startsWith("q");
  return isDerived ? { ...withSex, deathColumn: quantity } : { ...withSex, quantity };
}

/** A heading that is spelt exactly goes first, so that Lx can be told from lx. */
function mappingOf(
  all: readonly RateSeries[],
  mapping: Readonly<Record<string, RateMeaning>>,
): Map<string, RateMeaning> {
  const labels = [...new Set(all.flatMap(({ heading, place }) => [heading, place.sheet ?? heading]))];
  const pairs = Object.entries(mapping).flatMap(([key, meaning]) => {
    const found = labels.includes(key) ? [key] : labels.filter((label) => wordKey(label) === wordKey(key));
    if (found.length > 0) return found.map((label) => [label, meaning] as const);
    return refuse(finding("mapping-unused.rates", { name: key, suggestion: suggestWord(key, labels) }));
  });
  return new Map(pairs);
}

/** Every series that the sources offer, with the options applied. */
export function chooseSeries(sources: readonly BasisSource[], options: BasisImportOptions): ChosenSeries[] {
  const mapping = mappingOf(
    sources.flatMap(({ rates }) => rates.series),
    options.mapping ?? {},
  );
  return sources.flatMap(({ rates, part, ...meaning }) => {
    const offered = part === undefined ? rates.series : pickParts(rates.file, partsOf(rates), part);
    const mapped = offered.map((series) =>
      [series.place.sheet ?? "", series.heading].reduce(
        (chosen, label) => withMeaning(chosen, mapping.get(label)),
        series,
      ),
    );
    return withoutRepeats(mapped).map((series) => {
      const isSetAside = series.quantity === "ignore" || series.quantity === "q_select";
      const chosen = isSetAside ? series : withMeaning(series, meaning);
      return {
        ...chosen,
        sex: chosen.sex ?? options.sex,
        yearKind: chosen.yearKind ?? options.years,
        titleUnit: chosen.titleUnit ?? (options.unit && RATE_UNITS[options.unit]),
      };
    });
  });
}

export function describeSeries({ place, heading }: RateSeries): string {
  return [basename(place.file ?? ""), place.sheet, heading === place.sheet ? "" : shortHeading(heading)]
    .filter(Boolean)
    .join(", ");
}
