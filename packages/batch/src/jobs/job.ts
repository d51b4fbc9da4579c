/**
 * Sets up once on each thread, and returns what performs a task there. Setups, tasks and outputs are plain data, and are
 * copied or lent: once a thread has given a buffer away, the engine checks at each use of any typed array whether it is gone.
 */
export type Job<Setup, Task, Output> = (setup: Setup) => (task: Task) => Output;
