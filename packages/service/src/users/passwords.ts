import { refuse } from "@barwert/core";
import { finding } from "#problems";

export const PASSWORD_LENGTH = { least: 12, most: 128 } as const;

/** Enough to refuse a common word with a year and a few signs, and far fewer than three unrelated words need. */
const LEAST_GUESSES = 3e8;

/** What someone would try first at a Swiss pension fund, and zxcvbn's list lacks. */
const LOCAL_WORDS = `barwert passwort kennwort motdepasse administrator willkommen bienvenue benvenuto pensionskasse
  vorsorge stiftung caisse prevoyance cassa pensione previdenza schweiz suisse svizzera switzerland zuerich zürich
  fruehling frühling sommer herbst winter printemps automne hiver primavera estate autunno inverno`.split(/\s+/);

/** The lists are large, so they are loaded only when a password is set. */
async function guessesFor(password: string, ownWords: string[]): Promise<number> {
  const [{ ZxcvbnFactory }, { dictionary, adjacencyGraphs }] = await Promise.all([
    import("@zxcvbn-ts/core"),
    import("@zxcvbn-ts/language-common"),
  ]);
  const lists = { passwords: dictionary["passwords-common"], local: LOCAL_WORDS };
  return new ZxcvbnFactory({ dictionary: lists, graphs: adjacencyGraphs }).check(password, ownWords).guesses;
}

export async function checkPassword(
  password: string,
  { email, name }: { readonly email: string; readonly name: string },
): Promise<void> {
  const { least, most } = PASSWORD_LENGTH;
  if (password.length < least || password.length > most) refuse(finding("password-invalid", { least, most }));
  const ownWords = [email, name, ...`${email} ${name}`.split(/[^\p{L}\d]+/u)];
  if ((await guessesFor(password, ownWords)) < LEAST_GUESSES) refuse(finding("password-common"));
}
