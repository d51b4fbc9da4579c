import type { Paper } from "../printed-table.ts";
import { deferralLoadings } from "./loadings.ts";
import type { CostTiming, Selection } from "./tariff.ts";

export const DEFERRAL: Paper = {
  id: "deferral",
  citation: "Ph. Chuard, Le calcul, par ajournement, des primes pour rentes différées",
  assumptions: "mr-1950, 2.5 %, cumulated commission",
  notes: [
    "The scan reads 6 as 0 in 46 cells, which were repaired by the computed value.",
    "f is left out for n = 2, where it is ill-conditioned, and in Table II's last column, as eq. 48 is illegible.",
  ],
  tables: [
    {
      id: "deferral-tables",
      title: "Tables I to IV: φ, f, ψ, Φ and Ψ",
      fitted: "Five parameters of MR 1950, to these tables and the errors of 1959 together.",
      keys: ["age", "term", "alpha", "beta", "timing", "selection"],
      tolerance: (column) =>
        column === "f" ? { cells: "f", limit: 0.011 } : { cells: "φ, ψ, Φ and Ψ", limit: 0.0015 },
      recompute:
        ({ lives }) =>
        (row) => {
          const { phi, psi, f, capitalPhi, capitalPsi } = deferralLoadings({
            table: lives["mr-1950"],
            interest: 0.025,
            age: Number(row.age),
            term: Number(row.term),
            alpha: Number(row.alpha),
            beta: Number(row.beta),
            timing: row.timing as CostTiming,
            selection: row.selection as Selection,
          });
          return { phi, psi, f, capital_phi: capitalPhi, capital_psi: capitalPsi };
        },
    },
  ],
};
