import type { Problem } from "@barwert/core";
import type { Application, Session } from "@barwert/service";
import { cookies } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";

/** `barwert serve` puts it there. */
export function application(): Application {
  return Reflect.get(globalThis, Symbol.for("barwert.application"));
}

/** The service's errors come from another bundle, so they are known by their shape. Nothing, for a fault of the program. */
export function problemsOf(error: unknown): readonly Problem[] | undefined {
  return error instanceof Error && "problems" in error ? (error.problems as readonly Problem[]) : undefined;
}

const currentSession = cache(async () => {
  // These cookies, unlike the request's header, include one that an action has just set.
  const cookie = (await cookies()).toString();
  return application().sessionOf({ cookie });
});

export async function requireSession(): Promise<Session> {
  return (await currentSession()) ?? redirect("/login");
}

const NOT_FOR_YOU = /^(not-found|forbidden|run-not-done|plan-unknown|basis-unknown)$/;

/** The user's session, on which whatever is missing or forbidden ends in the page "not found". */
export async function pageSession(): Promise<Session> {
  const session = await requireSession();
  const hideRefusal = (error: unknown) => {
    if (NOT_FOR_YOU.test(problemsOf(error)?.[0].code ?? "")) notFound();
    throw error;
  };
  const hiding = (member: unknown) =>
    typeof member === "function" ? (...given: unknown[]) => member(...given).catch(hideRefusal) : member;
  return Object.fromEntries(Object.entries(session).map(([name, member]) => [name, hiding(member)])) as Session;
}

/** The value, or the problems that stood in its way. */
export async function orProblems<T>(
  work: () => T | Promise<T>,
): Promise<{ value: T; problems?: undefined } | { value?: undefined; problems: readonly Problem[] }> {
  try {
    return { value: await work() };
  } catch (error) {
    const problems = problemsOf(error);
    if (problems === undefined) throw error;
    return { problems };
  }
}
