import { type Basis, namesOfColumns, staticColumns } from "@barwert/core";

/** How the death rates follow the year, such as "generational", with the columns of which that is not true. */
export function withExceptions(mortality: string, basis: Basis): string {
  const names = namesOfColumns(staticColumns(basis)).map(({ text }) => text);
  return names.length === 0 ? mortality : `${mortality}, except ${names.join(", ")}`;
}
