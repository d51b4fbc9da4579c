/** Performs a job's tasks on one thread. */
export interface Performer<Setup, Task, Output> {
  (task: Task): Output;
  /** The setup with what the tasks so far have worked out. If there is one, other threads wait for the first task and start from it. */
  setupForOthers?(): Setup;
}

/**
 * Sets up once on each thread, and returns what performs a task there. Setups, tasks and outputs are plain data, and are
 * copied or lent: once a thread has given a buffer away, the engine checks at each use of any typed array whether it is gone.
 */
export type Job<Setup, Task, Output> = (setup: Setup) => Performer<Setup, Task, Output>;
