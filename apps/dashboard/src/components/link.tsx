"use client";

import NextLink, { useLinkStatus } from "next/link";
import { usePathname } from "next/navigation";
import type { ComponentProps } from "react";
import { useSpeaker } from "./language.tsx";
import { mayLeave } from "./unsaved.tsx";

function Pending() {
  return useLinkStatus().pending ? <span className="page-loading" /> : null;
}

/** It shows that its page is loading. Nothing is fetched ahead, as every page is made for its moment. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>) {
  const t = useSpeaker();
  return (
    <NextLink prefetch={false} onNavigate={(event) => mayLeave(t) || event.preventDefault()} {...props}>
      {children}
      <Pending />
    </NextLink>
  );
}

/** The current one is the longest that the path begins with. */
export function Tabs({
  label,
  tabs,
  className = "tabs",
}: {
  label: string;
  tabs: readonly (readonly [href: string, text: string])[];
  className?: string;
}) {
  const path = usePathname();
  const [current] = tabs
    .map(([href]) => href)
    .filter((href) => path.startsWith(href))
    .sort((a, b) => b.length - a.length);
  return (
    <nav aria-label={label} className={className}>
      {tabs.map(([href, text]) => (
        <Link key={href} href={href} aria-current={href === current ? "page" : undefined}>
          {text}
        </Link>
      ))}
    </nav>
  );
}
