"use client";

import { formatPercent } from "@barwert/core";
import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const REFRESH_MS = 500;

/** With no share, or none yet, it only shows that something is going on. */
export function Progress({ label, share }: { label: string; share?: number }) {
  return (
    <label className="progress">
      <span>
        {label} {share ? formatPercent(share, 0) : ""}
      </span>
      <progress value={share || undefined} />
    </label>
  );
}

/** For as long as it is on the page, the page keeps itself up to date. */
export function LiveRefresh() {
  const router = useRouter();
  const [isRefreshing, startRefresh] = useTransition();
  useEffect(() => {
    if (isRefreshing) return undefined;
    const timer = setTimeout(() => startRefresh(() => router.refresh()), REFRESH_MS);
    return () => clearTimeout(timer);
  }, [router, isRefreshing]);
  return null;
}
