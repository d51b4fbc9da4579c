const HERE = "http://barwert.invalid";

/** The page to go to after a login. Anyone can write a link that names it, so it must be a page of this site. */
export function returnPath(given = ""): string {
  const url = URL.canParse(given, HERE) ? new URL(given, HERE) : undefined;
  if (url?.origin !== HERE || /^\/(\/|api\/|login|welcome)/.test(url.pathname)) return "/";
  // Next adds this to its own requests.
  if (url.searchParams.has("_rsc")) url.searchParams.delete("_rsc");
  return url.pathname + url.search;
}

/** A step of the login, which leads on to `page`. */
export function byWayOf(step: "/login" | "/login/code" | "/login/sso" | "/second-factor", page?: string): string {
  const next = returnPath(page);
  return next === "/" ? step : `${step}?${new URLSearchParams({ next })}`;
}
