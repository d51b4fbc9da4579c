/** Words that stand inside a message, and are translated with it. */
export interface Phrase {
  readonly key: string;
  readonly values: TextValues;
  /** In English. */
  readonly text: string;
}

/** A list of phrases is joined with commas. */
export type TextValue = string | number | Phrase | readonly Phrase[];
export type TextValues = Readonly<Record<string, TextValue>>;

/** What is wrong and how to mend it. The code is stable; with the variant and the values it gives the words in any language. */
export interface Finding {
  readonly code: string;
  /** Which wording of the code, where it has several. */
  readonly variant?: string;
  /** What the message and the remedy are filled in with. A problem stored by version 0.1 has none. */
  readonly values?: TextValues;
  /** In English, like the remedy. */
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

export function refuse(problem: Problem, place?: Place): never {
  throw new InputError([{ ...place, ...problem }]);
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
