import { application } from "@/lib/session.ts";

export const dynamic = "force-dynamic";

/** Open to all, for a monitor. */
export function GET(): Response {
  const problems = application().faults();
  const headers = { "cache-control": "no-store" };
  if (problems.length > 0) return Response.json({ status: "failing", problems }, { status: 503, headers });
  return Response.json({ status: "ok" }, { headers });
}
