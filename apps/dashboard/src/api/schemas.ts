import { MEASURES, MODELS, QUANTILES, RESULT_AMOUNTS, STATUSES } from "@barwert/core";

const [text, number, integer, boolean] = ["string", "number", "integer", "boolean"].map((type) => ({ type }));
const date = { type: "string", format: "date" };
const orNull = (schema: object) => ({ oneOf: [schema, { type: "null" }] });
const listOf = (items: object) => ({ type: "array", items });
const each = (names: readonly string[], schema: object) => Object.fromEntries(names.map((name) => [name, schema]));
const objectOf = (required: Record<string, object>, optional: Record<string, object> = {}) => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

export const reference = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** Which wording of a code it is, and what that is filled in with. Version 0.1 stored neither. */
const wording = { variant: text, values: { type: "object" } };

const standing = { enum: ["approved", "draft", "scenario", "estimate", "old-members", "ias19"] };
const signature = { by: text, at: { type: "string", format: "date-time" }, comment: orNull(text) };
const discount = {
  oneOf: [number, objectOf({ name: text, points: listOf(objectOf({ term: number, rate: number })) })],
};
const headCount = { members: integer, reserve: number };
const coverage = each(["activeCapital", "pensionerCapital", "provisions", "availableAssets", "coverageRatio"], number);
const estimateDates = each(["membersDate", "assetsDate", "returnsDate"], orNull(date));
const underWaiver = each(["employerReserveWaived", "coverageRatioWithoutWaived"], number);

