import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { download } from "./answers.ts";
import { type Endpoint, LANGUAGE_QUERY, languageOf, RUN } from "./endpoint.ts";

function reportEndpoint(format: "pdf" | "xlsx", isConfidential = false): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/${isConfidential ? "confidential-" : ""}report.${format}`,
    summary: isConfidential
      ? "The report with nothing pooled, marked as confidential."
      : "The board's copy of the report. The amounts of fewer than five people are pooled.",
    role: isConfidential ? "actuary" : "manager",
    query: LANGUAGE_QUERY,
    async perform({ session, fund, run, query }) {
      const take = isConfidential ? session.confidentialReport : session.report;
      const { name, bytes } = await take(fund, run, format, languageOf(query));
      return download(name, bytes, bytes.length);
    },
  };
}

function comparisonEndpoint(format: "pdf" | "xlsx"): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/comparison.${format}`,
    summary: "Two valuations' balance sheets and assumptions side by side, and the analysis of change between them.",
    role: "actuary",
    query: { with: { required: true, description: "The other run.", schema: { type: "integer" } }, ...LANGUAGE_QUERY },
    async perform({ session, fund, run, query }) {
      const other = query.get("with") ?? "";
      if (!/^\d+$/.test(other)) refuse(finding("query-invalid.run"), { column: "with" });
      const { name, bytes } = await session.exportComparison(fund, run, Number(other), format, languageOf(query));
      return download(name, bytes, bytes.length);
    },
  };
}

function resultsEndpoint(format: "csv" | "xlsx"): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/results.${format}`,
    summary: "Every member's values, as barwert value writes them.",
    role: "actuary",
    async perform({ session, fund, run }) {
      const { name, stream, size } = await session.exportResults(fund, run, format);
      return download(name, stream, size);
    },
  };
}

export const DOWNLOAD_ENDPOINTS: readonly Endpoint[] = [
  resultsEndpoint("csv"),
  resultsEndpoint("xlsx"),
  reportEndpoint("pdf"),
  reportEndpoint("xlsx"),
  reportEndpoint("pdf", true),
  reportEndpoint("xlsx", true),
  comparisonEndpoint("pdf"),
  comparisonEndpoint("xlsx"),
];
