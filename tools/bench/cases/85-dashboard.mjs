import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { requireChromium } from "../../system-packages.mjs";
import { beside } from "../beside.mjs";
import { logIn, timeSlider, USER } from "../browser.mjs";
import { median } from "../measure.mjs";
import { atMost, formatSeconds } from "../table.mjs";

const ROUNDS = 7;

const row = (work, ms, most) => ({ work, time: formatSeconds(ms / 1000), ...(most && atMost(ms, most, "ms")) });

/** Each page, with a text that proves it to be the real one. */
function pagesOf(fund, run) {
  const results = `${fund}/runs/${run}/results`;
  return {
    "all funds": ["/", "1&#x27;000&#x27;000"],
    "a fund's overview": [fund, "Age structure"],
    "a run": [`${fund}/runs/${run}`, "Sensitivities"],
    results: [results, "M0000001"],
    "results, sorted, from row 500,000": [`${results}?sort=reserve&order=descending&offset=500000`, "500&#x27;001"],
    "a search for an id": [`${results}?search=0987654`, "M0987654"],
    "a member": [`${results}/987653`, "M0987654"],
    "what if": [`${fund}/what-if`, 'type="range"'],
  };
}

async function timePage(page, path, proof) {
  const times = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    const html = await (await page.request.get(path, { failOnStatusCode: true, timeout: 120_000 })).text();
    times.push(performance.now() - start);
    assert.ok(html.includes(proof), `${path} lacks ${proof}`);
  }
  return { first: times[0], later: median(times.slice(1)) };
}

async function measure(page, fund, run) {
  await logIn(page);
  const rows = [];
  for (const [name, [path, proof]] of Object.entries(pagesOf(fund, run))) {
    const { first, later } = await timePage(page, path, proof);
    rows.push({
      ...row(`dashboard, 1,000,000 members: ${name}`, later, 300),
      against: `first visit: ${formatSeconds(first / 1000)}`,
    });
  }
  await page.goto(`${fund}/what-if`, { waitUntil: "networkidle" });
  return [...rows, row("… a slider's answer", await timeSlider(page, page.getByRole("slider").first()), 100)];
}

export default {
  name: "dashboard",
  async run({ sample, barwert, command, path, date }) {
    const data = ["--data", path("served")];
    const json = (...args) => JSON.parse(barwert(...args, ...data, "--json").stdout);
    const fund = json("fund", "add", "bench");
    json("fund", "upload", "bench", sample(1_000_000), "--date", date);
    const run = json("runs", "start", "bench");
    execFileSync(process.execPath, [command, "user", "add", USER.email, "--password-stdin", ...data], {
      input: USER.password,
    });
    return beside([process.execPath, command, "serve", "--port", 0, ...data], /http:\S+/, async ([baseURL]) => {
      const browser = await chromium.launch({ executablePath: requireChromium(), args: ["--disable-gpu"] });
      try {
        return await measure(await browser.newPage({ baseURL, locale: "en-GB" }), `/funds/${fund.id}`, run.id);
      } finally {
        await browser.close();
      }
    });
  },
};
