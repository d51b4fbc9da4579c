import { text } from "node:stream/consumers";
import { refuse } from "@barwert/core";
import type { ApiKey, Role, User } from "@barwert/service";
import { Argument, type Command } from "commander";
import { finding } from "#problems";
import { onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import { printEither, tell } from "../output.ts";
import { countOf } from "../text/count.ts";
import { formatTable } from "../text/table.ts";

interface PasswordOptions {
  readonly passwordStdin?: boolean;
}

const ROLE_CHOICES = ["manager", "actuary", "administrator", "none"] as const;

/** A password is never an argument, where other users and the shell's history would see it. */
async function passwordOf({ passwordStdin }: PasswordOptions): Promise<string | undefined> {
  return passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, "") : undefined;
}

function formatUsers(users: readonly User[]): string {
  const rolesOf = ({ isAdministrator, grants }: User) =>
    isAdministrator ? "administrator of all funds" : grants.map(({ fund, role }) => `${role} of ${fund}`).join(", ");
  return formatTable(
    [
      ["user", "name", "roles", "second factor"],
      ...users.map((user) => [user.email, user.name, rolesOf(user), user.hasSecondFactor ? "yes" : "no"]),
    ],
    4,
  );
}

async function printUser({ service, store, options }: StoreCall<unknown>, email: string, link?: string): Promise<void> {
  const user = await service.findUser(store, email);
  printEither(
    options,
    { ...user, link },
    formatUsers([user]),
    link && `To set the password, open this path on the dashboard within three days. It works once:\n${link}`,
  );
}

async function list({ service, store, options }: StoreCall<unknown>): Promise<void> {
  const users = await service.listUsers(store);
  printEither(
    options,
    users,
    users.length === 0 ? "There are no users. Add the first with: barwert user add EMAIL" : formatUsers(users),
  );
}

async function add(
  call: StoreCall<PasswordOptions & { name?: string; admin?: boolean }>,
  email: string,
): Promise<void> {
  const { name, admin } = call.options;
  const password = await passwordOf(call.options);
  const user = await call.service.addUser(call, { email, name, password, isAdministrator: admin });
  await printUser(call, email, password === undefined ? await call.service.invite(call.store, user) : undefined);
}

async function resetPassword(call: StoreCall<PasswordOptions>, email: string): Promise<void> {
  const { service, store, options } = call;
  const [password, user] = [await passwordOf(options), await service.findUser(store, email)];
  const revoked = (await service.listKeys(store, { referenceId: user.id })).length;
  if (password !== undefined) await service.setPassword(call, user, password);
  await printUser(call, email, password === undefined ? await service.resetPassword(call, user) : undefined);
  if (revoked > 0) tell(`Revoked ${countOf(revoked, "API key")}.`);
}

async function grant(call: StoreCall<unknown>, email: string, fund: string, role: Role | "none"): Promise<void> {
  const { service, store } = call;
  await service.grantRole(call, await service.findUser(store, email), await service.findFund(store, fund), role);
  await printUser(call, email);
}

async function remove(call: StoreCall<unknown>, email: string): Promise<void> {
  await call.service.removeUser(call, await call.service.findUser(call.store, email));
  printEither(call.options, { removed: email }, `Removed ${email}.`);
}

function formatKeys(all: readonly ApiKey[]): string {
  const day = (moment: Date | null) => moment?.toLocaleDateString("sv") ?? "never";
  const rows = all.map((key) => [
    key.id,
    key.email,
    key.name ?? "",
    key.isReadOnly ? "read" : "read, change",
    day(key.expiresAt),
    day(key.lastRequest),
  ]);
  return formatTable([["id", "user", "name", "may", "expires", "last used"], ...rows], 6);
}

async function keys({ service, store, options }: StoreCall<unknown>, email?: string): Promise<void> {
  const user = email === undefined ? undefined : await service.findUser(store, email);
  const all = await service.listKeys(store, { referenceId: user?.id });
  printEither(options, all, all.length === 0 ? "There are no API keys." : formatKeys(all));
}

async function revokeKey(call: StoreCall<unknown>, id: string): Promise<void> {
  const [key] = await call.service.revokeKeys(call, { id });
  if (key === undefined) refuse(finding("api-key-unknown"), { value: id });
  printEither(call.options, { revoked: id }, `Revoked the key "${key.name}" of ${key.email}.`);
}

async function requireSecondFactor(call: StoreCall<unknown>, isRequired: boolean): Promise<void> {
  await call.service.requireSecondFactor(call, isRequired);
  printEither(call.options, { isRequired }, `A second factor is ${isRequired ? "required" : "optional"}.`);
}

async function resetSecondFactor(call: StoreCall<unknown>, email: string): Promise<void> {
  await call.service.resetSecondFactor(call, await call.service.findUser(call.store, email));
  await printUser(call, email);
}

export function addUserCommand(program: Command): void {
  const user = storeCommand(program, "user", "add the dashboard's users, and give them roles");
  const withPassword = (command: Command) =>
    command.option("--password-stdin", "read the password from standard input, instead of printing a link");
  user.command("list", { isDefault: true }).description("list the users and their roles").action(onStore(list));
  withPassword(user.command("add <email>").description("add a user; the first is an administrator"))
    .option("--name <name>", "as the dashboard shows it")
    .option("--admin", "an administrator of all funds")
    .action(onStore(add));
  withPassword(
    user.command("password <email>").description("let a user set a new password; it revokes the user's API keys"),
  ).action(onStore(resetPassword));
  user
    .command("grant <email> <fund>")
    .description("give a user a role in one fund")
    .addArgument(new Argument("<role>").choices(ROLE_CHOICES))
    .action(onStore(grant));
  user.command("remove <email>").description("remove a user, with all sessions and API keys").action(onStore(remove));
  user.command("keys [email]").description("list everyone's API keys, or one user's").action(onStore(keys));
  user.command("revoke-key <id>").description("revoke an API key").action(onStore(revokeKey));
  const factor = user.command("second-factor").description("require a second factor, or remove a user's");
  factor
    .command("required")
    .description("every user must set one up before doing anything else")
    .action(onStore((call) => requireSecondFactor(call, true)));
  factor
    .command("optional")
    .description("let each user decide whether to use one")
    .action(onStore((call) => requireSecondFactor(call, false)));
  factor
    .command("reset <email>")
    .description("remove the second factor of a user who has lost it")
    .action(onStore(resetSecondFactor));
}
