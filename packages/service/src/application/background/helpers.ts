import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { InputError, type Problem, refuse } from "@barwert/core";
import { installedPath } from "@barwert/formats";
import { type Remote, wrap } from "comlink";
import { finding } from "#problems";
import { endpointOf, type Reply } from "./channel.ts";
import type { BackgroundService } from "./main.ts";
import type { RunnerOptions } from "./runner.ts";
import type { Tasks } from "./tasks.ts";

const RESTART_MS = 3000;
const QUICK_TASKS: readonly (keyof Tasks)[] = ["results", "explain", "whatIf", "forecast"];

const QUEUE_STOPPED: Problem = finding("helper-died.queue");

/** A child process that is started when it is needed, and again after it has died. */
class Helper {
  private readonly folder: string;
  private running:
    | { readonly child: ChildProcess; readonly remote: Remote<BackgroundService>; readonly waiting: Set<() => void> }
    | undefined;
  private isClosed = false;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** It rejects if the process dies first. */
  call<T>(ask: (remote: Remote<BackgroundService>) => Promise<T>): Promise<T> {
    const { remote, waiting } = this.start();
    return new Promise((resolve, reject) => {
      const fail = () => reject(new InputError([finding("helper-died")]));
      waiting.add(fail);
      ask(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(fail));
    });
  }

  start() {
    if (this.isClosed) refuse(finding("server-stopping"));
    if (this.running === undefined) {
      const child = fork(installedPath("dist", "background.js"), [this.folder], {
        serialization: "advanced",
        execArgv: [],
        stdio: ["ignore", "ignore", "inherit", "ipc"],
      });
      const waiting = new Set<() => void>();
      const end = () => {
        if (this.running?.child === child) this.running = undefined;
        for (const fail of waiting) fail();
      };
      child.on("exit", end).on("error", end);
      this.running = { child, waiting, remote: wrap(endpointOf(child, (message) => child.send(message))) };
    }
    return this.running;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const child = this.running?.child;
    if (!child?.connected) return;
    child.disconnect();
    await once(child, "exit");
  }
}

/**
 * The processes that keep the server free: one for the queue, one that holds results in memory for quick pages, and one
 * for all other long work. They are processes and not threads, so that one that runs out of memory takes nothing with it.
 */
export class Helpers {
  private readonly runner: Helper;
  private readonly browser: Helper;
  private readonly worker: Helper;
  private restart: NodeJS.Timeout | undefined;
  private isQueueDown = false;
  private isClosed = false;

  constructor(folder: string) {
    [this.runner, this.browser, this.worker] = [new Helper(folder), new Helper(folder), new Helper(folder)];
  }

  startQueue(options: RunnerOptions): void {
    this.browser.start();
    this.runner
      .call((remote) => remote.whenOpen())
      .then(() => {
        this.isQueueDown = false;
        return this.runner.call((remote) => remote.runQueue(options));
      })
      .catch((error: Error) => {
        if (this.isClosed) return;
        this.isQueueDown = true;
        console.error(`warning: the queue stopped, and starts again: ${error.message}`);
        this.restart = setTimeout(() => this.startQueue(options), RESTART_MS);
      });
  }

  /** From the death of the queue's process until another has opened the database. */
  queueFault(): Problem | undefined {
    return this.isQueueDown ? QUEUE_STOPPED : undefined;
  }

  async perform<Name extends keyof Tasks>(
    name: Name,
    ...given: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const reply = await (QUICK_TASKS.includes(name) ? this.browser : this.worker).call<Reply<unknown>>((remote) =>
      remote.perform(name, given),
    );
    if ("problems" in reply) throw new InputError(reply.problems);
    return reply.value as Awaited<ReturnType<Tasks[Name]>>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.restart);
    await Promise.all([this.runner, this.browser, this.worker].map((helper) => helper.close()));
  }
}
