import type { DeathColumn, RateColumn } from "./basis.ts";

// Both are `columns[name]`, spelt out. With a name that varies, the engine searches for the property at every call, and
// that takes a quarter of the time of all factors.

export type LivingColumn = Exclude<RateColumn, DeathColumn | "improvement">;

export function deathColumn<Column>(columns: Readonly<Record<DeathColumn, Column>>, name: DeathColumn): Column {
  switch (name) {
    case "q":
      return columns.q;
    case "q_active":
      return columns.q_active;
    case "q_disabled":
      return columns.q_disabled;
    case "q_survivor":
      return columns.q_survivor;
  }
}

export function livingColumn<Column>(columns: Readonly<Record<LivingColumn, Column>>, name: LivingColumn): Column {
  switch (name) {
    case "married":
      return columns.married;
    case "spouse_age":
      return columns.spouse_age;
    case "children":
      return columns.children;
    case "children_disabled":
      return columns.children_disabled;
    case "remarriage":
      return columns.remarriage;
    case "married_disabled":
      return columns.married_disabled;
    case "has_children":
      return columns.has_children;
    case "child_age":
      return columns.child_age;
    case "incidence":
      return columns.incidence;
    case "reactivation":
      return columns.reactivation;
    case "turnover":
      return columns.turnover;
  }
}
