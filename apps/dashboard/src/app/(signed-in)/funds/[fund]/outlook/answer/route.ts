import { answer } from "@/api/answers.ts";
import { speaker } from "@/lib/preferences.ts";

/** Answers the controls. The amounts by age stay on the server, since one age may hold a single person. */
export function GET(request: Request, { params }: { params: Promise<{ fund: string }> }): Promise<Response> {
  const { run, ...question } = Object.fromEntries(new URL(request.url).searchParams);
  return answer(request, async (session) =>
    session.forecastView((await params).fund, Number(run), question, (await speaker()).language),
  );
}
