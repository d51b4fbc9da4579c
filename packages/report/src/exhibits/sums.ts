/** A page names so many groups, and shows the rest as one. */
export const GROUPS_ON_A_PAGE = 15;

/** A page shows the first years one by one, and the rest in ever longer spans. These are the years at which they start. */
const SPAN_STARTS = [0, 1, 2, 3, 4, 5, 10, 20, 30, 50];

export function sumOf<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amountOf(item), 0);
}

export function spansOf<Year extends { readonly year: number }>(years: readonly Year[]) {
  return SPAN_STARTS.map((start, index) => years.slice(start, SPAN_STARTS[index + 1]))
    .filter(({ length }) => length > 0)
    .map((span) => ({ name: [...new Set([span[0].year, span.at(-1)?.year])].join("–"), span }));
}
