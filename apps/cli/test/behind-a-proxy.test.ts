import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createPlainServer } from "node:http";
import { createServer } from "node:https";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { requireProgram } from "../../../tools/system-packages.mjs";
import { start } from "./background.ts";
import { redisServer } from "./redis-server.ts";
import { scratch } from "./run.ts";

async function portOf(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

test("the webhook goes through HTTPS_PROXY, and names an untrusted certificate as the cause", async () => {
  const { file } = scratch();
  const [key, cert] = [file("key.pem"), file("cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=hook -addext subjectAltName=IP:127.0.0.1";
  execFileSync(requireProgram(["openssl"], "openssl"), [...request.split(" "), "-keyout", key, "-out", cert], {
    stdio: "pipe",
  });
  let [posts, tunnels] = [0, 0];
  const hook = await portOf(
    createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, response) => response.end(String(++posts))),
  );
  const proxy = await portOf(
    createPlainServer().on("connect", ({ headers }, client) => {
      client.on("error", () => {});
      if (headers["proxy-authorization"] !== `Basic ${btoa("user:secret")}`)
        return client.end("HTTP/1.1 403 No\r\n\r\n");
      tunnels++;
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      return client.pipe(connect(hook, "127.0.0.1").on("error", () => {})).pipe(client);
    }),
  );
  const night = (env) =>
    start(["nightly", "--data", file("data"), "--webhook", `https://127.0.0.1:${hook}/`], {
      env: {
        https_proxy: undefined,
        no_proxy: undefined,
        NO_PROXY: "",
        HTTPS_PROXY: `http://user:secret@127.0.0.1:${proxy}`,
        NODE_EXTRA_CA_CERTS: cert,
        ...env,
      },
    }).ended;

  expect([(await night({})).status, posts, tunnels]).toEqual([0, 1, 1]);
  expect([(await night({ NO_PROXY: "127.0.0.1" })).status, posts, tunnels]).toEqual([0, 2, 1]);
  for (const [env, cause] of [
    [{ NODE_EXTRA_CA_CERTS: undefined }, "is not trusted"],
    [{ HTTPS_PROXY: `http://user:wrong-secret@127.0.0.1:${proxy}` }, "the proxy refused"],
    [{ HTTPS_PROXY: "secret proxy" }, "is no address"],
  ]) {
    const { status, stderr } = await night(env);
    expect([status, stderr, posts]).toEqual([1, expect.stringContaining(cause), 2]);
    expect(stderr).not.toContain("secret");
  }
});

test("a Redis that evicts keys is one warning in a JSON log", async () => {
  const { url } = await redisServer({ more: ["--maxmemory-policy", "allkeys-lru"] });
  const worker = start(["worker", "--redis", url, "--log-json"]);
  await worker.says("waiting for jobs");
  const { stderr } = await worker.kill("SIGTERM");
  const lines = stderr
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ message }) => /noeviction/.test(message))).toMatchObject([{ level: "warning" }]);
});
