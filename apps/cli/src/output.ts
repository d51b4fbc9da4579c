/** Results go to standard output, with a blank line between the sections that are there. */
export function print(...sections: (string | undefined)[]): void {
  process.stdout.write(`${sections.filter(Boolean).join("\n\n")}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Messages go to standard error, so that they never mix with results. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}
