import { formatNumber } from "@barwert/core";
import type { Command } from "commander";
import { onStore, type StoreCall } from "../data-folder.ts";
import { dateOption } from "../fund-options.ts";
import { printEither } from "../output.ts";
import { formatTable } from "../text/table.ts";

async function movements(
  call: StoreCall<{ date?: string; remove?: boolean }>,
  name: string,
  path?: string,
): Promise<void> {
  const { service, store, options } = call;
  const fund = await service.findFund(store, name);
  if (options.date !== undefined && path !== undefined)
    await service.uploadMovements(call, fund, service.namedFile(path), options.date);
  else if (options.date !== undefined) await service.removeMovements(call, fund, options.date);
  const files = await service.listMovements(store, fund.id);
  const rows = files.map((file) => [file.date, file.name, formatNumber(file.movements)]);
  printEither(
    options,
    files,
    files.length === 0 ? "The fund has no movements." : formatTable([["up to", "file", "movements"], ...rows], 2),
  );
}

export function addMovementsCommand(fund: Command): void {
  fund
    .command("movements <name> [file]")
    .description("store the movements up to a date, for the analysis of change; or list them")
    .addOption(dateOption("--date", "the end of their period, which is the date of the closing member file"))
    .option("--remove", "remove the movements of that date")
    .hook("preAction", (command) => {
      const { date, remove } = command.opts();
      const tasks = Number(command.args.length > 1) + Number(remove === true);
      if (tasks !== Number(date !== undefined))
        command.error("error: give --date with either a file or --remove", { exitCode: 2 });
    })
    .action(onStore(movements));
}
