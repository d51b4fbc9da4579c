-- AlterTable
ALTER TABLE "Approval" ADD COLUMN "comment" TEXT;
ALTER TABLE "Approval" ADD COLUMN "proposal" TEXT;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN "name" TEXT;
ALTER TABLE "Run" ADD COLUMN "outline" TEXT;
ALTER TABLE "Run" ADD COLUMN "proposal" TEXT;
ALTER TABLE "Run" ADD COLUMN "sharedAt" DATETIME;

-- What a list shows of the runs that are stored already.
UPDATE "Run" SET "outline" = json_object(
  'assumptions', json_object(
    'basis', json_extract("report", '$.assumptions.basis.name'),
    'plans', json((SELECT json_group_array(json_extract("value", '$.name')) FROM json_each("report", '$.assumptions.plans'))),
    'interest', coalesce(json_extract("report", '$.assumptions.interest.name'), json_extract("report", '$.assumptions.interest')),
    'model', json_extract("report", '$.assumptions.model'),
    'period', json_extract("report", '$.assumptions.period')
  ),
  'insured', json_extract("report", '$.summary.insured')
)
FROM "RunFigures" WHERE "runId" = "Run"."id" AND "kind" <> 'ias19' AND json_valid("report");
