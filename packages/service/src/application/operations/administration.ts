import { checked, oneOf } from "@barwert/formats";
import { type AuditFilter, auditCsv, auditPage, loggedActions } from "../../audit-log.ts";
import { setBackupSchedule } from "../../backups/schedule.ts";
import { backupState } from "../../backups/state.ts";
import { changeFund, createFund, deleteFund } from "../../funds/funds.ts";
import { listKeys, revokeKeys } from "../../users/api-keys.ts";
import { invite, resetPassword } from "../../users/invitations.ts";
import { isSecondFactorRequired, requireSecondFactor, resetSecondFactor } from "../../users/second-factor.ts";
import { addUser, findUser, grantRole, listUsers, ROLES, removeUser, setAdministrator } from "../../users/users.ts";
import { type Caller, type FundCaller, onFund, onInstallation, refuseUnknown } from "../access.ts";
import { auditRead } from "../audit-read.ts";

/** Of one fund, or of the whole installation. */
type Auditor = Caller & Partial<Pick<FundCaller, "fund">>;

const auditLog = ({ store, fund }: Auditor, offset: number, limit: number, filter?: AuditFilter) =>
  auditPage(store, { ...filter, fundId: fund?.id }, offset, limit);

const auditActions = ({ store, fund }: Auditor) => loggedActions(store, fund?.id);

async function exportAuditLog(caller: Auditor, { search, action, from, to }: AuditFilter) {
  const filter = { search, action, from, to };
  const bytes = await auditCsv(caller.store, { ...filter, fundId: caller.fund?.id });
  await auditRead(caller, "audit-exported", Object.values(filter).filter(Boolean).join(", ").slice(0, 200));
  return { bytes, name: `${caller.fund?.name ?? "Barwert"} audit log.csv` };
}

export const ADMINISTRATION = {
  createFund: onInstallation(async (caller, name: string) => (await createFund(caller, name)).id),

  users: onInstallation(({ store }) => listUsers(store)),

  /** Returns the path of the link with which the user sets a password. */
  addUser: onInstallation(async (caller, email: string, name: string, isAdministrator: boolean) =>
    invite(caller.store, await addUser(caller, { email, name, isAdministrator })),
  ),

  inviteAgain: onInstallation(async (caller, email: string) =>
    resetPassword(caller, await findUser(caller.store, email)),
  ),

  setAdministrator: onInstallation(async (caller, email: string, isAdministrator: boolean) =>
    setAdministrator(caller, await findUser(caller.store, email), isAdministrator),
  ),

  removeUser: onInstallation(async (caller, email: string) => removeUser(caller, await findUser(caller.store, email))),

  isSecondFactorRequired: onInstallation(({ store }) => isSecondFactorRequired(store)),

  requireSecondFactor: onInstallation((caller, isRequired: boolean) => requireSecondFactor(caller, isRequired)),

  resetSecondFactor: onInstallation(async (caller, email: string) =>
    resetSecondFactor(caller, await findUser(caller.store, email)),
  ),

  allKeys: onInstallation(async ({ store, keyUses }) => keyUses.upToDate(await listKeys(store))),

  revokeAnyKey: onInstallation(async (caller, id: string) => {
    if ((await revokeKeys(caller, { id: String(id) })).length === 0) refuseUnknown();
  }),

  backups: onInstallation(({ store }) => backupState(store)),

  // The folder is not among them: it is a path on the server, which only the command line may set.
  scheduleBackups: onInstallation((caller, days: string, time: string, keep?: number) =>
    setBackupSchedule(caller, { days, time, keep }),
  ),

  backUp: onInstallation(({ helpers, actor }) => helpers.perform("backUp", actor)),

  auditLog: onInstallation(auditLog),

  auditActions: onInstallation(auditActions),

  exportAuditLog: onInstallation(exportAuditLog),

  renameFund: onFund(
    "administrator",
    async (caller, name: string) => void (await changeFund(caller, caller.fund.id, { name })),
  ),

  deleteFund: onFund("administrator", (caller) => deleteFund(caller, caller.fund)),

  grants: onFund("administrator", async ({ store, fund }) =>
    (await listUsers(store)).flatMap(({ name, email, grants }) =>
      grants.filter(({ fundId }) => fundId === fund.id).map(({ role }) => ({ name, email, role })),
    ),
  ),

  grant: onFund("administrator", async (caller, email: string, role: unknown) =>
    grantRole(caller, await findUser(caller.store, email), caller.fund, checked(oneOf([...ROLES, "none"]), role)),
  ),

  fundAuditLog: onFund("administrator", auditLog),

  fundAuditActions: onFund("administrator", auditActions),

  exportFundAuditLog: onFund("administrator", exportAuditLog),
};
