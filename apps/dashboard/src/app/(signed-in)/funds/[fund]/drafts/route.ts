import { answer, bodyOf } from "@/api/answers.ts";

/** Takes one file of an upload form. */
export function POST(request: Request, { params }: { params: Promise<{ fund: string }> }): Promise<Response> {
  const query = new URL(request.url).searchParams;
  return answer(request, async (session) => ({
    draft: await session.receiveFile(
      (await params).fund,
      query.get("draft") ?? undefined,
      query.get("name") ?? "",
      bodyOf(request),
    ),
  }));
}
