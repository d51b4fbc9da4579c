import { type Members, selectRows, type Valuation } from "@barwert/core";
import { resultsInMemory } from "./sinks.ts";
import { type FundRequest, type FundValuation, valueFund } from "./value-fund.ts";

/** Values a fund and keeps its valid members in memory, at about 170 bytes each: all of them, or those that `keeps` accepts. */
export async function loadFund(
  request: Omit<FundRequest, "output">,
  keeps?: (members: Members, row: number) => boolean,
): Promise<FundValuation & Valuation> {
  const output = resultsInMemory({ columns: true }, ({ columns }) =>
    columns && keeps ? selectRows([columns], keeps) : columns,
  );
  const valuation = await valueFund({ ...request, output });
  return { ...valuation, ...selectRows(output.items), assumptions: request.assumptions };
}
