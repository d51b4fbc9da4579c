import {
  COST_TIMINGS,
  centralAge,
  deferralLoadings,
  deferralPremiums,
  deferralShortcuts,
  PREMIUM_MODES,
  SELECTIONS,
  SURVIVORSHIP_KINDS,
  survivorshipFactors,
  survivorshipShortcuts,
} from "@barwert/core";
import { range, whereDefined } from "@/lib/where-defined.ts";
import { type Calculator, plotOf } from "./calculator.tsx";

const inPoints = (share: number | undefined) => share && 100 * share;

export const survivorship: Calculator = {
  source: "Ph. Chuard (1959), Remarques sur le calcul des primes pour rentes de survie",
  prepare(inputs) {
    const { t } = inputs;
    const contract = {
      insuredTable: inputs.lifeTable("insuredTable", "sm-1939-44"),
      annuitantTable: inputs.lifeTable("annuitantTable", "mr-1950"),
      beneficiaryTable: inputs.lifeTable("beneficiaryTable", "fr-1946"),
      interest: inputs.rate("interest", 0.025),
      term: inputs.whole("term", 20, 1, 60),
      kind: inputs.choice("kind", SURVIVORSHIP_KINDS, (kind) => t(kind === "temporary" ? "temporaryKind" : kind)),
      premium: inputs.choice("premium", PREMIUM_MODES, t),
    };
    const yearsYounger = inputs.whole("yearsYounger", 5, -30, 30);
    return () => {
      const x = { name: t("age"), values: range(30, 70) };
      const termsAt = (age: number) => ({ ...contract, age, beneficiaryAge: age - yearsYounger });
      const factors = whereDefined(x.values, (age) => survivorshipFactors(termsAt(age)));
      const errors = whereDefined(x.values, (age) => survivorshipShortcuts(termsAt(age)).errors);
      const central = whereDefined(x.values, (age) => centralAge(contract, age, age - yearsYounger), true);
      return [
        plotOf(t(contract.premium), t("premium"), x, factors, {
          [t("independent")]: (value) => value.independent,
          [t("complementary")]: (value) => value.complementary,
        }),
        plotOf(t("factors"), t("factor"), x, factors, {
          F: (value) => value.F,
          G: (value) => value.G,
          H: (value) => value.H,
        }),
        {
          ...plotOf(t("shortcutErrors"), "%", x, errors, {
            F: (error) => inPoints(error.F),
            G: (error) => inPoints(error.G),
            H: (error) => inPoints(error.HExtreme),
          }),
          marks: [
            { name: "+5 %", value: 5 },
            { name: "−5 %", value: -5 },
          ],
        },
        plotOf(t("centralAge"), t("age"), x, central, { [t("independent")]: (value) => value.age }),
      ];
    };
  },
};

export const deferral: Calculator = {
  source: "Ph. Chuard, Le calcul, par ajournement, des primes pour rentes différées",
  prepare(inputs) {
    const { t } = inputs;
    const tariff = {
      table: inputs.lifeTable("lifeTable", "mr-1950"),
      interest: inputs.rate("interest", 0.025),
      age: inputs.whole("age", 40, 0, 100),
      alpha: inputs.rate("runningCosts", 0.025),
      beta: inputs.rate("commission", 0.025),
      timing: inputs.choice("timing", COST_TIMINGS, t),
      selection: inputs.choice("selection", SELECTIONS, t),
    };
    return () => {
      const x = { name: `${t("term")}, ${t("years")}`, values: range(2, 30) };
      const overTerms = <Value>(valueOn: (terms: typeof tariff & { term: number }) => Value) =>
        whereDefined(x.values, (term) => valueOn({ ...tariff, term }));
      return [
        plotOf(t("premium"), t("premium"), x, overTerms(deferralPremiums), {
          [t("single")]: (value) => value.single,
          [t("annual")]: (value) => value.annual,
        }),
        plotOf(t("loadings"), t("factor"), x, overTerms(deferralLoadings), {
          φ: (value) => value.phi,
          ψ: (value) => value.psi,
        }),
        plotOf(`${t("shortcutErrors")}: ${t("single")}`, "%", x, overTerms(deferralShortcuts), {
          "φ ≈ 1.02 − 0.02n": (value) => inPoints(value.linear.singleError),
          "f ≈ 0.6": (value) => inPoints(value.meanDeferral.singleError),
        }),
      ];
    };
  },
};
