import type { LineChoice } from "@barwert/core";

export interface PageProps<Names extends string = never> {
  readonly params: Promise<Readonly<Record<Names, string>>>;
  readonly searchParams: Promise<Readonly<Record<string, string | string[] | undefined>>>;
}

export type Query = Readonly<Record<string, string | undefined>>;

/** Each name's first value. A blank one is none. */
export async function queryOf({ searchParams }: Pick<PageProps, "searchParams">): Promise<Query> {
  return Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0] || undefined]),
  );
}

export function offsetOf({ offset = "" }: Query): number {
  return /^\d{1,9}$/.test(offset) ? Number(offset) : 0;
}

/** The same page with another query. */
export function withQuery(query: Query): string {
  return `?${new URLSearchParams(Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined))}`;
}

/** Whatever is undefined is left out. */
export function queryOfNumbers(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return String(new URLSearchParams(given.map(([name, value]) => [name, String(value)])));
}

export const fundPath = (fundId: string, rest = "") => `/funds/${encodeURIComponent(fundId)}${rest}`;
export const runPath = (run: { readonly fundId: string; readonly id: number }, rest = "") =>
  fundPath(run.fundId, `/runs/${run.id}${rest}`);
export const downloadPath = (run: Parameters<typeof runPath>[0], file: string) => `/api/v1${runPath(run, `/${file}`)}`;

/** The page of the members behind a line of the analysis of change between two runs. */
export const linePath = (fundId: string, from: number, to: number) => (choice: LineChoice) =>
  runPath({ fundId, id: to }, `/change${withQuery({ from: String(from), ...choice })}`);
