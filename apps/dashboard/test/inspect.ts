import { mkdirSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

const VIEWS = [
  ["narrow", 390, "dark"],
  ["wide", 1280, "light"],
];

/** The other rules read the markup, which is the same in every width and theme. */
const RULES_OF_LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];

/** A long table's later rows have the markup of its first ones, and would take most of axe's time. */
const LATER_ROWS = "tbody > tr:nth-child(n + 6):not(.total)";

async function checkWithAxe(page, view, name) {
  // Sending axe to the page takes about as long as running it, so it is sent once.
  const axeSource = (await page.evaluate(() => "axe" in window)) ? ";" : undefined;
  const { violations } = await new AxeBuilder({ page, axeSource })
    .options({ resultTypes: ["violations"], ...(view === "narrow" && { runOnly: RULES_OF_LOOKS }) })
    .exclude(`.recharts-wrapper, ${LATER_ROWS}`)
    .setLegacyMode()
    .analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      `${name}, ${view}`,
    )
    .toEqual([]);
}

/** The page fits a phone and a desk. Enough for a page that axe reads in another test. SCREENSHOTS names a folder for both views. */
export async function checkFit(page, name, alsoCheck?) {
  await expect(page).toHaveTitle(/Barwert/);
  for (const [view, width, colorScheme] of VIEWS) {
    await page.setViewportSize({ width, height: 860 });
    await page.emulateMedia({ colorScheme });
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), { message: `${name} overflows` })
      .toBeLessThanOrEqual(width);
    await alsoCheck?.(page, view, name);
    if (process.env.SCREENSHOTS) {
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${view}.png`, fullPage: true });
    }
  }
}

/** It fits, and axe finds nothing serious, wide and light or narrow and dark. */
export const inspect = (page, name) => checkFit(page, name, checkWithAxe);
