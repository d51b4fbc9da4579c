import { analyse, forecastOf, fundOf, outlookWith, sampleMembers } from "../src/index.ts";

export const sampleOf = (count, allColumns = false) => [
  ...sampleMembers({ seed: 7, date: "2025-12-31", allColumns }, 0, count),
];

export const CAREERS = {
  salaryGrowth: 0.015,
  turnover: { 17: 0.2, 30: 0.12, 50: 0.04 },
  retirement: { 60: 0.05, 62: 0.15, 64: 0.25 },
};

/** A valued fund whose assets are `ratio` times its obligations. */
export function fundAt(ratio, members, assumptions, books = {}) {
  const empty = {
    assets: 0,
    liabilities: 0,
    employerReserve: 0,
    fluctuationReserveTarget: 0,
    provisions: [],
    ...books,
  };
  const fund = fundOf(members, assumptions, empty);
  const accounts = { ...empty, assets: ratio * analyse(fund, { accounts: empty }).balance.obligations };
  const request = (outlook, more) => ({ accounts, outlook: outlookWith(outlook), ...more });
  return { fund, accounts, request, forecast: (outlook, more = {}) => forecastOf(fund, request(outlook, more)) };
}

export const surplusOf = ({ availableAssets, shortfall, obligations }) => availableAssets - shortfall - obligations;
