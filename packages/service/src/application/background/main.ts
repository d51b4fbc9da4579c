// The entry point of the processes that work for a running dashboard.
import { InputError } from "@barwert/core";
import { Store } from "@barwert/store";
import { expose } from "comlink";
import { endpointOf, type Reply } from "./channel.ts";
import { type RunnerOptions, runQueueAndSchedule } from "./runner.ts";
import { type Tasks, tasksOn } from "./tasks.ts";

process.noDeprecation = true;

// It ends with the server, however that ends. A terminal's Ctrl-C reaches the server too, which then lets go of this one.
const ended = new AbortController();
const GRACE_MS = 3000;
for (const signal of ["SIGINT", "SIGBREAK"]) process.on(signal, () => undefined);
process.on("disconnect", () => {
  ended.abort();
  setTimeout(() => process.exit(), GRACE_MS).unref();
});

const opened = Store.open(process.argv[2]);
const tasks = opened.then(tasksOn);

const service = {
  async perform(name: keyof Tasks, given: unknown[]): Promise<Reply<unknown>> {
    try {
      return { value: await Reflect.apply((await tasks)[name], undefined, given) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  },
  async whenOpen(): Promise<void> {
    await opened;
  },
  async runQueue(options: RunnerOptions): Promise<void> {
    await runQueueAndSchedule(await opened, options, ended.signal);
  },
};
export type BackgroundService = typeof service;

expose(
  service,
  endpointOf(process, (message) => process.connected && process.send?.(message)),
);
