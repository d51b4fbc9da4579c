// What the cases that drive the dashboard share.
import { median } from "./measure.mjs";

export const USER = { email: "bench@example.org", password: "four words will do" };
const ROUNDS = 7;

export async function logIn(page) {
  await page.goto("/login");
  await page.getByLabel("E-mail address").fill(USER.email);
  await page.getByLabel("Password").fill(USER.password);
  await page.keyboard.press("Enter");
  await page.waitForURL("/");
}

/** From a key's press until the new figure is in the page. */
export async function timeSlider(page, slider) {
  const times = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const watch = await page.evaluateHandle(() => ({
      took: new Promise((resolve) => {
        addEventListener(
          "keydown",
          ({ timeStamp }) => {
            // A small step may leave the rounded figures as they are, so the end of the wait is what is watched.
            const output = document.querySelector("output");
            const observer = new MutationObserver(
              () => output.ariaBusy === "false" && resolve(performance.now() - timeStamp),
            );
            observer.observe(output, { attributeFilter: ["aria-busy"] });
          },
          { once: true, capture: true },
        );
      }),
    }));
    await slider.press("ArrowLeft");
    times.push(await watch.evaluate(({ took }) => took));
  }
  return median(times);
}
