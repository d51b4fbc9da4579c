"use client";

import { useParams } from "next/navigation";
import { useSpeaker } from "@/components/language.tsx";
import { Empty } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { fundPath } from "@/lib/routes.ts";

/** Where Back leads after an upload was stored, and where an open page ends up after a restart. */
export default function UploadGone() {
  const [t, { fund }] = [useSpeaker(), useParams<{ fund: string }>()];
  return (
    <Empty text={t("uploadGone")}>
      <Link className="button primary" href={fundPath(fund, "/members")}>
        {t("memberFiles")}
      </Link>
    </Empty>
  );
}
