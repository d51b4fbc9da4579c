import type { Words } from "@barwert/report";
import { withQuery } from "@/lib/routes.ts";
import { Link } from "./link.tsx";

/** Picks one of a fund's bases or plans, by the query's `name`. */
export function Chooser({
  t,
  label,
  names,
  chosen,
  inUse,
}: {
  t: Words;
  label: string;
  names: readonly string[];
  chosen: string;
  inUse: readonly string[];
}) {
  return (
    <nav className="row" aria-label={label}>
      {names.map((name) => (
        <Link
          key={name}
          href={withQuery({ name })}
          className={name === chosen ? "button primary" : "button plain"}
          aria-current={name === chosen || undefined}
        >
          {name} {inUse.includes(name) && <span className="badge good">{t("inUse")}</span>}
        </Link>
      ))}
    </nav>
  );
}
