import { application } from "@/lib/session.ts";

export const dynamic = "force-dynamic";

/** Open to all. It asks the database, so that it fails when that does. */
export async function GET(): Promise<Response> {
  await application().hasUsers();
  return Response.json({ status: "ok" }, { headers: { "cache-control": "no-store" } });
}
