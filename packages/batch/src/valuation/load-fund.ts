import { type Members, selectRows, type Valuation } from "@barwert/core";
import type { ResultOutput, Sink } from "./sinks.ts";
import type { ValuedChunk } from "./valuation-job.ts";
import { type FundRequest, type FundValuation, valueFund } from "./value-fund.ts";

/** Values a fund and keeps its valid members in memory, at about 170 bytes each: all of them, or those that `keeps` accepts. */
export async function loadFund(
  request: Omit<FundRequest, "output">,
  keeps?: (members: Members, row: number) => boolean,
): Promise<FundValuation & Valuation> {
  let parts: NonNullable<ValuedChunk["columns"]>[] = [];
  const sink: Sink<ValuedChunk> = {
    add({ columns }) {
      if (columns !== undefined) parts.push(keeps === undefined ? columns : selectRows([columns], keeps));
    },
    commit() {},
    discard() {},
  };
  const output: ResultOutput = {
    needs: "columns",
    open() {
      parts = [];
      return sink;
    },
  };
  const valuation = await valueFund({ ...request, output });
  return { ...valuation, ...selectRows(parts), assumptions: request.assumptions };
}
