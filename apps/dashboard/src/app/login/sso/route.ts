import { keepCookie } from "@/lib/login-cookies.ts";
import { returnPath } from "@/lib/return-path.ts";
import { RETURN_COOKIE, singleSignOnStep } from "@/lib/single-sign-on.ts";

/** Sends the browser to the provider. */
export function GET(request: Request): Promise<Response> {
  const page = returnPath(new URL(request.url).searchParams.get("next") ?? undefined);
  return singleSignOnStep(request, page, async (provider, redirectUri) => {
    const { url, cookie } = await provider.begin(redirectUri);
    await keepCookie(cookie);
    await keepCookie({ ...cookie, name: RETURN_COOKIE, value: page });
    return url;
  });
}
