import type { Messages } from "./words.ts";

const OF_SETTINGS = /^(plan|accounts|outlook|provision|opinion|flows)\.(?!.*\.(hint|rule)$)/;

/** The function that gives the label of the field for a file's key, such as `spouse.rate`, `provisions.0.amount` or `ofSalary`. */
export function fieldNames(messages: Messages): (path: string) => string | undefined {
  const labels = new Map<string, string>();
  const keys = [...messages.keys()].filter((key) => OF_SETTINGS.test(key)).map((key) => key.split("."));
  // Of several keys that end alike, the one nearest the top is meant.
  for (const steps of keys.sort((a, b) => b.length - a.length)) {
    const [own = "", group] = [steps, steps.slice(0, -1)].map((key) => messages.get(key.join(".")));
    labels.set(steps[steps.length - 1], own);
    if (steps.length > 2) labels.set(steps.slice(1).join("."), `${group}: ${own}`);
  }
  return (path) => {
    const steps = path.split(".").filter((step) => !/^\d+$/.test(step));
    const [first, last] = [steps[0], steps[steps.length - 1]];
    if (steps.length === 1)
      return (/^(name|interest|rate)$/.test(first) ? undefined : labels.get(first)) ?? messages.get(first);
    const label = labels.get(steps.join(".")) ?? labels.get(first) ?? labels.get(last);
    return label ?? messages.get(last);
  };
}
