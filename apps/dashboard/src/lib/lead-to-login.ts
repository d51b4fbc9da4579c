import type { Problem } from "@barwert/core";
import { byWayOf } from "./return-path.ts";
import { putTypedAside } from "./typed-values.ts";
import { forgetUnsaved } from "./unsaved.ts";

const STEPS: Readonly<Record<string, "/login" | "/second-factor">> = {
  unauthorised: "/login",
  "second-factor-missing": "/second-factor",
};

/** In the browser: if an answer says that the login has ended, it goes there, to come back to this page. */
export function leadsToLogin(problems: readonly Problem[] | undefined): boolean {
  const step = STEPS[problems?.[0]?.code ?? ""];
  if (step === undefined) return false;
  putTypedAside();
  forgetUnsaved();
  location.assign(byWayOf(step, location.pathname + location.search));
  return true;
}
