import { isOnShare } from "@barwert/formats";
import type { Acting } from "@barwert/service";
import { type Command, Option } from "commander";
import { tell } from "./output.ts";

export type Service = typeof import("@barwert/service");

export interface DataOptions {
  readonly data: string;
  readonly json?: boolean;
}

export function dataOption(): Option {
  return new Option("--data <folder>", "where funds and runs are stored").env("BARWERT_DATA").default("barwert-data");
}

/** A command whose subcommands all take --data and --json, before or after their own name. */
export function storeCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(dataOption())
    .option("--json", "print one JSON value and nothing else")
    .configureHelp({ showGlobalOptions: true });
}

/** Loaded only here, so that `barwert value` never pays for the database's libraries. */
export function loadService(): Promise<Service> {
  return import("@barwert/service");
}

async function withStore<T>({ data }: DataOptions, work: (service: Service, acting: Acting) => Promise<T>): Promise<T> {
  const service = await loadService();
  const store = await service.Store.open(data);
  if (isOnShare(store.folder.path))
    tell(
      "warning: the data folder is on a network share, where SQLite's locks are not safe. Move it to a local disk.",
      "warning",
    );
  try {
    return await work(service, { store, actor: "command line" });
  } finally {
    await store.close();
  }
}

export interface StoreCall<Options> extends Acting {
  readonly service: Service;
  readonly options: Options & DataOptions;
}

/** An action that runs on the open data folder, with the options of its command and of those above it. */
export function onStore<Options, Arguments extends unknown[]>(
  action: (call: StoreCall<Options>, ...operands: Arguments) => Promise<void>,
) {
  return function (this: Command): Promise<void> {
    const options = this.optsWithGlobals() as Options & DataOptions;
    return withStore(options, (service, acting) =>
      action({ ...acting, service, options }, ...(this.processedArgs as Arguments)),
    );
  };
}
