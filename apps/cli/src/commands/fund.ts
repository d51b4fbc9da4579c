import { formatFrancs, formatNumber, formatPercent } from "@barwert/core";
import { readAccounts, readBasis, readCurve, readOutlook, readPlans, readReturns } from "@barwert/formats";
import type { Fund, FundChanges } from "@barwert/service";
import { type Command, Option } from "commander";
import { idArgument, rateArgument } from "../arguments.ts";
import { onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import {
  type AssumptionOptions,
  addAssumptionOptions,
  addReadingOptions,
  dateOption,
  MEMBER_FILES,
  type ReadingOptions,
  readMappingOptions,
} from "../fund-options.ts";
import { printEither, tellFindings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson, describeInterest, formatAssumptions } from "../text/assumptions.ts";
import { countOf } from "../text/count.ts";
import { formatReading } from "../text/reading.ts";
import { formatTable, section } from "../text/table.ts";
import { addMovementsCommand } from "./fund-movements.ts";

interface SettingOptions extends AssumptionOptions, ReadingOptions {
  readonly name?: string;
  readonly inbox?: string | false;
  readonly fund?: string;
  readonly returns?: string;
  readonly removeAccounts?: string;
  readonly removeMemberFile?: number;
  readonly removePlan?: string;
  readonly removeBasis?: string;
  readonly secondApprover?: boolean;
  readonly outlook?: string | false;
  readonly threshold?: number;
  readonly skipInvalid?: boolean;
  readonly generational?: boolean;
}

async function changesOf(options: SettingOptions, before?: Fund): Promise<FundChanges> {
  const { basis, plan, curve, fund, inbox, outlook } = options;
  const mapping = await readMappingOptions(options, before?.settings.mapping);
  return {
    name: options.name,
    inbox: inbox === false ? null : inbox,
    basis: basis === undefined ? undefined : await readBasis(basis),
    plans: plan === undefined ? undefined : await readPlans(plan),
    interest: curve === undefined ? options.interest : await readCurve(curve),
    model: options.model,
    period: options.generational ? null : options.period,
    mapping: JSON.stringify(mapping) === JSON.stringify(before?.settings.mapping) ? undefined : mapping,
    accounts: fund === undefined ? undefined : await readAccounts(fund),
    outlook: outlook === false ? null : outlook === undefined ? undefined : await readOutlook(outlook),
    threshold: options.threshold,
    skipInvalid: options.skipInvalid,
    needsSecondApprover: options.secondApprover,
  };
}

const returnsOf = async ({ returns }: SettingOptions) => (returns === undefined ? [] : readReturns(returns));

async function fundJson({ service, store }: StoreCall<unknown>, { id, name, inbox, settings }: Fund) {
  const accountsByDate = await service.listAccounts(store, id);
  const returns = await service.listReturns(store, id);
  return { id, name, inbox, ...settings, accounts: accountsByDate[0] ?? null, accountsByDate, returns };
}

async function printFund(call: StoreCall<unknown>, fund: Fund): Promise<void> {
  const { service, store, options } = call;
  const json = await fundJson(call, fund);
  const { accountsByDate, returns, outlook, threshold, skipInvalid } = json;
  const { assumptions } = await service.assumptionsOfFund(store, fund, service.lastMonthEnd());
  const files = await service.listMemberFiles(store, fund.id);
  const rows = [
    ["Inbox", fund.inbox ?? "none"],
    ...(accountsByDate.length === 0 ? [["Assets", "none given, so there is no coverage ratio"]] : []),
    ...accountsByDate.map(({ assets, date = "the date of the next run, as they have none of their own" }, index) => [
      index === 0 ? "Assets" : "",
      `${formatFrancs(assets)} at ${date}`,
    ]),
    [
      "Returns",
      returns.length === 0 ? "none given" : `${countOf(returns.length, "month")}, up to ${returns.at(-1)?.date}`,
    ],
    [
      "Outlook",
      outlook ? (outlook.illustrative ? "an illustrative one" : "stored") : "none given, so there is no forecast",
    ],
    ["Threshold", formatPercent(threshold)],
    ["Invalid rows", skipInvalid ? "are skipped" : "fail the run"],
    ["Approval", json.needsSecondApprover ? "by two people" : "by one person"],
  ];
  printEither(
    options,
    { ...json, assumptions: assumptionsJson(assumptions), memberFiles: files },
    section(`Fund ${fund.name}`, formatTable(rows, 2)),
    formatAssumptions(assumptions, "Assumptions of a nightly run today"),
    files.length === 0
      ? undefined
      : section(
          "Member files",
          formatTable(
            files.map(({ id, date, origin, name, members }) => [String(id), date, origin, name, formatNumber(members)]),
            4,
          ),
        ),
  );
}

async function list(call: StoreCall<unknown>): Promise<void> {
  const { service, store, options } = call;
  const funds = await service.listFunds(store);
  const rows = funds.map(({ name, inbox, settings }) => [
    name,
    settings.basis,
    describeInterest(settings.interest),
    inbox ?? "",
  ]);
  const empty = `There are no funds in ${store.folder.path}. Add one with: barwert fund add NAME --inbox FOLDER`;
  printEither(
    options,
    await Promise.all(funds.map((fund) => fundJson(call, fund))),
    rows.length === 0 ? empty : formatTable([["fund", "basis", "interest", "inbox"], ...rows], 4),
  );
}

async function add(call: StoreCall<SettingOptions>, name: string): Promise<void> {
  const returns = await returnsOf(call.options);
  const fund = await call.service.createFund(call, name, await changesOf(call.options));
  await call.service.putReturns(call, fund, returns);
  await printFund(call, fund);
}

async function set(call: StoreCall<SettingOptions>, name: string): Promise<void> {
  const { service, store, options } = call;
  const before = await service.findFund(store, name);
  const [changes, returns] = [await changesOf(options, before), await returnsOf(options)];
  if (options.removeAccounts !== undefined) await service.removeAccounts(call, before, options.removeAccounts);
  const fund = await service.changeFund(call, before.id, changes);
  if (options.removeMemberFile !== undefined) await service.deleteMemberFile(call, fund, options.removeMemberFile);
  if (options.removePlan !== undefined) await service.deleteFromLibrary(call, fund, "plan", options.removePlan);
  if (options.removeBasis !== undefined) await service.deleteFromLibrary(call, fund, "basis", options.removeBasis);
  await service.putReturns(call, fund, returns);
  await printFund(call, fund);
}

async function show(call: StoreCall<unknown>, name: string): Promise<void> {
  await printFund(call, await call.service.findFund(call.store, name));
}

async function upload(call: StoreCall<{ date: string }>, name: string, paths: string[]): Promise<void> {
  const { service, store, options } = call;
  const fund = await service.findFund(store, name);
  const file = await withProgress("Reading", (control) =>
    service.uploadMembers(call, fund, paths.map(service.namedFile), options.date, control),
  );
  printEither(
    options,
    file,
    ...file.check.sheets.map(formatReading),
    `Stored ${countOf(file.members, "member")} at ${file.date}, as member file ${file.id}.`,
  );
  const ofSeverity = (severity: string) => file.check.problems.filter((group) => group.severity === severity);
  if (!options.json) tellFindings({ errors: ofSeverity("error"), warnings: ofSeverity("warning") });
}

async function remove(call: StoreCall<unknown>, name: string): Promise<void> {
  const fund = await call.service.findFund(call.store, name);
  await call.service.deleteFund(call, fund);
  printEither(
    call.options,
    { deleted: fund.name },
    `Deleted the fund ${fund.name}, with its members and runs. Its inbox and earlier backups are untouched.`,
  );
}

function addSettingOptions(command: Command): Command {
  command
    .option("--inbox <folder>", "where its member files arrive")
    .option("--fund <file>", "the assets and provisions as JSON; accounts of other dates are kept")
    .option(
      "--returns <file>",
      "a table of date and return by month, or of date and index; other months keep their stored returns",
    )
    .option("--outlook <file>", "the assumptions for the future as JSON, or the example: illustrative")
    .option("--threshold <rate>", "flag a run whose reserve or head count moved by more (default: 5%)", rateArgument)
    .option("--second-approver", "an approval takes two people")
    .option("--skip-invalid", "value the valid rows, instead of failing the run");
  return addReadingOptions(addAssumptionOptions(command)).optionsGroup("Options:");
}

export function addFundCommand(program: Command): void {
  const fund = storeCommand(program, "fund", "add, change, show and delete stored funds").addHelpText(
    "after",
    "\nExample:\n  barwert fund add Alpha --inbox /srv/inbox/alpha --interest 2% --plan plan.json --fund fund.json",
  );
  fund.command("list", { isDefault: true }).description("list the funds").action(onStore(list));
  addSettingOptions(
    fund.command("add <name>").description("store a fund with its assumptions; its files are copied in"),
  ).action(onStore(add));
  addSettingOptions(fund.command("set <name>").description("change the given settings; earlier runs stay as they are"))
    .option("--name <name>", "a new name")
    .addOption(dateOption("--remove-accounts", "remove the accounts of this date"))
    .option("--remove-member-file <id>", "delete a member file that no run uses", idArgument)
    .option("--remove-plan <name>", "delete a stored plan that the fund is not valued on")
    .option("--remove-basis <name>", "delete a stored basis that the fund is not valued on")
    .option("--no-second-approver", "one person approves")
    .option("--no-outlook", "remove the assumptions for the future")
    .option("--no-inbox", "stop reading the inbox, and use uploaded files only")
    .option("--no-skip-invalid", "fail a run with invalid rows")
    .addOption(
      new Option("--generational", "use generational death rates again, in place of a period table").conflicts(
        "period",
      ),
    )
    .action(onStore(set));
  fund.command("show <name>").description("show a fund's settings and member files").action(onStore(show));
  fund
    .command("upload <name>")
    .description("check a member file, and store it")
    .argument("<members...>", MEMBER_FILES)
    .addOption(dateOption("--date", "the date of the member data").makeOptionMandatory())
    .action(onStore(upload));
  addMovementsCommand(fund);
  fund
    .command("delete <name>")
    .description("delete a fund with all its members and runs")
    .requiredOption("--yes", "confirm it; there is no way back but a backup")
    .action(onStore(remove));
}
