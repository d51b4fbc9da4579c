import { refuse } from "@barwert/core";
import type { ApprovalReview, Run } from "@barwert/service";
import type { Command } from "commander";
import { finding } from "#problems";
import { onStore, type StoreCall } from "../data-folder.ts";
import { printEither } from "../output.ts";
import { formatRuns } from "../text/runs.ts";
import { section } from "../text/table.ts";

type SigningCall = StoreCall<{ comment?: string; as?: string; dryRun?: boolean }>;

/** The command line has no login, so whoever signs is named, and must be one who could do it in the dashboard. */
async function signer({ service, store, actor, options }: SigningCall, { fundId }: Run) {
  if (options.as === undefined) return { store, actor };
  const { email, isAdministrator, grants } = await service.findUser(store, options.as);
  if (!isAdministrator && !grants.some((grant) => grant.fundId === fundId && grant.role !== "manager"))
    refuse(finding("approver-not-allowed"), { value: email });
  return { store, actor: `${email} (${actor})` };
}

function formatReview({ run, replaces, warnings }: ApprovalReview): (string | undefined)[] {
  const open = [...run.flags.map(({ message }) => message), ...warnings];
  return [
    replaces === null ? undefined : section("In place of", formatRuns([replaces])),
    open.length === 0 ? undefined : section("Open warnings", ...open.map((warning) => `  ${warning}`)),
  ];
}

async function approve(call: SigningCall, id: number): Promise<void> {
  const { service, store, options } = call;
  const review = await service.reviewApproval(store, id);
  if (options.dryRun) return printEither(options, review, formatRuns([review.run]), ...formatReview(review));
  if (review.needsSecondPerson && options.as === undefined) refuse(finding("approver-missing"));
  const run = await service.approveRun(await signer(call, review.run), id, { comment: options.comment });
  printEither(
    options,
    { ...run, replaces: review.replaces?.id ?? null, warnings: review.warnings },
    formatRuns([run]),
    ...formatReview(review),
    run.isApproved ? undefined : `Run ${id} is proposed, and not yet approved. A second person must approve it.`,
  );
}

async function withdraw(call: SigningCall, id: number): Promise<void> {
  const { service, store, options } = call;
  const run = await service.withdrawApproval(await signer(call, await service.findRun(store, id)), id, options.comment);
  printEither(options, run, formatRuns([run]));
}

const sharing = (isShared: boolean) => async (call: StoreCall<unknown>, id: number) => {
  const run = await call.service.shareRun(call, id, isShared);
  printEither(call.options, run, formatRuns([run]));
};

export function addApprovalCommands(onRun: (name: string, description: string) => Command): void {
  const signed = (name: string, description: string) =>
    onRun(name, description)
      .option("--comment <text>", "a comment for the audit log; that of an approval is also printed in the report")
      .option("--as <email>", "the user who signs; required if an approval takes two people");
  signed("approve", "mark a run as the approved one of its year")
    .option("--dry-run", "only show the open warnings, and the run that it would replace")
    .action(onStore(approve));
  signed("withdraw", "withdraw an approval, or a proposal to approve").action(onStore(withdraw));
  onRun("share", "let the fund's managers see a draft or a scenario").action(onStore(sharing(true)));
  onRun("unshare", "hide a shared run from the managers again").action(onStore(sharing(false)));
}
