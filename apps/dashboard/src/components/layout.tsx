import type { Words } from "@barwert/report";
import type { ReactNode } from "react";
import { type Query, withQuery } from "@/lib/routes.ts";
import { Link } from "./link.tsx";

export function Card({
  title,
  hint,
  isWide,
  isTall,
  children,
}: {
  title?: string;
  hint?: string;
  isWide?: boolean;
  isTall?: boolean;
  children: ReactNode;
}) {
  return (
    <section className={isWide ? "card wide" : isTall ? "card tall" : "card"}>
      {title && <h2>{title}</h2>}
      {hint && <p className="muted">{hint}</p>}
      {children}
    </section>
  );
}

export function Empty({ text, children }: { text: string; children?: ReactNode }) {
  return (
    <div className="empty">
      <p>{text}</p>
      {children}
    </div>
  );
}

export function Notes({ texts }: { texts: readonly string[] }) {
  return texts.map((text) => (
    <p key={text} className="note warn">
      {text}
    </p>
  ));
}

export function Stat({
  label,
  value,
  isBad,
  children,
}: {
  label: string;
  value: string;
  isBad?: boolean;
  children?: ReactNode;
}) {
  return (
    <div className={isBad ? "stat bad" : "stat"}>
      <span className="muted">{label}</span>
      <strong>{value}</strong>
      {children}
    </div>
  );
}

export function Pager({
  t,
  query,
  offset,
  size,
  hasMore,
  children,
}: {
  t: Words;
  query: Query;
  offset: number;
  size: number;
  hasMore: boolean;
  children?: ReactNode;
}) {
  if (offset === 0 && !hasMore && !children) return null;
  const to = (target: number, text: string) => (
    <Link className="button plain" href={withQuery({ ...query, offset: String(Math.max(0, target)) })}>
      {text}
    </Link>
  );
  return (
    <nav className="row" aria-label={t("pages")}>
      {offset > 0 && to(offset - size, t("previous"))}
      {hasMore && to(offset + size, t("next"))}
      <span className="muted">{children}</span>
    </nav>
  );
}
