import { cookies } from "next/headers";
import { clientAddress, keepLogin } from "@/lib/login-cookies.ts";
import { RETURN_COOKIE, singleSignOnStep } from "@/lib/single-sign-on.ts";

/** Where the provider sends the browser back to. */
export async function GET(request: Request): Promise<Response> {
  const jar = await cookies();
  const page = jar.get(RETURN_COOKIE)?.value;
  const query = String(new URL(request.url).searchParams);
  return singleSignOnStep(request, page, async (provider, redirectUri) =>
    keepLogin(await provider.finish(redirectUri, query, jar.toString(), await clientAddress()), page),
  );
}
