import { Children, type ReactNode } from "react";

interface DataTableProps {
  label: string;
  headings: readonly ReactNode[];
  rows: readonly (readonly ReactNode[])[];
  /** The columns after these hold figures, and are aligned right. */
  textColumns?: number;
  isTotal?: (row: number) => boolean | undefined;
  sorted?: { column: number; order: "ascending" | "descending" };
  /** Scrolls down too, instead of growing. */
  isShort?: boolean;
  /** On a phone a row's cells stand below each other, for cells that need no heading. */
  isStacked?: boolean;
  /** On a phone a row's texts stand above its figures, so that up to three columns of figures fit. */
  isWrapped?: boolean;
}

/** Cells have no identity but their place, which `Children.toArray` turns into keys. */
function inOrder<Item>(items: readonly Item[], render: (item: Item, index: number) => ReactNode) {
  return Children.toArray(items.map(render));
}

export function DataTable({
  label,
  headings,
  rows,
  textColumns = 1,
  isTotal,
  sorted,
  isShort,
  isStacked,
  isWrapped,
}: DataTableProps) {
  const classOf = (column: number) => (column < textColumns ? undefined : "figure");
  const heading = (text: ReactNode, column: number) =>
    text ? (
      <th scope="col" className={classOf(column)} aria-sort={sorted?.column === column ? sorted.order : undefined}>
        {text}
      </th>
    ) : (
      <td />
    );
  const cell = (content: ReactNode, column: number) =>
    column === 0 && content ? (
      <th scope="row" className={classOf(0)}>
        {content}
      </th>
    ) : (
      <td className={classOf(column)}>{content}</td>
    );
  const line = (cells: readonly ReactNode[], row: number) => (
    <tr className={isTotal?.(row) ? "total" : undefined}>{inOrder(cells, cell)}</tr>
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls must be reachable by keyboard
    <div className={isShort ? "scroll short" : "scroll"} tabIndex={0}>
      <table aria-label={label} className={isStacked ? "stacked" : isWrapped ? "wrapped" : undefined}>
        {headings.some(Boolean) && (
          <thead>
            <tr>{inOrder(headings, heading)}</tr>
          </thead>
        )}
        <tbody>{inOrder(rows, line)}</tbody>
      </table>
    </div>
  );
}
