export interface NumberedTask<Task> {
  readonly index: number;
  readonly task: Task;
}

/** What a thread sees of a run. Workers call it over comlink. */
export interface Host<Task, Output> {
  /** Nothing once all tasks are out, or the run has failed or been cancelled. */
  take(): Promise<NumberedTask<Task> | undefined>;
  deliver(index: number, output: Output): void;
}

/**
 * Hands out a run's tasks, and passes their outputs on in the tasks' order, whoever finishes first.
 * It lets no thread run more than `window` tasks ahead, so memory does not grow with the run.
 */
export class TaskHost<Task, Output> implements Host<Task, Output> {
  /** Settles when every output is consumed, or on the first failure, and never while one is being consumed. */
  readonly finished: Promise<void>;
  private readonly tasks: readonly Task[];
  private readonly window: number;
  private readonly delivered = new Map<number, Output>();
  private readonly waiting: (() => void)[] = [];
  private taken = 0;
  private consumed = 0;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    tasks: readonly Task[],
    window: number,
    consume: (output: Output, index: number) => void | Promise<void>,
  ) {
    this.tasks = tasks;
    this.window = window;
    this.finished = this.consumeInOrder(consume);
  }

  async take(): Promise<NumberedTask<Task> | undefined> {
    const index = this.taken++;
    if (index >= this.tasks.length) return undefined;
    await this.until(() => index < this.consumed + this.window);
    return this.failure === undefined ? { index, task: this.tasks[index] } : undefined;
  }

  deliver(index: number, output: Output): void {
    this.delivered.set(index, output);
    this.wake();
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.wake();
  }

  private async consumeInOrder(consume: (output: Output, index: number) => void | Promise<void>): Promise<void> {
    while (this.consumed < this.tasks.length) {
      await this.until(() => this.delivered.has(this.consumed));
      try {
        if (this.failure === undefined) await consume(this.delivered.get(this.consumed) as Output, this.consumed);
      } catch (error) {
        this.fail(error);
      }
      if (this.failure !== undefined) throw this.failure.error;
      this.delivered.delete(this.consumed++);
      this.wake();
    }
  }

  private async until(isReady: () => boolean): Promise<void> {
    while (this.failure === undefined && !isReady()) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
