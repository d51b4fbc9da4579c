"use server";

import { CAREER_KEYS, FLOW_KEYS, IAS19_KEYS } from "@barwert/core";
import { redirect } from "next/navigation";
import { asJson } from "@/lib/fields.ts";
import { runPath } from "@/lib/routes.ts";
import { attempt, type Outcome } from "./attempt.ts";
import { declaredValues } from "./values/declared.ts";

/** These are blank until the user fills them in. */
const ENTERED_FLOWS = Object.entries(FLOW_KEYS).flatMap(([key, { usual }]) => (usual === undefined ? [key] : []));

export async function startIas19(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const [group, openingRunId] = [fields.optional("group"), fields.number("openingRun")];
    const hasYear = openingRunId !== undefined || ENTERED_FLOWS.some((key) => fields.optional(`flows.${key}`));
    const request = {
      memberFileId: fields.number("memberFile"),
      discount: fields.rate("discount"),
      outlook: {
        ...declaredValues(fields, "outlook", { ...CAREER_KEYS, ...IAS19_KEYS }),
        illustrative: fields.isChecked("illustrative") || undefined,
      },
      group,
      openingRunId,
      flows: hasYear ? { ...declaredValues(fields, "flows", FLOW_KEYS), group } : undefined,
    };
    redirect(runPath(await session.startIas19(fund, asJson(request))));
  });
}
