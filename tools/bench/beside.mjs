import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs `work` beside a program, once that has said that it is ready. `work` gets the match. */
export async function beside([program, ...args], ready, work) {
  const child = spawn(program, args.map(String));
  const ended = once(child, "close");
  try {
    const match = await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", (text) => ready.test(text) && resolve(ready.exec(text)));
      ended.then(() => reject(new Error(`${program} ended before it was ready.`)), reject);
    });
    return await work(match);
  } finally {
    child.kill();
    await ended;
  }
}
