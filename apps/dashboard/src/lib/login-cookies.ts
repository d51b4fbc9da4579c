import type { Login, SessionCookie } from "@barwert/service";
import { cookies, headers } from "next/headers";
import { byWayOf, returnPath } from "./return-path.ts";

export async function clientAddress(): Promise<string> {
  return (await headers()).get("x-barwert-client") ?? "";
}

export async function keepCookie({ name, value, maxAge, secure }: SessionCookie): Promise<void> {
  (await cookies()).set({ name, value, maxAge, secure, httpOnly: true, sameSite: "lax", path: "/" });
}

/** Returns where the browser goes next. */
export async function keepLogin(login: Login, page: string | undefined): Promise<string> {
  await keepCookie(login);
  return login.needsCode ? byWayOf("/login/code", page) : returnPath(page);
}
