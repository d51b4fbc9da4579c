import { PLAN_KEYS } from "@barwert/core";
import { asJson, type Fields } from "@/lib/fields.ts";
import { declaredValues } from "./declared.ts";

export function assumptionsOf(fields: Fields) {
  return {
    basis: fields.text("basis"),
    plans: fields.all("plans"),
    interest: fields.rate("interest"),
    model: fields.text("model"),
    period: fields.number("period") ?? null,
  };
}

export function planOf(fields: Fields): unknown {
  const plan = declaredValues(fields, "plan", PLAN_KEYS);
  return asJson({ ...plan, pensionRate: plan.type === "savings" ? undefined : plan.pensionRate });
}
