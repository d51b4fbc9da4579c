import { answer } from "@/api/answers.ts";

/** Answers the sliders. The amounts by age stay on the server, since one age may hold a single person. */
export function GET(request: Request, { params }: { params: Promise<{ fund: string }> }): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const [run, interest, mortality, indexation] = ["run", "interest", "mortality", "indexation"].map((name) =>
    Number(query.get(name) ?? Number.NaN),
  );
  return answer(request, async (session) =>
    session.whatIf((await params).fund, run, { interest, mortality, indexation }),
  );
}
