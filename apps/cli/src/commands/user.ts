import { text } from "node:stream/consumers";
import type { Role, User } from "@barwert/service";
import { Argument, type Command } from "commander";
import { onStore, type StoreCall, storeCommand } from "../data-folder.ts";
import { printEither } from "../output.ts";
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
  return formatTable([["user", "name", "roles"], ...users.map((user) => [user.email, user.name, rolesOf(user)])], 3);
}

async function printUser(
  { service, store, options }: StoreCall<unknown>,
  email: string,
  needsLink = false,
): Promise<void> {
  const user = await service.findUser(store, email);
  const link = needsLink ? await service.invite(store, user) : undefined;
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
  await call.service.addUser(call, { email, name, password, isAdministrator: admin });
  await printUser(call, email, password === undefined);
}

async function resetPassword(call: StoreCall<PasswordOptions>, email: string): Promise<void> {
  const password = await passwordOf(call.options);
  if (password !== undefined)
    await call.service.setPassword(call, await call.service.findUser(call.store, email), password);
  await printUser(call, email, password === undefined);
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

export function addUserCommand(program: Command): void {
  const user = storeCommand(program, "user", "add the dashboard's users, and give them roles");
  const withPassword = (command: Command) =>
    command.option("--password-stdin", "read the password from standard input, instead of printing a link");
  user.command("list", { isDefault: true }).description("list the users and their roles").action(onStore(list));
  withPassword(user.command("add <email>").description("add a user; the first is an administrator"))
    .option("--name <name>", "as the dashboard shows it")
    .option("--admin", "an administrator of all funds")
    .action(onStore(add));
  withPassword(user.command("password <email>").description("let a user set a new password")).action(
    onStore(resetPassword),
  );
  user
    .command("grant <email> <fund>")
    .description("give a user a role in one fund")
    .addArgument(new Argument("<role>").choices(ROLE_CHOICES))
    .action(onStore(grant));
  user.command("remove <email>").description("remove a user, with all sessions and API keys").action(onStore(remove));
}