/** Amounts are francs, and rates fractions. An answer may have more keys than these. */
export const SCHEMAS = {
  Problem: objectOf(each(["code", "message", "remedy"], text), {
    ...each(["file", "sheet", "column", "value"], text),
    row: integer,
    ...wording,
  }),
  Refusal: objectOf({ problems: listOf(reference("Problem")) }),
  ProblemGroup: objectOf({
    severity: { enum: ["error", "warning"] },
    code: text,
    count: integer,
    examples: listOf(reference("Problem")),
  }),
  Fund: objectOf({
    id: text,
    name: text,
    role: { enum: ["manager", "actuary", "administrator"] },
    ...each(["latestRun", "approvedRun", "latestEstimate"], orNull(reference("Run"))),
  }),
  Accounts: objectOf(
    { assets: number },
    {
      date,
      ...each(
        ["liabilities", "employerReserve", "fluctuationReserveTarget", "credited", "costs", "netTransfers"],
        number,
      ),
      provisions: listOf({ type: "object" }),
    },
  ),
  Returns: listOf(objectOf({ date, return: orNull(number) })),
  Opinion: objectOf(each(["expert", "remarks", "recommendations"], text)),
  MemberFile: objectOf({
    id: integer,
    date,
    name: text,
    members: integer,
    hash: text,
    check: objectOf({ skipped: integer, problems: listOf(reference("ProblemGroup")) }),
  }),
  MovementsFile: objectOf({ date, name: text, movements: integer }),
  RunRequest: {
    ...objectOf(
      {},
      {
        date,
        name: text,
        memberFileId: integer,
        basis: text,
        plans: listOf(text),
        interest: number,
        model: { enum: MODELS },
        period: orNull(integer),
      },
    ),
    additionalProperties: false,
  },
  Run: objectOf({
    id: integer,
    fundId: text,
    fund: text,
    status: { enum: ["queued", "running", "done", "failed", "cancelled"] },
    kind: { enum: ["nightly", "manual", "scenario", "estimate", "ias19"] },
    name: orNull(text),
    standing,
    assumptions: orNull(
      objectOf({
        basis: text,
        plans: listOf(orNull(text)),
        interest: { oneOf: [number, text] },
        model: { enum: MODELS },
        period: orNull(integer),
      }),
    ),
    approval: orNull(objectOf({ ...signature, proposal: orNull(objectOf(signature)) })),
    proposal: orNull(objectOf(signature)),
    isShared: boolean,
    insured: orNull(objectOf(headCount)),
    estimate: orNull(objectOf({ baseRunId: integer, ...estimateDates })),
    date,
    progress: number,
    members: orNull(integer),
    ...each(["reserve", "coverageRatio"], orNull(number)),
    isApproved: boolean,
    flags: listOf(objectOf({ code: text, message: text }, { values: wording.values })),
    problems: listOf(reference("ProblemGroup")),
  }),
  RunName: objectOf({ name: orNull(text) }),
  ApprovalRequest: objectOf({}, { comment: text, replaces: orNull(integer) }),
  Withdrawal: objectOf({}, { comment: text }),
  ApprovalReview: objectOf({
    run: reference("Run"),
    replaces: orNull(reference("Run")),
    warnings: listOf(text),
    ...each(["needsSecondPerson", "isOwnProposal"], boolean),
  }),
  Deleted: objectOf({ deleted: integer }),
  Figures: objectOf(
    {
      standing,
      balance: orNull(
        objectOf(coverage, {
          ...underWaiver,
          groups: listOf(objectOf({ name: text, members: integer }, { ...coverage, ...underWaiver })),
        }),
      ),
      sensitivities: listOf(objectOf({ name: text, reserve: number, change: number })),
      assumptions: objectOf({ date, model: { enum: MODELS }, basis: objectOf({ name: text }) }),
      skipped: integer,
      notices: listOf(text),
    },
    {
      estimate: objectOf({
        date,
        ...coverage,
        ...each(["availableAssets", "coverageRatio"], orNull(number)),
        ...estimateDates,
      }),
    },
  ),
  Outlook: orNull({ type: "object", description: "The keys of an outlook file." }),
  SavedMeasures: objectOf({ name: text, measures: objectOf({}, { ...each(MEASURES, number), fromYear: integer }) }),
  Forecast: objectOf({
    years: listOf(
      objectOf(
        { year: integer, coverageRatio: orNull(number) },
        {
          ...each(
            ["actives", "pensioners", "activeCapital", "pensionerCapital", "provisions", "availableAssets"],
            number,
          ),
          requiredReturn: orNull(number),
          flows: { type: "object", additionalProperties: number },
          ...each(["underfunded", "under90"], number),
          quantiles: objectOf(each(QUANTILES, orNull(number))),
        },
      ),
    ),
    indicators: { type: "object", additionalProperties: orNull(number) },
    crash: objectOf({ loss: number, coverageRatios: listOf(orNull(number)) }),
    targetRatio: orNull(number),
    outlook: reference("Outlook"),
    paths: integer,
    notices: listOf(text),
  }),
  Summary: objectOf(
    {
      ...headCount,
      standing,
      byStatus: objectOf(each(STATUSES, objectOf(headCount))),
      byGroup: listOf(objectOf({ group: text, ...headCount })),
    },
    { notice: text, bvgSavings: number, insured: objectOf(headCount) },
  ),
  Ias19Request: {
    ...objectOf(
      { discount },
      {
        ...each(["memberFileId", "openingRunId"], integer),
        ...each(["group", "basis"], text),
        plans: listOf(text),
        period: orNull(integer),
        ...each(["outlook", "flows"], { type: "object" }),
      },
    ),
    additionalProperties: false,
  },
  Ias19Run: objectOf({
    run: reference("Run"),
    discount,
    group: orNull(text),
    openingRunId: orNull(integer),
    ...each(["dbo", "netLiability"], orNull(number)),
  }),
  Ias19Note: objectOf(
    {
      summary: objectOf({
        members: integer,
        ...each(["dbo", "serviceCost", "employeeContributions", "employerServiceCost"], number),
        duration: orNull(number),
        sensitivities: listOf(objectOf({ name: text, dbo: number, change: number })),
        payments: listOf(objectOf({ year: integer, total: number, presentValue: number })),
      }),
      assumptions: objectOf({ date, discount, outlook: { type: "object" } }),
      skipped: integer,
      warnings: listOf(reference("Problem")),
      limits: listOf(objectOf({ text })),
    },
    { group: text, year: objectOf(each(["opening", "flows", "accounts"], { type: "object" })) },
  ),
  Results: objectOf({
    total: integer,
    standing,
    rows: listOf(
      objectOf(
        { row: integer, id: text, status: { enum: STATUSES }, age: number, reserve: number },
        each(RESULT_AMOUNTS, number),
      ),
    ),
  }),
};

export type SchemaName = keyof typeof SCHEMAS;
