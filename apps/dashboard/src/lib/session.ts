import type { Problem } from "@barwert/core";
import type { Application, Session } from "@barwert/service";
import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { byWayOf } from "./return-path.ts";

export type FundSettings = Awaited<ReturnType<Session["settings"]>>;
export type Figures = Awaited<ReturnType<Session["figures"]>>;

/** `barwert serve` puts it there. */
export function application(): Application {
  return Reflect.get(globalThis, Symbol.for("barwert.application"));
}

/** The service's errors come from another bundle, so they are known by their shape. Nothing, for a fault of the program. */
export function problemsOf(error: unknown): readonly Problem[] | undefined {
  return error instanceof Error && "problems" in error ? (error.problems as readonly Problem[]) : undefined;
}

export const currentSession = cache(async () => {
  // These cookies, unlike the request's header, include one that an action has just set.
  const cookie = (await cookies()).toString();
  return application().sessionOf({ cookie });
});

/** Leads to a step of the login, and from there back to the page that was asked for. */
export async function detour(step: "/login" | "/second-factor"): Promise<never> {
  return redirect(byWayOf(step, (await headers()).get("x-barwert-path") ?? undefined));
}

export async function requireSession(): Promise<Session> {
  const session = (await currentSession()) ?? (await detour("/login"));
  return session.owesSecondFactor ? detour("/second-factor") : session;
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
  return { ...session, ...Object.fromEntries(Object.entries(session).map(([name, member]) => [name, hiding(member)])) };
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
