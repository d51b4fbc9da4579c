/** What is wrong and how to mend it. The code is stable, so that a page can translate it. */
export interface Finding {
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
}

/** Where a finding was made, as far as that is known. Rows count from 1, as in a spreadsheet. */
export interface Place {
  readonly file?: string;
  readonly sheet?: string;
  readonly row?: number;
  readonly column?: string;
  readonly value?: string;
}

export type Problem = Finding & Place;

const LONGEST_QUOTED_VALUE = 60;

/** A user's text inside a message: on one line, and unable to steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === "\n" || character === "\t" || character === "\r" ? " " : "\ufffd",
  );
}

export function describePlace({ file, sheet, row, column, value }: Place): string {
  const shortValue =
    value !== undefined && value.length > LONGEST_QUOTED_VALUE ? `${value.slice(0, LONGEST_QUOTED_VALUE)}…` : value;
  const parts = [
    file,
    sheet === undefined ? undefined : `sheet "${sheet}"`,
    row === undefined ? undefined : `row ${row}`,
    column === undefined ? undefined : `column ${column}`,
    shortValue ? `value "${shortValue}"` : undefined,
  ];
  return printable(parts.filter((part) => part !== undefined).join(", "));
}

export function describeProblem(problem: Problem): string {
  const place = describePlace(problem);
  return printable(`${place === "" ? "" : `${place}: `}${problem.message}. ${problem.remedy}`);
}

/** Input that cannot be used. Anything else that is thrown is a fault of the program. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

export function refuse(problem: Problem): never {
  throw new InputError([problem]);
}

/** Runs `read`, and fills in whatever its problems do not yet know of their place. */
export function withPlace<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...place, ...problem })));
  }
}
