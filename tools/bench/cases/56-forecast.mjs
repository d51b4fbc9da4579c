import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { requireChromium } from "../../system-packages.mjs";
import { beside } from "../beside.mjs";
import { logIn, timeSlider, USER } from "../browser.mjs";
import { sideBySide } from "../measure.mjs";
import { atMost, formatSeconds, pairRow } from "../table.mjs";

const PROVISIONS = [{ type: "conversion-losses", pensionShare: 0.6 }, { type: "risk-fluctuation" }];
const ASSETS_TO_A_MEMBER = 215_000;

/** Shadow accounts and temporary disability pensions make it the slowest kind of fund. */
function fundOf({ barwert, path, date }, members) {
  const [file, accounts] = [path(`forecast-${members}.csv`), path(`forecast-${members}.json`)];
  barwert("sample", "--members", members, "--date", date, "--all-columns", "--out", file);
  writeFileSync(accounts, JSON.stringify({ date, assets: ASSETS_TO_A_MEMBER * members, provisions: PROVISIONS }));
  return { members, file, settings: ["--plan", "enveloping", "--fund", accounts, "--outlook", "illustrative"] };
}

async function commandRow({ barwert, date }, { file, settings }) {
  const { forecast, value } = await sideBySide(5, {
    forecast: () => barwert("forecast", file, "--date", date, ...settings, "--years", 20, "--paths", 10_000, "--json"),
    value: () => barwert("value", file, "--date", date, ...settings.slice(0, 2), "--json"),
  });
  const { years, paths } = JSON.parse(forecast.stdout);
  assert.deepEqual([years.length, paths], [21, 10_000]);
  assert.equal(years[0].activeCapital, JSON.parse(value.stdout).byStatus.active.reserve);
  return pairRow("forecast of 140,000 members: 10,000 paths over 20 years", forecast, "value", value, { most: 2.5 });
}

async function controlRows({ barwert, command, path, date }, funds) {
  const data = ["--data", path("forecast-served")];
  const ids = funds.map(({ members, file, settings }) => {
    const { id } = JSON.parse(barwert("fund", "add", members, ...settings, ...data, "--json").stdout);
    barwert("fund", "upload", id, file, "--date", date, ...data);
    barwert("runs", "start", id, ...data);
    return id;
  });
  execFileSync(process.execPath, [command, "user", "add", USER.email, "--password-stdin", ...data], {
    input: USER.password,
  });
  return beside([process.execPath, command, "serve", "--port", 0, ...data], /http:\S+/, async ([baseURL]) => {
    const browser = await chromium.launch({ executablePath: requireChromium(), args: ["--disable-gpu"] });
    try {
      const page = await browser.newPage({ baseURL, locale: "en-GB" });
      await logIn(page);
      const rows = [];
      for (const [index, { members }] of funds.entries()) {
        const start = performance.now();
        await page.goto(`/funds/${ids[index]}/outlook`, { waitUntil: "networkidle", timeout: 120_000 });
        const first = performance.now() - start;
        const ms = await timeSlider(page, page.getByRole("slider", { name: "Technical interest rate" }));
        rows.push({
          work: `… a control's answer with 2,000 paths, ${members.toLocaleString("en")} members`,
          time: formatSeconds(ms / 1000),
          against: `first visit: ${formatSeconds(first / 1000)}`,
          ...atMost(ms, 500, "ms"),
        });
      }
      return rows;
    } finally {
      await browser.close();
    }
  });
}

export default {
  name: "forecast",
  async run(context) {
    const funds = [5000, 140_000, 1_000_000].map((members) => fundOf(context, members));
    return [await commandRow(context, funds[1]), ...(await controlRows(context, funds))];
  },
};
