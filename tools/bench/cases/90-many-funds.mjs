import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { requireRedis } from "../../system-packages.mjs";
import { beside } from "../beside.mjs";
import { sideBySide } from "../measure.mjs";
import { pairRow } from "../table.mjs";

const FUNDS = 200;
const MEMBERS = 4800;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Each fund gets its own stretch of one large sample. */
function addFunds({ sample, barwert, path }, data) {
  const [header, ...rows] = readFileSync(sample(1_000_000), "utf8").split("\n");
  const anHourAgo = Date.now() / 1000 - 3600;
  for (let fund = 0; fund < FUNDS; fund++) {
    const [inbox, file] = [path(`inbox-${fund}`), path(`inbox-${fund}/members.csv`)];
    mkdirSync(inbox);
    writeFileSync(file, [header, ...rows.slice(fund * MEMBERS, (fund + 1) * MEMBERS), ""].join("\n"));
    utimesSync(file, anHourAgo, anHourAgo);
    barwert("fund", "add", `fund-${fund}`, "--inbox", inbox, "--data", data);
  }
}

export default {
  name: "many-funds",
  async run(context) {
    const { barwert, command, path, date } = context;
    const [unvalued, data] = [path("funds-unvalued"), path("funds")];
    addFunds(context, unvalued);
    function night(...more) {
      rmSync(data, { recursive: true, force: true });
      cpSync(unvalued, data, { recursive: true });
      const timed = barwert("nightly", "--data", data, "--date", date, ...more);
      const runs = JSON.parse(barwert("runs", "--data", data, "--json").stdout);
      return {
        ...timed,
        runs: runs.map(({ fund, status, members, reserve, hashes }) => ({ fund, status, members, reserve, hashes })),
      };
    }

    const port = await freePort();
    const redis = ["--redis", `redis://127.0.0.1:${port}`];
    const server = [requireRedis(), "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", path(".")];
    // One worker, since a local night also computes one fund at a time; and a new one, so that both start cold.
    // One round, as each side takes minutes.
    const { local, queued } = await beside(server, /Ready to accept/, () =>
      sideBySide(1, {
        local: () => night(),
        queued: () =>
          beside([process.execPath, command, "worker", ...redis], /waiting for jobs/, () => night(...redis)),
      }),
    );

    assert.equal(local.runs.filter(({ status, members }) => status === "done" && members === MEMBERS).length, FUNDS);
    assert.deepEqual(queued.runs, local.runs);
    return [
      pairRow("`nightly --redis`, one worker, 200 funds of 4,800 members", queued, "locally", local, { most: 1.25 }),
    ];
  },
};
