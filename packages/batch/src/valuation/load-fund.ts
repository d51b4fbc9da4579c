import { FundGatherer, type Members, selectRows, type Valuation, type WholeFund, withReserves } from "@barwert/core";
import { resultsInMemory } from "./sinks.ts";
import { bytesOf, type FundRequest, type FundValuation, valueFund } from "./value-fund.ts";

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

/** A row of a member file seldom takes fewer bytes than this. */
const LEAST_ROW_BYTES = 30;

/** Values a fund and keeps no more of it than the analysis of change needs. */
export async function loadComparedFund(request: Omit<FundRequest, "output">): Promise<FundValuation & WholeFund> {
  let gatherer = new FundGatherer(0);
  const valuation = await valueFund({
    ...request,
    output: {
      needs: { columns: true },
      open() {
        gatherer = new FundGatherer(Math.ceil(bytesOf(request.files) / LEAST_ROW_BYTES));
        return { add: ({ columns }) => columns && gatherer.add(withReserves(columns)), commit() {}, discard() {} };
      },
    },
  });
  return { ...valuation, ...gatherer.take(), assumptions: request.assumptions };
}
