import { answer, download } from "@/api/answers.ts";
import { speaker } from "@/lib/preferences.ts";

export function GET(
  request: Request,
  { params }: { params: Promise<{ fund: string; draft: string }> },
): Promise<Response> {
  return answer(request, async (session) => {
    const [t, { fund, draft }] = [await speaker(), await params];
    const { stream, size } = await session.invalidRows(fund, draft, t.language);
    return download(`${t("invalidRowsFile")}.csv`, stream, size);
  });
}
