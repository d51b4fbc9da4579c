import {
  annuitiesOfOrders,
  BVG_1985_PLAN,
  childrensPensions,
  type DisabilityValues,
  disabilityOrders,
  disabilityValues,
  type RiskPensions,
  riskPensions,
} from "@barwert/core";
import { range, whereDefined } from "@/lib/where-defined.ts";
import { type Calculator, plotOf } from "./calculator.tsx";

const FIRST_AGE = 20;

export const models: Calculator = {
  source: "Ph. Chuard (1978), Modèle pratique et modèle rationnel pour actifs et invalides",
  prepare(inputs) {
    const { t } = inputs;
    const terms = { ...inputs.population("evk-1970"), retirementAge: inputs.whole("referenceAge", 65, 50, 70) };
    return () => {
      const x = { name: t("age"), values: range(FIRST_AGE, terms.retirementAge - 1) };
      const [practical, rational] = [disabilityValues(terms, "practical"), disabilityValues(terms, "rational")];
      const values = whereDefined(x.values, (age) => ({ practical: practical(age), rational: rational(age) }));
      const orders = disabilityOrders(terms);
      const annuities = whereDefined(x.values, (age) => annuitiesOfOrders(orders, age));
      const difference = (key: keyof DisabilityValues) => (both: NonNullable<(typeof values)[number]>) =>
        both.practical[key] - both.rational[key];
      return [
        plotOf(t("disabilityExpectancy"), t("presentValue"), x, values, {
          [t("scenario.practical")]: (both) => both.practical.disabilityLifelong,
          [t("scenario.rational")]: (both) => both.rational.disabilityLifelong,
        }),
        plotOf(t("modelDifference"), t("presentValue"), x, values, {
          [t("value.contributions")]: difference("activeTemporary"),
          [t("value.oldAge")]: difference("activeDeferred"),
          [t("value.disability")]: difference("disabilityLifelong"),
        }),
        plotOf(t("livingAndDisabled"), t("presentValue"), x, annuities, {
          ä: ({ living }) => living.lifelong,
          äⁱ: ({ disabled }) => disabled.lifelong,
        }),
      ];
    };
  },
};

export const indexation: Calculator = {
  source: "O. Deprez (1985), Die Risikorenten im BVG",
  prepare(inputs) {
    const { t } = inputs;
    const population = inputs.population("evk-1980");
    const rises = { rate: inputs.rate("indexation", 0.04), waitingYears: inputs.whole("waitingYears", 3, 1, 20) };
    return () => {
      const pensionsAt = (rate: number, sex = population.sex) =>
        riskPensions({ ...population, sex, plan: { ...BVG_1985_PLAN, indexation: { ...rises, rate } } });
      function plot(title: string, kind: keyof RiskPensions, ages: number[], sex = population.sex) {
        const [indexed, level] = [pensionsAt(rises.rate, sex), pensionsAt(0, sex)];
        const values = whereDefined(ages, (age) => [indexed[kind](age, rises.waitingYears), level[kind](age)]);
        return plotOf(title, t("presentValue"), { name: t("age"), values: ages }, values, {
          [t("withIndexation")]: (both) => both[0],
          [t("level")]: (both) => both[1],
        });
      }
      const adults = range(FIRST_AGE, 64);
      return [
        plot(t("status.disabled"), "disability", adults),
        plot(t("status.survivor"), "survivor", adults, population.sex === "m" ? "f" : "m"),
        plot(t("status.orphan"), "orphan", range(0, 19)),
      ];
    };
  },
};

export const children: Calculator = {
  source: "M. Chuard (1988), Rente future pour enfant de pensionné",
  prepare(inputs) {
    const { t } = inputs;
    const terms = { ...inputs.population("evk-1980"), retirementAge: inputs.whole("referenceAge", 65, 50, 70) };
    return () => {
      const x = { name: t("age"), values: range(FIRST_AGE, terms.retirementAge) };
      const values = whereDefined(x.values, childrensPensions(terms));
      return [
        plotOf(t("status.child"), t("presentValue"), x, values, {
          [t("withoutProrata")]: (value) => value.withoutProrata,
          [t("withProrata")]: (value) => value.withProrata,
          [t("byMeanAge")]: (value) => value.byMeanAge,
        }),
        plotOf(t("capital"), t("presentValue"), x, values, { [t("capital")]: (value) => value.capital }),
      ];
    };
  },
};
