import { refuse } from "@barwert/core";
import { finding } from "#problems";

export const PASSWORD_LENGTH = { least: 12, most: 128 } as const;

/** Enough to refuse a common word with a year and a few signs, and far fewer than three unrelated words need. */
const LEAST_GUESSES = 3e8;

export async function checkPassword(
  password: string,
  { email, name }: { readonly email: string; readonly name: string },
): Promise<void> {
  const { least, most } = PASSWORD_LENGTH;
  if (password.length < least || password.length > most) refuse(finding("password-invalid", { least, most }));
  const ownWords = [email, name, ...`${email} ${name}`.split(/[^\p{L}\d]+/u)];
  // Its lists are large, so they are loaded only when a password is set.
  const { guessesFor } = await import("./password-guesses.ts");
  if (guessesFor(password, ownWords) < LEAST_GUESSES) refuse(finding("password-common"));
}
