-- AlterTable
ALTER TABLE "Run" ADD COLUMN "assetsDate" TEXT;
ALTER TABLE "Run" ADD COLUMN "baseRunId" INTEGER;
ALTER TABLE "Run" ADD COLUMN "returnsDate" TEXT;

-- CreateTable
CREATE TABLE "DatedAccounts" (
    "fundId" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "content" TEXT NOT NULL,

    PRIMARY KEY ("fundId", "date"),
    CONSTRAINT "DatedAccounts_fundId_fkey" FOREIGN KEY ("fundId") REFERENCES "Fund" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MonthlyReturn" (
    "fundId" TEXT NOT NULL,
    "date" TEXT NOT NULL,
    "value" REAL NOT NULL,

    PRIMARY KEY ("fundId", "date"),
    CONSTRAINT "MonthlyReturn_fundId_fkey" FOREIGN KEY ("fundId") REFERENCES "Fund" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "RunOpinion" (
    "runId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "content" TEXT NOT NULL,
    CONSTRAINT "RunOpinion_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- Format 1 kept one record of accounts, and each run a copy. Accounts with no date stand at that of their first run.
CREATE TEMP TABLE "Used" AS
SELECT "Run"."id", "Run"."fundId", "Run"."date" AS "runDate",
       CASE WHEN json_valid("content") THEN json_extract("content", '$.accounts') END AS "accounts",
       EXISTS (SELECT 1 FROM "Approval" WHERE "runId" = "Run"."id") AS "isApproved"
FROM "Run" JOIN "Document" ON "Document"."fundId" = "Run"."fundId" AND "hash" = "assumptionsHash"
WHERE "status" = 'done';

CREATE TEMP TABLE "Dated" AS
SELECT "fundId", "accounts", coalesce(json_extract("accounts", '$.date'), "runDate") AS "date", min("id") AS "firstRun"
FROM "Used" WHERE "accounts" IS NOT NULL GROUP BY "fundId", "accounts";

UPDATE "Run" SET "assetsDate" = "Dated"."date"
FROM "Used" JOIN "Dated" USING ("fundId", "accounts") WHERE "Used"."id" = "Run"."id";

-- Of several for one date, the fund's own record counts, then an approved run's, and then the last run's.
INSERT OR REPLACE INTO "DatedAccounts"
SELECT "fundId", "date", json_set("accounts", '$.date', "date")
FROM "Used" JOIN "Dated" USING ("fundId", "accounts") ORDER BY "isApproved", "id";

INSERT OR REPLACE INTO "DatedAccounts"
SELECT "id", coalesce("date", ''), CASE WHEN "date" IS NULL THEN "own" ELSE json_set("own", '$.date', "date") END
FROM (
  SELECT "Fund"."id", json_extract("settings", '$.accounts') AS "own",
         coalesce(json_extract("settings", '$.accounts.date'), "Dated"."date") AS "date"
  FROM "Fund" LEFT JOIN "Dated" ON "fundId" = "Fund"."id" AND "accounts" = json_extract("settings", '$.accounts')
)
WHERE "own" IS NOT NULL;

UPDATE "Fund" SET "settings" = json_remove("settings", '$.accounts');
DROP TABLE "Used";
DROP TABLE "Dated";
